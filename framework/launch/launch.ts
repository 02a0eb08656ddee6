import type { Driver } from '../driver/driver.js';
import { Profile } from '../driver/profile.js';
import { AxspecError, hasKind } from '../base/errors.js';
import { currentScenario, currentSignal } from '../engine/context/scenario-context.js';
import { App } from '../ui/app.js';
import { didYouMean, nearest } from '../base/suggestions.js';
import { throwIfCancelled } from '../engine/wait/waiter.js';
import { indented, quote } from '../base/wording.js';
import { dictionaryOf, optionsOf } from '../config/app-options.js';
import { projectConfig, type Config } from '../config/load.js';
import type { AppOptions } from '../config/types.js';
import { attachDriver, awaitDesktop, launchDriver, type Opening } from './open-driver.js';
import { keptApps } from './run-resources.js';

/** A busy machine is not a hung app, however short the timeout for assertions is. */
const MIN_REPLY_TIMEOUT = 3000;

function adviseOnName(error: unknown, name: string, { apps = {} }: Config): never {
  const [near] = nearest(name, Object.keys(apps));
  if (!hasKind(error, 'launch') || near === undefined || near === name) throw error;
  throw new AxspecError('launch', error.message + indented(didYouMean([`${quote(near)}, from the config`])));
}

/** The app that an earlier scenario left, if it still answers. */
async function reuse(key: string): Promise<App | undefined> {
  const app = keptApps.get(key);
  if (!app) return undefined;
  if (app.platform !== 'web') await awaitDesktop();
  const { driver } = app.session;
  if (await driver.read([driver.root], ['name']).catch(() => undefined)) return app;
  await app.quit();
  return undefined;
}

function openApp(
  title: string,
  name: string,
  given: AppOptions,
  open: (opening: Opening) => Promise<Driver>,
): Promise<App> {
  const scenario = currentScenario();
  const signal = currentSignal();
  return scenario.step(`${title} ${quote(name)}`, async () => {
    throwIfCancelled(signal);
    const config = await projectConfig();
    const options = optionsOf(name, config, given);
    const key = JSON.stringify([title, name, options]);
    const start = async (): Promise<App> => {
      const dictionary = await dictionaryOf(options, config);
      const profile = new Profile();
      // A kept app may be restarted by a later scenario, which has its own signal.
      const connect = (until: AbortSignal): Promise<Driver> => {
        const connection = {
          launchTimeout: options.launchTimeout ?? config.launchTimeout,
          replyTimeout: options.replyTimeout ?? Math.max(scenario.timeout, MIN_REPLY_TIMEOUT),
          translate: (text: string) => dictionary.translationsOf(text),
          profile,
          signal: until,
        };
        return open({ name, options, root: config.root, juce: config.juce, connection }).catch(
          async (error: unknown) => {
            await profile.release();
            throwIfCancelled(until);
            return adviseOnName(error, name, config);
          },
        );
      };
      const relaunch = async (close: () => Promise<void>): Promise<Driver> => {
        await profile.holdDuring(close);
        return connect(currentSignal());
      };
      const settings = { name, regions: options.regions, dictionary };
      return new App(await connect(signal), open === launchDriver ? { ...settings, relaunch } : settings);
    };
    const app = (await reuse(key)) ?? (await start());
    if (signal.aborted) await app.quit();
    throwIfCancelled(signal);
    if (options.keep) keptApps.set(key, app);
    scenario.adopt(app, options.keep ?? false);
    return app;
  });
}

function requireApp(app: unknown, call: string): void {
  if ((typeof app === 'string' && app.trim() !== '') || (call === 'attach' && Number.isInteger(app))) return;
  throw new AxspecError('usage', `${call}() needs the name of an app, not ${JSON.stringify(app)}.`);
}

/**
 * Starts an app and waits for its window. `app` is a name from the config, a command, a bundle id, an `.app` path,
 * a URL, an `.html` file, a plug-in's bundle or an LV2 URI. In a scenario the app ends with it; in a plain script, call `quit()`.
 */
export async function launch(app: string, options: AppOptions = {}): Promise<App> {
  requireApp(app, 'launch');
  return openApp('Launch', app, options, launchDriver);
}

/** Connects to a running app, by its name, its bundle id, its pid or a DevTools endpoint. It is never ended. */
export async function attach(app: string | number, options: AppOptions = {}): Promise<App> {
  requireApp(app, 'attach');
  return openApp('Attach to', String(app), options, (opening) =>
    attachDriver(opening, typeof app === 'number' ? app : undefined),
  );
}
