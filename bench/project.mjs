import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root, run, Stop } from '../scripts/commands.mjs';
import { timed } from './measure.mjs';

/**
 * Runs `axspec run` in a new folder with those files, and `probe` among its step definitions. Gives the run's time and
 * the lines of JSON that the probe wrote to the file in AXSPEC_BENCH_LOG.
 */
export async function runWithProbe(probe, files, { args = [], env = {}, failures = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'axspec-bench-'));
  const loader = `require(${JSON.stringify(join(root, 'bench/probes', probe))});`;
  for (const [name, text] of Object.entries({ ...files, 'step-definitions/probe.js': loader })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const log = join(folder, 'log');
  process.chdir(folder);
  try {
    const command = [join(root, 'bin/axspec.js'), 'run', ...args];
    const { ms, answer } = await timed(() =>
      run(process.execPath, command, { quiet: true, env: { ...env, AXSPEC_BENCH_LOG: log } }),
    );
    if (answer.status !== (failures ? 1 : 0)) throw new Stop(answer.output);
    const records = readFileSync(log, 'utf8').trim().split('\n').map(JSON.parse);
    return { ms, records, output: answer.output };
  } finally {
    process.chdir(root);
    rmSync(folder, { recursive: true });
  }
}
