/** What asks a command to stop: a signal, or the end of whoever reads its output. */

export const INTERRUPTED = 130;

/** One Ctrl-C may arrive twice within this time: from the terminal, and passed on by npx or `timeout`. */
const ECHO = 1000;
/** Nobody may be there to ask a second time, so clearing up gets this long. */
const GRACE = 60_000;

/**
 * Calls `interrupt` once, with the cause, such as "SIGINT". A later SIGINT or SIGTERM ends the process at once, and
 * the watchdog then ends what it started.
 */
export function whenInterrupted(interrupt: (cause: string) => void): void {
  let hasStarted = false;
  let firstSignal: number | undefined;
  const start = (cause: string): void => {
    if (hasStarted) return;
    hasStarted = true;
    setTimeout(() => process.exit(INTERRUPTED), GRACE).unref();
    interrupt(cause);
  };
  const takeSignal = (signal: string): void => {
    firstSignal ??= performance.now();
    if (performance.now() - firstSignal > ECHO) process.exit(INTERRUPTED);
    start(signal);
  };
  process.on('SIGINT', takeSignal).on('SIGTERM', takeSignal).on('SIGHUP', start);
  // Unheard, this error would be reported as a test's, and the report of it would raise the next.
  for (const stream of [process.stdout, process.stderr])
    stream.on('error', () => start('the closing of its output'));
}
