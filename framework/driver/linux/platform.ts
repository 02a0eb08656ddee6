import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { ignoring } from '../../base/errors.js';
import { pollUntil } from '../../base/poll.js';
import { environmentWith } from '../../process/environment.js';
import { makeTempFolder } from '../../process/temp-folder.js';
import type { RunningApp } from '../native/link.js';
import type { NativePlatform } from '../native/platform.js';
import { startProgram } from '../native/start-program.js';
import { asText } from '../native/values.js';
import { Profile } from '../profile.js';
import { dialect } from './dialect.js';
import { LinuxDriver } from './linux-driver.js';
import { watchDialogs } from './new-dialogs.js';
import { commandOf, DetachedProcesses, stemsFrom } from './processes.js';
import { removeSegmentsOf } from './shared-memory.js';
import { allWindows } from './windows.js';

const FAR_CORNER = { x: 2 ** 15 - 1, y: 2 ** 15 - 1 };

/** A process shows no environment for a moment as it starts another program. */
const EXEC_TIME = 100;

export const linux: NativePlatform = {
  dialect,
  watchDialogs,
  permissions: () => Promise.resolve([]),
  drive: (link, root, process) => new LinuxDriver(link, root, process),

  async start(request, { desktop, launchTimeout, profile = new Profile() }, link) {
    // Left where an earlier scenario had it, the pointer would bring up tooltips in this one.
    const park = (): Promise<true> => link.call('post', [['move', FAR_CORNER]]).then(() => true);
    // A link's first call goes to the AT-SPI registry, which may still be busy with an earlier scenario's input.
    if (!(await pollUntil(() => park().catch(ignoring('hung')), launchTimeout, 0))) await park();
    const home =
      request.env.HOME === undefined ? await profile.open(() => makeTempFolder('axspec-home-')) : undefined;
    const pids = new Set<number>();
    const detached = new DetachedProcesses();
    const cleanUp = async (): Promise<void> => {
      await Promise.all([profile.release(), removeSegmentsOf(pids)]);
    };
    try {
      // With a fresh TMPDIR too, nothing of an earlier launch is left for the app to recover.
      const fresh = home && { HOME: home.path, TMPDIR: join(home.path, 'tmp') };
      if (fresh) await mkdir(fresh.TMPDIR, { recursive: true });
      const underHome = { XDG_CONFIG_HOME: '', XDG_DATA_HOME: '', XDG_STATE_HOME: '', XDG_CACHE_HOME: '' };
      // Given the address of the accessibility bus, Qt 6.4 connects but never publishes its tree.
      const env = environmentWith({ ...desktop, AT_SPI_BUS_ADDRESS: '', ...underHome, ...fresh });
      const child = await startProgram(request, { ...env, ...request.env, ...detached.mark });
      pids.add(child.pid);
      const owns = ({ pid, processGroup }: RunningApp): boolean => {
        if (processGroup === child.pid || detached.adopt(pid, child.pid) || stemsFrom(pid, child.pid))
          pids.add(pid);
        return pids.has(pid);
      };
      return {
        child,
        owns,
        hasDetached: () => pollUntil(() => detached.adoptAll(child.pid), EXEC_TIME, EXEC_TIME / 10),
        cleanUp: (graceMs) => detached.stop(child.pid, graceMs).finally(cleanUp),
      };
    } catch (error) {
      await cleanUp();
      throw error;
    }
  },

  /** An app goes by its own name, and by its command in place of a bundle id. */
  async apps(link) {
    const named = (await link.apps()).map(async (app) => {
      const command = commandOf(app.pid);
      const own = await link.readOne(app.root, 'Name').catch(ignoring('hung', 'crashed'));
      return { ...app, name: asText(own?.Name) || command, bundleId: command };
    });
    return Promise.all(named);
  },

  focusedPid: async (link) => (await allWindows(link)).find(({ active }) => active)?.pid,
};
