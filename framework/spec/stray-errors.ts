/** Errors in timers, callbacks and unawaited promises go to the scenario that started those. */
import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as delay } from 'node:timers/promises';

export type Owner = (error: unknown) => void;

/** At the end of a run, timers that are still set get this long to fire. */
const LAST_TIMERS = 3000;

const owners = new AsyncLocalStorage<Owner>();
const fallbacks: Owner[] = [];

const dispatch = (error: unknown): void => (owners.getStore() ?? fallbacks[0])?.(error);

export const currentOwner = (): Owner | undefined => owners.getStore();

export function runOwned<T>(owner: Owner, body: () => T): T {
  return owners.run(owner, body);
}

/** `fallback` takes the errors that belong to no scenario. */
export async function catchingStrays<T>(fallback: Owner, body: () => Promise<T>): Promise<T> {
  if (fallbacks.push(fallback) === 1)
    process.on('uncaughtException', dispatch).on('unhandledRejection', dispatch);
  try {
    return await body();
  } finally {
    fallbacks.splice(fallbacks.indexOf(fallback), 1);
    if (fallbacks.length === 0)
      process.off('uncaughtException', dispatch).off('unhandledRejection', dispatch);
  }
}

/** Without this, an assertion in the last scenario's timer would never run. No event tells that none is left. */
export async function lastTimers(signal: AbortSignal): Promise<void> {
  const deadline = performance.now() + LAST_TIMERS;
  const pending = (): boolean =>
    process.getActiveResourcesInfo().some((kind) => /^(Timeout|Immediate|FSReq)/.test(kind));
  for (;;) {
    // Asked from within a timer, the list would hold that timer.
    await new Promise(setImmediate);
    if (!pending() || signal.aborted || performance.now() > deadline) return;
    await delay(10);
  }
}
