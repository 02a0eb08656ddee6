import { basename } from 'node:path';
import { AxspecError, hasKind, ignoring } from '../base/errors.js';
import { describeExit } from '../process/child.js';
import type { Connection, Driver, LaunchRequest } from '../driver/driver.js';
import { linux } from '../driver/linux/platform.js';
import { macos } from '../driver/macos/platform.js';
import { loadAddon, type Addon } from '../driver/native/addon.js';
import { lastOutput, type AppProcess } from '../driver/native/app-process.js';
import { Link, type NamedApp } from '../driver/native/link.js';
import { TERM_GRACE, type NativeDriver } from '../driver/native/native-driver.js';
import type { NativePlatform, Started } from '../driver/native/platform.js';

/** An app that isn't on the accessibility system yet can't announce anything. */
const POLL = 8;
/** An app may be kept from the front. It can still be read, and real input says what is in the way. */
const ACTIVATION = 1000;

/** A platform and the addon that was built for it. */
export interface Native {
  platform: NativePlatform;
  addon: Addon;
}

export async function thisMachine(): Promise<Native> {
  const platform = process.platform === 'darwin' ? macos : process.platform === 'linux' && linux;
  if (platform) return { platform, addon: await loadAddon() };
  throw new AxspecError('setup', `axspec drives native apps on macOS and Linux, not on ${process.platform}.`);
}

/** The link is the body's to keep, unless it fails. */
export async function withLink<T>(
  { platform, addon }: Native,
  connection: Connection,
  body: (link: Link) => Promise<T>,
): Promise<T> {
  const link = new Link(addon, connection.desktop, connection.replyTimeout);
  const cancel = (): void =>
    link.end(new AxspecError('cancelled', 'The scenario ended before its app was there.'));
  connection.signal.addEventListener('abort', cancel);
  try {
    const missing = (await platform.permissions(link, false)).find(
      ({ granted, essential }) => essential && !granted,
    );
    if (missing) throw new AxspecError('permission', missing.fix);
    return await body(link);
  } catch (error) {
    cancel();
    throw error;
  } finally {
    connection.signal.removeEventListener('abort', cancel);
  }
}

function waitFor<T>(
  link: Link,
  deadline: number,
  probe: () => Promise<T | undefined>,
): Promise<T | undefined> {
  // An app that is loading may be silent for long.
  const ignoreSilence = ignoring('hung', 'gone', 'platform');
  return link.pollUntil(() => probe().catch(ignoreSilence), deadline - performance.now(), POLL);
}

async function waitForAllWindows(driver: NativeDriver): Promise<Driver> {
  await waitFor(driver.link, performance.now() + ACTIVATION, () => driver.showAllWindows());
  return driver;
}

async function showsWindow(driver: NativeDriver): Promise<boolean> {
  await driver.showAllWindows();
  const { children } = await driver.walk(driver.root, { hidden: false, depth: 1 });
  return children.some(({ fields }) => fields.role === 'window' || fields.role === 'dialog');
}

/** A launcher may leave the app running and end without an error. */
async function hasGivenUp(started: Started): Promise<boolean> {
  const { child } = started;
  return (
    !!child.exit && (child.exit.code !== 0 || !(child.groupIsAlive() || (await started.hasDetached?.())))
  );
}

function exitedEarly(name: string, { child }: Started): AxspecError {
  const how = child.exit ? describeExit(child.exit) : 'ended';
  return new AxspecError('launch', `${name} ${how} before it showed a window.${lastOutput(child)}`);
}

export async function launchNative(
  request: LaunchRequest,
  connection: Connection,
  native?: Native,
): Promise<Driver> {
  const { platform } = (native ??= await thisMachine());
  const { name } = request;
  return withLink(native, connection, async (link) => {
    const deadline = performance.now() + connection.launchTimeout;
    const started = await platform.start(request, connection, link);
    const { child } = started;
    const stop = (graceMs: number): Promise<void> =>
      child.stop(graceMs).finally(() => started.cleanUp(graceMs));
    try {
      const app = await waitFor(link, deadline, async () => {
        const owned = (await link.apps()).filter((some) => started.owns(some)).sort((a, b) => a.pid - b.pid);
        // An app's helper processes come after it.
        const found = owned.find(({ pid }) => pid === child.pid) ?? owned[0];
        if (!found && (await hasGivenUp(started))) throw exitedEarly(name, started);
        return found;
      });
      const driver = app && platform.drive(link, app.root, { name, pid: app.pid, child, stop }, connection);
      if (
        driver &&
        (await waitFor(link, deadline, () => driver.prepare().then(() => true))) &&
        (await waitFor(link, deadline, () => showsWindow(driver)))
      ) {
        return await waitForAllWindows(driver);
      }
      const hint = app ? '' : ' If it has one, it does not publish an accessibility tree.';
      throw new AxspecError(
        'launch',
        `${name} showed no window within ${connection.launchTimeout / 1000} s.${hint}${lastOutput(child)}`,
      );
    } catch (error) {
      const failure = hasKind(error, 'crashed') ? exitedEarly(name, started) : error;
      await stop(TERM_GRACE);
      throw failure;
    }
  });
}

function matching(apps: readonly NamedApp[], sought: string | number): NamedApp[] {
  if (typeof sought === 'number') return apps.filter(({ pid }) => pid === sought);
  const names = [sought, basename(sought, '.app')].map((name) => name.normalize().toLowerCase());
  return apps.filter(({ name, bundleId }) =>
    [name, bundleId].some((own) => names.includes(own.normalize().toLowerCase())),
  );
}

export async function attachNative(
  sought: string | number,
  connection: Connection,
  native?: Native,
): Promise<Driver> {
  const { platform } = (native ??= await thisMachine());
  return withLink(native, connection, async (link) => {
    let apps: NamedApp[] = [];
    const found = await waitFor(link, performance.now() + connection.launchTimeout, async () => {
      const candidates = matching((apps = await platform.apps(link)), sought);
      return candidates.length > 0 ? candidates : undefined;
    });
    const list = (some: NamedApp[]): string =>
      some.map(({ name, pid }) => `\n  ${name} (pid ${pid})`).join('');
    const [app, other] = found ?? [];
    const title = typeof sought === 'number' ? `with the pid ${sought}` : JSON.stringify(sought);
    if (!app)
      throw new AxspecError(
        'launch',
        `No app ${title} is running.${apps.length > 0 ? ` These are:${list(apps)}` : ''}`,
      );
    if (other && other.pid !== app.pid)
      throw new AxspecError(
        'launch',
        `Several apps ${title} are running. Attach to one by its pid:${list(found ?? [])}`,
      );
    const watched: AppProcess = { name: app.name || String(sought), pid: app.pid };
    const driver = platform.drive(link, app.root, watched, connection);
    await driver.prepare();
    return waitForAllWindows(driver);
  });
}
