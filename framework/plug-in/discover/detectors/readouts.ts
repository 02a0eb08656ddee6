/** A number that shows a parameter may have buttons beside it, or answer to the wheel. */
import type { Finding, Known } from '../known.js';
import type { Probe } from '../probe.js';
import { attempt } from './attempt.js';
import { changesPanel } from './footprints.js';

/** A line of large digits. */
const MAX_HEIGHT = 36;
/** Nobody clicks through more steps than this. */
const MAX_STEPPER = 256;

export async function* readouts(probe: Probe, known: Known): AsyncGenerator<Finding> {
  for (const subject of known.unseen) {
    const { index, levels, steps } = subject;
    const [footprint, candidates] = [known.footprints.get(index), known.candidates.get(index)];
    const candidate = candidates?.find(
      ({ own, at, frame }) => own && known.isFree(at) && frame.height <= MAX_HEIGHT,
    );
    if (!footprint || !candidate || known.fallbacks.has(index) || changesPanel(subject, footprint, known))
      continue;
    if (levels ?? (steps > 0 && steps <= MAX_STEPPER))
      yield* attempt(probe, known, { method: 'stepper', subject, candidate });
    if (!known.controls.has(index)) yield* attempt(probe, known, { method: 'wheel', subject, candidate });
  }
}
