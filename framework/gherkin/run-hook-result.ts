/** The result of run hooks whose failure no scenario shows. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type * as messages from '@cucumber/messages';
import { blankOutcome, standInResult, type StepResult, type TestResult } from '../results/result.js';
import { PICTURE_LINE, takeFailedHooks } from './run-hooks.js';
import { outcomeOf } from './step-result.js';

const NAME = 'the hooks before and after all';

/** For hooks that ran elsewhere, there is only the error. */
function fromError(result: messages.TestStepResult, root: string): StepResult[] {
  const { failure } = outcomeOf(result, '', root);
  if (!failure) return [];
  const [message = '', ...pictures] = failure.message.split(PICTURE_LINE);
  const attachments = pictures
    .map((picture) => resolve(root, picture))
    .filter((path) => path.endsWith('.png') && existsSync(path))
    .map((path) => ({ name: basename(path), mediaType: 'image/png', body: readFileSync(path), path }));
  return [{ ...blankOutcome(failure.status, { ...failure, message }), name: 'Hook', attachments }];
}

/** `earlier` counts such results, of which each parallel worker may bring one. */
export function runHookResult(
  { result }: messages.TestRunHookFinished,
  earlier: number,
  root: string,
): TestResult | undefined {
  if ((result.status as string) !== 'FAILED') return undefined;
  const own = takeFailedHooks();
  const steps = own.length > 0 ? own : fromError(result, root);
  const { failure, status, start } = steps[0] ?? blankOutcome('broken');
  const { file, line } = failure?.location ?? { file: 'cucumber', line: 1 };
  return standInResult(
    { id: `${NAME} ${earlier}`, kind: 'feature', name: NAME, file, line },
    { ...blankOutcome(status, failure), start, steps },
  );
}
