import { resolve } from 'node:path';
import type { Connection, Driver } from '../driver/driver.js';
import { AxspecError, hasKind } from '../errors.js';
import { currentActivity } from '../ui/activity.js';
import { App } from '../ui/app.js';
import { nearest, unlikeness } from '../ui/nearest.js';
import { throwIfCancelled } from '../ui/waiter.js';
import { indented, quote } from '../ui/wording.js';
import { projectConfig, type Config } from './config/load.js';
import type { AppOptions } from './config/types.js';
import { desktop } from './desktop/index.js';
import { Lifetime } from './lifetime.js';

/** A busy machine is not a hung app, however short the timeout for assertions is. */
const LEAST_REPLY_TIMEOUT = 3000;

/** The config's options for the app on this platform, under those of the call. */
function optionsOf(name: string, { apps = {} }: Config, given: AppOptions): AppOptions {
  const entry = Object.hasOwn(apps, name) ? apps[name] : undefined;
  const { macos, linux, ...common } = typeof entry === 'string' ? { command: entry } : (entry ?? {});
  const own = process.platform === 'darwin' ? macos : linux;
  return {
    ...common,
    ...own,
    ...given,
    env: { ...common.env, ...own?.env, ...given.env },
    regions: { ...common.regions, ...own?.regions, ...given.regions },
  };
}

function adviseOnName(error: unknown, name: string, { apps = {} }: Config): never {
  const [near] = nearest(name, Object.keys(apps), (known) => known);
  if (!hasKind(error, 'launch') || near === undefined || near === name || unlikeness(name, near) > 0.4)
    throw error;
  throw new AxspecError(
    'launch',
    error.message + indented([`Did you mean: ${quote(near)}, from the config`]),
  );
}

type Open = (options: AppOptions, connection: Connection, config: Config) => Promise<Driver>;

function openApp(title: string, name: string, given: AppOptions, open: Open): Promise<App> {
  const activity = currentActivity();
  const { signal } = activity;
  return activity.step(`${title} ${quote(name)}`, async () => {
    throwIfCancelled(signal);
    const config = await projectConfig();
    const options = optionsOf(name, config, given);
    const launchTimeout = options.launchTimeout ?? config.launchTimeout;
    const replyTimeout = options.replyTimeout ?? Math.max(activity.timeout, LEAST_REPLY_TIMEOUT);
    const driver = await open(
      options,
      { desktop: await desktop(), launchTimeout, replyTimeout, signal },
      config,
    ).catch((error: unknown) => adviseOnName(error, name, config));
    const app = new App(driver, { name, regions: options.regions });
    if (signal.aborted) await app.quit();
    throwIfCancelled(signal);
    if (activity instanceof Lifetime) activity.adopt(app);
    return app;
  });
}

function requireApp(app: unknown, call: string): void {
  if ((typeof app === 'string' && app.trim() !== '') || (call === 'attach' && Number.isInteger(app))) return;
  throw new AxspecError('usage', `${call}() needs the name of an app, not ${JSON.stringify(app)}.`);
}

/**
 * Starts an app and waits for its window. `app` is a name from the config, a command, a bundle id or an `.app` path.
 * In a scenario the app ends with it; in a plain script, call `quit()`.
 */
export async function launch(app: string, options: AppOptions = {}): Promise<App> {
  requireApp(app, 'launch');
  return openApp(
    'Launch',
    app,
    options,
    async ({ command = app, args = [], env = {}, cwd = '.' }, connection, { root }) => {
      const { launchNative } = await import('../driver/native/open.js');
      const path = command.includes('/') ? resolve(root, command) : command;
      return launchNative({ name: app, command: path, args, env, cwd: resolve(root, cwd) }, connection);
    },
  );
}

/** Connects to a running app, by its name, its bundle id or its process id. It is never ended. */
export async function attach(
  app: string | number,
  options: Omit<AppOptions, 'args' | 'env' | 'cwd'> = {},
): Promise<App> {
  requireApp(app, 'attach');
  return openApp('Attach to', String(app), options, async ({ command = app }, connection) => {
    const { attachNative } = await import('../driver/native/open.js');
    return attachNative(command, connection);
  });
}
