/**
 * A knob that turns only a dot or a short line leaves a few small patches, and its frame may hold only some of them. A
 * redraw outside the frame would not count, so such frames are widened until the knob shows in them at every value.
 */
import type { Rect } from '../../../driver/fields.js';
import { distance, union } from '../../../driver/geometry.js';
import type { Cells } from '../../../vision/cells.js';
import { isKnobSized } from '../candidates.js';
import type { Finding, Known } from '../known.js';
import type { Placement } from '../layout.js';
import type { Probe } from '../probe.js';

/** The longest of Guitarix's pointers. */
const MAX_POINTER = 48;
/** A patch of that size that is all of a piece is the whole knob. */
const SOLID = 32;

function mayBePartial({ frame, grip }: Placement, footprint: Cells): boolean {
  if (grip?.kind !== 'slide' && grip?.kind !== 'turn') return false;
  const inside = new Set(footprint.within(frame));
  const isSolid = footprint
    .where((cell) => inside.has(cell))
    .patches(1)
    .some((patch) => Math.min(patch.frame.width, patch.frame.height) >= SOLID);
  return !isSolid && isKnobSized(frame);
}

export async function* extents(probe: Probe, known: Known): AsyncGenerator<Finding> {
  const partial = [...known.controls.values()].filter((control) => {
    const footprint = known.footprints.get(control.parameter);
    return footprint && !known.whole.has(control.parameter) && mayBePartial(control, footprint);
  });
  for (const changes of partial.length > 0 ? await probe.changesOverRange(partial) : []) {
    const pointers = changes
      .patches(1)
      .map(({ frame }) => frame)
      .filter(({ width, height }) => Math.max(width, height) <= MAX_POINTER);
    const frames = known.taken;
    for (const { parameter } of partial) {
      const knob = known.controls.get(parameter);
      if (!knob || changes.totalIn(knob.frame) > 0) continue;
      const away = (patch: Rect): number => distance(patch, knob.frame);
      const [nearest] = pointers
        .filter(
          (patch) => away(patch) < MAX_POINTER && frames.every((one) => distance(patch, one) >= away(patch)),
        )
        .sort((a, b) => away(a) - away(b));
      if (nearest) yield { type: 'control', placement: { ...knob, frame: union([knob.frame, nearest]) } };
    }
  }
}
