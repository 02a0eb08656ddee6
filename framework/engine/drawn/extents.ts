/**
 * A knob that turns only a dot or a short line leaves a few small patches, and its frame may hold only some of them. A
 * redraw outside the frame would not count, so such frames are widened until the knob shows in them at every value.
 */
import type { Capture } from '../../driver/driver.js';
import type { Rect } from '../../driver/fields.js';
import { distance, union } from '../../driver/geometry.js';
import type { Cells } from './cells.js';
import { FOR_INPUT, FOR_REDRAW, type Editor } from './editor.js';
import type { Placement } from './layout.js';

/** Close together at the start, where most of a logarithmic knob's way is. */
const STOPS = [0, 0.01, 0.04, 0.12, 0.25, 0.37, 0.5, 0.63, 0.75, 0.88, 1];
const MAX_POINTER = 48;
const SOLID = 32;
const LARGEST_KNOB = 100;

/** A large patch that is all of a piece is the whole knob, and a longer frame is a fader's. */
export function mayBePartial({ frame, grip }: Placement, footprint: Cells): boolean {
  if (grip?.kind !== 'slide' && grip?.kind !== 'turn') return false;
  const { width, height } = frame;
  const inside = new Set(footprint.within(frame));
  const isSolid = footprint
    .where((cell) => inside.has(cell))
    .patches(1)
    .some((patch) => Math.min(patch.frame.width, patch.frame.height) >= SOLID);
  return !isSolid && Math.max(width, height) < LARGEST_KNOB;
}

/** Turns them all together, and leaves them at the top. `others` are the frames of all other controls. */
export async function widenFrames(
  editor: Editor,
  knobs: readonly Placement[],
  others: readonly Rect[],
): Promise<void> {
  let last: Capture | undefined;
  for (const stop of knobs.length > 0 ? STOPS : []) {
    const before = last;
    await Promise.all(knobs.map(({ parameter }) => editor.host.set(parameter, stop)));
    if (!before) {
      last = await editor.waitUntilStill();
      continue;
    }
    last = await editor.waitForRedraw(before, editor.bounds, stop < 0.1 ? FOR_INPUT : FOR_REDRAW);
    const early = last && editor.changes(before, last);
    if (early && knobs.every(({ frame }) => early.totalIn(frame) > 0)) continue;
    // That may have been only a part of the redraw.
    await editor.host.settle();
    last = await editor.picture();
    const changes = editor.changes(before, last);
    const pointers = changes
      .patches(1)
      .map(({ frame }) => frame)
      .filter(({ width, height }) => Math.max(width, height) <= MAX_POINTER);
    const frames = [...others, ...knobs.map(({ frame }) => frame)];
    for (const knob of knobs.filter(({ frame }) => changes.totalIn(frame) === 0)) {
      const away = (patch: Rect): number => distance(patch, knob.frame);
      const [nearest] = pointers
        .filter(
          (patch) => away(patch) < MAX_POINTER && frames.every((one) => distance(patch, one) >= away(patch)),
        )
        .sort((a, b) => away(a) - away(b));
      if (nearest) knob.frame = union([knob.frame, nearest]);
    }
  }
}
