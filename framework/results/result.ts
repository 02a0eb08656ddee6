/** What a run produces, in one form for features and specs. */
import type { Parameter } from 'allure-js-commons';
import type { RuntimeMessage } from 'allure-js-commons/sdk';
import type { ErrorKind } from '../base/errors.js';
import type { Attachment } from '../base/attachment.js';

export type Status = 'passed' | 'failed' | 'broken' | 'skipped';

export interface SourceLocation {
  /** Relative to the project's folder. */
  file: string;
  line: number;
}

export interface Failure {
  status: 'failed' | 'broken';
  /** Set for axspec's own errors. */
  kind?: ErrorKind;
  code?: string;
  message: string;
  /** The frames in the user's code. */
  trace?: string;
  location?: SourceLocation;
}

export interface StepResult {
  name: string;
  status: Status;
  /** Milliseconds since 1970. */
  start: number;
  stop: number;
  failure?: Failure;
  steps: StepResult[];
  attachments: Attachment[];
  parameters?: Parameter[];
}

export interface PlannedTest extends SourceLocation {
  /** Unique in a run, and the same in the next one, even if lines move. */
  id: string;
  kind: 'feature' | 'spec';
  name: string;
  /** The feature and its rule, or the `describe`s, outermost first. */
  suites: string[];
  /** Each with its `@`. */
  tags: string[];
  /** The row of a table of examples. */
  parameters: Record<string, string>;
  /**
   * What the rows of one outline or table share, in the way of `id`. Allure takes rows with the same cells
   * for retries of one another, and shows only the last. So a row that its cells don't tell apart has none.
   */
  outlineId?: string;
  /** How many tests before it in its file have the same suites, name and row. */
  twin?: number;
  description?: string;
}

/** One attempt at a test. */
export interface TestResult extends Omit<StepResult, 'name'> {
  test: PlannedTest;
  /** From 0. A pass at a later attempt is flaky. */
  attempt: number;
  willRetry: boolean;
  /** It replaces a result of this status, because an error came after the test had ended. */
  amends?: Status;
  skipReason?: string;
  /** Which of several workers ran it. */
  worker?: string;
  /** What the test said of itself through Allure's runtime API. */
  metadata?: RuntimeMessage[];
}

export interface Reporter {
  started?(test: PlannedTest): void;
  finished(result: TestResult): void;
  /** Everything is written once this resolves. */
  close(): void | Promise<void>;
}

/** Gives tests their ids. They must come in their file's order, since that tells twins apart. */
export class TestIds {
  private readonly twins = new Map<string, number>();
  private readonly outlines = new Map<object, string>();

  /** `outline` is the same object for all of its rows. */
  assign(test: Omit<PlannedTest, 'id'>, outline?: { name: string }): PlannedTest {
    // A report's history follows this text, so it must not change.
    const identity = JSON.stringify([test.file, ...test.suites, test.name, test.parameters]);
    const twin = this.count(identity);
    if (outline && !this.outlines.has(outline)) {
      const shared = JSON.stringify([test.file, ...test.suites, outline.name]);
      this.outlines.set(outline, `${shared}${this.count(shared)}`);
    }
    const outlineId = outline && this.outlines.get(outline);
    const isDistinct = outlineId && this.count(outlineId + JSON.stringify(test.parameters)) === 0;
    return { id: `${identity}${twin}`, ...test, twin, ...(isDistinct && { outlineId }) };
  }

  private count(identity: string): number {
    const earlier = this.twins.get(identity) ?? 0;
    this.twins.set(identity, earlier + 1);
    return earlier;
  }
}

export function fullName({ suites, name }: PlannedTest): string {
  return [...suites, name].join(' > ');
}

export function hasFailed(status: Status): status is Failure['status'] {
  return status === 'failed' || status === 'broken';
}

export function allSteps({ steps }: Pick<StepResult, 'steps'>): StepResult[] {
  return steps.flatMap((step) => [step, ...allSteps(step)]);
}

/** For a test or a step that took no time. */
export function blankOutcome(status: Status, failure?: Failure): Omit<StepResult, 'name'> {
  const now = Date.now();
  return { status, failure, start: now, stop: now, steps: [], attachments: [] };
}

/** The result of a fault that no test is there to take. */
export function standInResult(
  test: Pick<PlannedTest, 'id' | 'kind' | 'name' | 'file' | 'line'> & Partial<PlannedTest>,
  outcome: Omit<StepResult, 'name'>,
): TestResult {
  return {
    ...outcome,
    test: { suites: [], tags: [], parameters: {}, ...test },
    attempt: 0,
    willRetry: false,
  };
}
