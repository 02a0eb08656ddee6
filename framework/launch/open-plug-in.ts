import { AxspecError, hasKind } from '../base/errors.js';
import type { Connection, Driver, LaunchRequest } from '../driver/driver.js';
import type { Handle } from '../driver/fields.js';
import type { Bundle } from '../plug-in/host/bundle.js';
import { ensureHost } from '../plug-in/host/build-host.js';
import { Channel } from '../plug-in/host/channel.js';
import { findJuce } from '../plug-in/host/find-juce.js';
import { HostProcess } from '../plug-in/host/host-process.js';
import { PlugInDriver } from '../plug-in/plug-in-driver.js';
import { Screen } from '../plug-in/view/screen.js';
import type { Region } from '../engine/find/regions.js';
import { makeTempFolder } from '../process/temp-folder.js';
import { thisMachine, withLink, type Native } from './open-native.js';
import { namesOf } from '../plug-in/host/parameter-names.js';

/** `command` is the host. */
export interface PlugInRequest extends LaunchRequest {
  bundle: Bundle;
  /** Which of the bundle's plug-ins. */
  plugin: string | undefined;
  sampleRate?: number;
  blockSize?: number;
  regions?: Readonly<Record<string, Region>>;
}

/** Resolves with the host's path, once it is built. */
export function waitForHost(juce: string | undefined, root: string, { arch }: Bundle): Promise<string> {
  return ensureHost(findJuce(juce, root), arch);
}

const isWithin = (value: number, least: number, most: number): boolean =>
  Number.isInteger(value) && value >= least && value <= most;

/** Starts the host, loads the plug-in and opens its editor. */
export async function launchPlugIn(
  request: PlugInRequest,
  connection: Connection,
  given?: Native,
): Promise<Driver> {
  const native = given ?? (await thisMachine());
  const { name, bundle, plugin, sampleRate = 48_000, blockSize = 512 } = request;
  if (!(isWithin(sampleRate, 8000, 384_000) && isWithin(blockSize, 1, 16_384)))
    throw new AxspecError(
      'usage',
      'sampleRate is a whole number from 8,000 to 384,000, and blockSize one from 1 to 16,384.',
    );
  return withLink(native, connection, async (link) => {
    const system = await link.call<Handle>('system');
    const scratch = await makeTempFolder('axspec-bundle-');
    const started = await native.platform.start({ ...request, channel: true }, connection, link);
    const { child } = started;
    const stop = async (graceMs: number): Promise<void> => {
      await child.stop(graceMs);
      await Promise.all([started.cleanUp(graceMs), scratch.remove()]);
    };
    const channel = new Channel(name, child);
    const cancel = (): void =>
      channel.end(new AxspecError('cancelled', 'The scenario ended before its plug-in was loaded.'));
    connection.signal.addEventListener('abort', cancel);
    try {
      const host = await HostProcess.load(
        channel,
        { name, bundle, wanted: plugin, scratch: scratch.path },
        connection,
        { sampleRate, blockSize },
      );
      const screen = new Screen(
        link,
        native.platform,
        system,
        { name, pid: child.pid, child },
        connection,
        host,
      );
      const names = (await host.parameters()).flatMap(namesOf);
      const regions = Object.fromEntries(
        Object.entries(request.regions ?? {}).filter(([its]) => names.includes(its)),
      );
      const driver = new PlugInDriver(host, screen, { name, child, stop }, { regions, env: request.env });
      await host.openEditorIfAny();
      return driver;
    } catch (error) {
      const failure = channel.ended ?? error;
      cancel();
      await stop(0);
      throw hasKind(failure, 'crashed', 'hung', 'platform')
        ? new AxspecError('launch', failure.message)
        : failure;
    } finally {
      connection.signal.removeEventListener('abort', cancel);
    }
  });
}
