/** Real input to an editor. Points are relative to its top left corner. */
import { setTimeout as delay } from 'node:timers/promises';
import { AxspecError } from '../../base/errors.js';
import type { InputEvent } from '../../driver/driver.js';
import type { Point, Rect } from '../../driver/fields.js';
import { containsPoint, onOneDisplay } from '../../driver/geometry.js';
import { currentSignal } from '../../engine/context/scenario-context.js';
import { throwIfCancelled } from '../../engine/wait/waiter.js';
import { HeldPointer } from '../../pointer/held-pointer.js';
import { leftButton } from '../../pointer/homing.js';
import { parkingPlace } from '../../pointer/parking.js';
import { grown } from '../../vision/cells.js';
import { FOR_CERTAIN, type EditorView } from '../view/editor-view.js';
import type { Screen } from '../view/screen.js';
import { mayBeUnderLogo, waitOutLogo } from '../view/splash.js';

/** JUCE takes a second press within 400 ms for a double click, which resets many a knob. */
const DOUBLE_CLICK = { ms: 410, reach: 30 };
/** DPF does within 300 ms, for each knob by itself, whatever was pressed in between. */
const SAME_KNOB_MS = 310;
/** Further than a drag of any ordinary knob goes. */
const REACH = 600;
/** At the screen's edge, JUCE puts the pointer of an endless drag back on its knob. */
const EDGE = 8;

const recentPresses = new WeakMap<Screen, (Point & { time: number })[]>();

export class Mouse {
  private held: HeldPointer | undefined;

  constructor(private readonly view: EditorView) {}

  /** Where the pointer can go. */
  async reach(): Promise<Rect> {
    const { view } = this;
    const displays = (await view.screen.driver.displays()).map((display) => grown(display, -EDGE));
    const area = onOneDisplay(grown(view.frame, REACH), displays);
    if (!area) throw new AxspecError('platform', 'The editor is not on any display.');
    return view.fromScreen(area);
  }

  async move(to: Point): Promise<void> {
    const at = this.onScreen(to);
    await this.post([{ type: 'move', to: (await this.held?.placeFor(at)) ?? at }]);
  }

  async park(): Promise<void> {
    await this.post([{ type: 'move', to: await parkingPlace(this.view.screen.driver, this.view.frame) }]);
  }

  /** Holds the left button down while the body runs. `inPopUp` is for a point that a menu of the editor covers. */
  async holding<T>(at: Point, body: () => Promise<T>, { inPopUp = false } = {}): Promise<T> {
    const { view } = this;
    if (!inPopUp && mayBeUnderLogo(view, at)) await waitOutLogo(view);
    if (!inPopUp) await this.requireClear(at);
    try {
      await this.post([this.moveTo(at), leftButton(true)]);
      const time = performance.now();
      const earlier = recentPresses.get(view.screen)?.filter((one) => time - one.time < SAME_KNOB_MS) ?? [];
      recentPresses.set(view.screen, [{ ...at, time }, ...earlier]);
      // iPlug2 locks the pointer where that is when it deals with the press.
      if (view.screen.driver.platform === 'macos') await view.letFramePass();
      this.held = new HeldPointer(
        this.onScreen(at),
        () => view.screen.driver.pointer(),
        () => view.host.editorFrame(),
      );
      return await body();
    } finally {
      this.held = undefined;
      await view.screen.send([leftButton(false)]).catch(() => undefined);
    }
  }

  click(at: Point, options?: { inPopUp: boolean }): Promise<void> {
    return this.holding(at, () => this.view.letFramePass(), options);
  }

  /** Lets so much time pass since the last press nearby that the next is no double click. */
  async waitOutDoubleClick(at: Point, frame?: Rect): Promise<void> {
    const ends = (recentPresses.get(this.view.screen) ?? []).map((press, place) => {
      const isInFrame = !!frame && containsPoint(frame, press);
      if (place > 0) return isInFrame ? press.time + SAME_KNOB_MS : 0;
      const isNear = Math.hypot(press.x - at.x, press.y - at.y) < DOUBLE_CLICK.reach;
      return isNear || isInFrame ? press.time + DOUBLE_CLICK.ms : 0;
    });
    const left = Math.max(0, ...ends) - performance.now();
    if (left > 0) await delay(left);
  }

  wheel(notches: number): Promise<void> {
    return this.post([{ type: 'wheel', x: 0, y: notches }]);
  }

  /** At each point a notch there and back, which also leaves a scrolling view as it was. */
  rollAt(points: readonly Point[]): Promise<void> {
    const notches = [-1, 1].map((y): InputEvent => ({ type: 'wheel', x: 0, y }));
    return this.post(points.flatMap((at) => [this.moveTo(at), ...notches]));
  }

  async withKey<T>(key: string, body: () => Promise<T>): Promise<T> {
    const { screen, host } = this.view;
    try {
      await this.post([{ type: 'key', key, down: true }]);
      return await body();
    } finally {
      await screen.send([{ type: 'key', key, down: false }]).catch(() => undefined);
      await host.editorFrame().catch(() => undefined);
    }
  }

  async escape(): Promise<void> {
    const { screen, host } = this.view;
    if (await screen.driver.isActive()) await this.withKey('Escape', () => host.settle());
  }

  async requireClear(at: Point): Promise<void> {
    const { view } = this;
    const { driver, ownWindow = driver.root } = view.screen;
    let cover: string | undefined;
    const isClear = async (): Promise<boolean> =>
      !(cover = (await driver.coverAt?.(view.toScreen(at), ownWindow))?.description);
    if (!(await isClear()) && !(await view.waitFor(isClear, FOR_CERTAIN)))
      throw new AxspecError('timeout', `The editor is covered by ${cover ?? ''}, so no input was sent.`);
  }

  private onScreen({ x, y }: Point): Point {
    return this.view.toScreen({ x: Math.round(x), y: Math.round(y) });
  }

  private moveTo(at: Point): InputEvent {
    return { type: 'move', to: this.onScreen(at) };
  }

  private post(events: readonly InputEvent[]): Promise<void> {
    throwIfCancelled(currentSignal());
    return this.view.screen.send(events);
  }
}
