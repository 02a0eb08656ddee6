import { hasKind } from '../base/errors.js';
import { textAttachment } from '../base/attachment.js';
import { failureOf } from '../results/failure.js';
import type { Failure, StepResult, TestResult } from '../results/result.js';
import type { ScenarioRun } from '../scenario/scenario-run.js';
import { runInScenario, runWithSignal } from '../engine/context/scenario-context.js';
import { indented } from '../base/wording.js';
import { makeContext, Skip, type Body, type Context } from './context.js';
import { Phase } from './phase.js';
import { runOwned, type Owner } from './stray-errors.js';
import type { Row } from './where.js';

export type Outcome = Omit<StepResult, 'name'> & Pick<TestResult, 'skipReason' | 'metadata'>;

interface Expectation {
  status: Failure['status'];
  pattern: string | RegExp | undefined;
}

/** Runs bodies and hooks, one after the other, in one `ScenarioRun`, and keeps their first failure. */
export class Attempt {
  private readonly context: Context;
  private readonly start = Date.now();
  private readonly seen = new WeakSet<object>();
  private phase: Phase | undefined;
  private expectation: Expectation | undefined;
  private skipped: string | undefined;
  /** Errors that came between two phases. */
  private readonly between: unknown[] = [];
  private failure: Failure | undefined;
  /** Takes the errors that arrive once the outcome is out. */
  onLate: Owner | undefined;

  constructor(
    private readonly scenarioRun: ScenarioRun,
    row: Row,
    private readonly timeout: number,
  ) {
    this.context = makeContext(row, {
      signal: scenarioRun.signal,
      wait: (ms) => this.phase?.wait(ms),
      done: () => this.phase?.done(),
      raise: this.take,
      expect: (status, pattern) => (this.expectation = { status, pattern }),
      attach: (attachment) => scenarioRun.recorder.attach(attachment),
      step: (name, body) => scenarioRun.step(name, body),
    });
    scenarioRun.signal.addEventListener('abort', () => this.phase?.end({ error: scenarioRun.signal.reason }));
  }

  /** Nothing has failed, and nothing has asked to skip. */
  get isSound(): boolean {
    return !this.failure && this.skipped === undefined;
  }

  private readonly take = (error: unknown): void => {
    if (error instanceof Object) {
      if (this.seen.has(error)) return;
      this.seen.add(error);
    }
    // It only echoes the end of a phase that is over.
    if (hasKind(error, 'cancelled')) return;
    if (this.phase?.open) this.phase.end({ error });
    else if (this.onLate) this.onLate(error);
    else this.between.push(error);
  };

  private async call(body: Body): Promise<{ error: unknown } | undefined> {
    const { scenarioRun, context } = this;
    const phase = (this.phase = new Phase(() => scenarioRun.recorder.settle(), this.take));
    const start = (): void => phase.start(() => body.call(context, context), this.timeout);
    runOwned(this.take, () =>
      runInScenario(scenarioRun, () => runWithSignal(phase.cancellation.signal, start)),
    );
    return phase.ended;
  }

  async runHook(hook: Body): Promise<void> {
    const ended = await this.call(hook);
    if (ended) await this.record(ended.error);
  }

  /** `expectFail()` and `expectAbort()` are about the body alone. */
  async runBody(body: Body): Promise<void> {
    const ended = await this.call(body);
    const { expectation, scenarioRun } = this;
    if (!expectation || ended?.error instanceof Skip) return ended ? this.record(ended.error) : undefined;

    const actual = ended ? failureOf(ended.error, scenarioRun.config.root) : scenarioRun.softFailures[0];
    const { status, pattern = '' } = expectation;
    const fits =
      typeof pattern === 'string'
        ? actual?.message.includes(pattern)
        : (actual?.message.search(pattern) ?? -1) >= 0;
    if (actual?.status === status && fits) {
      scenarioRun.softFailures.length = 0;
      scenarioRun.recorder.attach(textAttachment('Ended as expected', actual.message));
      return;
    }
    const wanted = `${status === 'failed' ? 'fail' : 'abort'}${pattern === '' ? '' : ` with ${String(pattern)}`}`;
    const instead = actual
      ? `${actual.status === 'failed' ? 'failed' : 'aborted'} with:${indented([actual.message])}`
      : 'passed.';
    const message = `The scenario was expected to ${wanted}, but it ${instead}`;
    await this.fail({
      ...actual,
      status: actual?.status === 'broken' && status === 'failed' ? 'broken' : 'failed',
      message,
    });
  }

  private async record(error: unknown): Promise<void> {
    if (error instanceof Skip) this.skipped = error.message;
    else await this.fail(failureOf(error, this.scenarioRun.config.root));
  }

  private async fail(failure: Failure): Promise<void> {
    const { recorder } = this.scenarioRun;
    if (this.failure) recorder.addFailedStep('A further error', failure);
    else {
      this.failure = failure;
      recorder.attachToFailure(await this.scenarioRun.gatherEvidence(failure));
    }
  }

  /** What has happened so far. */
  async outcome(): Promise<Outcome> {
    const { scenarioRun } = this;
    if (!this.failure && !this.expectation)
      await scenarioRun.settle().catch((error: unknown) => this.record(error));
    for (const error of this.between.splice(0)) await this.record(error);
    const failure = this.failure ?? scenarioRun.softFailure();
    if (!failure && this.skipped)
      scenarioRun.recorder.attach(textAttachment('Log', `Skipped: ${this.skipped}`));
    const status = failure?.status ?? (this.skipped === undefined ? 'passed' : 'skipped');
    const skipReason = failure ? undefined : this.skipped;
    return {
      status,
      failure,
      skipReason,
      start: this.start,
      stop: Date.now(),
      ...scenarioRun.recorder.take(),
    };
  }
}
