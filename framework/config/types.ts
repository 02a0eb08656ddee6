import type { Region } from '../engine/find/regions.js';

/** How to start an app. */
export interface AppCommand {
  /** A command, a bundle id, an `.app` path, a URL, an `.html` file or a plug-in. By default, the app's name. */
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
  /** On a Mac: launches its bundle through `open`, so that it asks for the microphone in its own name. */
  launchThroughOpen?: boolean;
  /** For a bundle that holds several plug-ins: the name or id of one. */
  plugin?: string;
  /** For a plug-in: in Hz, by default 48,000. */
  sampleRate?: number;
  /** For a plug-in: the samples of each block, by default 512. */
  blockSize?: number;
  /** Keeps it running from one scenario to the next, until one fails. */
  keep?: boolean;
  /** The language of its UI. It takes the place of `{language}` in `command`, `args`, `env` and `translations`. */
  language?: string;
  /** `.strings`, `.xcstrings` and JUCE files, or `.lproj` folders, which give the tests' English names in that language. */
  translations?: string | string[];
  /** For a web app: the size of the page, and its pixels per point. */
  viewport?: { width: number; height: number };
  scale?: number;
  /** For a web app: a JavaScript file that runs before the page, such as a stand-in for the plug-in's bridge. */
  initScript?: string;
  /** For a web app: what serves its URL. It is started unless the URL answers already. */
  server?: AppCommand & { command: string };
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
  /** A tag expression, such as `not @wip`, for the tests that `axspec run` takes. `--tags` replaces it. */
  tags?: string;
  /** The files and folders of your own steps. */
  steps?: string[];
  /** How long actions and assertions wait, in milliseconds. */
  timeout?: number;
  launchTimeout?: number;
  /** How long a spec's body or hook may take, unless it calls `wait()`. */
  scenarioTimeout?: number;
  retries?: number;
  workers?: number;
  /** The folder of results, pictures and the report. */
  reports?: string;
  /** For the report: by the type of link, such as `issue` or `tms`, a URL in which `%s` stands for the id. */
  links?: Record<string, string>;
  /** The folder of baselines. */
  baselines?: string;
  /** Fails a negative check on a name that was never seen while a near one is on the screen. Otherwise it warns. */
  strictAbsence?: boolean;
  /** Adds a picture after every step to the report. */
  stepPictures?: boolean;
  /** The UI language of every app. */
  language?: string;
  /** Of files that are neither UTF-8 nor UTF-16, where it can't be worked out. */
  encoding?: string;
  /** The JUCE that the plug-in host is built with: a folder, or a git URL with an optional `#tag`. */
  juce?: string;
}

export function defineConfig(config: UserConfig): UserConfig {
  return config;
}
