import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expect as expectUi } from '../../framework/matchers/expect.js';
import { benchCommand, launchBench, needsLinuxApps } from '../support/linux-apps.js';
import { Project } from '../support/project.js';
import { inScenario } from './scenario.js';

needsLinuxApps();

const benchProject = (feature) =>
  new Project({
    'axspec.config.cjs': `module.exports = ${JSON.stringify({ apps: { Bench: benchCommand('qt') } })}`,
    'a.feature': feature,
  });

it('a state baseline and the sweep say what they left out', async () => {
  const project = new Project({
    'a.feature': `Feature: F
      Scenario: S
        Given I launch "samplv1_jack"
        Then the controls should match "all" ignoring:
          | control        | in  |
          | Pitchbend knob | DEF |
        And every knob should reach its whole range`,
  });
  const { output } = await project.axspec(['run', '--update-baselines']);
  expect(output).toMatch(/The baseline "all" left out \d+ controls: 1 ignored; .*\d\d hidden\./);
  expect(output).toMatch(/The sweep left out 57 controls: 34 disabled; 23 hidden\./);
});

describe('with --update-baselines, the second use of a name', () => {
  const STATE = 'the controls should match "one"';

  it('is compared with the first', async () => {
    const [project, app] = [new Project(), await launchBench('qt')];
    const gain = app.locate('the "Gain" slider');
    const state = (options) => expectUi(app).toMatchControls('one', options);
    const pixels = (options) => expectUi(gain).toMatchScreenshot('one', options);
    await inScenario(project, { updateBaselines: true }, async () => {
      await gain.setValue(20);
      for (const check of [state, pixels, state, pixels]) await check();
      await gain.setValue(70);
      await expect(state({ timeout: 0 })).rejects.toThrow(/Gain: 20 → 70[^]*already used the name "one"/);
      await expect(pixels({ timeout: 0 })).rejects.toThrow(/pixels differ[^]*already used the name "one"/);
    });
    expect(readFileSync(project.path('baselines/linux/one.yaml'), 'utf8')).toContain('value: 20,');
  });

  it('is compared in another worker too', async () => {
    const scenario = (value) =>
      `Scenario: ${value}\n* I launch "Bench"\n* I set the "Gain" slider to ${value}\n* ${STATE}\n`;
    const project = benchProject(`Feature: F\n${scenario(20)}${scenario(70)}`);
    const { output } = await project.axspec([
      'run',
      '--update-baselines',
      '--workers',
      '2',
      '--timeout',
      '1000',
    ]);
    expect(output).toMatch(/already used the name "one"[^]*1 passed, 1 failed/);
    const winner = project.results().find(({ status }) => status === 'passed').name;
    expect(readFileSync(project.path('baselines/linux/one.yaml'), 'utf8')).toContain(`value: ${winner},`);
  });
});
