import { AsyncLocalStorage } from 'node:async_hooks';
import type { Driver } from '../driver/driver.js';
import type { Handle, Rect } from '../driver/fields.js';

export const DEFAULT_TIMEOUT = 5000;

/** What a picture of a failure should show. */
export interface Subject {
  driver: Driver;
  /** The control, or every candidate of an ambiguity. */
  handles: readonly Handle[];
  /** The part of the control that is meant, given its frame. */
  area?: (frame: Rect) => Rect;
  title: string;
}

/** What UI calls need from the scenario that they run in. */
export interface Activity {
  readonly signal: AbortSignal;
  readonly timeout: number;
  /** Runs the body as a timed step of the report. */
  step<T>(title: string, body: () => Promise<T>): Promise<T>;
  aim(subject: Subject): void;
  /** Keeps the text out of every log and attachment. */
  conceal(secret: string): void;
  /** Records a failure and lets the scenario go on. */
  failSoftly(error: unknown): Promise<void>;
}

const plainScript: Activity = {
  signal: new AbortController().signal,
  timeout: DEFAULT_TIMEOUT,
  step: (_title, body) => body(),
  aim: () => undefined,
  conceal: () => undefined,
  failSoftly: (error) => {
    throw error;
  },
};

const storage = new AsyncLocalStorage<Activity>();
let ambient: Activity | undefined;

export function currentActivity(): Activity {
  return storage.getStore() ?? ambient ?? plainScript;
}

/** Whatever the body starts belongs to the activity for good, timers and callbacks too. */
export function runInActivity<T>(activity: Activity, body: () => T): T {
  return storage.run(activity, body);
}

/** For cucumber, which calls steps itself and runs one scenario at a time in each thread. */
export function setAmbientActivity(activity: Activity | undefined): void {
  ambient = activity;
}
