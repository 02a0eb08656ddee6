import { existsSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { Project, repoFile } from '../support/project.js';
import { featuresOf, outcomesOf } from './suite.js';

const EDITOR = { 'editor.html': repoFile('test/generate/editor.html') };
const REGRESSIONS = {
  default: ['The controls start', /Mix: 30 → 35/],
  range: ['The ranges', /found 0 to 1001/],
  unit: ['Each control', /found "\d+ s"/],
  options: ['The combo boxes', /found "Mono", "Ping-pong" after/],
  caption: ['The controls start', /Time: the slider is missing/],
  colour: ['It looks', /pixels differ/],
  position: ['It looks', /pixels differ/],
  removed: ['The controls start', /Freeze: the checkbox is missing/],
  disabled: ['The controls start', /Mix: enabled → disabled/],
  stuck: ['Each control', /"Freeze" checkbox is still not checked/],
  crossed: ['Each control', /"Time" slider should be/],
  'crossed-ahead': ['Each control', /"Mix" slider should be 30/],
  'beside-a-lamp': ['It looks', /pixels differ/],
};

describe('a suite that is generated for a web editor', () => {
  const project = new Project(EDITOR);
  let output, first, second;
  beforeAll(async () => {
    ({ output } = await project.axspec(['generate', 'editor.html']));
    ({ 'editor.feature': first, 'editor-in-out-1.feature': second } = featuresOf(project));
  }, 400_000);

  it('has a file for each page, holds, and says what it covers', () => {
    expect(Object.keys(featuresOf(project))).toEqual(['editor-in-out-1.feature', 'editor.feature']);
    expect(output).toContain('12 scenarios, 0 of them @wip');
    expect(output).toContain('Covered 12 of 12 controls (100%)');
    expect(output).toContain('Plain buttons, which may do anything (1): the "Delete all" button');
    expect(output).toMatch(/\b\d% of the picture of the window on "Echo", which is masked/);
    expect(first).toMatch(/should look like "editor\/echo" ignoring:\n.*\| x +\| y/);
    expect(readFileSync(project.path('axspec.config.ts'), 'utf8')).toContain("tags: 'not @wip'");
  });

  it('keeps names as text, and uses none that holds a value', () => {
    expect(second).toContain(String.raw`I select the "../In | \"Out\" <1>\ " tab`);
    expect(second).toContain(String.raw`| Gain \| "L" <dB> \\ slider `);
    expect(second).toContain(String.raw`| Two lines \\n \\"x\\" checkbox `);
    expect(second).toContain(String.raw`| a\|b | "007" \\ | <none> |`);
    expect(second).toContain('| Level slider ');
  });

  it('catches each regression', async () => {
    const outcomes = await outcomesOf(project, REGRESSIONS, (bug) => `editor.html?bug=${bug}`);
    for (const [bug, [, message]] of Object.entries(REGRESSIONS))
      expect.soft(outcomes[bug], bug).toMatch(message);
  }, 300_000);

  it('writes nothing after Ctrl-C, and leaves no browser', async () => {
    const { child, seen, done } = project.startAxspec(['generate', 'editor.html', '--into', 'other']);
    await expect.poll(() => seen.output, { timeout: 100_000 }).toContain('Echo: ');
    child.kill('SIGINT');
    expect(await done).toMatchObject({ status: 130, output: expect.stringContaining('Nothing was written') });
    expect(existsSync(project.path('other'))).toBe(false);
    await expect.poll(() => project.processes()).toEqual([]);
  });

  it('overwrites nothing without --force', async () => {
    project.write({ 'features/editor.feature': `${first}# Mine\n` });
    expect(await project.axspec(['generate', 'editor.html'])).toMatchObject({
      status: 2,
      output: expect.stringMatching(/--force to overwrite:\n {2}features\/editor.feature/),
    });
    expect(featuresOf(project)['editor.feature']).toContain('# Mine');
  });
});

describe('a page with a first-run dialog, a switch that is stuck, and a button that is not stable', () => {
  const project = new Project({
    'page.html': `<label><input type="checkbox" onclick="return false"> Stuck</label>
      <label>Mix <input type="range"></label>
      <label>Short <input type="range" oninput="this.value = Math.min(this.value, 80)"></label>
      <button id="tip"></button><p id="noise" style="width: 50px; height: 30px"></p>
      <dialog id="hello" aria-label="Welcome"><form method="dialog"><button>OK</button></form></dialog>
      <script>hello.showModal(); tip.style.width = '20px'; tip.ariaLabel = 'Tip ' + Math.random();
        noise.style.background = 'linear-gradient(' + Math.random() + 'turn, #000, #fff, #f00, #00f, #0f0)';</script>`,
    'axspec.config.mjs': 'export default { timeout: 2000 };',
    'first-run.feature':
      'Feature: F\n Scenario: S\n  Given I launch "page.html"\n  When I press the "OK" button',
  });
  const AFTER = ['--after', 'first-run.feature'];

  it.each(['generate', 'init'])('is refused by %s, with the steps to write', async (command) => {
    const { status, output } = await project.axspec([command, 'page.html']);
    expect(output).toMatch(/behind the modal dialog "Welcome".*--after.*When I press the "OK" button/s);
    expect([status, existsSync(project.path('features'))]).toEqual([2, false]);
  });

  it('is inspected after the steps', async () => {
    expect((await project.axspec(['inspect', 'page.html', ...AFTER])).stdout).toContain('the "Mix" slider');
  });

  it('gets those steps as its Background, and @wip with the reason on what does not hold', async () => {
    const { output } = await project.axspec(['generate', 'page.html', '--into', 'ui', ...AFTER]);
    expect(output).toContain('3 of them @wip');
    const { 'page.feature': text } = featuresOf(project, 'ui');
    expect(text).toContain('Background:\n    Given I launch "page.html"\n    When I press the "OK" button\n');
    expect(text).toMatch(/# It is not stable.*\n( +#.*\n)+ +@wip\n +Scenario: The controls start/);
    expect(text).toMatch(/# The "Stuck" checkbox is still not checked.*\n +@wip\n +Scenario: The "Stuck"/);
    expect(text).toMatch(/\n\n +Scenario: Each control takes another value\n +When I change these controls:/);
    expect(text).toMatch(
      /\n\n +Scenario: Every slider .* one exception\n.*ignoring:\n.*\n +\| Short slider \|/,
    );
    expect(text).toMatch(/\n\n +Scenario: It looks the same\n.*ignoring:\n.*\n +\| 0 +\| \d+ +\| 80 /);
    expect(output).toMatch(/These may be bugs in the app:.*"Stuck".*add this to axspec.config.mjs/s);
  }, 300_000);
});
