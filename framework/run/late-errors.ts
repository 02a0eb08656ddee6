/** Errors that come when no test is there to take them. */
import { pollUntil } from '../base/poll.js';
import { failureOf } from '../results/failure.js';
import { blankOutcome, standInResult, type PlannedTest } from '../results/result.js';
import type { Run } from './run.js';

/** At the end of a run, timers that are still set get this long to fire. */
const LAST_TIMERS = 3000;
const NAME = 'An error outside any scenario';

let strays = 0;

/** Gives the error a result of its own. `near` is a test that lends its place to an error that has none. */
export function reportStray(error: unknown, run: Run, near: PlannedTest | undefined): void {
  const failure = failureOf(error, run.config.root);
  const { file, line } = failure.location ?? near ?? { file: '', line: 1 };
  const test = { id: `${NAME} ${strays++}`, kind: near?.kind ?? 'spec', name: NAME, file, line };
  run.finished(standInResult(test, blankOutcome(failure.status, failure)));
}

/** Without this, an assertion in the last scenario's timer would never run. No event tells that none is left. */
export async function lastTimers(signal: AbortSignal): Promise<void> {
  const pending = (): boolean =>
    process.getActiveResourcesInfo().some((kind) => /^(Timeout|Immediate|FSReq)/.test(kind));
  // Asked from within a timer, the list would hold that timer.
  await pollUntil(() => new Promise(setImmediate).then(() => !pending() || signal.aborted), LAST_TIMERS, 10);
}
