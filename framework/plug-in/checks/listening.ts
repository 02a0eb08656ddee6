/** Judges a plug-in's live output. Only what is made after the step before is heard. */
import { currentSignal } from '../../engine/context/scenario-context.js';
import { throwIfCancelled } from '../../engine/wait/waiter.js';
import { joined, peakOf, type Audio } from '../../sound/audio.js';
import type { Track } from '../host/track.js';

/** Below the last bit of a CD. */
export const SILENCE = -90;
/** A value that was set may take this long to glide in. */
const GLIDE = 0.25;
/** The stretch whose peak is the level. Tones and noise repeat within it. */
const [STRETCH, LONGEST_STRETCH] = [1, 30];
/** What is kept for the report. */
const KEPT_SECONDS = 10;

export interface Hearing {
  holds: boolean;
  /** Of the last two stretches. */
  peaks: number[];
  /** The last seconds. */
  audio: Audio;
  /** See `Heard`. */
  brokenAt?: number;
}

export interface Goal {
  fits(peak: number): boolean;
  /** One stretch that fits is enough, as it is for a sound at all. Else a sound may only be passing through. */
  isOnceEnough?: boolean;
}

/** Listens until the goal has held for two stretches in a row, or `timeout` has passed. The first two are rushed. */
export async function listenFor(track: Track, goal: Goal, timeout: number): Promise<Hearing> {
  const { onset, format } = track;
  const end = performance.now() + timeout;
  const pieces: Audio[] = [];
  let brokenAt: number | undefined;
  const hear = async (seconds: number, urgent: boolean): Promise<number> => {
    let peak = -Infinity;
    for (let left = seconds; left > 1e-6 && brokenAt === undefined; left -= STRETCH) {
      throwIfCancelled(currentSignal());
      const heard = await track.listen(Math.min(STRETCH, left), urgent);
      brokenAt = heard.brokenAt;
      if (pieces.push(heard) > KEPT_SECONDS) pieces.shift();
      peak = Math.max(peak, peakOf(heard));
    }
    return peak;
  };
  const stretch = Math.min(LONGEST_STRETCH, Math.max(STRETCH, track.loopSeconds));
  await hear((await track.ports()).latency / format.sampleRate + (onset ? 0 : GLIDE), true);
  // The peak of a note may be at its very start, and a long file has no two stretches that are alike.
  const isFirstEnough = (peak: number): boolean =>
    (onset === 'note' || (onset === 'file' && track.loopSeconds > stretch)) && peak > SILENCE;
  const peaks: number[] = [];
  let holds = false;
  while (!holds && brokenAt === undefined && (peaks.length < 2 || performance.now() < end)) {
    // A plug-in that loads on another thread needs real time, and a tail must not outlast the timeout by much.
    const peak = await hear(stretch, peaks.length < 2 || stretch > 2 * STRETCH);
    const before = peaks.at(-1);
    holds =
      goal.fits(peak) &&
      (!!goal.isOnceEnough || (before === undefined ? isFirstEnough(peak) : goal.fits(before)));
    peaks.push(peak);
    if (peaks.length * stretch > 2 * stretch + timeout / 1000) break;
  }
  track.onset = undefined;
  const [first = { sampleRate: format.sampleRate, channels: [] }, ...others] = pieces;
  return {
    holds: holds && brokenAt === undefined,
    peaks: peaks.slice(-2),
    audio: joined(first, ...others),
    brokenAt,
  };
}
