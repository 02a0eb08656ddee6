import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { beforeAll, describe, expect, it } from 'vitest';
import { expect as expectUi } from '../../framework/matchers/expect.js';
import { startBrowser } from '../../framework/driver/web/open.js';
import { el, fakeApp } from '../support/fake-app.js';
import { benchCommand, launchBench, launchForTest, needsLinuxApps } from '../support/linux-apps.js';
import { failedStep, Project } from '../support/project.js';
import { inScenario } from './scenario.js';

const feature = (app, scenarios) =>
  `Feature: F\nBackground:\nGiven I launch "${app}"\n${Object.entries(scenarios)
    .map(
      ([name, steps]) =>
        `Scenario: ${name}\n${steps
          .flat(2)
          .map((step) => (step.startsWith('|') ? step : `* ${step}`))
          .join('\n')}\n`,
    )
    .join('')}`;
const synth = (scenarios) => feature('synthv1_jack', scenarios);
const [LOOK, STATE] = [
  'the window should look like "editor" ignoring:',
  'the controls should match "default"',
];
/** For its first five seconds, synthv1 shows a message in its status bar. */
const STATUS_BAR = ['| control | in | x | y | width | height |', '| | | 0 | 470 | 340 | 29 |'];
const PIXELS = [LOOK, ...STATUS_BAR];
const TURN = 'I set the "Cutoff" knob in "DCF1" to 60';
const message = (project, name) => project.result(name).statusDetails.message;
const benchProject = (files, more = {}) =>
  new Project({
    'axspec.config.cjs': `module.exports = ${JSON.stringify({ apps: { Bench: benchCommand('qt') }, ...more })}`,
    ...files,
  });

needsLinuxApps();

describe('the baselines of synthv1', () => {
  const range = (name, code = '') => `<label>${name} <input type="range" oninput="${code}"></label>`;
  const MASKED = LOOK.replace('the window', 'the "" window');
  const SIZE = 'the "DCF1" group should look like "knobs/cutoff"';
  const ABSENT = 'the controls should match "absent"';
  const project = new Project({
    'record.feature': synth({
      Record: [
        PIXELS,
        STATE,
        'the "Cutoff" knob in "DCF1" should look like "knobs/cutoff"',
        'the controls in "DCF1" should match "filter"',
        'every knob in "DCF1" should reach its whole range',
        'the "Cutoff" knob in "DCF1" should be 50',
      ],
    }),
    'same.feature': synth(
      Object.fromEntries([1, 2, 3, 4].map((i) => [`Launch ${i}`, Array(5).fill([PIXELS, STATE])])),
    ),
    'moved.feature': `@soft\n${synth({
      Pixels: [TURN, PIXELS],
      State: [
        TURN,
        STATE,
        MASKED,
        STATUS_BAR,
        ['Cutoff spin button | DCF1', 'Reset |', 'DCF1 Enabled |', 'Save Preset |'].map(
          (cells) => `| ${cells} | | | | |`,
        ),
        SIZE,
        'the controls in "DCF1" should match "filter" ignoring:',
        '| Cutoff knob | DCF1 |',
        '| Cutoff spin button | DCF1 |',
        'I select the "HPF" radio button',
        'I uncheck the "DCF1" checkbox',
        'I select the "Effects" tab',
        'I restore the controls from "default"',
        'the controls in "DCF1" should match "filter"',
        ABSENT,
      ],
    })}`,
    'sweep.html':
      range('Fine') +
      range('Capped', 'this.value = Math.min(80, this.value)') +
      range('Stuck', 'this.value = 50'),
    'sweep.feature': feature('sweep.html', { Page: ['every knob should reach its whole range'] }),
  });
  let recorded, moved;
  /** The message of each step of "State" that did not pass. */
  let failures;
  beforeAll(async () => {
    if (process.platform !== 'linux') return;
    recorded = await project.axspec(['run', 'record.feature', '--update-baselines']);
    moved = await project.axspec(['run', 'moved.feature', 'sweep.feature', '--timeout', '1000']);
    const steps = project.result('State').steps.filter(({ status }) => status !== 'passed');
    failures = new Map(
      steps.map(({ name, statusDetails }) => [name.replace('* ', ''), statusDetails?.message]),
    );
  });

  it('are left as they were by the sweep, which reports all offenders of a page together', () => {
    expect(recorded.status, recorded.output).toBe(0);
    expect(message(project, 'Page')).toMatch(
      /2 of 3 did not:\n.*"Capped".* 100\. The nearest value it reached is 80\.\n +It is back at 50\.\n.*"Stuck".* 0\..*\n.*"Stuck".* 100\./,
    );
  });

  it('are written only on request, and are readable', () => {
    expect(failures.get(ABSENT)).toContain('Make it with: axspec run --update-baselines');
    expect(readdirSync(project.path('baselines/linux'), { recursive: true }).sort()).toEqual([
      'default.yaml',
      'editor.png',
      'filter.yaml',
      'knobs',
      'knobs/cutoff.png',
    ]);
    expect(readFileSync(project.path('baselines/linux/filter.yaml'), 'utf8')).toMatch(
      /^format: 1\n[^]*- \{ in: DCF1, name: Cutoff, role: slider, value: 50, state: \[ enabled \] \}\n/,
    );
  });

  it('catch a knob that moved by a tenth, and the report shows the difference', async () => {
    expect(moved).toMatchObject({ status: 1, output: expect.stringContaining('0 passed, 3 failed in') });
    expect([...failures.keys()]).toEqual([STATE, MASKED, SIZE, ABSENT]);
    for (const text of [message(project, 'Pixels'), failures.get(MASKED)])
      expect(text).toMatch(/\d+ of \d+ pixels differ/);
    expect(failures.get(STATE)).toMatch(/\n {2}Reset: disabled → enabled\n {2}DCF1 > Cutoff: 50 → 60$/);
    expect(failures.get(SIZE)).toMatch(/Its size is \d+ by \d+ pixels, where the baseline's is 48 by/);

    await project.axspec(['report', '--single-file']);
    const browser = await startBrowser();
    try {
      const page = await browser.newPage();
      await page.goto(`${pathToFileURL(project.path('reports/allure-report/index.html'))}#categories`);
      await page.getByText('Wrong value').waitFor();
      await page.getByText('Visual change').click();
      await page.getByText('The window should look like').click();
      await page.getByText('Pixels', { exact: true }).click();
      await page.locator('.step__title', { hasText: LOOK }).first().click();
      await page.locator('.attachment-row', { hasText: 'Screen diff' }).click();
      await expect
        .poll(() =>
          page
            .locator('.screen-diff__image')
            .first()
            .evaluate((image) => image.naturalWidth),
        )
        .toBeGreaterThan(1000);
    } finally {
      await browser.close();
    }
  });

  it('hold for an unchanged build 20 times in a row, over four launches', async () => {
    expect((await project.axspec(['run', 'same.feature'])).output).toContain('4 passed, 0 failed');
  });
});

describe('a baseline', () => {
  const UPDATE = { updateBaselines: true };

  it('that is damaged, newer or outside its folder is an error, and stays as it is', async () => {
    const files = {
      'baselines/linux/torn.png': 'no PNG',
      'baselines/linux/torn.yaml': 'format: 1\ncontrols:\n  - { name: A, role: dial, state: [] }\n',
      'baselines/linux/new.yaml': 'format: 2\n',
    };
    const project = new Project(files);
    mkdirSync(project.path('outside'));
    symlinkSync(project.path('outside'), project.path('baselines/linux/link'));
    const app = await launchBench('qt');
    const window = app.getByRole('window', { depth: 1 });
    for (const [check, reason] of [
      [() => expectUi(window).toMatchScreenshot('torn'), 'is damaged'],
      [() => expectUi(app).toMatchControls('torn'), 'is damaged at line 3'],
      [() => expectUi(app).toMatchControls('new'), "newer than this axspec's 1"],
      [() => expectUi(window).toMatchScreenshot('../../up'), 'must stay inside'],
      [() => expectUi(app).toMatchControls('link/out'), 'must stay inside'],
    ])
      await expect(inScenario(project, UPDATE, check)).rejects.toThrow(reason);
    for (const [name, content] of Object.entries(files))
      expect(readFileSync(project.path(name), 'utf8')).toBe(content);
    expect(readdirSync(project.path('outside'))).toEqual([]);
  });

  it('of pixels has neither the pointer nor another window in it', async () => {
    const [project, app] = [new Project(), await launchBench('qt')];
    const [tracks, count] = ['the "Tracks" table', 'the "Count" button'].map((target) => app.locate(target));
    await inScenario(project, UPDATE, async () => {
      await expectUi(tracks).toMatchScreenshot('tracks');
      await expectUi(count).toMatchScreenshot('count');
    });
    await inScenario(project, {}, async () => {
      await count.hover();
      await expectUi(count).toMatchScreenshot('count');
      await app.menu('View > Tools').choose();
      await expectUi(app.locate('the "Tools" window')).toBeVisible();
      await expectUi(tracks).toMatchScreenshot('tracks');
    });
  });

  it('of a page waits for stillness, and takes a mask', async () => {
    const project = new Project({
      'a.html':
        '<title>P</title><meter aria-label="Level" id="m"></meter><script>setInterval(() => (m.style.filter = `hue-rotate(${(m.value = Math.random()) * 360}deg)`), 5)</script>',
    });
    // Without a graphics card, a large page that never rests takes a whole core.
    const app = await launchForTest('P', {
      command: project.path('a.html'),
      viewport: { width: 200, height: 80 },
    });
    const check = (options) => () => expectUi(app.locate('the "P" window')).toMatchScreenshot('p', options);
    await expect(inScenario(project, UPDATE, check({ timeout: 300 }))).rejects.toThrow('Mask what moves');
    for (const settings of [UPDATE, {}])
      await inScenario(project, settings, check({ mask: [app.getByName('Level')] }));
    expect(readdirSync(project.path('baselines/web'))).toEqual(['p.png']);
  });

  it('is written from three equal frames, since a busy app may skip one', async () => {
    const project = new Project();
    const { app, driver } = fakeApp(el('button', 'Lamp', { at: [100, 100, 2, 2] }));
    const greys = [10, 10, 200];
    driver.capture = async (area) => {
      const data = Buffer.alloc(16, greys.length > 1 ? greys.shift() : greys[0]);
      return { area, width: 2, height: 2, data };
    };
    await inScenario(project, UPDATE, () => expectUi(app.getByName('Lamp')).toMatchScreenshot('lamp'));
    expect(PNG.sync.read(readFileSync(project.path('baselines/linux/lamp.png'))).data[0]).toBe(200);
  });
});

describe('the results', () => {
  it('have a picture after each step on request, go on after soft failures, and never hold a password', async () => {
    const steps = [
      'I fill the "Password" text field with "s3cr3t-pw"',
      'I type "t0p-typed"',
      'I set the controls from "set.csv"',
      'the "Gain" slider should be 1',
      'the "Name" text field should be "s3cr3t-pw"',
      'the "Name" text field should be "007"',
    ];
    const project = benchProject(
      {
        'a.feature': `@soft\n${feature('Bench', { S: steps })}`,
        'set.csv': 'Control;Value\nGain;20\nName;007\n',
      },
      { stepPictures: true },
    );
    const { output } = await project.axspec(['run', '--timeout', '500', '--junit', 'reports/junit.xml']);
    const result = project.result('S');
    expect(result.steps.map(({ status }) => status)).toEqual([
      'passed',
      'passed',
      'passed',
      'passed',
      'failed',
      'failed',
      'passed',
    ]);
    expect(result.steps[3]).toMatchObject({
      attachments: [{ name: 'After the step' }],
      steps: [{ name: 'Set the "Gain" control to 20' }, {}],
    });
    expect(project.attachment(failedStep(result), 'Element').length).toBeGreaterThan(100);
    const written = readdirSync(project.path('reports'), { recursive: true })
      .filter((name) => name.includes('.'))
      .map((name) => readFileSync(project.path('reports', name), 'latin1'));
    expect([output, ...written].filter((text) => /s3cr3t|t0p-typed/.test(text))).toEqual([]);
    expect(readFileSync(project.path('reports/allure-results/environment.properties'), 'utf8')).toContain(
      `Node=${process.version}`,
    );
  });
});
