/**
 * What axspec knows of a step beyond cucumber's own result. It travels as an attachment, which is the one way
 * from a parallel worker to a formatter.
 */
import type { Failure, StepResult } from '../results/result.js';

export const RECORD_TYPE = 'application/vnd.axspec.step+json';

export interface StepRecord {
  steps: StepResult[];
  failure?: Failure;
  /** The saved file of each attachment that has one, by the attachment's name. */
  paths: [name: string, path: string][];
  /** The steps and attachments belong to an earlier hook, which failed. */
  forFailedHook?: boolean;
}

export function encodeRecord(record: StepRecord): string {
  return JSON.stringify(record, function (this: Record<string, unknown>, key, value: unknown) {
    const original = this[key];
    return Buffer.isBuffer(original) ? original.toString('base64') : value;
  });
}

export function decodeRecord(json: string): StepRecord {
  return JSON.parse(json, (key, value: unknown) =>
    key === 'body' ? Buffer.from(value as string, 'base64') : value,
  ) as StepRecord;
}
