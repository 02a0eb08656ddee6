import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { isMisspelling } from '../../framework/engine/find/near-names.js';
import { expect as expectUi } from '../../framework/matchers/expect.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';
import { Project } from '../support/project.js';

const NOW = { timeout: 0 };
const BLIND = "is drawn on but publishes nothing, so axspec can't see";

const PAGE = `<!doctype html><title>Synth</title>
<fieldset><legend>Filter</legend><input type="range" aria-label="Cutoff"><button>Mute</button></fieldset>
<input type="number" aria-label="Gain"><input type="range" aria-label="Gains">
<button onclick="this.remove()">Bands</button><button>Band 2</button><button>Bends</button>`;
const CANVAS = `<!doctype html><title>Host</title><fieldset><legend>Bar</legend><button>Bypass</button></fieldset>
<canvas id="c" width="400" height="300"></canvas>
<script>const g = c.getContext('2d'); g.font = '30px sans-serif'; g.fillText('Clipping', 99, 99)</script>`;

const scenario = (name, page, ...steps) =>
  `Scenario: ${name}\nGiven I launch "${page}"\n${steps.join('\n')}\n`;
const MISSPELT = [
  scenario('name', 'page.html', 'Then the "Cutof" knob should not be visible'),
  scenario('scope', 'page.html', 'Then the "Cutoff" knob in "Fitler" should not be visible'),
  scenario('wait', 'page.html', 'When I wait up to 5 seconds for the "Mutte" button to disappear'),
];
const RIGHT = scenario(
  'right',
  'page.html',
  'When I press the "Bands" button',
  ...['"Bands" button', '"Band 3" button', '"Unmute" button', '"Mute" dialog'].map(
    (target) => `Then the ${target} should not be visible`,
  ),
);

async function run(config, ...scenarios) {
  const project = new Project({
    'axspec.config.cjs': `module.exports = ${JSON.stringify({ timeout: 300, ...config })};`,
    'page.html': PAGE,
    'canvas.html': CANVAS,
    'splash.html': '<!doctype html><title>Starting</title><p>Scanning plug-ins</p>',
    'a.feature': `Feature: F\n${scenarios.join('')}`,
  });
  return { project, ...(await project.axspec(['run', 'a.feature'])) };
}

describe('a name that was never seen', () => {
  it.each([
    ['Cuttof', 'Cutoff', true],
    ['pitch bend', 'Pitchbend', true],
    ['Gian', 'Gain', true],
    ['Unmute', 'Mute', false],
    ['Unlocked', 'Locked', false],
    ['On', 'In', false],
  ])('%s, as a misspelling of %s: %s', (sought, name, is) => expect(isMisspelling(sought, name)).toBe(is));

  it('is warned of in the terminal and the report, if a near one is on the screen', async () => {
    const { project, output, status } = await run({}, ...MISSPELT, RIGHT);
    expect(output).toMatch(/Warning: The "Cutof" knob .* may be misspelt.\n +Did you mean: "Cutoff"/);
    expect(output).toMatch(/4 passed, 0 failed .* with 3 warnings/);
    expect(status).toBe(0);
    expect(project.result('scope').statusDetails.message).toContain('Did you mean: in "Filter"');
    expect(project.result('right').statusDetails.message).toBeUndefined();
  });

  it('fails with strictAbsence, which init sets', async () => {
    const { project } = await run({ strictAbsence: true }, ...MISSPELT, RIGHT);
    expect(project.results().map(({ status }) => status)).toEqual(['failed', 'failed', 'failed', 'passed']);
    const fresh = new Project({
      'typo.feature': `Feature: F\n${MISSPELT[0].replace('page.html', 'App').replace('knob', 'knob in "Filter"')}`,
    });
    await fresh.axspec(['init']);
    expect((await fresh.axspec(['run', 'typo.feature'])).output).toContain('because strictAbsence is set');
  });
});

describe('an editor that publishes nothing', () => {
  describe('in a GTK host', () => {
    needsLinuxApps();
    const launchHost = (env) =>
      launchForTest('Host', {
        command: '/usr/bin/python3',
        args: [join(__dirname, '../apps/readouts_gtk.py')],
        env,
      });

    it('bears out no negative check', async () => {
      const app = await launchHost({ DRAWN: '1' });
      const knob = app.locate('the "Threshold" knob');
      await expect(expectUi(knob).not.toBeVisible(NOW)).rejects.toThrow(BLIND);
      await expect(expectUi(knob).toHaveCount(0, NOW)).rejects.toThrow(BLIND);
      await expect(knob.waitFor({ state: 'hidden', ...NOW })).rejects.toThrow(BLIND);
      await expect(expectUi(app).not.toContainText('clipping', NOW)).rejects.toThrow(BLIND);
      await expectUi(app.locate('the "Error" dialog')).not.toBeVisible(NOW);

      // Neither what was published before, nor an area that is named as a view, is in doubt.
      const window = app.locate('the "Host" window');
      await expect(expectUi(window).not.toHaveText(/clipping/, NOW)).rejects.toThrow(BLIND);
      await app.locate('the "Got it" control').press();
      await expectUi(app.locate('the "Got it" button')).not.toBeVisible();
      await expectUi(window).not.toHaveText(/Got it/);
      await app.locate('the "Show waveform" button').press();
      await expectUi(app).not.toContainText('clipping');
    });

    it('is noticed among many controls, unless it is a document, and at any size if another program draws it', async () => {
      const app = await launchForTest('Host', {
        command: '/usr/bin/python3',
        args: [join(__dirname, '../apps/busy_host_gtk.py')],
      });
      const absent = (target, options) => expectUi(app.locate(target)).not.toBeVisible(options);
      const isBlind = (target) => expect.poll(() => absent(target, NOW).catch(String)).toContain(BLIND);
      await isBlind('the "Threshold" knob');
      await isBlind('the "Solo" button in "Filter"');
      await absent('the "OK" button in "Oops"', NOW);
      for (const document of ['Timeline', 'Score']) {
        await app.locate(`the "${document}" button`).press();
        await absent('the "Threshold" knob');
      }
      await app.locate('the "Embed" button').press();
      await app.locate('the "Embedded" window').waitFor();
      await isBlind('the "Threshold" knob');
    });

    it('is told from mere empty space', async () => {
      await expectUi(await launchHost({})).not.toContainText('clipping', NOW);
    });
  });

  it('is told from a waveform by what is drawn', async () => {
    const app = await launchForTest('Sampler', { command: join(__dirname, '../apps/canvas.html') });
    const outcome = (check) =>
      check.then(
        () => 'passes',
        (error) => (error.message.includes(BLIND) ? 'blind' : error),
      );
    const absent = (target) => outcome(expectUi(app.locate(target)).not.toBeVisible(NOW));
    const found = {};
    for (const picture of ['Line', 'Bars', 'Ruler', 'Warning', 'Knob']) {
      await app.locate(`the "${picture}" button`).press();
      found[picture] = [
        await absent('the "Pitch" knob'),
        await outcome(expectUi(app).not.toContainText('Clipping', NOW)),
      ];
    }
    expect(found).toEqual({
      Line: ['passes', 'passes'],
      Bars: ['passes', 'passes'],
      Ruler: ['passes', 'blind'],
      Warning: ['blind', 'blind'],
      Knob: ['blind', 'blind'],
    });
  });

  it('on a page bears out none but in a published scope', async () => {
    const { project } = await run(
      {},
      scenario('all', 'canvas.html', 'Then I should not see "Clipping"'),
      scenario('bar', 'canvas.html', 'Then the "Solo" button in "Bar" should not be visible'),
    );
    expect(project.result('all').statusDetails.message).toContain(BLIND);
    expect(project.result('bar').status).toBe('passed');
  });
});

it('a failure says what a person needs to know', async () => {
  const { project, output } = await run(
    {},
    'Scenario Outline: outline\nGiven I launch "page.html"\nThen the "<name>" knob should be 3\nExamples:\n| name |\n| Gain |\n',
    scenario('sweep', 'canvas.html', 'Then every knob should reach its whole range'),
    scenario('empty', 'page.html', 'When I set the "Cutoff" knob to ""'),
    scenario('splash', 'splash.html', 'When I press the "Play" button'),
  );
  const message = (name) => project.result(name).statusDetails.message;
  expect(output).toContain('a.feature:4  Then the "Gain" knob should be 3');
  expect(message('outline')).toMatch(/Did you mean: the "Gain" spin button$/);
  expect(message('sweep')).toMatch(/^No (knob|slider) after/);
  expect(message('empty')).toContain('needs a value to be set to');
  expect(message('splash')).toContain('"Starting" without controls, which may be a splash screen');
});
