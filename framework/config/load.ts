import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { AxspecError } from '../base/errors.js';
import { setLegacyEncoding } from '../text/read-text.js';
import { DEFAULT_TIMEOUT } from '../engine/context/scenario-context.js';
import { importUserFile } from './user-code.js';
import type { UserConfig } from './types.js';

const FILES = ['ts', 'js', 'mjs', 'cjs', 'mts', 'cts'].map((extension) => `axspec.config.${extension}`);

/** The config with its defaults filled in. */
export interface Config extends UserConfig {
  root: string;
  timeout: number;
  launchTimeout: number;
  scenarioTimeout: number;
  retries: number;
  workers: number;
  updateBaselines: boolean;
  folders: { results: string; snapshots: string; report: string; baselines: string };
}

async function readUserConfig(root: string): Promise<UserConfig> {
  const [file, other] = FILES.filter((name) => existsSync(join(root, name)));
  if (file === undefined) return {};
  if (other) throw new AxspecError('usage', `There are two config files, ${file} and ${other}. Keep one.`);
  let value = await importUserFile(join(root, file), root);
  // A CommonJS file's default export comes wrapped once more.
  while (typeof value === 'object' && value && 'default' in value) value = value.default;
  const { validateConfig } = await import('./schema.js');
  return validateConfig(value, file);
}

export async function loadConfig(root: string, overrides: Partial<Config> = {}): Promise<Config> {
  const given = Object.entries<unknown>({ ...(await readUserConfig(root)) })
    .concat(Object.entries(overrides))
    .filter(([, value]) => value !== undefined);
  const user: UserConfig = Object.fromEntries(given);
  setLegacyEncoding(user.encoding);
  const report = (name: string): string => resolve(root, user.reports ?? 'reports', name);
  return {
    timeout: DEFAULT_TIMEOUT,
    launchTimeout: 30_000,
    scenarioTimeout: 120_000,
    retries: 0,
    workers: 1,
    updateBaselines: process.env.AXSPEC_UPDATE_BASELINES === '1',
    ...user,
    root,
    folders: {
      results: report('allure-results'),
      snapshots: report('snapshots'),
      report: report('allure-report'),
      baselines: resolve(root, user.baselines ?? 'baselines'),
    },
  };
}

let current: Promise<Config> | undefined;

/** The config of this process: the run's, or else that of the current folder. */
export function projectConfig(): Promise<Config> {
  return (current ??= loadConfig(process.cwd()));
}

export function setProjectConfig(config: Config): void {
  current = Promise.resolve(config);
}
