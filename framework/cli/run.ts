import { join } from 'node:path';
import { AxspecError } from '../errors.js';
import type { Reporter } from '../results/result.js';
import { Terminal } from '../results/terminal.js';
import { loadConfig, setProjectConfig, type Config } from '../run/config/load.js';
import { closeDesktop } from '../run/desktop/index.js';
import { FEATURE_FILE, findTestFiles, type TestFile } from '../run/discover.js';
import { openReports } from '../run/reports.js';
import { Run, type RunOptions, type TestSource } from '../run/run.js';
import { selectTests, type Selection } from '../run/select.js';

export interface RunFlags extends RunOptions, Selection {
  retries?: number;
  timeout?: number;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

async function loadSources(files: readonly TestFile[]): Promise<TestSource[]> {
  const features = files.filter(({ path }) => FEATURE_FILE.test(path));
  const sources: TestSource[] = [];
  if (features.length > 0) {
    const { loadFeatures } = await import('../gherkin/features.js');
    sources.push(await loadFeatures(features, join(__dirname, 'cucumber-support.mjs')));
  }
  return sources;
}

async function openReporters(config: Config, flags: RunFlags): Promise<Reporter[]> {
  return [new Terminal(process.stdout, config.root), ...(flags.dryRun ? [] : await openReports(config))];
}

function exitStatus(run: Run): number {
  if (run.fatal) throw new AxspecError(run.fatal.kind, `The run was stopped. ${run.fatal.message}`);
  return run.tally.failures > 0 || run.signal.aborted ? 1 : 0;
}

export async function run(paths: string[], flags: RunFlags): Promise<number> {
  const config = await loadConfig(process.cwd(), { timeout: flags.timeout, retries: flags.retries });
  setProjectConfig(config);
  const files = findTestFiles(config.root, paths.length > 0 ? paths : (config.paths ?? ['.']));
  const sources = await loadSources(files);
  const selected = await selectTests(
    sources.flatMap(({ tests }) => tests),
    flags,
  );

  const running = new Run(config, flags, await openReporters(config, flags));
  for (const signal of SIGNALS)
    process.once(signal, () => running.interrupt(`The run was interrupted by ${signal}.`));
  await running.execute(sources, selected).finally(closeDesktop);
  return exitStatus(running);
}
