/** Runs features that exist only as text, as `axspec run` would, and leaves nothing in the project. */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { projectConfig, setProjectConfig } from '../config/load.js';
import { readCucumberConfig } from '../gherkin/cucumber-config.js';
import { loadFeatures } from '../gherkin/features.js';
import { makeTempFolder } from '../process/temp-folder.js';
import type { PlannedTest, TestResult } from '../results/result.js';
import { Run } from '../run/run.js';
import type { App } from '../ui/app.js';

/** The step with which a scenario hands its app over. */
export const HAND_OVER = 'axspec takes over';

export interface Callbacks {
  takeOver?: (app: App) => Promise<void>;
  /** After each scenario, while its app is still there. */
  afterScenario?: (app: App, file: string, name: string) => Promise<void>;
}

/** Those of the run that is under way, for the support code. */
export const callbacks: Callbacks = {};

export interface FeatureRun extends Callbacks {
  /** The module that defines the steps. */
  support: string;
  signal: AbortSignal;
  baselines?: { folder: string; update: boolean };
  /** By default, all scenarios run. */
  only?: Pick<PlannedTest, 'file' | 'name'>[];
  finished: (result: TestResult) => void;
}

/** `texts` has each feature by the path that it is meant for. */
export async function runFeatures(texts: ReadonlyMap<string, string>, options: FeatureRun): Promise<void> {
  const { support, signal, baselines, only, finished } = options;
  const [usual, folder] = [await projectConfig(), await makeTempFolder('axspec-generate-')];
  const config = {
    ...usual,
    retries: 0,
    stepPictures: false,
    updateBaselines: baselines?.update ?? false,
    folders: {
      ...usual.folders,
      snapshots: folder.path,
      baselines: baselines?.folder ?? usual.folders.baselines,
    },
  };
  const run = new Run(config, {}, [{ finished, close: () => undefined }]);
  const interrupt = (): void => run.interrupt('It was interrupted.');
  try {
    const files = [...texts.keys()].map((file, i) => ({
      file,
      path: join(folder.path, `${i}.feature`),
      lines: [],
    }));
    for (const { file, path } of files) await writeFile(path, texts.get(file) ?? '');
    const cucumber = { ...(await readCucumberConfig(config.root)), language: 'en' };
    const source = loadFeatures(files, support, cucumber);
    signal.throwIfAborted();
    signal.addEventListener('abort', interrupt);
    setProjectConfig(config);
    Object.assign(callbacks, { takeOver: options.takeOver, afterScenario: options.afterScenario });
    const selected = source.tests.filter(
      (test) => only?.some(({ file, name }) => file === test.file && name === test.name) ?? true,
    );
    await run.execute([source], selected);
  } finally {
    setProjectConfig(usual);
    signal.removeEventListener('abort', interrupt);
    await folder.remove();
  }
  if (run.fatal) throw run.fatal;
}
