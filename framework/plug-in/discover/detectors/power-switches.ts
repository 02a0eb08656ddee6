/** Finds a switch that dims its panel, and so is one small patch among many that it changes. */
import type { Rect } from '../../../driver/fields.js';
import { centre } from '../../../driver/geometry.js';
import { candidateAt } from '../candidates.js';
import type { Finding, Known } from '../known.js';
import { isSwitch, type Probe } from '../probe.js';
import { attempt } from './attempt.js';
import { changesPanel } from './footprints.js';

/** The rest are captions and other buttons, which are better left alone. */
const MAX_TRIALS = 4;
/** In points: from a tick to a button with a word on it. */
const [MIN_SIDE, MAX_HEIGHT, MAX_WIDTH] = [8, 64, 160];
/** Below this, a patch is dimmed like the others, and only its shape speaks for it. */
const PLAIN_DIMMING = 0.05;

const isButtonSized = ({ width, height }: Rect): boolean =>
  Math.min(width, height) >= MIN_SIDE && width <= MAX_WIDTH && height <= MAX_HEIGHT;
const squarenessOf = ({ width, height }: Rect): number => Math.min(width, height) / Math.max(width, height);

export async function* powerSwitches(probe: Probe, known: Known): AsyncGenerator<Finding> {
  for (const subject of known.missing.filter(isSwitch)) {
    const footprint = known.footprints.get(subject.index);
    const patches = footprint?.patches().map(({ frame }) => frame) ?? [];
    if (!footprint || (patches.length <= MAX_TRIALS && !changesPanel(subject, footprint, known))) continue;
    const oddness = await probe.oddnessOf(subject, patches);
    const likeliest = patches
      .map((frame, i) => ({ frame, score: ((oddness[i] ?? 0) + PLAIN_DIMMING) * squarenessOf(frame) }))
      .filter(({ frame }) => isButtonSized(frame) && known.isFree(centre(frame)))
      .sort((a, b) => b.score - a.score)
      .slice(0, MAX_TRIALS);
    for (const { frame } of likeliest) {
      if (!known.controls.has(subject.index) && known.isFree(centre(frame)))
        yield* attempt(probe, known, { method: 'click', subject, candidate: candidateAt(frame) });
    }
  }
}
