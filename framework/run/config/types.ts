import type { Region } from '../../ui/regions.js';

/** How to start an app. */
export interface AppCommand {
  /** A command, a bundle id or an `.app` path. By default, the app's name. */
  command?: string;
  args?: string[];
  env?: Record<string, string>;
  /** By default, the project's folder. */
  cwd?: string;
}

export interface AppOptions extends AppCommand {
  /** How long it may take to show a window, in milliseconds. */
  launchTimeout?: number;
  /** How long it may stay silent on one call before it counts as hung. By default the timeout, and 3,000 at least. */
  replyTimeout?: number;
  /** Controls that are only drawn, by name. */
  regions?: Record<string, Region>;
}

export interface AppConfig extends AppOptions {
  /** What differs on that platform. */
  macos?: AppOptions;
  linux?: AppOptions;
}

/** What `axspec.config.ts` exports by default. Paths are relative to it. */
export interface UserConfig {
  apps?: Record<string, AppConfig | string>;
  /** The files and folders that `axspec run` takes when it is given none. By default, the whole project. */
  paths?: string[];
  /** The files and folders of your own steps. */
  steps?: string[];
  /** How long actions and assertions wait, in milliseconds. */
  timeout?: number;
  launchTimeout?: number;
  retries?: number;
  /** The folder of results, pictures and the report. */
  reports?: string;
}

export function defineConfig(config: UserConfig): UserConfig {
  return config;
}
