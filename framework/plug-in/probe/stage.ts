/** Keeps an editor as the search found it: its values, its state and its page. */
import { AxspecError } from '../../base/errors.js';
import { indented } from '../../base/wording.js';
import type { Capture } from '../../driver/driver.js';
import type { Rect } from '../../driver/fields.js';
import { union } from '../../driver/geometry.js';
import { Cells, grown, type Patch } from '../../vision/cells.js';
import { putBack, resetParameters, snapshotOf, type Snapshot } from '../host/putting-back.js';
import { Mouse } from '../operate/mouse.js';
import { FOR_INPUT, FOR_REDRAW, type EditorView } from '../view/editor-view.js';
import { findNoise, watchForMotion } from '../view/splash.js';

/** A word of a caption is more than this many cells. Fewer are a lamp or a focus mark. */
const TRIFLE = 10;
/** A control that was pressed may keep a highlight or a value this far round the part that was tried. */
const AROUND = 32;

/** The keyboard's focus may light up one control anywhere, of up to this width and height. */
const FOCUS_MARK = { width: 200, height: 64 };
/** A new editor that differs from the first in a larger share of its cells shows another page. */
const ANOTHER_PAGE = 0.03;

export interface Act<T> {
  /** The place that is tried, if any. */
  near?: Rect;
  run(): Promise<T>;
  /** Whether it is known what the mouse did, so that no menu or text field can be open. */
  isUnderstood(result: T): boolean;
}

export class Stage {
  readonly mouse: Mouse;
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

  resetParameters(): Promise<void> {
    return resetParameters(this.view.host, this.start.parameters);
  }

  /** Puts back the values and the state. */
  async putBack(): Promise<void> {
    const { host } = this.view;
    // Some plug-ins never save the same bytes that they were given.
    if (await putBack(host, this.start)) this.start = { ...this.start, state: await host.saveState() };
  }

  /** Runs the act, and undoes it. `changed` is set if that took a fresh editor, and says where the picture differed. */
  async undoing<T>(act: Act<T>): Promise<{ result: T; changed?: Rect }> {
    const { view, mouse } = this;
    const before = await view.picture();
    const result = await act.run();
    await this.putBack();
    // By now a knob that hides the pointer has put it back on itself.
    await mouse.park();
    const isAsBefore = async (): Promise<boolean> => (await view.changesSince(before)).total === 0;
    if (!act.isUnderstood(result) && !(await isAsBefore()) && !(await view.waitFor(isAsBefore, FOR_INPUT)))
      await mouse.escape();
    // A control that did just what it should has at most moved the focus.
    if (act.near && act.isUnderstood(result)) await this.excuseFocusMark(before, act.near);
    const changed = await this.lastingChange(before, act.near);
    if (changed) await this.refresh(act.near);
    return { result, changed: changed && union(changed.patches().map(({ frame }) => frame)) };
  }

  /** What tells this page from the one in the picture, if anything does. */
  private async difference(before: Capture, near?: Rect): Promise<Cells | undefined> {
    const { view } = this;
    if (!(await view.isStillOpen())) return Cells.of(view.size, [view.bounds]);
    const excused = Cells.of(view.size, near ? [grown(near, AROUND)] : []).add(this.unsteady);
    const cells = (await view.changesSince(before)).without(excused);
    return cells.total > TRIFLE ? cells : undefined;
  }

  private async excuseFocusMark(before: Capture, near: Rect): Promise<void> {
    const patches = (await this.difference(before, near))?.patches(1) ?? [];
    const isMark = ({ frame }: Patch): boolean =>
      frame.width <= FOCUS_MARK.width && frame.height <= FOCUS_MARK.height;
    // It has left one control, and come to another.
    if (patches.length <= 2 && patches.every(isMark))
      this.unsteady.add(
        Cells.of(
          this.view.size,
          patches.map(({ frame }) => frame),
        ),
      );
  }

  private async lastingChange(before: Capture, near?: Rect): Promise<Cells | undefined> {
    const { view } = this;
    // What an earlier trial has left near its place may have gone now.
    const isBack = async (): Promise<boolean> =>
      !(await this.difference(before, near)) || !(await this.difference(this.first, near));
    if ((await isBack()) || (await view.waitFor(isBack, FOR_REDRAW))) return undefined;
    await this.mouse.escape();
    const last = await view.picture();
    const changed = await this.difference(before, near);
    if (!changed || !(await view.waitForRedraw(last, view.bounds, FOR_INPUT))) return changed;
    if (await view.waitFor(isBack, FOR_REDRAW)) return undefined;
    // What goes on moving has been set going by a value, as a graph that scrolls is.
    this.unsteady.add(Cells.of(view.size, await watchForMotion(view)));
    return this.difference(before, near);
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
    const isBack = async (): Promise<boolean> => !(await this.difference(this.first));
    if ((await isBack()) || (await view.waitFor(isBack, FOR_REDRAW))) return;
    await findNoise(view);
    const left = await this.difference(this.first);
    if (!left) return;
    // Each new editor may draw something differently, such as a tip of the day.
    if (left.total <= ANOTHER_PAGE * left.counts.length) return void this.unsteady.add(left);
    const place = near ? ` at ${Math.round(near.x)}, ${Math.round(near.y)}` : '';
    throw new AxspecError(
      'unsupported',
      `The search for drawn controls changed the editor${place}, and could not bring its page back.` +
        indented(['Place the controls of this page with "regions" in the config.']),
    );
  }
}
