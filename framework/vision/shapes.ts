import type { Capture } from '../driver/driver.js';
import type { Rect, Size } from '../driver/fields.js';
import { Cells, grown, thumbnailOf } from './cells.js';

/** A window's border is no shape. */
const MARGIN = 10;
/** A smaller step in brightness between two cells is a gradient. */
const EDGE = 5;
/** The shorter side of the smallest and the largest knob or fader. */
const [MIN_SIDE, MAX_SIDE] = [20, 160];

/** Anything longer is a bar or a keyboard, and no fader. */
const MAX_LENGTH = 500;

const sideOf = ({ width, height }: Rect): number => Math.min(width, height);

/** The things that stand out from a plain background, the largest first. */
export function shapesIn(size: Size, picture: Capture, ignored: readonly Rect[]): Rect[] {
  const shades = thumbnailOf(size, picture);
  const edges = new Cells(size);
  const differs = (a: number, b: number): boolean =>
    Math.abs((shades[a] ?? 0) - (shades[b] ?? shades[a] ?? 0)) > EDGE;
  for (const cell of edges.within(grown({ x: 0, y: 0, ...size }, -MARGIN)))
    edges.counts[cell] = Number(differs(cell, cell + 1) || differs(cell, cell + edges.columns));
  return edges
    .without(Cells.of(size, ignored))
    .patches()
    .map(({ frame }) => frame)
    .filter((frame) => sideOf(frame) >= MIN_SIDE && sideOf(frame) <= MAX_SIDE)
    .filter(({ width, height }) => Math.max(width, height) <= MAX_LENGTH)
    .sort((a, b) => sideOf(b) - sideOf(a));
}
