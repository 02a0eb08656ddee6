import { AsyncLocalStorage } from 'node:async_hooks';
import { resolve } from 'node:path';
import type { Attachment } from '../../base/attachment.js';
import type { Driver } from '../../driver/driver.js';
import type { Handle, Rect } from '../../driver/fields.js';

export const DEFAULT_TIMEOUT = 5000;

/** What a picture of a failure should show. */
export interface EvidenceTarget {
  driver: Driver;
  /** The control, or every candidate of an ambiguity. */
  handles: readonly Handle[];
  /** The part of the control that is meant, given its frame. */
  area?: (frame: Rect) => Rect;
  title: string;
  /** Goes before the usual evidence. */
  evidence?: Attachment[];
}

/** What UI calls need from the scenario that they run in. */
export interface ScenarioContext {
  readonly timeout: number;
  /** Of the feature or the spec. */
  readonly folder: string;
  readonly baselines: { folder: string; update: boolean };
  /** A negative check on a name that looks misspelt fails, and does not just warn. */
  readonly strictAbsence: boolean;
  log(text: string): void;
  /** Tells the user in the terminal and the report, without failing. */
  warn(text: string): void;
  /** Runs the body as a timed step of the report. */
  step<T>(title: string, body: () => Promise<T>): Promise<T>;
  setEvidenceTarget(target: EvidenceTarget): void;
  /** The app ends with the scenario, unless it is `kept` for later ones. */
  adopt(app: { quit(): Promise<void> }, kept: boolean): void;
  /** Has the scenario's end call that. */
  atEnd(release: () => void): void;
  /** The scenario's apps stay until that has settled. */
  delayEnd(work: Promise<unknown>): void;
  /** Keeps the text out of every log and attachment. */
  conceal(secret: string): void;
  /** Records a failure and lets the scenario go on. */
  failSoftly(error: unknown): Promise<void>;
}

type Cancellable = ScenarioContext & { readonly signal: AbortSignal };

const plainScript: Cancellable = {
  signal: new AbortController().signal,
  timeout: DEFAULT_TIMEOUT,
  folder: '.',
  baselines: { folder: resolve('baselines'), update: process.env.AXSPEC_UPDATE_BASELINES === '1' },
  strictAbsence: false,
  log: () => undefined,
  warn: (text) => process.emitWarning(text),
  step: (_title, body) => body(),
  setEvidenceTarget: () => undefined,
  adopt: () => undefined,
  atEnd: () => undefined,
  delayEnd: () => undefined,
  conceal: () => undefined,
  failSoftly: (error) => {
    throw error;
  },
};

const storage = new AsyncLocalStorage<{ scenario: Cancellable; signal: () => AbortSignal }>();
let ambient: Cancellable | undefined;

const current = (): Cancellable => storage.getStore()?.scenario ?? ambient ?? plainScript;

export const currentScenario: () => ScenarioContext = current;

/** Aborts when the UI calls that are made from here should stop. */
export function currentSignal(): AbortSignal {
  return storage.getStore()?.signal() ?? current().signal;
}

/** Whatever the body starts belongs to the scenario for good, timers and callbacks too. */
export function runInScenario<T>(scenario: Cancellable, body: () => T): T {
  return storage.run({ scenario, signal: () => scenario.signal }, body);
}

/** The signal cancels the body's UI calls too. */
export function runWithSignal<T>(signal: AbortSignal, body: () => T): T {
  const [scenario, outer] = [current(), currentSignal()];
  // Most scenarios without UI never ask for it.
  let either: AbortSignal | undefined;
  return storage.run({ scenario, signal: () => (either ??= AbortSignal.any([outer, signal])) }, body);
}

/** The body's UI calls go through even if the scenario was cancelled. It is for undoing what was begun. */
export function runUncancelled<T>(body: () => T): T {
  return storage.run({ scenario: current(), signal: () => plainScript.signal }, body);
}

/** For cucumber, which calls steps itself and runs one scenario at a time in each thread. */
export function setAmbientScenario(scenario: Cancellable | undefined): void {
  ambient = scenario;
}
