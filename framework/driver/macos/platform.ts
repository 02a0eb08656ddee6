import { existsSync, realpathSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { AxspecError } from '../../base/errors.js';
import { environmentWith } from '../../process/environment.js';
import { findCommand } from '../../process/find-command.js';
import { ProcessGroup } from '../../process/process-group.js';
import { makeTempFolder } from '../../process/temp-folder.js';
import type { LaunchRequest } from '../driver.js';
import type { Link, RunningApp } from '../native/link.js';
import type { NativePlatform, Started } from '../native/platform.js';
import { startProgram } from '../native/start-program.js';
import { dialect } from './dialect.js';
import { MacDriver } from './mac-driver.js';
import { permissions } from './permissions.js';
import { focusedPid, windowsOf } from './screen.js';

const BUNDLE_ID = /^[\w-]+(\.[\w-]+)+$/;
const APP_FOLDERS = [
  '/Applications',
  '/System/Applications',
  '/System/Applications/Utilities',
  join(homedir(), 'Applications'),
];

type BundleInfo = [bundleId: string, executable: string] | null;

/** The bundle that a path, a bundle id or an app's name stands for; `undefined` for a plain command. */
async function findBundle(link: Link, command: string): Promise<string | undefined> {
  if (command.includes('/'))
    return /\.app\/?$/.test(command) && existsSync(command) ? realpathSync(command) : undefined;
  if (findCommand(command)) return undefined;
  const byId = BUNDLE_ID.test(command) ? await link.call<string | null>('bundlePath', command) : null;
  return (
    byId ?? APP_FOLDERS.map((folder) => join(folder, `${basename(command, '.app')}.app`)).find(existsSync)
  );
}

/** As our child, an app gives us its output and its exit status, and can't outlive us. */
async function startDirectly(request: LaunchRequest): Promise<Started> {
  const child = await startProgram(request, { ...environmentWith({}), ...request.env });
  return { child, owns: ({ processGroup }) => processGroup === child.pid, cleanUp: () => Promise.resolve() };
}

/**
 * Through Launch Services, an app asks for the microphone in its own name, and not in the terminal's. The system's own
 * apps always go this way, since they may carry launch constraints.
 */
async function startThroughOpen(link: Link, request: LaunchRequest, bundle: string): Promise<Started> {
  const before = new Set((await link.apps()).map(({ pid }) => pid));
  const variables = Object.entries(request.env).flatMap(([name, value]) => ['--env', `${name}=${value}`]);
  const folder = await makeTempFolder('axspec-open-');
  const [stdout, stderr] = [join(folder.path, 'stdout'), join(folder.path, 'stderr')];
  await Promise.all([stdout, stderr].map((file) => writeFile(file, '')));
  const output = request.throughOpen ? ['--stdout', stdout, '--stderr', stderr] : [];
  const args = ['-n', '-F', '-W', '-a', bundle, ...variables, ...output, '--args', ...request.args];
  const child = await startProgram(
    { ...request, command: findCommand('open') ?? '/usr/bin/open', args },
    process.env,
  );
  child.includeInOutput([stdout, stderr]);
  let group: ProcessGroup | undefined;
  const owns = ({ pid, processGroup, path }: RunningApp): boolean => {
    const ours = !before.has(pid) && path.includes(`/${basename(bundle)}/Contents/MacOS/`);
    if (ours && processGroup === pid) group ??= new ProcessGroup(pid);
    return ours;
  };
  const cleanUp = async (graceMs: number): Promise<void> => {
    await group?.stop(graceMs);
    await folder.remove();
  };
  return { child, owns, cleanUp };
}

export const macos: NativePlatform = {
  dialect,
  permissions,
  focusedPid,
  windowsOf,
  drive: (link, root, process, connection) => new MacDriver(link, root, process, connection),

  async start(request, _connection, link) {
    const bundle = await findBundle(link, request.command);
    if (bundle === undefined && request.throughOpen) {
      throw new AxspecError(
        'launch',
        `${JSON.stringify(request.name)} can't be launched: launchThroughOpen needs an app bundle, and ${request.command} is none.\n  Give the path of an existing .app, a bundle id or an app's name.`,
      );
    }
    if (bundle === undefined) return startDirectly(request);
    if (request.throughOpen || bundle.startsWith('/System/')) return startThroughOpen(link, request, bundle);
    const [, executable] = (await link.call<BundleInfo>('bundleInfo', bundle)) ?? [];
    if (!executable)
      throw new AxspecError('launch', `${bundle} is no app: its Info.plist names no executable.`);
    return startDirectly({ ...request, command: join(bundle, 'Contents/MacOS', executable) });
  },

  async apps(link) {
    const named = [];
    for (const app of await link.apps()) {
      const bundle = /^(.*\.app)\/Contents\/MacOS\//.exec(app.path)?.[1];
      const [bundleId = ''] =
        (bundle === undefined ? null : await link.call<BundleInfo>('bundleInfo', bundle)) ?? [];
      named.push({ ...app, name: basename(bundle ?? app.path, '.app'), bundleId });
    }
    return named;
  },
};
