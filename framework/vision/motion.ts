/** What changes in a series of pictures. */
import type { Capture } from '../driver/driver.js';
import type { Rect, Size } from '../driver/fields.js';
import { Cells } from './cells.js';

export interface MotionLimits {
  /** The cells that may lie between the parts of one thing, such as a meter's segments. */
  gap: number;
  /** In how many pictures a part must have changed. */
  times: number;
}

export function movingParts(size: Size, frames: readonly Capture[], { gap, times }: MotionLimits): Rect[] {
  const changes = frames.slice(1).map((frame, i) => Cells.differing(size, frames[i] ?? frame, frame));
  const [first, last] = [frames[0], frames.at(-1)];
  // A slow fade is too faint from one picture to the next.
  const faded = first && last ? Cells.differing(size, first, last) : new Cells(size);
  return changes
    .reduce((sum, cells) => sum.add(cells), new Cells(size).add(faded))
    .patches(gap)
    .map(({ frame }) => frame)
    .filter((frame) => Math.max(1, changes.filter((cells) => cells.totalIn(frame) > 0).length) >= times);
}
