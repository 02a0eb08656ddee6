import type { Connection, LaunchRequest } from '../driver.js';
import type { Child } from '../../process/child.js';
import type { AppProcess } from './app-process.js';
import type { Link, RunningApp } from './link.js';
import type { NativeDriver } from './native-driver.js';
import type { RawDialect } from './native-element.js';

export interface Started {
  child: Child;
  /** Whether that running app is the one that was started. */
  owns(app: RunningApp): boolean;
  /** Removes what was made for the launch. */
  cleanUp(): Promise<void>;
}

/** What launching and attaching need from a platform. */
export interface NativePlatform {
  readonly dialect: RawDialect;
  /** Rejects with the advice for a permission that is missing. */
  requireAccess(link: Link): Promise<void>;
  start(request: LaunchRequest, connection: Connection, link: Link): Promise<Started>;
  /** The running apps, with their names. */
  apps(link: Link): Promise<RunningApp[]>;
  focusedPid(link: Link): Promise<number | undefined>;
  drive(link: Link, app: RunningApp, process: AppProcess): NativeDriver;
}
