import { relative } from 'node:path';
import { duration, indented } from '../ui/wording.js';
import { allSteps, fullName, type Reporter, type Status, type TestResult } from './result.js';
import { Tally } from './tally.js';

const MARKS: Record<Status, string> = { passed: '✓', failed: '✗', broken: '!', skipped: '-' };

function describeFailure(result: TestResult, root: string): string {
  const { failure } = result;
  if (!failure) return '';
  const step = result.steps.find((some) => some.failure);
  const { file, line } = failure.location ?? result.test;
  const pictures = [result, ...allSteps(result)].flatMap(({ attachments }) =>
    attachments.flatMap(({ path }) => path ?? []),
  );
  return indented([
    `${file}:${line}${step ? `  ${step.name}` : ''}`,
    failure.message,
    ...pictures.map((path) => `Picture: ${relative(root, path)}`),
  ]).replaceAll('\n', '\n  ');
}

/** A line for each test, what went wrong under it, and a summary. */
export class Terminal implements Reporter {
  private readonly tally = new Tally();
  private readonly start = performance.now();

  constructor(
    private readonly out: NodeJS.WritableStream,
    private readonly root: string,
  ) {}

  finished(result: TestResult): void {
    this.tally.add(result);
    const note = result.willRetry
      ? ', will be retried'
      : result.attempt > 0 && result.status === 'passed'
        ? ', flaky'
        : '';
    const title = `${MARKS[result.status]} ${fullName(result.test)} (${duration(result.stop - result.start)}${note})`;
    this.out.write(`${title}${describeFailure(result, this.root)}\n`);
  }

  close(): void {
    this.out.write(`\n${String(this.tally)} in ${duration(performance.now() - this.start)}\n`);
  }
}
