import { AxspecError } from '../base/errors.js';
import { watchUse } from '../engine/session/control-use.js';
import { Coverage } from '../evidence/coverage.js';
import { CoverageWatcher } from '../evidence/coverage-watcher.js';
import { whenInterrupted } from '../process/interruption.js';
import { hasFailed, type PlannedTest, type Reporter, type TestResult } from '../results/result.js';
import { redactResult } from '../results/secrets.js';
import { Tally } from '../results/tally.js';
import type { Config } from '../config/load.js';

/** The features, or the specs, of a run. */
export interface TestSource {
  readonly tests: readonly PlannedTest[];
  /** Its tests are marked `only`, so other sources are left out. */
  readonly exclusive?: boolean;
  /** What looks wrong in its files, though they can run. */
  readonly warnings?: readonly string[];
  /** Runs those of its tests that are selected, and reports each attempt to the run. */
  execute(selected: readonly PlannedTest[], run: Run): Promise<void>;
}

export interface RunOptions {
  /** Stop after the first test that fails. */
  bail?: boolean;
  /** Check that every step is defined, and run nothing. */
  dryRun?: boolean;
  /** Note which controls the tests see and use. */
  coverage?: boolean;
}

let active: Run | undefined;

/** Undefined under plain cucumber-js and in scripts. */
export function activeRun(): Run | undefined {
  return active;
}

/** Takes the results of all sources, and decides when to stop. */
export class Run {
  readonly tally = new Tally();
  /** Stays empty without the option. */
  readonly coverage = new Coverage();
  /** No later test can do better: the machine lacks something, or the results can't be kept. */
  fatal: AxspecError | undefined;
  /** No further test is started. */
  stopping = false;
  private readonly interruption = new AbortController();

  constructor(
    readonly config: Config,
    readonly options: RunOptions,
    private readonly reporters: readonly Reporter[],
  ) {}

  /** Aborts when the run is interrupted, which cancels the running scenario too. */
  get signal(): AbortSignal {
    return this.interruption.signal;
  }

  async execute(sources: readonly TestSource[], selected: readonly PlannedTest[]): Promise<void> {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- cucumber's hooks have no other way to the run
    active = this;
    if (this.options.coverage) watchUse(new CoverageWatcher(this.coverage));
    try {
      for (const source of sources) {
        const own = new Set(source.tests);
        const tests = selected.filter((test) => own.has(test));
        if (tests.length > 0) await source.execute(tests, this);
      }
    } finally {
      active = undefined;
      for (const reporter of this.reporters) await reporter.close();
    }
  }

  started(test: PlannedTest): void {
    for (const reporter of this.reporters) reporter.started?.(test);
  }

  finished(unredacted: TestResult): void {
    const result = redactResult(unredacted);
    if (result.status === 'skipped' && this.stopping) result.skipReason ||= 'The run had been stopped.';
    const { kind, message = '' } = result.failure ?? {};
    if (kind === 'setup' || kind === 'permission') this.giveUp(new AxspecError(kind, message));
    if (this.options.bail && hasFailed(result.status) && !result.willRetry) this.stopping = true;
    this.tally.add(result);
    for (const reporter of this.reporters) {
      try {
        reporter.finished(result);
      } catch (error) {
        if (!(error instanceof AxspecError)) throw error;
        this.giveUp(error);
      }
    }
  }

  /** The first signal ends the running scenario and writes the results. */
  stopAtSignals(): void {
    whenInterrupted((cause) => this.interrupt(`The run was interrupted by ${cause}.`));
  }

  interrupt(reason: string): void {
    this.stopping = true;
    this.interruption.abort(new AxspecError('cancelled', reason));
  }

  giveUp(error: AxspecError): void {
    this.fatal ??= error;
    this.stopping = true;
  }
}
