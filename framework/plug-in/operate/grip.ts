/** How the mouse operates a drawn control. Places are relative to the editor. */
import type { Point, Rect } from '../../driver/fields.js';

/** A drag in a straight line. `slope` is the change of the value for each point to the right, or down. */
export interface Slide {
  kind: 'slide';
  axis: 'x' | 'y';
  slope: number;
  /** Where it was gripped, and the value that it had then. A fader's handle moves on from there. */
  at: Point;
  value: number;
}

/** A drag round `at`. `slope` is per radian clockwise, and `value` is the one at twelve o'clock. */
export interface Turn {
  kind: 'turn';
  slope: number;
  at: Point;
  value: number;
}

/** A click opens a list. */
export interface MenuGrip {
  kind: 'menu';
  at: Point;
  /** How many values its parameter has. */
  levels: number;
  /** For each row, the level that it is known to choose. */
  rows: (number | null)[];
}

export type Grip =
  | Slide
  | Turn
  | MenuGrip
  /** `cycle`: each click takes the next value. */
  | { kind: 'cycle' | 'wheel'; at: Point }
  /** A place to click for each value. */
  | { kind: 'pick'; spots: Point[] }
  | { kind: 'step'; up: Point; down: Point };

export interface Aim {
  value: number;
  isReached(): boolean | Promise<boolean>;
  /** Any other value will do. One stroke and no keys, for a check of the gesture. */
  rough?: boolean;
}

export function longAxis({ width, height }: Rect): 'x' | 'y' | undefined {
  return width >= 2 * height ? 'x' : height >= 2 * width ? 'y' : undefined;
}
