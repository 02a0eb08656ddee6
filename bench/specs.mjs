// Spec runs without a UI: how soon they start, and what many rows cost.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { median, milliseconds, printTable, timed } from './measure.mjs';

const PROBES = `beforeAll(() => console.log('began', performance.now()));
process.on('exit', () => console.log('peak', process.resourceUsage().maxRSS));`;
const ONE = "it('passes', () => expect(1).toBe(1));";
const MANY =
  "it('row ${n}', (t) => expect(t.n).toBe(t.row.n)).where(Array.from({ length: 10_000 }, (_, n) => ({ n })));";

async function runSpec(type, body, rounds) {
  const cwd = mkdtempSync(join(tmpdir(), 'axspec-bench-'));
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ type }));
  writeFileSync(
    join(cwd, 'a.spec.ts'),
    `import { it, expect, beforeAll } from 'axspec';\n${PROBES}\n${body}`,
  );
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
  const began = median(runs.map(({ answer }) => Number(/began ([\d.]+)/.exec(answer)[1])));
  const peak = Math.round(/peak (\d+)/.exec(runs[0].answer)[1] / 1024);
  return [milliseconds(began), milliseconds(median(runs.map(({ ms }) => ms))), `${peak} MB`, results];
}

export async function specs() {
  printTable(
    ['TypeScript specs', 'Until the first test', 'Whole run', 'Peak memory', 'Results written'],
    [
      ['One, in a CommonJS project', ...(await runSpec('commonjs', ONE, 9))],
      ['One, in an ESM project', ...(await runSpec('module', ONE, 9))],
      ['10,000 `where` rows', ...(await runSpec('module', MANY, 3))],
    ],
  );
}
