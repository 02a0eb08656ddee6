/** Picks the driver for an app. Each is loaded only if it is needed. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Connection, Driver } from '../driver/driver.js';
import { AxspecError } from '../base/errors.js';
import { findBundle } from '../plug-in/host/bundle.js';
import { readBytes } from '../text/read-text.js';
import { currentScenario, currentSignal } from '../engine/context/scenario-context.js';
import type { AppOptions } from '../config/types.js';
import { findDataFile } from '../base/data-file.js';
import { closeWithRun } from './run-resources.js';
import { lockDesktop } from './desktop-lock.js';

export interface Opening {
  name: string;
  options: AppOptions;
  root: string;
  /** The config's. */
  juce: string | undefined;
  connection: Omit<Connection, 'desktop'>;
}

const URL_SCHEME = /^(https?|wss?|file|data|about):/i;
const HTML_FILE = /^(.*\.html?)([?#].*)?$/is;

const isWebApp = (command: string): boolean => URL_SCHEME.test(command) || HTML_FILE.test(command);

function urlOf(command: string, root: string): string {
  if (URL_SCHEME.test(command)) return command;
  const [, file = command, rest = ''] = HTML_FILE.exec(command) ?? [];
  const path = findDataFile(file, root, currentScenario().folder);
  if (!existsSync(path))
    throw new AxspecError('launch', `${JSON.stringify(command)} can't be opened: there is no file ${path}.`);
  return pathToFileURL(path).href + rest;
}

/** On a Mac, this waits for the worker's turn at the desktop. */
export async function awaitDesktop(): Promise<Record<string, string>> {
  const [scenario, signal] = [currentScenario(), currentSignal()];
  const leave = await lockDesktop();
  if (signal.aborted) leave();
  else scenario.atEnd(leave);
  const { closeDesktop, desktop } = await import('../desktop/index.js');
  closeWithRun(closeDesktop);
  return desktop();
}

export async function launchDriver({ name, options, root, juce, connection }: Opening): Promise<Driver> {
  const { command = name, args = [], env = {}, cwd = '.', server, viewport, scale, initScript } = options;
  const bundle = findBundle(command, [root, currentScenario().folder]);
  if (bundle) {
    const { launchPlugIn, waitForHost } = await import('./open-plug-in.js');
    // Before the desktop, which other workers can use meanwhile.
    const host = await waitForHost(juce, root, bundle);
    return launchPlugIn(
      {
        name,
        command: host,
        args: [],
        env,
        cwd: resolve(root, cwd),
        bundle,
        plugin: options.plugin,
        sampleRate: options.sampleRate,
        blockSize: options.blockSize,
        regions: options.regions,
      },
      { ...connection, desktop: await awaitDesktop() },
    );
  }
  if (!isWebApp(command)) {
    const [desktop, { launchNative }] = await Promise.all([awaitDesktop(), import('./open-native.js')]);
    const path = command.includes('/') ? findDataFile(command, root) : command;
    return launchNative(
      { name, command: path, args, env, cwd: resolve(root, cwd), throughOpen: options.launchThroughOpen },
      { ...connection, desktop },
    );
  }
  const url = urlOf(command, root);
  if (server)
    await (await import('./dev-server.js')).ensureServer(url, server, root, connection.launchTimeout);
  const { launchPage, closeBrowser } = await import('../driver/web/open.js');
  closeWithRun(closeBrowser);
  const script =
    initScript === undefined ? undefined : readBytes(resolve(root, initScript), initScript).toString();
  return launchPage({ name, url, viewport, scale, initScript: script }, { ...connection, desktop: {} });
}

export async function attachDriver({ name, options, connection }: Opening, pid?: number): Promise<Driver> {
  const { command = name } = options;
  if (URL_SCHEME.test(command))
    return (await import('../driver/web/open.js')).attachPage(command, { ...connection, desktop: {} });
  const [desktop, { attachNative }] = await Promise.all([awaitDesktop(), import('./open-native.js')]);
  return attachNative(pid ?? command, { ...connection, desktop });
}
