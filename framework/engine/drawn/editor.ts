/** An open editor as an experiment sees it: pictures, the mouse, and what the host hears. */
import { setTimeout as delay } from 'node:timers/promises';
import { AxspecError } from '../../base/errors.js';
import type { Capture, InputEvent } from '../../driver/driver.js';
import type { Point, Rect, Size } from '../../driver/fields.js';
import {
  bottom,
  containsPoint,
  intersection,
  onOneDisplay,
  overlapX,
  overlapY,
  right,
  union,
} from '../../driver/geometry.js';
import type { Host, HostEvent, Parameter } from '../../driver/plug-in/host.js';
import type { PlugInDriver } from '../../driver/plug-in/plug-in-driver.js';
import { currentSignal } from '../scenario-context.js';
import { throwIfCancelled } from '../waiter.js';
import { Cells, grown } from './cells.js';

/**
 * How long to look for something that may never come: at least so many turns of the plug-in's message loop, which
 * last longer on a busy machine, and so many milliseconds, since editors poll on timers.
 */
export interface Patience {
  turns: number;
  ms: number;
}

export const FOR_INPUT: Patience = { turns: 2, ms: 45 };
export const FOR_FRAME: Patience = { turns: 3, ms: 100 };
export const FOR_REDRAW: Patience = { turns: 5, ms: 200 };
export const FOR_CERTAIN: Patience = { turns: 15, ms: 700 };

/** Toolkits take a second press within this time for a double click, which resets many a knob. */
const DOUBLE_CLICK_MS = 410;
const DOUBLE_CLICK_REACH = 30;
/** JUCE 7 may lay its logo over the bottom right corner for this long. A press on it opens a browser. */
const LOGO = { width: 130, height: 70, ms: 2500 };
/** A dialog that opens by itself within this time has come with the editor. */
const GREETING_MS = 10_000;
/** Further than any drag goes. */
const REACH = 600;

const button = (down: boolean): InputEvent => ({ type: 'button', button: 'left', down, clicks: 1 });
const openings = new WeakMap<Host, number>();
const lastPresses = new WeakMap<Host, Point & { time: number }>();

/** A meter may rise higher than it has so far. */
function prolongs(patch: Rect, meter: Rect): boolean {
  const inLine =
    meter.height > meter.width
      ? overlapX(patch, meter) === patch.width
      : overlapY(patch, meter) === patch.height;
  return inLine && intersection(patch, meter) !== undefined;
}

/** Its points and rectangles are relative to the editor's top left corner. */
export class Editor {
  readonly host: Host;
  readonly size: Size;
  /** What changes by itself. */
  noise: readonly Rect[] = [];

  private constructor(
    readonly driver: PlugInDriver,
    readonly frame: Rect,
  ) {
    this.host = driver.host;
    this.size = { width: frame.width, height: frame.height };
  }

  /** Undefined while it is closed. */
  static async of(driver: PlugInDriver): Promise<Editor | undefined> {
    const frame = await driver.host.editorFrame();
    return frame && new Editor(driver, frame);
  }

  /** Call it before the editor is first opened. */
  static watchOpenings(host: Host): void {
    host.listen(({ type }) => {
      if (type === 'open') openings.set(host, performance.now());
    });
  }

  /** Milliseconds since it was opened. */
  get age(): number {
    return performance.now() - (openings.get(this.host) ?? -Infinity);
  }

  get bounds(): Rect {
    return { x: 0, y: 0, ...this.size };
  }

  toScreen<T extends Point>(place: T): T {
    return { ...place, x: place.x + this.frame.x, y: place.y + this.frame.y };
  }

  fromScreen<T extends Point>(place: T): T {
    return { ...place, x: place.x - this.frame.x, y: place.y - this.frame.y };
  }

  /** Where the pointer can go. */
  async reach(): Promise<Rect> {
    const area = onOneDisplay(grown(this.frame, REACH), await this.driver.displays());
    if (!area) throw new AxspecError('platform', 'The editor is not on any display.');
    return this.fromScreen(area);
  }

  async picture(area = this.bounds): Promise<Capture> {
    const capture = await this.driver.capture(this.toScreen(area));
    return { ...capture, area: this.fromScreen(capture.area) };
  }

  /** What differs, apart from what changes by itself. */
  changes(before: Capture, after: Capture): Cells {
    const differing = Cells.differing(this.size, before, after);
    if (this.noise.length === 0) return differing;
    const patches = differing.patches().map(({ frame }) => frame);
    this.noise = this.noise.map((meter) =>
      union([meter, ...patches.filter((patch) => prolongs(patch, meter))]),
    );
    return differing.without(Cells.of(this.size, this.noise));
  }

  /** Asks after each turn of the plug-in's message loop, until the answer is truthy. */
  async waitFor<T>(probe: () => T | Promise<T>, { turns, ms }: Patience): Promise<T> {
    const end = performance.now() + ms;
    for (let turn = 0, cost = 0; ;) {
      throwIfCancelled(currentSignal());
      const start = performance.now();
      // Where a picture is slow to take, as on a Mac, several turns pass between two.
      do await this.host.settle();
      while (++turn < turns && performance.now() - start < cost / 2);
      const asked = performance.now();
      const answer = await probe();
      if (answer || (asked >= end && turn >= turns)) return answer;
      cost = performance.now() - asked;
    }
  }

  /** The first picture that differs from that one inside the frame. */
  waitForRedraw(before: Capture, frame: Rect, patience: Patience): Promise<Capture | undefined> {
    return this.waitFor(async () => {
      const now = await this.picture();
      return this.changes(before, now).totalIn(frame) > 0 ? now : undefined;
    }, patience);
  }

  /** A picture from when the frame has stopped changing, or the last one if it never does. */
  async waitUntilStill(frame = this.bounds): Promise<Capture> {
    let last = await this.picture();
    const changed = async (): Promise<boolean> => {
      const now = await this.waitForRedraw(last, frame, FOR_INPUT);
      last = now ?? last;
      return !!now;
    };
    for (let round = 0; round < FOR_REDRAW.turns && (await changed());) round++;
    return last;
  }

  async parameter(index: number): Promise<Parameter> {
    const [found] = await this.host.parameters([index]);
    if (!found) throw new AxspecError('gone', 'The plug-in no longer has that parameter.');
    return found;
  }

  /** Adds what the plug-in tells the host to a list, for as long as the body runs. */
  async listening<T>(body: (heard: readonly HostEvent[]) => Promise<T>): Promise<T> {
    const heard: HostEvent[] = [];
    const stop = this.host.listen((event) => {
      if (event.by === 'plug-in' && event.parameter !== undefined) heard.push(event);
    });
    return body(heard).finally(stop);
  }

  async bringToFront(): Promise<void> {
    const { driver } = this;
    if (this.age < GREETING_MS) await driver.closeGreetings();
    if (await driver.isActive(driver.window)) return;
    await driver.activate(driver.window);
    if (await this.waitFor(() => driver.isActive(driver.window), FOR_CERTAIN)) return;
    throw new AxspecError('timeout', 'The editor did not come to the front, so no input was sent.');
  }

  move(to: Point): Promise<void> {
    return this.post([this.moveTo(to)]);
  }

  /** Takes the pointer off the editor, where it would highlight things. */
  async park(): Promise<void> {
    const reach = await this.reach();
    await this.move({ x: right(reach) - 1, y: bottom(reach) - 1 });
  }

  /** Holds the left button down while the body runs. `inPopUp` is for a point that a menu of the editor covers. */
  async holding<T>(at: Point, body: () => Promise<T>, { inPopUp = false } = {}): Promise<T> {
    if (!inPopUp) await this.waitOutLogo(at).then(() => this.requireClear(at));
    try {
      await this.post([this.moveTo(at), button(true)]);
      lastPresses.set(this.host, { ...at, time: performance.now() });
      return await body();
    } finally {
      await this.driver.send([button(false)]).catch(() => undefined);
    }
  }

  click(at: Point, options?: { inPopUp: boolean }): Promise<void> {
    return this.holding(at, () => this.host.settle(), options);
  }

  /** Lets so much time pass since the last press nearby that the next is no double click. */
  async waitOutDoubleClick(at: Point, frame?: Rect): Promise<void> {
    const last = lastPresses.get(this.host);
    if (!last) return;
    const near = Math.hypot(last.x - at.x, last.y - at.y) < DOUBLE_CLICK_REACH;
    if (near || (frame && containsPoint(frame, last)))
      await delay(Math.max(0, last.time + DOUBLE_CLICK_MS - performance.now()));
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
    try {
      await this.post([{ type: 'key', key, down: true }]);
      return await body();
    } finally {
      await this.driver.send([{ type: 'key', key, down: false }]).catch(() => undefined);
      await this.host.editorFrame().catch(() => undefined);
    }
  }

  async escape(): Promise<void> {
    if (await this.driver.isActive()) await this.withKey('Escape', () => this.host.settle());
  }

  async requireClear(at: Point): Promise<void> {
    const { driver } = this;
    let cover: string | undefined;
    const isClear = async (): Promise<boolean> =>
      !(cover = (await driver.coverAt(this.toScreen(at), driver.window))?.description);
    if (!(await isClear()) && !(await this.waitFor(isClear, FOR_CERTAIN)))
      throw new AxspecError('timeout', `The editor is covered by ${cover ?? ''}, so no input was sent.`);
  }

  private async waitOutLogo({ x, y }: Point): Promise<void> {
    const left = LOGO.ms - this.age;
    const isUnder = left > 0 && x > this.size.width - LOGO.width && y > this.size.height - LOGO.height;
    if (isUnder && (await this.mayHaveLogo())) await delay(left);
  }

  /** The name of its class is in the binary, even in a stripped one. It is there when the logo is turned off too. */
  mayHaveLogo(): Promise<boolean> {
    return this.driver.host.binaryHolds('JUCESplashScreen');
  }

  private moveTo({ x, y }: Point): InputEvent {
    return { type: 'move', to: this.toScreen({ x: Math.round(x), y: Math.round(y) }) };
  }

  private post(events: readonly InputEvent[]): Promise<void> {
    throwIfCancelled(currentSignal());
    return this.driver.send(events);
  }
}
