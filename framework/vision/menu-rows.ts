/** The rows of a drawn menu, found by their ink. No word is read. */
import type { Capture } from '../driver/driver.js';
import type { Rect } from '../driver/fields.js';
import { lengthOf, minus, rgbAt } from './pixels.js';

/** A letter's edge changes the colour by more than this from one point to the next. A shadow's does not. */
const EDGE = 48;
/** In points. The lowest small letters, and the highest line of text, in the menus of five toolkits. */
const [MIN_TEXT, MAX_TEXT] = [5, 30];
/** Wider than the space between two words, or between a tick and its text. */
const COLUMN_GAP = 24;
/** Narrower ink that stands by itself is a tick or a submenu's arrow. */
const MIN_COLUMN = 16;
/** An upright edge that is longer than any letter is a border. */
const BORDER = 18;

/** Another text in the same place shares up to about half of its edges by chance. */
const SAME_EDGES = 0.85;

export interface MenuRow {
  frame: Rect;
  /** The width of its ink, with any tick, and its background. It changes when the row is ticked or lit. */
  look: string;
}

/** The stretches in which the test holds, joined over gaps of up to that length. */
function runsOf(length: number, test: (i: number) => boolean, gap: number): [start: number, end: number][] {
  const runs: [number, number][] = [];
  for (let i = 0; i < length; i++) {
    if (!test(i)) continue;
    const last = runs.at(-1);
    if (last && i - last[1] <= gap) last[1] = i + 1;
    else runs.push([i, i + 1]);
  }
  return runs;
}

const stepAt = (picture: Capture, x: number, y: number): number =>
  lengthOf(minus(rgbAt(picture, x, y), rgbAt(picture, x + 1, y)));

/** Whether it has the edges that it had, as the control does that has only lit up. */
function wasThere(before: Capture, after: Capture, row: Rect): boolean {
  let [edges, old] = [0, 0];
  for (let y = row.y; y < row.y + row.height; y++) {
    for (let x = row.x; x < row.x + row.width; x++) {
      if (stepAt(after, x, y) <= EDGE) continue;
      edges++;
      if (stepAt(before, x, y) > EDGE / 2) old++;
    }
  }
  return old > SAME_EDGES * edges;
}

/** For each column of the frame, its points that are on an upright edge which the earlier picture lacks. */
function inkOf(before: Capture, after: Capture, frame: Rect): Uint8Array[] {
  const isNew = (x: number, y: number): boolean =>
    [x, x + 1].some((at) => lengthOf(minus(rgbAt(before, at, y), rgbAt(after, at, y))) > EDGE / 2);
  return Array.from({ length: frame.width }, (_, column) => {
    const x = frame.x + column;
    const ink = new Uint8Array(frame.height);
    const isEdge = (row: number): boolean => stepAt(after, x, frame.y + row) > EDGE;
    for (const [start, end] of runsOf(frame.height, isEdge, 0))
      if (end - start < BORDER)
        for (let row = start; row < end; row++) ink[row] = Number(isNew(x, frame.y + row));
    return ink;
  });
}

/** `frame` is where the menu has changed the picture. Rows come from the top down, and column by column. */
export function rowsOfMenu(before: Capture, after: Capture, frame: Rect): MenuRow[] {
  const ink = inkOf(before, after, frame);
  const stretches = runsOf(frame.width, (x) => !!ink[x]?.includes(1), COLUMN_GAP);
  const wide = stretches.filter(([start, end]) => end - start >= MIN_COLUMN);
  const linesIn = ([start, end]: [number, number]): [number, number][] =>
    runsOf(frame.height, (y) => ink.slice(start, end).some((column) => column[y]), 1).filter(
      ([top, foot]) => foot - top >= MIN_TEXT && foot - top <= MAX_TEXT,
    );
  const columns = wide.filter((column) => linesIn(column).length > 1);
  const [first, last] = [stretches[0], stretches.at(-1)];
  if (columns.length < 2 && first && last) columns.splice(0, 1, [first[0], last[1]]);
  const rows = columns.flatMap(([start, end]) =>
    linesIn([start, end]).map(([top, foot]) => {
      const inked = runsOf(end - start, (x) => !!ink[start + x]?.subarray(top, foot).includes(1), Infinity);
      const [left = 0, right = 0] = inked[0] ?? [];
      const row = { x: frame.x + start + left, y: frame.y + top, width: right - left, height: foot - top };
      const ground = rgbAt(after, row.x + row.width + 2, row.y).map((channel) => channel >> 4);
      return { frame: row, look: `${row.width} ${ground.join()}` };
    }),
  );
  // The control is above the menu or below it.
  return rows.filter(({ frame: row }, i) => (i > 0 && i < rows.length - 1) || !wasThere(before, after, row));
}
