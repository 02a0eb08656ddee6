import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { walk } from '../../framework/driver/walk.js';
import { benchCommand, needsLinuxApps } from '../support/linux-apps.js';
import { Project } from '../support/project.js';

const WAITING = `Feature: F
Scenario: First
  Given I launch "synthv1_jack"
Scenario: Waiting
  Given I launch "synthv1_jack"
  And I say so
  Then the "Nothing" knob should be visible
Scenario: Last
  Given I launch "synthv1_jack"
`;
const outcomes = (project) => Object.fromEntries(project.results().map(({ name, status }) => [name, status]));

/** A run that is in the middle of a long wait. */
async function waitingRun(...args) {
  const project = new Project({
    'a.feature': WAITING,
    'step-definitions/a.cjs':
      "require('@cucumber/cucumber').Given('I say so', () => console.log('waiting now'));",
  });
  const run = project.startAxspec(['run', '--timeout', '100000', ...args]);
  await expect.poll(() => run.seen.output, { timeout: 60_000 }).toContain('waiting now');
  return { project, ...run };
}

const nothingLeft = (project) => expect.poll(() => project.processes()).toEqual([]);

describe('a run', () => {
  needsLinuxApps();

  it.each(['SIGINT', 'SIGTERM'])('keeps its results at %s, also if it comes twice', async (signal) => {
    const { project, child, done } = await waitingRun('--junit', 'junit.xml');
    child.kill(signal);
    // As npx passes it on.
    setTimeout(() => child.kill(signal), 10);
    expect(await done).toMatchObject({
      status: 1,
      output: expect.stringContaining(`interrupted by ${signal}`),
    });
    expect(outcomes(project)).toEqual({ First: 'passed', Waiting: 'broken', Last: 'skipped' });
    expect(readFileSync(project.path('junit.xml'), 'utf8')).toContain('tests="3"');
    await nothingLeft(project);
  });

  it('stops when nobody reads its output any more, and keeps its results', async () => {
    const project = new Project({
      'a.feature': `Feature: F${'\nScenario: S\nGiven I take a moment'.repeat(50)}`,
      'step-definitions/a.cjs':
        "require('@cucumber/cucumber').Given('I take a moment', () => new Promise((done) => setTimeout(done, 50)));",
    });
    const { child, done } = project.startAxspec(['run']);
    child.stdout.once('data', () => child.stdout.destroy());
    onTestFinished(() => child.kill('SIGKILL'));
    expect(await done).toMatchObject({ status: 1 });
    expect(project.results()).toHaveLength(50);
    expect(project.results().some(({ status }) => status === 'skipped')).toBe(true);
  });

  it.each([[[]], [['--workers', '2']]])('takes its apps and desktops with it at SIGKILL %j', async (args) => {
    const { project, child } = await waitingRun(...args);
    expect(project.processes().some(({ command }) => command.includes('Xvfb'))).toBe(true);
    child.kill('SIGKILL');
    await nothingLeft(project);
  });

  it.each([
    ['display', /Xvfb/, /run was stopped\. The display (has died|:\d+ can't be reached)/],
    ['bus', /dbus-daemon.*(accessibility|at-spi|a11y)/, /accessibility bus has died/],
  ])('stops when its %s dies, and says so', async (_, command, message) => {
    const { project, done } = await waitingRun();
    process.kill(project.processes().find((one) => command.test(one.command)).pid, 'SIGKILL');
    expect(await done).toMatchObject({ status: 2, output: expect.stringMatching(message) });
    expect(outcomes(project)).toEqual({ First: 'passed', Waiting: 'broken', Last: 'skipped' });
    await nothingLeft(project);
  });

  it("does not start if its reports can't be written", async () => {
    const run = await new Project({ 'a.feature': WAITING, reports: 'a file' }).axspec(['run']);
    expect(run).toMatchObject({
      status: 2,
      output: expect.stringMatching(/^The results can't be written to .*reports\/allure-results/),
    });
  });
});

describe('workers and shards', () => {
  const FILES = {
    'a.feature': `Feature: F\nScenario Outline: row <n>\nGiven it works\nExamples:\n|n|\n|1|\n|2|\n|3|\n`,
    'step-definitions/a.cjs': "require('@cucumber/cucumber').Given('it works', () => {});",
    'a.spec.js': "require('axspec').it('spec ${n}', () => {}).where([['n'], [1], [2], [3], [4]]);",
  };
  const ALL = ['row 1', 'row 2', 'row 3', 'spec 1', 'spec 2', 'spec 3', 'spec 4'];
  const names = (project, folder) => project.results(folder).map(({ name }) => name);

  it('run each scenario exactly once, and the report merges the shards', async () => {
    const project = new Project({
      ...FILES,
      'axspec.config.cjs': 'module.exports = { reports: process.env.SHARD }',
    });
    for (const shard of [1, 2, 3])
      await project.axspec(['run', '--shard', `${shard}/3`, '--workers', `${shard}`], { SHARD: `s${shard}` });
    const folders = [1, 2, 3].map((shard) => `s${shard}/allure-results`);
    expect(folders.flatMap((folder) => names(project, folder)).sort()).toEqual(ALL);
    await project.axspec(['report', ...folders]);
    expect(
      JSON.parse(readFileSync(project.path('reports/allure-report/widgets/summary.json'), 'utf8')).statistic
        .passed,
    ).toBe(7);
    expect((await project.axspec(['run', '--shard', '4/3'])).status).toBe(2);
  });

  it('lose only the test in which a worker dies', async () => {
    const project = new Project({
      'a.spec.js':
        "require('axspec').it('spec ${n}', (t) => t.n === 1 && process.kill(process.pid, 'SIGKILL')).where([['n'], [1], [2], [3]]);",
    });
    expect((await project.axspec(['run', '--workers', '2'])).output).toContain(
      'Its worker was ended by SIGKILL',
    );
    expect(outcomes(project)).toEqual({ 'spec 1': 'broken', 'spec 2': 'passed', 'spec 3': 'passed' });
  });

  it('each have a desktop, and keep an app until a scenario fails', async ({ skip }) => {
    skip(process.platform !== 'linux', 'it drives a Linux app');
    const body =
      "const app = await launch('Bench'); t.log('seen', t.n, app.pid, (await system.apps()).length); if (t.n === 3) t.fail();";
    const project = new Project({
      'axspec.config.cjs': `module.exports = ${JSON.stringify({ apps: { Bench: { ...benchCommand('qt'), keep: true } } })}`,
      'a.spec.js': `const { it, launch, system } = require('axspec'); it('\${n}', async (t) => { ${body} }).where([['n'], [1], [2], [3], [4], [5]]);`,
    });
    const { output } = await project.axspec(['run', '--workers', '2']);
    const pid = Object.fromEntries([...output.matchAll(/seen (\d) (\d+) 1\n/g)].map(([, n, id]) => [n, id]));
    expect([pid[1] === pid[3], pid[2] === pid[4], new Set([pid[1], pid[2], pid[5], undefined]).size]).toEqual(
      [true, true, 4],
    );
    await nothingLeft(project);
  });
});

describe('a walk', () => {
  const source = (childrenOf) => ({
    visit: async (handles) => handles.map(() => ({ role: 'generic', name: '', state: { visible: true } })),
    childrenOf: async (nodes) => nodes.map(({ handle }) => ({ handles: childrenOf(handle) })),
  });

  it('takes each element of a cycle once, and names its limit in a tree without end', async () => {
    const tree = await walk(
      source((n) => [(n + 1) % 3, 0]),
      0,
      { hidden: true },
    );
    expect(tree).toMatchObject({
      handle: 0,
      children: [{ handle: 1, children: [{ handle: 2, children: [] }] }],
    });
    await expect(
      walk(
        source((n) => [n + 1]),
        0,
        { hidden: true },
      ),
    ).rejects.toThrow('more than 200 levels deep');
    await expect(
      walk(
        source((n) => [2 * n + 1, 2 * n + 2]),
        0,
        { hidden: true },
      ),
    ).rejects.toThrow('more than 100000 elements');
  });
});
