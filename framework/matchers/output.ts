/** Matchers about what comes out of a plug-in now. */
import { AxspecError } from '../base/errors.js';
import { duration } from '../base/wording.js';
import { readQuantities } from '../engine/values/quantity.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import { listenFor, SILENCE, type Goal } from '../plug-in/checks/listening.js';
import { decibelText } from '../sound/audio.js';
import { plotOfPeaks } from '../sound/plot.js';
import { SoundCheck } from './sound-evidence.js';

export interface LevelOptions extends TimeoutOption {
  /** In dB, by default 0.1. */
  within?: number;
}

async function judge(
  check: SoundCheck,
  goal: Goal,
  options: TimeoutOption | undefined,
  wanted?: number,
): Promise<void> {
  const { track } = check.host;
  const { total } = new Deadline(options);
  const { holds, peaks, audio, brokenAt } = await listenFor(track, goal, total);
  if (brokenAt !== undefined) throw await check.brokenAt(brokenAt, audio);
  if (holds) return;
  const found = [...new Set(peaks.map(decibelText))].join(' and then ');
  const lines = [
    `Its peak was ${found} after ${duration(total)}.`,
    ...(track.isPlaying ? [] : ['Nothing is being played to it.']),
  ];
  throw check.failure(lines, audio, plotOfPeaks(audio, wanted));
}

export function isSilent(app: unknown, negated: boolean, options?: TimeoutOption): Promise<void> {
  const goal = { fits: (peak: number) => peak < SILENCE !== negated, isOnceEnough: negated };
  return SoundCheck.run(app, 'toBeSilent', `The output should ${negated ? 'not ' : ''}be silent`, (check) =>
    judge(check, goal, options),
  );
}

function decibelsIn(level: number | string): number {
  const [quantity] = readQuantities(String(level));
  if (quantity && ['', 'dB', 'dBFS'].includes(quantity.unit) && Number.isFinite(quantity.amount))
    return quantity.amount;
  throw new AxspecError(
    'usage',
    `${JSON.stringify(level)} is no level. Give one such as "-12 dB", or check that the output is silent.`,
  );
}

export function hasOutputLevel(
  app: unknown,
  negated: boolean,
  level: number | string,
  options: LevelOptions = {},
): Promise<void> {
  const [wanted, { within = 0.1 }] = [decibelsIn(level), options];
  if (!(within >= 0))
    throw new AxspecError('usage', `A tolerance is a number of decibels from 0 up, and not ${within}.`);
  const claim = `The output level should ${negated ? 'not ' : ''}be ${decibelText(wanted)} within ${within}`;
  // The samples of a sine miss its crest by a little.
  const goal = { fits: (peak: number) => Math.abs(peak - wanted) <= within + 0.005 !== negated };
  return SoundCheck.run(app, 'toHaveOutputLevel', claim, (check) => judge(check, goal, options, wanted));
}
