import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { beforeAll, describe, expect, it } from 'vitest';
import { startBrowser } from '../../framework/driver/web/open.js';
import { needsLinuxApps } from '../support/linux-apps.js';
import { failedStep, Project, repoFile, STACK_FRAME } from '../support/project.js';

const TURNED = `Feature: Turned
  Scenario: A turned knob
    Given I launch "synthv1_jack"
    When I set the "Cutoff" knob in "DCF1" to 0
    Then the "Cutoff" knob in "DCF1" should be 80
`;

const project = new Project({
  'a.feature': repoFile('test/acceptance/features/synth-failures.feature'),
  'b.feature': TURNED,
});
let run;

const text = (scenario, name) => project.attachment(failedStep(project.result(scenario)), name).toString();
const picture = (scenario, name) =>
  PNG.sync.read(project.attachment(failedStep(project.result(scenario)), name));
const markedLines = (scenario) =>
  text(scenario, 'Accessibility tree')
    .split('\n')
    .filter((line) => line.startsWith('→'));
const frameIn = (line) => /at (-?\d+),(-?\d+) (\d+)x(\d+)/.exec(line).slice(1).map(Number);

function cut(png, x, y, width, height) {
  const part = new PNG({ width, height });
  PNG.bitblt(png, part, x, y, width, height, 0, 0);
  return part.data;
}

describe('the failures on synthv1', () => {
  needsLinuxApps();
  beforeAll(async () => {
    if (process.platform === 'linux') run = await project.axspec(['run', '--timeout', '1500']);
  });

  it.each([
    [
      'A wrong value',
      'failed',
      'The "Cutoff" knob in "DCF1" should be 80.\n  Expected 80, found 50 after 1.5 s.',
    ],
    [
      'An ambiguous name',
      'broken',
      'The "Cutoff" knob matches 2 controls:\n  the "Cutoff" knob in "DCF1"   (50)\n  the "Cutoff" knob in "LFO1"   (0)',
    ],
    [
      'A misspelt name',
      'broken',
      'No knob "Cutof" in "DCF1" after 1.5 s.\n  Did you mean: the "Cutoff" knob in "DCF1"',
    ],
    [
      'A value out of range',
      'broken',
      `The "Cutoff" knob in "DCF1" can't be set to 150: its range is 0 to 100.`,
    ],
    [
      'A value between two steps',
      'broken',
      `The "Cutoff" knob in "DCF1" can't be set to 33.3. The nearest value it reached is 33.\n  It is back at 50.`,
    ],
    ['A disabled button', 'broken', 'The "Reset" button is still disabled after 1.5 s.'],
  ])('%s is %s, with its evidence on the step', (name, status, message) => {
    const result = project.result(name);
    expect([result.status, result.statusDetails.message]).toEqual([status, message]);
    const names = failedStep(result).attachments.map((attachment) => attachment.name.split(/[: ]/)[0]);
    expect([...new Set(names)]).toEqual(['Element', 'Window', 'Accessibility', 'App']);
    expect(run.output).toContain(message.split('\n')[0]);
  });

  it('end the run with status 1, and save their pictures', () => {
    expect(run.status).toBe(1);
    expect(run.output).not.toMatch(STACK_FRAME);
    expect(run.output).toContain('reports/snapshots/a-wrong-value.element.png');
    expect(readdirSync(project.path('reports/snapshots'))).toContain('a-wrong-value.window.png');
  });

  it('leave the knobs where they were', () => {
    expect(markedLines('An ambiguous name').map((line) => /= (\d+)/.exec(line)[1])).toEqual(['50', '0']);
    expect(markedLines('A value out of range')).toEqual([expect.stringContaining('slider = 50 ')]);
  });

  it('picture the very knob: it is what the window has inside its outline, and it turns with the value', () => {
    const [element, window] = ['Element', 'Window'].map((name) => picture('A wrong value', name));
    const [x, y, width, height] = frameIn(markedLines('A wrong value')[0]);
    const [left, top] = frameIn(
      text('A wrong value', 'Accessibility tree')
        .split('\n')
        .find((line) => /^\s+window/.test(line)),
    );
    expect([element.width, element.height]).toEqual([width, height]);
    expect(cut(window, x - left, y - top, width, height).equals(element.data)).toBe(true);
    expect([...cut(window, x - left - 1, y - top - 1, 1, 1)]).toEqual([255, 0, 80, 255]);

    expect(picture('A value out of range', 'Element').data.equals(element.data)).toBe(true);
    expect(picture('A turned knob', 'Element').data.equals(element.data)).toBe(false);
  });

  it('show in the report, each step with its picture loaded', async () => {
    expect((await project.axspec(['report', '--single-file'])).status).toBe(0);
    const browser = await startBrowser();
    try {
      const page = await browser.newPage();
      await page.goto(`${pathToFileURL(project.path('reports/allure-report/index.html'))}#suites`);
      await page.getByText('Every scenario here must fail').click();
      await page.getByText('A wrong value', { exact: true }).click();
      // "Test body" is a step too, and holds this one.
      const step = page.locator('.step', { hasText: 'Then the "Cutoff" knob in "DCF1" should be 80' }).last();
      await step.locator('.step__title').first().click();
      await step.getByText('Element: the "Cutoff" knob in "DCF1"').click();
      const image = step.locator('img').first();
      await expect
        .poll(() => image.evaluate((img) => img.naturalWidth), { timeout: 20_000 })
        .toBe(picture('A wrong value', 'Element').width);
    } finally {
      await browser.close();
    }
  });
});
