import { describe, it } from 'vitest';
import { expect } from '../../framework/index.js';
import { TONE, withBugs } from '../hosting/tone.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';
import { failedStep, Project } from '../support/project.js';

const FEATURE = `Feature: Wiring
  @soft
  Scenario: Faults
    Given I launch "Tone"
    Then every control should be wired to its parameter
    And every control should be wired to its parameter ignoring:
      | control         |
      | Gain            |
      | Pan knob        |
      | Mix             |
      | Invert checkbox |
    When I set the "Gain" parameter to "12 dB"
    Then the "Gain" knob should be "12 dB"
    And the "Pan" knob should be visible
`;

/** The first test shows that these pass beside faulty ones. */
const SOUND = ['Cutoff', 'Mix', 'Width', 'Voices', 'Shape'];
const BESIDE_KNOBS = { ignore: [...SOUND, 'Invert', 'Mode', 'Bypass'] };

describe('the wiring check', { timeout: 240_000 }, () => {
  needsLinuxApps();

  it('reports all offenders together, with a picture each', async () => {
    const app = { command: TONE, ...withBugs('no-redraw,wrong-parameter,open-gesture,no-gesture') };
    const project = new Project({
      'axspec.config.cjs': `module.exports = ${JSON.stringify({ timeout: 1000, apps: { Tone: app } })};`,
      'features/wiring.feature': FEATURE,
    });
    const { output } = await project.axspec(['run']);
    const result = project.result('Faults');
    const { statusDetails, attachments } = failedStep(result);
    expect(statusDetails.message.split('\n').map((line) => line.trim())).toEqual([
      'Every control should be wired to its parameter. 4 of 9 are not:',
      'The "Gain" knob is not redrawn when the host changes its parameter.',
      'The "Pan" knob changes the wrong parameter: "Drift", and not "Pan".',
      'The "Mix" knob begins a gesture and never ends it.',
      'The "Invert" checkbox changes its parameter with no gesture, so a DAW may not record it.',
      'No control was found for: "Drift", "Bypass".',
    ]);
    expect(attachments.slice(0, 4).map(({ name, type }) => `${name} ${type}`)).toEqual(
      ['"Gain" knob', '"Pan" knob', '"Mix" knob', '"Invert" checkbox'].map((name) => `The ${name} image/png`),
    );
    const [, , ignoring, , stale, wrong] = result.steps;
    expect(ignoring.status).toBe('passed');
    expect(output).toContain('The wiring check did not cover "Drift", "Bypass"');
    expect(stale.statusDetails.message).toContain('found "0.0 dB"');
    expect(wrong.statusDetails.message).toContain('No knob "Pan"');
  });

  it('finds two knobs on one parameter', async () => {
    const app = await launchForTest(TONE, withBugs('swapped-parameter'));
    await expect(expect(app).toBeWired(BESIDE_KNOBS)).rejects.toThrow(
      /1 of 2 is not:\s+The other "Gain" knob is a second control.*\s+No control was found for: "Pan"/,
    );
  });

  it('finds a list that ignores the host, and traded knobs that the config places', async () => {
    const regions = { Gain: { x: 35, y: 40, width: 60, height: 60 } };
    const bugs = withBugs('deaf-switch', 'deaf-list', 'traded-parameters');
    const app = await launchForTest(TONE, { ...bugs, regions });
    const before = await app.plugIn.parameters();
    const ignore = ['Pan', ...SOUND];
    const { message } = await expect(app)
      .toBeWired({ ignore })
      .catch((error) => error);
    expect(message).toMatch(/The "Gain" knob changes the wrong parameter: "Pan"/);
    expect(message).toContain('The "Mode" control is not redrawn when the host');
    // Not even a new editor shows Invert.
    expect(message).toContain('No control was found for: "Invert", "Drift", "Bypass".');
    expect(await app.plugIn.parameters()).toEqual(before);
  });

  it('finds a knob on no parameter, and takes the place of another from the config', async () => {
    const regions = { Gain: { x: 35, y: 40, width: 60, height: 60 } };
    const app = await launchForTest(TONE, { ...withBugs('no-parameter'), regions });
    await expect(expect(app).toBeWired(BESIDE_KNOBS)).rejects.toThrow(
      /1 of 2 is not:\s+The "Pan" knob does not change its parameter/,
    );
    expect(await app.locate('the "Gain" knob').boundingBox()).toMatchObject({ width: 60, height: 60 });
    await app.locate('the "Gain" knob').setValue('6 dB', { within: 0.5 });
    await expect(app.locate('the "Gain" parameter')).toHaveValue('6 dB', { within: 0.5 });
  });
});
