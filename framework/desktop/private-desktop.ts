import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AxspecError, messageOf } from '../base/errors.js';
import { describeExit, startChild, type Child } from '../process/child.js';
import { environmentWith } from '../process/environment.js';
import { makeTempFolder, type TempFolder } from '../process/temp-folder.js';
import { accessibilityBusAddress } from './accessibility-bus.js';
import { OPENBOX_CONFIG, sessionBusConfig, xAuthority } from './config-files.js';
import { DESKTOP_PROGRAMS, requirePrograms, type ProgramName } from './programs.js';
import { ACCESSIBILITY_VARIABLES, ISOLATION_VARIABLES, type Variables } from './variables.js';

function screenSize(): string {
  const size = process.env.AXSPEC_SCREEN || '1920x1200';
  if (/^[1-9]\d{2,3}x[1-9]\d{2,3}$/.test(size)) return size;
  throw new AxspecError(
    'setup',
    `AXSPEC_SCREEN is ${JSON.stringify(size)}, and must be a size such as 2560x1600.`,
  );
}

const START_LIMIT_MS = 30_000;
const STOP_GRACE_MS = 2000;

/** A display, a session bus, an accessibility bus and a window manager that nobody else uses. */
export class PrivateDesktop {
  readonly variables: Variables;
  private readonly parts = new Set<Child>();

  private constructor(
    private readonly programs: Record<ProgramName, string>,
    private readonly folder: TempFolder,
  ) {
    this.variables = {
      ...ACCESSIBILITY_VARIABLES,
      ...ISOLATION_VARIABLES,
      DISPLAY: '',
      XAUTHORITY: join(folder.path, 'Xauthority'),
      DBUS_SESSION_BUS_ADDRESS: '',
      AT_SPI_BUS_ADDRESS: '',
      XDG_RUNTIME_DIR: folder.path,
    };
  }

  static async start(): Promise<PrivateDesktop> {
    const programs = requirePrograms(DESKTOP_PROGRAMS.map(({ name }) => name));
    let desktop: PrivateDesktop | undefined;
    try {
      desktop = new PrivateDesktop(programs, await makeTempFolder('axspec-desktop-', folderForSockets()));
      await allOrFirstError([desktop.startDisplay(), desktop.startSessionBus()]);
      await allOrFirstError([desktop.startWindowManager(), desktop.startAccessibility()]);
      return desktop;
    } catch (cause) {
      await desktop?.close();
      throw new AxspecError('setup', `The private desktop could not start. ${messageOf(cause)}`, { cause });
    }
  }

  get isWhole(): boolean {
    return [...this.parts].every((part) => !part.exit);
  }

  async close(): Promise<void> {
    await Promise.all([...this.parts].map((part) => part.stop(STOP_GRACE_MS)));
    await this.folder.remove();
  }

  private async startDisplay(): Promise<void> {
    const authority = await this.write('Xauthority', xAuthority());
    const server = await this.startPart('Xvfb', [
      ...['-displayfd', '1', '-auth', authority, '-screen', '0', `${screenSize()}x24`, '-dpi', '96'],
      // That leaves the abstract socket, and -displayfd takes no lock: even SIGKILL leaves no file behind.
      ...['-nolisten', 'tcp', '-nolisten', 'unix'],
      // No reset when the last app leaves, and no screen saver.
      ...['-noreset', '-s', '0'],
    ]);
    this.variables.DISPLAY = `:${await readySignal('Xvfb', server, /^\d+(?=\n)/m)}`;
  }

  private async startSessionBus(): Promise<void> {
    const config = await this.write('session.conf', sessionBusConfig(join(this.folder.path, 'bus')));
    const bus = await this.startPart('dbus-daemon', ['--config-file', config, '--nofork', '--print-address']);
    this.variables.DBUS_SESSION_BUS_ADDRESS = await readySignal('dbus-daemon', bus, /^unix:\S+(?=\n)/m);
  }

  private async startWindowManager(): Promise<void> {
    const config = await this.write('openbox.xml', OPENBOX_CONFIG);
    const args = ['--sm-disable', '--config-file', config, '--startup', 'echo ready'];
    await readySignal('openbox', await this.startPart('openbox', args), /^ready$/m);
  }

  private async startAccessibility(): Promise<void> {
    // Some toolkits publish nothing unless the launcher says that a screen reader is running.
    const launcherArgs = ['--launch-immediately', '--a11y=1', '--screen-reader=1'];
    await this.startService(['--session'], 'org.a11y.Bus', 'at-spi-bus-launcher', launcherArgs);
    const address = await accessibilityBusAddress(this.environment());
    this.variables.AT_SPI_BUS_ADDRESS = address;
    await this.startService(['--address', address], 'org.a11y.atspi.Registry', 'at-spi2-registryd', []);
  }

  /** Starts a program and waits until it has taken its name on the bus. */
  private async startService(
    bus: string[],
    name: string,
    program: ProgramName,
    args: string[],
  ): Promise<void> {
    const monitor = await this.startPart('dbus-monitor', [...bus, `member=NameOwnerChanged,arg0=${name}`]);
    // The bus takes a connection's own name away once it has become a monitor.
    await readySignal('dbus-monitor', monitor, /member=NameLost/);
    const service = await this.startPart(program, args);
    const named = monitor.waitForOutput(/member=NameOwnerChanged/, START_LIMIT_MS);
    if (!(await Promise.race([named, service.exited.then(() => undefined)])))
      throw notReady(program, service);
    await monitor.stop(0);
    this.parts.delete(monitor);
  }

  private async startPart(program: ProgramName, args: string[]): Promise<Child> {
    const part = await startChild(this.programs[program], args, { env: this.environment(), cwd: '/' });
    this.parts.add(part);
    return part;
  }

  private environment(): NodeJS.ProcessEnv {
    return environmentWith({
      ...this.variables,
      // The parts neither read the user's settings nor write logs among them.
      HOME: this.folder.path,
      XDG_CACHE_HOME: '',
      XDG_CONFIG_HOME: '',
      XDG_DATA_HOME: '',
      // Fedora and Arch would use dbus-broker, which needs systemd's journal.
      ATSPI_DBUS_IMPLEMENTATION: 'dbus-daemon',
    });
  }

  private async write(name: string, content: string | Buffer): Promise<string> {
    const path = join(this.folder.path, name);
    await writeFile(path, content, { mode: 0o600 });
    return path;
  }
}

/** A socket's path holds about 100 bytes, and the AT-SPI launcher doesn't escape it in the bus address. */
function folderForSockets(): string {
  return /^\/[\w/.-]{1,40}$/.test(tmpdir()) ? tmpdir() : '/tmp';
}

async function readySignal(program: ProgramName, part: Child, signal: RegExp): Promise<string> {
  const match = await part.waitForOutput(signal, START_LIMIT_MS);
  if (!match) throw notReady(program, part);
  return match[0];
}

function notReady(program: ProgramName, part: Child): Error {
  const what = part.exit ? describeExit(part.exit) : `was not ready after ${START_LIMIT_MS / 1000} s`;
  return new Error(`${program} ${what}.\n${part.output().slice(-2000)}`.trim());
}

/** Unlike `Promise.all`, it lets every task finish, so that none starts a part after the clean-up. */
async function allOrFirstError(tasks: Promise<void>[]): Promise<void> {
  await Promise.allSettled(tasks);
  await Promise.all(tasks);
}
