import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { chromium, type Browser, type BrowserContext, type Page } from 'playwright-core';
import { AxspecError, messageOf } from '../../base/errors.js';
import { packageRoot } from '../../base/package-root.js';
import { pollUntil } from '../../base/poll.js';
import { findCommand } from '../../process/find-command.js';
import type { Connection, Driver } from '../driver.js';
import type { Size } from '../fields.js';
import { Profile } from '../profile.js';
import { findBrowser } from './find-browser.js';
import { watchForChanges } from './in-page.js';
import { Tab } from './tab.js';
import { WebDriver } from './web-driver.js';

export interface PageRequest {
  name: string;
  url: string;
  viewport?: Size;
  scale?: number;
  /** JavaScript that runs before each document's own. */
  initScript?: string;
}

/** A browser that no page has used for this long is closed, so that a plain script can end. */
const IDLE = 1000;

let shared: Promise<Browser> | undefined;
let users = 0;
let idle: NodeJS.Timeout | undefined;

const firstLine = (error: unknown): string =>
  messageOf(error)
    .split('\n')[0]
    ?.replace(/^\w+\.\w+: /, '') ?? '';

export async function startBrowser(): Promise<Browser> {
  const executablePath = findBrowser();
  // A signal is the run's to handle, which then closes the browser.
  const options = {
    // A package manager may have dropped the script's permission to run.
    executablePath: findCommand(join(packageRoot, 'bin/start-browser.sh')) ?? executablePath,
    env: { ...process.env, BROWSER_TO_START: executablePath },
    headless: process.env.AXSPEC_HEADED !== '1',
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
  };
  return chromium.launch(options).catch((error: unknown) => {
    throw new AxspecError('setup', `The browser ${executablePath} did not start: ${firstLine(error)}`);
  });
}

async function sharedBrowser(): Promise<Browser> {
  const before = shared;
  const browser = await before?.catch(() => undefined);
  if (browser?.isConnected()) return browser;
  return shared === before || !shared ? (shared = startBrowser()) : shared;
}

export async function closeBrowser(): Promise<void> {
  const closing = shared;
  shared = undefined;
  clearTimeout(idle);
  await closing?.then((browser) => browser.close()).catch(() => undefined);
}

async function watch(page: Page, name: string, { replyTimeout }: Connection): Promise<Tab> {
  const tab = new Tab(page, await page.context().newCDPSession(page), name, replyTimeout);
  const report = `__axspec_${randomUUID().slice(0, 8)}`;
  await page.exposeFunction(report, (event: unknown) => tab.emit('change', String(event)));
  await page.addInitScript(watchForChanges(report));
  await page.evaluate(watchForChanges(report));
  return tab;
}

async function openContext(
  options: Pick<PageRequest, 'viewport' | 'scale'>,
): Promise<{ context: BrowserContext; remove(): Promise<void> }> {
  clearTimeout(idle);
  users++;
  const leave = (): void => {
    if (--users === 0) idle = setTimeout(() => void closeBrowser(), IDLE).unref();
  };
  try {
    const browser = await sharedBrowser();
    const context = await browser.newContext({
      viewport: options.viewport,
      deviceScaleFactor: options.scale,
    });
    return {
      context,
      remove: () =>
        context
          .close()
          .catch(() => undefined)
          .finally(leave),
    };
  } catch (error) {
    leave();
    throw error;
  }
}

/** Leaves what a browser that was closed would: no page, and no session cookie. */
async function endSession(context: BrowserContext): Promise<void> {
  await Promise.all(context.pages().map((page) => page.close()));
  for (const { name, domain, path, expires } of await context.cookies())
    if (expires < 0) await context.clearCookies({ name, domain, path });
}

/** Opens the page in a context of the shared browser, which is fresh but after a restart. */
export async function launchPage(
  { name, url, viewport, scale, initScript }: PageRequest,
  connection: Connection,
): Promise<Driver> {
  const { profile = new Profile() } = connection;
  const opening = profile.open(() => openContext({ viewport, scale }));
  const cancel = (): void => void profile.release();
  const release = async (): Promise<void> => {
    await profile.release();
    await opening.then(({ context }) => endSession(context)).catch(() => undefined);
  };
  try {
    // This call never settles if the context is closed under it, so it is not cancelled.
    const page = await (await opening).context.newPage();
    connection.signal.throwIfAborted();
    connection.signal.addEventListener('abort', cancel);
    const tab = await watch(page, name, connection);
    if (initScript !== undefined) await page.addInitScript(initScript);
    const response = await page.goto(url, { timeout: connection.launchTimeout });
    if (response && response.status() >= 400)
      throw new Error(`the server answered with status ${response.status()}`);
    return new WebDriver(tab, release);
  } catch (error) {
    await release();
    throw error instanceof AxspecError
      ? error
      : new AxspecError('launch', `${JSON.stringify(name)} can't be opened: ${firstLine(error)}`);
  } finally {
    connection.signal.removeEventListener('abort', cancel);
  }
}

/** An app that has only just started may not listen yet. */
async function connectWhenListening(
  endpoint: string,
  { launchTimeout, signal }: Connection,
): Promise<Browser> {
  let refusal: unknown;
  const connect = (): Promise<Browser | undefined> => {
    signal.throwIfAborted();
    return chromium.connectOverCDP(endpoint, { timeout: launchTimeout }).catch((error: unknown) => {
      if (!/ECONNREFUSED|ECONNRESET|socket hang up/.test(messageOf(error))) throw error;
      refusal = error;
      return undefined;
    });
  };
  const browser = await pollUntil(connect, launchTimeout, 100);
  if (!browser) throw refusal;
  return browser;
}

/** Takes the first page behind a DevTools endpoint, such as an Electron app's. */
export async function attachPage(endpoint: string, connection: Connection): Promise<Driver> {
  let browser: Browser | undefined;
  try {
    const timeout = connection.launchTimeout;
    const connected = (browser = await connectWhenListening(endpoint, connection));
    const pages = connected
      .contexts()
      .flatMap((context) => context.pages())
      .filter((some) => !some.url().startsWith('devtools:'));
    const page =
      pages.find((some) => some.url() !== 'about:blank') ??
      pages[0] ??
      (await connected.contexts()[0]?.waitForEvent('page', { timeout }));
    if (!page) throw new Error('it has no page');
    // For a browser that was connected to, this only disconnects.
    return new WebDriver(await watch(page, endpoint, connection), () => connected.close());
  } catch (error) {
    await browser?.close();
    throw new AxspecError(
      'launch',
      `The DevTools endpoint ${endpoint} can't be attached to: ${firstLine(error)}\n  Start the app with --remote-debugging-port.`,
    );
  }
}
