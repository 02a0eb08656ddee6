/** Looks for controls that the host's changes don't redraw, which no footprint leads to. */
import type { Capture } from '../../driver/driver.js';
import type { Point, Rect } from '../../driver/fields.js';
import { centre, containsPoint, union } from '../../driver/geometry.js';
import { Cells, grown, thumbnailOf } from './cells.js';
import { FOR_INPUT, type Editor } from './editor.js';
import { Hand } from './hand.js';

/** The least side of a control that the scan is sure to hit, in an editor of ordinary size. */
const PITCH = 28;
const MAX_POINTS = 400;
const BAND = 64;
const MAX_SHAPES = 12;
const EDGE = 10;
const PULL = 24;

/** The things that stand out from a plain background, and are as large as a knob or a fader. */
function shapesIn(editor: Editor, picture: Capture): Rect[] {
  const shades = thumbnailOf(editor.size, picture);
  const edges = new Cells(editor.size);
  const differs = (a: number, b: number): boolean =>
    Math.abs((shades[a] ?? 0) - (shades[b] ?? shades[a] ?? 0)) > EDGE / 2;
  for (const cell of edges.within(grown(editor.bounds, -EDGE)))
    edges.counts[cell] = Number(differs(cell, cell + 1) || differs(cell, cell + edges.columns));
  return edges
    .without(Cells.of(editor.size, editor.noise))
    .patches()
    .map(({ frame }) => frame)
    .filter(({ width, height }) => Math.min(width, height) >= 20 && Math.min(width, height) <= 160)
    .sort((a, b) => Math.min(b.width, b.height) - Math.min(a.width, a.height));
}

/** The parameters that the host hears of when the mouse does that. The act gives them the time to arrive. */
function answersTo(editor: Editor, act: () => Promise<void>): Promise<number[]> {
  return Hand.on(editor, -1, async (hand) => {
    await act();
    return hand.moved;
  });
}

/**
 * Gives the place at which each wanted parameter answers, and what is redrawn there. Neither the wheel nor a drag that
 * ends elsewhere presses a button.
 */
export async function scanFor(
  editor: Editor,
  wanted: ReadonlySet<number>,
  taken: readonly Rect[],
): Promise<Map<number, Rect>> {
  const found = new Map<number, Rect>();
  const isOpen = (index: number): boolean => wanted.has(index) && !found.has(index);
  const isFree = (at: Point): boolean =>
    ![...taken, ...found.values()].some((frame) => containsPoint(frame, at));
  const shapes = shapesIn(editor, await editor.picture());
  const frameAt = (at: Point): Rect =>
    shapes.findLast((shape) => containsPoint(shape, at)) ?? grown({ ...at, width: 0, height: 0 }, PITCH / 2);

  const pull = async (at: Point): Promise<void> => {
    const before = await editor.picture();
    await editor.holding(at, async () => {
      for (const side of [1, -1]) {
        await editor.move({ x: at.x + side * PULL, y: at.y - side * PULL });
        await editor.host.settle();
      }
      await editor.park();
    });
    await editor.waitFor(() => false, FOR_INPUT);
    if (editor.changes(before, await editor.picture()).total > 0) await editor.escape();
  };

  for (const shape of shapes.filter((one) => isFree(centre(one))).slice(0, MAX_SHAPES)) {
    if (found.size === wanted.size) break;
    const [index, other] = await answersTo(editor, () => pull(centre(shape)));
    if (index !== undefined && other === undefined && isOpen(index)) found.set(index, shape);
  }

  const { width, height } = editor.size;
  const pitch = Math.max(PITCH, 2 * Math.round(Math.sqrt((width * height) / MAX_POINTS) / 2));
  const grid: Point[] = [];
  for (let y = pitch / 2; y < height; y += pitch)
    for (let x = pitch / 2; x < width; x += pitch) grid.push({ x, y });
  const roll = async (points: readonly Point[]): Promise<void> => {
    await editor.rollAt(points);
    await editor.waitFor(() => false, FOR_INPUT);
  };
  const narrow = async (points: readonly Point[]): Promise<void> => {
    if (found.size === wanted.size) return;
    const answers = (await answersTo(editor, () => roll(points))).filter(isOpen);
    if (answers.length === 0) return;
    if (points.length > 1) {
      await narrow(points.slice(0, points.length / 2));
      return answers.some(isOpen) ? narrow(points.slice(points.length / 2)) : undefined;
    }
    for (const index of answers) found.set(index, union(points.map(frameAt)));
  };
  // Narrowing down goes over the points again, which costs least among a few.
  const free = grid.filter(isFree);
  for (let start = 0; start < free.length; start += BAND) await narrow(free.slice(start, start + BAND));
  return found;
}
