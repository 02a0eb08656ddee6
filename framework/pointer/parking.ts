import type { Point, Rect } from '../driver/fields.js';
import { centre, right } from '../driver/geometry.js';

/** Clear of a window's border, which may light up. */
const GAP = 20;

/**
 * Where the pointer waits, since over a control it lights that up or brings a tooltip. That is beside the window and
 * half-way down, so never in a corner of the screen or on a menu bar.
 */
export function parkingPlace(window: Rect): Point {
  return { x: window.x > 2 * GAP ? window.x - GAP : right(window) + GAP, y: centre(window).y };
}
