/** Which parts of an editor's picture differ, on a grid of small cells. Pure logic. */
import type { Capture } from '../driver/driver.js';
import type { Point, Rect, Size } from '../driver/fields.js';
import { bottom, right } from '../driver/geometry.js';

/** The side of a cell, in points. */
export const CELL = 4;
/** A smaller difference in a colour's channel is dithering. */
const FAINT = 6;
/** A cell whose mean brightness differs by less shows the same thing. */
const SHADES = 10;

/** A connected set of cells. */
export interface Patch {
  frame: Rect;
  cells: number[];
}

export class Cells {
  readonly columns: number;
  readonly rows: number;
  /** For each cell, how many times it was added. */
  readonly counts: Uint16Array;

  constructor(readonly size: Size) {
    this.columns = Math.ceil(size.width / CELL);
    this.rows = Math.ceil(size.height / CELL);
    this.counts = new Uint16Array(this.columns * this.rows);
  }

  static of(size: Size, rects: readonly Rect[]): Cells {
    const cells = new Cells(size);
    for (const rect of rects) for (const cell of cells.within(rect)) cells.counts[cell] = 1;
    return cells;
  }

  /** Where two pictures differ. Their `area` is relative to the grid. */
  static differing(size: Size, a: Capture, b: Capture): Cells {
    if (a.width !== b.width || a.height !== b.height) return Cells.of(size, [{ x: 0, y: 0, ...size }]);
    const cells = new Cells(size);
    const [scale, stride] = [a.width / a.area.width, a.width * 4];
    const [one, other] = [a.data, b.data];
    const differs = (i: number): boolean => Math.abs((one[i] ?? 0) - (other[i] ?? 0)) > FAINT;
    for (let y = 0; y < a.height; y++) {
      const start = y * stride;
      if (a.data.compare(b.data, start, start + stride, start, start + stride) === 0) continue;
      const row = Math.floor((a.area.y + y / scale) / CELL) * cells.columns;
      for (let i = start; i < start + stride; i += 4) {
        if (differs(i) || differs(i + 1) || differs(i + 2))
          cells.counts[row + Math.floor((a.area.x + (i - start) / 4 / scale) / CELL)] = 1;
      }
    }
    return cells;
  }

  get total(): number {
    let total = 0;
    for (let i = 0; i < this.counts.length; i++) if (this.counts[i]) total++;
    return total;
  }

  count(cell: number): number {
    return this.counts[cell] ?? 0;
  }

  add(other: Cells): this {
    for (let i = 0; i < this.counts.length; i++) if (other.counts[i]) this.counts[i] = this.count(i) + 1;
    return this;
  }

  copy(): Cells {
    const copy = new Cells(this.size);
    copy.counts.set(this.counts);
    return copy;
  }

  where(keep: (cell: number) => boolean): Cells {
    const kept = new Cells(this.size);
    for (let i = 0; i < this.counts.length; i++)
      if (this.counts[i] && keep(i)) kept.counts[i] = this.count(i);
    return kept;
  }

  without(other: Cells): Cells {
    return this.where((cell) => !other.counts[cell]);
  }

  /** How many of its cells the rectangle touches. */
  totalIn(rect: Rect): number {
    return this.within(rect).filter((cell) => this.counts[cell]).length;
  }

  /** All cells of the grid that the rectangle touches. */
  within(rect: Rect): number[] {
    const cells: number[] = [];
    const [left, top] = [Math.max(0, Math.floor(rect.x / CELL)), Math.max(0, Math.floor(rect.y / CELL))];
    for (let row = top; row < Math.min(this.rows, bottom(rect) / CELL); row++)
      for (let column = left; column < Math.min(this.columns, right(rect) / CELL); column++)
        cells.push(row * this.columns + column);
    return cells;
  }

  /** Cells belong together if no more than `gap` cells lie between them. */
  patches(gap = 0): Patch[] {
    const left = Uint16Array.from(this.counts);
    const patches: Patch[] = [];
    for (let first = 0; first < left.length; first++) {
      if (!left[first]) continue;
      left[first] = 0;
      const cells = [first];
      let [x0, y0, x1, y1] = [Infinity, Infinity, 0, 0];
      for (const cell of cells) {
        const [x, y] = [(cell % this.columns) * CELL, Math.floor(cell / this.columns) * CELL];
        [x0, y0, x1, y1] = [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x), Math.max(y1, y)];
        for (const near of this.within(grown({ x, y, width: CELL, height: CELL }, (gap + 1) * CELL))) {
          if (left[near]) cells.push(near);
          left[near] = 0;
        }
      }
      patches.push({ cells, frame: { x: x0, y: y0, width: x1 - x0 + CELL, height: y1 - y0 + CELL } });
    }
    return patches;
  }
}

export function grown({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export const around = ({ x, y }: Point, by: number): Rect => grown({ x, y, width: 0, height: 0 }, by);

/** The mean brightness of each cell: a thumbnail, by which a page of an editor is known again. */
export function thumbnailOf(size: Size, picture: Capture): Uint8Array {
  const { columns, rows } = new Cells(size);
  const { data, area, width, height } = picture;
  const sums = new Uint32Array(columns * rows);
  const scale = width / area.width;
  for (let y = 0, i = 0; y < height; y++) {
    const row = Math.floor((area.y + y / scale) / CELL) * columns;
    for (let x = 0; x < width; x++, i += 4) {
      const cell = row + Math.floor((area.x + x / scale) / CELL);
      sums[cell] = (sums[cell] ?? 0) + (data[i] ?? 0) + (data[i + 1] ?? 0) + (data[i + 2] ?? 0);
    }
  }
  return Uint8Array.from(sums, (sum) => sum / (3 * (CELL * scale) ** 2));
}

/** The cells in which two thumbnails show other things. */
export function unlike(size: Size, a: Uint8Array, b: Uint8Array): Cells {
  const cells = new Cells(size);
  for (let i = 0; i < a.length; i++) if (Math.abs((a[i] ?? 0) - (b[i] ?? 0)) >= SHADES) cells.counts[i] = 1;
  return cells;
}
