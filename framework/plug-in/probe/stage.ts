/** Keeps an editor as the search found it: its values, its state and its page. */
import { AxspecError } from '../../base/errors.js';
import { indented } from '../../base/wording.js';
import type { Capture } from '../../driver/driver.js';
import type { Rect } from '../../driver/fields.js';
import { union } from '../../driver/geometry.js';
import { Cells, grown, thumbnailOf, unlike } from '../../vision/cells.js';
import { putBack, resetParameters, snapshotOf, type Snapshot } from '../host/putting-back.js';
import { Mouse } from '../operate/mouse.js';
import { FOR_INPUT, FOR_REDRAW, type EditorView } from '../view/editor-view.js';
import { findNoise, watchForMotion } from '../view/splash.js';

/** A word of a caption is more than this many cells. Fewer are a lamp or a caret. */
const TRIFLE = 10;
/** Another page differs in a larger share of the cells. The highlights that x42's and LSP's controls keep are less. */
const ANOTHER_PAGE = 0.02;
/** A control that was pressed may keep a highlight or a value this far round the part that was tried. */
const AROUND = 32;

/** What may differ between two pictures of one page. */
interface Allowance {
  places: readonly Rect[];
  cells: number;
}

export interface Act<T> {
  /** The place that is tried, if any. */
  near?: Rect;
  run(): Promise<T>;
  /** Whether it is known what the mouse did, so that no menu or text field can be open. */
  isUnderstood(result: T): boolean;
}

export class Stage {
  readonly mouse: Mouse;
  private lastPlace: Rect | undefined;
  private home: Snapshot | undefined;
  /** What may not come back with the values, such as a spectrogram. No page is told by it. */
  readonly unsteady: Cells;

  /** `mayReload`: a new instance would show this page, since no step has clicked in the editor. */
  static async of(view: EditorView, mayReload: boolean): Promise<Stage> {
    return new Stage(view, await snapshotOf(view.host), await view.picture(), mayReload);
  }

  private constructor(
    readonly view: EditorView,
    private start: Snapshot,
    private readonly first: Capture,
    private readonly mayReload: boolean,
  ) {
    this.mouse = new Mouse(view);
    this.unsteady = new Cells(view.size);
  }

  /** Has trials start from the present values and come back to them, until `goHome`. That saves two changes for each. */
  async stayHere(): Promise<void> {
    this.home ??= this.start;
    this.start = await snapshotOf(this.view.host);
  }

  /** Back to the values that the search found. */
  async goHome(): Promise<void> {
    if (!this.home) return;
    [this.start, this.home] = [this.home, undefined];
    await this.resetParameters();
  }

  async resetParameters(): Promise<void> {
    if (await resetParameters(this.view.host, this.start.parameters)) await this.view.waitUntilStill();
  }

  /** Puts back the values and the state. True if more than the values had changed. */
  private async putBack(): Promise<boolean> {
    const { host } = this.view;
    if (!(await putBack(host, this.start))) return false;
    // Some plug-ins never save the same bytes that they were given.
    this.start = { ...this.start, state: await host.saveState() };
    return true;
  }

  async finish(): Promise<void> {
    [this.start, this.home] = [this.home ?? this.start, undefined];
    await this.putBack();
    await this.mouse.park();
  }

  /** Runs the act, and undoes it. `changed` is set if that took a fresh editor, and says where the picture differed. */
  async undoing<T>(act: Act<T>): Promise<{ result: T; changed?: Rect }> {
    const { view, mouse } = this;
    const before = await view.picture();
    const result = await act.run();
    const hasChangedState = await this.putBack();
    // By now a knob that hides the pointer has put it back on itself.
    await mouse.park();
    const isUnderstood = act.isUnderstood(result);
    const isAsBefore = async (): Promise<boolean> => (await view.changesSince(before)).total === 0;
    if (!isUnderstood && !(await isAsBefore()) && !(await view.waitFor(isAsBefore, FOR_INPUT)))
      await mouse.escape();
    // What a press has added to the state may still show at that very place.
    const near = hasChangedState && !isUnderstood ? undefined : act.near;
    const places = [near, this.lastPlace].flatMap((place) => (place ? grown(place, AROUND) : []));
    this.lastPlace = act.near ?? this.lastPlace;
    // A control that did just what it should may have moved the focus, and no more.
    const changed = await this.lastingChange(before, { places, cells: isUnderstood ? this.pageful : TRIFLE });
    if (changed) await this.refresh(act.near);
    return { result, changed: changed && union(changed.patches().map(({ frame }) => frame)) };
  }

  private get pageful(): number {
    return Math.max(TRIFLE, ANOTHER_PAGE * this.unsteady.counts.length);
  }

  /** What tells this page from the one in the picture, if anything does. */
  private async difference(before: Capture, { places, cells }: Allowance): Promise<Cells | undefined> {
    const { view } = this;
    const { size } = view;
    if (!(await view.isStillOpen())) return Cells.of(size, [view.bounds]);
    const now = await view.picture();
    const changed = view.changes(before, now).without(Cells.of(size, places).add(this.unsteady));
    if (changed.total <= cells) return undefined;
    // Some toolkits draw their smoothed edges over each other, so that these darken with each redraw.
    const shades = unlike(size, thumbnailOf(size, before), thumbnailOf(size, now));
    const plain = changed.where((cell) => shades.count(cell) > 0);
    return plain.total > cells ? plain : undefined;
  }

  private async lastingChange(before: Capture, allowance: Allowance): Promise<Cells | undefined> {
    const { view } = this;
    // What an earlier trial has left may have gone now.
    const isBack = async (): Promise<boolean> =>
      !(await this.difference(before, allowance)) || !(await this.difference(this.first, allowance));
    if ((await isBack()) || (await view.waitFor(isBack, FOR_REDRAW))) return undefined;
    await this.mouse.escape();
    const last = await view.picture();
    const changed = await this.difference(before, allowance);
    if (!changed || !(await view.waitForRedraw(last, view.bounds, FOR_INPUT))) return changed;
    if (await view.waitFor(isBack, FOR_REDRAW)) return undefined;
    // What goes on moving has been set going by a value, as a graph that scrolls is.
    this.unsteady.add(Cells.of(view.size, await watchForMotion(view)));
    return this.difference(before, allowance);
  }

  private async refresh(near?: Rect): Promise<void> {
    const { view } = this;
    const { host } = view;
    // A plug-in may keep its page outside its state, so only a new instance is sure to forget it.
    if (this.mayReload) await host.reload();
    else await host.closeEditor().then(() => host.openEditor());
    await this.putBack();
    await this.mouse.park();
    await view.bringToFront();
    // Each new editor may draw something differently, such as a tip of the day.
    const allowance = { places: [], cells: this.pageful };
    const isBack = async (): Promise<boolean> => !(await this.difference(this.first, allowance));
    if ((await isBack()) || (await view.waitFor(isBack, FOR_REDRAW))) return;
    await findNoise(view);
    if (await isBack()) return;
    const place = near ? ` at ${Math.round(near.x)}, ${Math.round(near.y)}` : '';
    throw new AxspecError(
      'unsupported',
      `The search for drawn controls changed the editor${place}, and could not bring its page back.` +
        indented(['Place the controls of this page with "regions" in the config.']),
    );
  }
}
