/** From what cucumber says of a step to our result. */
import type * as messages from '@cucumber/messages';
import { stripVTControlCharacters } from 'node:util';
import { textAttachment, type Attachment } from '../base/attachment.js';
import { userFrames } from '../results/failure.js';
import type { Failure, Status } from '../results/result.js';
import { didYouMean } from '../base/suggestions.js';
import { indented, quote } from '../base/wording.js';
import { inBuiltInWords, nearestStep } from './catalog.js';

export function toMilliseconds({ seconds, nanos }: messages.Timestamp): number {
  return Math.round(seconds * 1000 + nanos / 1e6);
}

export function toAttachment({
  body,
  contentEncoding,
  mediaType,
  fileName,
}: messages.Attachment): Attachment {
  const isLog = mediaType === 'text/x.cucumber.log+plain';
  return {
    name: fileName ?? (isLog ? 'Log' : 'Attachment'),
    mediaType: isLog ? 'text/plain' : mediaType,
    body: Buffer.from(body, (contentEncoding as string) === 'BASE64' ? 'base64' : 'utf8'),
  };
}

export function argumentOf({ argument }: messages.PickleStep): Attachment[] {
  if (argument?.docString) return [textAttachment('Text', argument.docString.content)];
  if (!argument?.dataTable) return [];
  const rows = argument.dataTable.rows.map(({ cells }) =>
    cells.map(({ value }) => `"${value.replaceAll('"', '""')}"`).join(','),
  );
  return [{ name: 'Table', mediaType: 'text/csv', body: Buffer.from(rows.join('\n')) }];
}

/** What may help with an undefined step. */
export interface StepHints {
  snippet?: string;
  unknownTypes?: readonly messages.UndefinedParameterType[];
}

function undefinedStep(text: string, { snippet, unknownTypes = [] }: StepHints): string {
  const meant = inBuiltInWords(text);
  const near = meant ? undefined : nearestStep(text);
  const advice = [
    ...unknownTypes.map(
      ({ name, expression }) =>
        `The step ${quote(expression)} was left out, since there is no parameter type {${name}}.`,
    ),
    ...didYouMean(meant ? [meant] : []),
    ...(near ? [`The nearest built-in step is: ${near.keyword} ${near.example.split('\n')[0] ?? ''}`] : []),
    `\`axspec steps\` lists them all. Your own go into step-definitions/${snippet ? `:${indented([snippet])}` : '.'}`,
  ];
  return `Undefined step: ${text}${indented(advice)}`;
}

/** An undefined, ambiguous or pending step is broken: it has checked nothing. */
export function outcomeOf(
  result: messages.TestStepResult,
  text: string,
  root: string,
  hints: StepHints = {},
): { status: Status; failure?: Failure } {
  const broken = (message: string): { status: Status; failure: Failure } => ({
    status: 'broken',
    failure: { status: 'broken', message },
  });
  switch (result.status as string) {
    case 'PASSED':
      return { status: 'passed' };
    case 'UNDEFINED':
      return broken(undefinedStep(text, hints));
    case 'PENDING':
      return broken(`The step is pending: ${text}`);
    case 'AMBIGUOUS':
      return broken(result.message ?? `Several definitions match: ${text}`);
    case 'FAILED': {
      const { type = '', message = result.message ?? '', stackTrace = '' } = result.exception ?? {};
      const status = /(Assertion|Expectation)Error$/.test(type) ? 'failed' : 'broken';
      return {
        status,
        failure: { status, message: stripVTControlCharacters(message), ...userFrames(stackTrace, root) },
      };
    }
    default:
      return { status: 'skipped' };
  }
}
