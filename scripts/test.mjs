import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FOR_TEST } from './apt-packages.mjs';
import { isOnPath, main, run, together } from './commands.mjs';
import { buildJuceFixtures } from './juce-fixtures.mjs';
import { buildPlugInHost } from './plug-in-host.mjs';
import { setUp } from './stages.mjs';
import { filesIn } from './stamps.mjs';

const tally = { passed: 0, failed: 0, skipped: [] };
const failedChecks = [];

/** A failed check counts as one failure, so that the last line never says "0 failed" of a red run. */
async function check(name, command, args) {
  console.log(`Running ${name}`);
  const { status, output } = await run(command, args, { quiet: true, lowPriority: true });
  if (status !== 0) failedChecks.push({ name, output });
}

async function checkNativeFormat() {
  const sources = ['native', 'test/juce']
    .flatMap(filesIn)
    .filter((file) => /\.(h|hpp|c|cc|cpp|m|mm)$/.test(file));
  const formatter = ['clang-format-19', 'clang-format'].find(isOnPath);
  if (!formatter) tally.skipped.push({ name: 'clang-format', reason: 'it is not installed' });
  else if (sources.length > 0) await check('clang-format', formatter, ['--dry-run', '--Werror', ...sources]);
}

async function runVitest(args) {
  const folder = mkdtempSync(join(tmpdir(), 'axspec-tally-'));
  const file = join(folder, 'tally.json');
  try {
    const reporters = ['--reporter=default', '--reporter=./scripts/tally-reporter.mjs'];
    const vitest = ['node_modules/vitest/vitest.mjs', 'run', ...reporters, ...args];
    const { status } = await run(process.execPath, vitest, { env: { AXSPEC_TALLY_FILE: file } });
    if (existsSync(file)) {
      const counts = JSON.parse(readFileSync(file, 'utf8'));
      Object.assign(tally, counts, { skipped: [...tally.skipped, ...counts.skipped] });
    }
    if (tally.failed === 0 && (status !== 0 || tally.passed === 0))
      failedChecks.push({ name: 'vitest', output: '' });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

await main(async (vitestArgs) => {
  // The tests start some thousands of processes, which with huge pages spend less time on page faults.
  process.env.GLIBC_TUNABLES ??= 'glibc.malloc.hugetlb=1';
  // Compiling checks the types.
  await setUp(FOR_TEST, buildJuceFixtures, buildPlugInHost);
  // The tests often wait for an app, and the linter fills those gaps.
  await together(
    check('lint', 'npm', ['run', '--silent', 'lint']).then(checkNativeFormat),
    runVitest(vitestArgs),
  );

  for (const { name, reason } of tally.skipped) console.log(`Skipped: ${name} (${reason})`);
  for (const { name, output } of failedChecks) console.log(`${output}Failed: ${name}`);
  const failed = tally.failed + failedChecks.length;
  console.log(`${tally.passed} passed, ${failed} failed, ${tally.skipped.length} skipped`);
  return failed === 0 ? 0 : 1;
});
