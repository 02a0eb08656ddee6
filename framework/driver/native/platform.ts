import type { Connection, LaunchRequest } from '../driver.js';
import type { Child } from '../../process/child.js';
import type { Handle, Rect } from '../fields.js';
import type { AppProcess } from './app-process.js';
import type { Link, NamedApp, RunningApp } from './link.js';
import type { NativeDriver } from './native-driver.js';
import type { RawDialect } from './native-element.js';

export interface Permission {
  name: string;
  granted: boolean;
  /** No test can run without it. */
  essential: boolean;
  /** What to do, if it is not granted. */
  fix: string;
}

export interface Started {
  child: Child;
  /** Whether that running app is the one that was started. */
  owns(app: RunningApp): boolean;
  /** Whether something that `child` started runs outside its process group. */
  hasDetached?(): Promise<boolean>;
  /** Removes what was made for the launch, and ends the app if it is not under `child`. */
  cleanUp(graceMs: number): Promise<void>;
}

/** What launching and attaching need from a platform. */
export interface NativePlatform {
  readonly dialect: RawDialect;
  /** With `prompt`, the system asks the user for what is missing. */
  permissions(link: Link, prompt: boolean): Promise<Permission[]>;
  start(request: LaunchRequest, connection: Connection, link: Link): Promise<Started>;
  /** The running apps, with their names. */
  apps(link: Link): Promise<NamedApp[]>;
  focusedPid(link: Link): Promise<number | undefined>;
  /** Gives a function that closes the modal dialogs that the process has opened since, and resolves with their titles. */
  watchDialogs?(link: Link, pid: number): Promise<() => Promise<string[]>>;
  /** The frames of a process's windows. Only where pictures of the screen are slow, and the plug-in host takes its own. */
  windowsOf?: (link: Link, pid: number) => Promise<Rect[]>;
  drive(link: Link, root: Handle, process: AppProcess, connection: Connection): NativeDriver;
}
