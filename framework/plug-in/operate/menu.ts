/** A list that a drawn control opens. It is known only as what a click adds to the screen. */
import { isDeepStrictEqual } from 'node:util';
import type { Capture } from '../../driver/driver.js';
import type { Point, Rect } from '../../driver/fields.js';
import { centre, containsPoint, distance, union } from '../../driver/geometry.js';
import { around, CELL, Cells, grown } from '../../vision/cells.js';
import { rowsOfMenu, type MenuRow } from '../../vision/menu-rows.js';
import { FOR_REDRAW, type Patience } from '../view/editor-view.js';
import type { Hand } from './hand.js';

/** The heights of a row, from Guitarix's to JUCE's. */
const [MIN_ROW, MAX_ROW] = [10, 32];
/** How far a short menu reaches from the click. */
const MIN_REACH = 200;

export class Menu {
  /** Empty until it is open. */
  rows: MenuRow[] = [];

  private constructor(
    private readonly hand: Hand,
    readonly at: Point,
    private readonly levels: number,
    private readonly before: Capture,
  ) {}

  /** Takes note of the screen before the click. `levels` is how many values the parameter has. */
  static async expect(hand: Hand, at: Point, levels: number): Promise<Menu> {
    const area = around(at, Math.max(MIN_REACH, (levels + 2) * MAX_ROW));
    return new Menu(hand, at, levels, await hand.view.pictureOfScreen(area));
  }

  /** Whether it has opened. It must be closed then. */
  async waitUntilOpen(patience: Patience): Promise<boolean> {
    const { view } = this.hand;
    let seen = await view.waitFor(() => this.look(), patience);
    const isStill = async (): Promise<boolean> => {
      const before = seen;
      seen = await this.look();
      return isDeepStrictEqual(before?.frame, seen?.frame);
    };
    if (seen) await view.waitFor(isStill, FOR_REDRAW);
    this.rows = seen ? this.rowsIn(seen.picture, seen.frame) : [];
    return !!seen;
  }

  /** Gives the change of the value. */
  clickRow(row: number): Promise<number> {
    const { hand } = this;
    const { mouse, view } = hand;
    const frame = this.rows[row]?.frame;
    if (!frame) return Promise.resolve(0);
    const at = centre(frame);
    return hand.act(async () => {
      // A menu lights up the row under a pointer that moves, and ignores a click that comes before that.
      await mouse.move({ x: at.x - 3, y: at.y });
      await view.letFramePass();
      await mouse.waitOutDoubleClick(at, grown(union(this.rows.map((one) => one.frame)), 2 * MAX_ROW));
      await mouse.click(at, { inPopUp: true });
    }, FOR_REDRAW);
  }

  /** `isChosen`: a row has been clicked, so it should go by itself. */
  async close({ isChosen }: { isChosen: boolean }): Promise<void> {
    const { mouse, view } = this.hand;
    const open = await view.pictureOfScreen(this.before.area);
    // A choice may change much of the editor, so the picture need not come back. The rows must go.
    const isClosed = async (): Promise<boolean> => {
      const seen = await this.look();
      if (!seen) return true;
      const still = this.rowsIn(seen.picture, seen.frame).filter(({ frame }) =>
        this.rows.some((row) => containsPoint(row.frame, centre(frame))),
      );
      return this.rows.length > 0
        ? still.length < this.rows.length / 2
        : !seen.picture.data.equals(open.data);
    };
    if (isChosen && ((await isClosed()) || (await view.waitFor(isClosed, FOR_REDRAW)))) return;
    // The first Escape may close only a submenu.
    for (let tries = 0; tries < 2; tries++) {
      await mouse.escape();
      if (await view.waitFor(isClosed, FOR_REDRAW)) return;
    }
  }

  private rowsIn(picture: Capture, frame: Rect): MenuRow[] {
    const rows = rowsOfMenu(this.before, picture, frame);
    const isNext = ({ frame: row }: MenuRow, i: number): boolean =>
      row.y - (rows[i - 1]?.frame.y ?? row.y) <= 2 * MAX_ROW;
    // Lines that lie far apart are those of a page that the click has turned to.
    if (rows.length > 1) return rows.every(isNext) ? rows : [];
    // A list of pictures has no lines of ink.
    const height = frame.height / this.levels;
    if (height < MIN_ROW || height > 2 * MAX_ROW || frame.width > MIN_REACH) return [];
    return Array.from({ length: this.levels }, (_, row) => ({
      frame: { ...frame, y: frame.y + row * height, height },
      look: '',
    }));
  }

  private async look(): Promise<{ picture: Capture; frame: Rect } | undefined> {
    const { view } = this.hand;
    const { area } = this.before;
    const local = <T extends Point>(place: T): T => ({ ...place, x: place.x - area.x, y: place.y - area.y });
    const own = (picture: Capture): Capture => ({ ...picture, area: local(picture.area) });
    const picture = await view.pictureOfScreen(area);
    const near = Cells.differing(area, own(this.before), own(picture))
      .without(Cells.of(area, view.noise.map(local)))
      .patches(MIN_ROW / CELL + 1.5)
      .map(({ frame }) => ({ ...frame, x: frame.x + area.x, y: frame.y + area.y }))
      .filter((frame) => distance(frame, { ...this.at, width: 1, height: 1 }) < MAX_ROW);
    const frame = near.length > 0 ? union(near) : undefined;
    return frame && frame.height >= MAX_ROW + MIN_ROW ? { picture, frame } : undefined;
  }
}
