/** A sound baseline as text. */
import { readFile } from 'node:fs/promises';
import { parse } from 'yaml';
import { z } from 'zod';
import { messageOf } from '../../base/errors.js';
import { isOverTime, TIME_STEP, type Curves, type Profile } from '../../sound/curves.js';
import { LONG_SECONDS } from '../../sound/probe.js';
import { BANDS } from '../../sound/spectrum.js';
import type { Baseline } from './store.js';

const FORMAT = 1;
export const SOUND_SUFFIX = '.sound.yaml';

export interface StoredSound extends Profile {
  sampleRate: number;
}

const lengthOf = (curve: string): number =>
  isOverTime(curve) ? Math.round(LONG_SECONDS / TIME_STEP) : BANDS.length;

const curves = z.record(z.string(), z.array(z.number())).superRefine((all, context) => {
  if (Object.keys(all).length === 0) context.addIssue('It has no curves');
  for (const [name, { length }] of Object.entries(all))
    if (length !== lengthOf(name))
      context.addIssue(`"${name}" has ${length} numbers, and not ${lengthOf(name)}`);
});
const schema = z.strictObject({
  format: z.literal(FORMAT),
  sampleRate: z.number(),
  levels: curves,
  spread: curves.optional(),
});

export function soundText({ sampleRate, levels, spread }: StoredSound): string {
  const lines = (all: Curves): string[] =>
    Object.entries(all).map(([name, curve]) => `  ${name}: [${curve.join(', ')}]`);
  return [
    `# In dB. "time" has a level for each ${TIME_STEP} s, and the others one for each third of an octave from 25 Hz to 20 kHz.`,
    `format: ${FORMAT}`,
    `sampleRate: ${sampleRate}`,
    'levels:',
    ...lines(levels),
    ...(spread
      ? [
          '# The sound is random. Each level strays by this much, and its tolerance is wider for it.',
          'spread:',
          ...lines(spread),
        ]
      : []),
    '',
  ].join('\n');
}

export async function readSound(baseline: Baseline): Promise<StoredSound> {
  let content: unknown;
  try {
    content = parse(await readFile(baseline.path, 'utf8'));
  } catch (error) {
    throw baseline.unusable(`is damaged: ${messageOf(error).split('\n')[0] ?? ''}`);
  }
  const { format } = { ...(content as { format?: unknown }) };
  if (typeof format === 'number' && format > FORMAT)
    throw baseline.unusable(`has format ${format}, which only a later axspec reads.`);
  const { data, error } = schema.safeParse(content);
  const [issue] = error?.issues ?? [];
  if (data) return data;
  throw baseline.unusable(
    `is damaged: ${[issue?.path.join(' > '), issue?.message].filter(Boolean).join(': ')}.`,
  );
}
