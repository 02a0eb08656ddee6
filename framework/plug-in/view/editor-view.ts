/** An open editor as pictures, and waiting for it to change. */
import { AxspecError } from '../../base/errors.js';
import type { Capture } from '../../driver/driver.js';
import type { Point, Rect, Size } from '../../driver/fields.js';
import { intersection, overlapX, overlapY, union } from '../../driver/geometry.js';
import { currentSignal } from '../../engine/context/scenario-context.js';
import { throwIfCancelled } from '../../engine/wait/waiter.js';
import { Cells } from '../../vision/cells.js';
import type { HostProcess } from '../host/host-process.js';
import type { Screen } from './screen.js';

/**
 * How long to look for something that may never come: at least so many turns of the plug-in's message loop, which
 * last longer on a busy machine, and so many milliseconds, since editors poll on timers.
 */
export interface Patience {
  turns: number;
  ms: number;
}

/** More than a tick of a timer at 25 Hz, on which the slowest of Debian's editors reads its input. */
export const FOR_INPUT: Patience = { turns: 2, ms: 55 };
/** A tick to hear of a change, and one to draw it. */
export const FOR_FRAME: Patience = { turns: 3, ms: 100 };
/** Twice that, for OpenGL in software. */
export const FOR_REDRAW: Patience = { turns: 5, ms: 200 };
/** Before a plug-in is blamed. */
export const FOR_CERTAIN: Patience = { turns: 15, ms: 700 };

/** Most answers come within so many turns. */
const EAGER_TURNS = 3;
/** A little less than a frame at 60 Hz, so that two turns of an idle host are enough. */
const FRAME_MS = 14;
/** A dialog that opens by itself within this time has come with the editor. */
const GREETING_MS = 10_000;

/** A meter may rise higher than it has so far. */
function prolongs(patch: Rect, meter: Rect): boolean {
  const inLine =
    meter.height > meter.width
      ? overlapX(patch, meter) === patch.width
      : overlapY(patch, meter) === patch.height;
  return inLine && intersection(patch, meter) !== undefined;
}

/** Its points and rectangles are relative to the editor's top left corner. */
export class EditorView {
  readonly size: Size;
  /** What changes by itself. */
  noise: readonly Rect[] = [];

  private constructor(
    readonly host: HostProcess,
    readonly screen: Screen,
    public frame: Rect,
  ) {
    this.size = { width: frame.width, height: frame.height };
  }

  /** Undefined while the editor is closed. */
  static async of(host: HostProcess, screen: Screen): Promise<EditorView | undefined> {
    const frame = await host.editorFrame();
    return frame && new EditorView(host, screen, frame);
  }

  /** Milliseconds since it was opened. */
  get age(): number {
    return performance.now() - this.screen.openedAt;
  }

  get bounds(): Rect {
    return { x: 0, y: 0, ...this.size };
  }

  /** Follows a window that has moved. False if it is closed, or has another size. */
  async isStillOpen(): Promise<boolean> {
    const frame = await this.host.editorFrame();
    if (frame?.width !== this.size.width || frame.height !== this.size.height) return false;
    this.frame = frame;
    return true;
  }

  toScreen<T extends Point>(place: T): T {
    return { ...place, x: place.x + this.frame.x, y: place.y + this.frame.y };
  }

  fromScreen<T extends Point>(place: T): T {
    return { ...place, x: place.x - this.frame.x, y: place.y - this.frame.y };
  }

  async picture(area = this.bounds): Promise<Capture> {
    return this.own(await this.screen.capture(this.toScreen(area)));
  }

  /** For an area in which a menu may open. Such pictures are all taken in one way, so that they can be compared. */
  async pictureOfScreen(area: Rect): Promise<Capture> {
    return this.own(await this.screen.driver.capture(this.toScreen(area)));
  }

  private own(capture: Capture): Capture {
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

  async changesSince(before: Capture): Promise<Cells> {
    return this.changes(before, await this.picture());
  }

  /** Asks after each turn of the plug-in's message loop, until the answer is truthy. */
  async waitFor<T>(probe: () => T | Promise<T>, { turns, ms }: Patience): Promise<T> {
    const end = performance.now() + ms;
    for (let turn = 0, cost = 0; ;) {
      throwIfCancelled(currentSignal());
      const start = performance.now();
      // Where a picture is slow to take, as on a Mac, several turns pass between two. A long wait looks once a frame.
      do
        await (turn < EAGER_TURNS || end - performance.now() < FRAME_MS
          ? this.host.settle()
          : this.letFramePass());
      while (++turn < turns && performance.now() - start < cost / 2);
      const asked = performance.now();
      const answer = await probe();
      if (answer || (asked >= end && turn >= turns)) return answer;
      cost = performance.now() - asked;
    }
  }

  /** At least one turn. */
  async letFramePass(): Promise<void> {
    const end = performance.now() + FRAME_MS;
    do await this.host.settle();
    while (performance.now() < end);
  }

  /** Waits until `look` has seen no change for a frame, since the first change may be only a part of a redraw. */
  async waitForRest(look: () => Promise<unknown>): Promise<void> {
    const end = performance.now() + FOR_INPUT.ms;
    for (let turn = 1; ; turn++) {
      await this.letFramePass();
      if (!(await look()) || (turn >= FOR_INPUT.turns && performance.now() >= end)) return;
    }
  }

  /** For what no event and no picture tells of. */
  async letPass(patience: Patience): Promise<void> {
    await this.waitFor(() => false, patience);
  }

  /** The first picture that differs from that one inside the frame. It looks at once, and then after each turn. */
  async waitForRedraw(before: Capture, frame: Rect, patience: Patience): Promise<Capture | undefined> {
    const look = (): Promise<Capture | undefined> => this.pictureIfChanged(before, frame);
    return (await look()) ?? this.waitFor(look, patience);
  }

  private async pictureIfChanged(before: Capture, frame: Rect): Promise<Capture | undefined> {
    const now = await this.picture();
    return this.changes(before, now).totalIn(frame) > 0 ? now : undefined;
  }

  /** A picture from when the frame has stopped changing, or the last one if it never does. */
  async waitUntilStill(frame = this.bounds): Promise<Capture> {
    let last = await this.picture();
    const changed = async (): Promise<boolean> => {
      const now = await this.waitFor(() => this.pictureIfChanged(last, frame), FOR_INPUT);
      last = now ?? last;
      return !!now;
    };
    for (let round = 0; round < FOR_REDRAW.turns && (await changed());) round++;
    return last;
  }

  async bringToFront(): Promise<void> {
    const { screen } = this;
    const isActive = (): Promise<boolean> => screen.driver.isActive(screen.ownWindow);
    if (this.age < GREETING_MS) await screen.closeGreetings();
    if (await isActive()) return;
    await screen.driver.activate(screen.ownWindow);
    if (await this.waitFor(isActive, FOR_CERTAIN)) return;
    throw new AxspecError('timeout', 'The editor did not come to the front, so no input was sent.');
  }
}
