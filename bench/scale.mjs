// axspec alone: its start, many rows, a large tree, and many actions.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { launch } from 'axspec';
import { median, milliseconds, printTable, timed } from './measure.mjs';

const PEAK_MEMORY = "process.on('exit', () => console.log('peak', process.resourceUsage().maxRSS));";
const BENCH_APP = { command: '/usr/bin/python3', args: [resolve('test/apps/bench_qt.py')] };

async function runSpec(type, body, rounds) {
  const cwd = mkdtempSync(join(tmpdir(), 'axspec-bench-'));
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ type }));
  writeFileSync(join(cwd, 'a.spec.ts'), `import { it, expect } from 'axspec';\n${PEAK_MEMORY}\n${body}`);
  const runs = [];
  for (let round = 0; round < rounds; round++) {
    runs.push(
      await timed(() =>
        execFileSync(process.execPath, [resolve('bin/axspec.js'), 'run'], {
          cwd,
          encoding: 'utf8',
          maxBuffer: 2 ** 26,
        }),
      ),
    );
  }
  const results = readdirSync(join(cwd, 'reports/allure-results')).filter((name) =>
    name.endsWith('-result.json'),
  ).length;
  rmSync(cwd, { recursive: true });
  return `${milliseconds(median(runs.map(({ ms }) => ms)))}, ${Math.round(/peak (\d+)/.exec(runs[0].answer)[1] / 1024)} MB, ${results} written`;
}

async function treeOfSize(knobs) {
  const app = await launch('Bench', { ...BENCH_APP, env: { KNOBS: String(knobs) } });
  const [times, knob] = [[], app.locate(`the "Knob ${knobs}" knob`)];
  for (let round = 0; round < 5; round++)
    times.push((await timed(() => (app.invalidate(), knob.value()))).ms);
  const count = await app.descendants().count();
  await app.quit();
  return [`Find an unnamed knob among ${count} elements`, milliseconds(median(times))];
}

async function manyActions() {
  const app = await launch('synthv1_jack');
  const [knob, readings] = [app.locate('the "Cutoff" knob in "DCF1"'), []];
  for (let action = 1; action <= 10_000; action++) {
    // Some look at the whole app anew.
    if (action % 100 === 0) app.invalidate();
    await knob.setValue((action % 5) * 25);
    if (![1000, 5000, 10_000].includes(action)) continue;
    globalThis.gc();
    await new Promise(setImmediate);
    const { rss, heapUsed } = process.memoryUsage();
    const usage = `${Math.round(rss / 2 ** 20)} MB resident, ${(heapUsed / 2 ** 20).toFixed(1)} MB heap, ${app.engine.driver.link.handleCount} handles`;
    readings.push([`After ${action} actions`, usage]);
  }
  await app.quit();
  return readings;
}

export async function scale() {
  const [one, rows] = [
    "it('passes', () => expect(1).toBe(1));",
    'Array.from({ length: 10_000 }, (_, n) => ({ n }))',
  ];
  printTable(
    ['Work', 'Result'],
    [
      ['A run of one spec, CommonJS project', await runSpec('commonjs', one, 9)],
      ['A run of one spec, ESM project', await runSpec('module', one, 9)],
      [
        '10,000 `where` rows',
        await runSpec('module', `it('row \${n}', (t) => expect(t.n).toBe(t.row.n)).where(${rows});`, 3),
      ],
      await treeOfSize(200),
      await treeOfSize(2200),
      ...(await manyActions()),
    ],
  );
}
