import { AxspecError, hasKind } from '../../base/errors.js';

/** The slow poll behind the events, for apps that don't announce a change. */
const POLL = 200;
/** After a few quick rounds, a flood of events gets no more than one attempt in this time. */
const FLOOD_PAUSE = 10;
const QUICK_ROUNDS = 5;

/** An attempt's answer when it should be tried again. The error is worked out only if it is needed. */
export class NotYet {
  constructor(
    readonly explain: () => Error | Promise<Error>,
    /** Waiting helps only while the app is still changing. */
    readonly finalIfQuiet = false,
    /** Work that keeps the app busy, and never rejects. Until it is done, only a change brings another attempt. */
    readonly busy?: Promise<unknown>,
  ) {}
}

export interface WaitOptions {
  timeout: number;
  signal: AbortSignal;
  /** Called before the last attempt. */
  beforeLast?: () => void;
}

export function throwIfCancelled(signal: AbortSignal): void {
  if (!signal.aborted) return;
  const reason = signal.reason instanceof Error ? signal.reason.message : 'The scenario was cancelled.';
  throw new AxspecError('cancelled', reason);
}

/** Tries things again whenever the app changes. */
export class Waiter {
  private changes = 0;
  private readonly sleepers = new Set<() => void>();

  wake(): void {
    this.changes++;
    for (const sleeper of this.sleepers) sleeper();
  }

  /** The attempt always runs once at or after the deadline, so a slow machine alone fails nothing. */
  async until<T>(
    attempt: () => Promise<T | NotYet>,
    { timeout, signal, beforeLast }: WaitOptions,
  ): Promise<T> {
    const deadline = performance.now() + timeout;
    for (let round = 0, quiet = false, lastCost = 0; ; round++) {
      throwIfCancelled(signal);
      const seen = this.changes;
      const start = performance.now();
      const last = start >= deadline;
      if (last) beforeLast?.();
      const outcome = await attempt().catch((error: unknown) => {
        // Silence has used up its own time limit, so it gets no extra attempt.
        if (hasKind(error, 'gone') || (hasKind(error, 'hung') && performance.now() < deadline))
          return new NotYet(() => error);
        throw error;
      });
      throwIfCancelled(signal);
      if (!(outcome instanceof NotYet)) return outcome;
      if (last || (quiet && outcome.finalIfQuiet)) throw await outcome.explain();

      const cost = performance.now() - start;
      if (outcome.busy && seen === this.changes) await this.pause(outcome.busy, signal, true);
      const left = Math.max(0, deadline - performance.now());
      // A poll keeps a large app busy for half the time at most. One slow attempt doesn't make an app large.
      const poll = Math.max(POLL, Math.min(cost, lastCost));
      lastCost = cost;
      // An attempt that would run past the deadline only puts off the last one.
      if (left < cost) await this.pause(Math.ceil(left) + 1, signal, false);
      else if (seen === this.changes) await this.pause(left < poll + cost ? left : poll, signal, true);
      else if (round >= QUICK_ROUNDS) await this.pause(Math.min(FLOOD_PAUSE, left), signal, false);
      quiet = seen === this.changes && outcome.finalIfQuiet;
    }
  }

  /** `length` is a time in milliseconds, or some work. */
  private pause(length: number | Promise<unknown>, signal: AbortSignal, untilChange: boolean): Promise<void> {
    if (signal.aborted) return Promise.resolve();
    return new Promise((resolve) => {
      const resume = (): void => {
        clearTimeout(timer);
        this.sleepers.delete(resume);
        signal.removeEventListener('abort', resume);
        resolve();
      };
      const timer = typeof length === 'number' ? setTimeout(resume, length) : void length.then(resume);
      signal.addEventListener('abort', resume);
      if (untilChange) this.sleepers.add(resume);
    });
  }
}
