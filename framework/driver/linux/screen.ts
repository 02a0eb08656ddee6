/** One app's windows on the X11 screen. It takes and gives the app's own points. */
import { AxspecError } from '../../base/errors.js';
import { pollUntil } from '../../base/poll.js';
import { quote } from '../../base/wording.js';
import type { Capture, Cover } from '../driver.js';
import type { Handle, Point, Rect } from '../fields.js';
import type { Link } from '../native/link.js';
import { asRect, asText } from '../native/values.js';
import { roles } from '../roles.js';
import { foreignLayerOver, layerAt, type Layer } from './layers.js';
import { belongsElsewhere, modalOver } from './modality.js';
import { commandOf } from './processes.js';
import type { Reader } from './reader.js';
import { measureScale, scaledPoint, scaledRect } from './scale.js';
import { statesOf } from './vocabulary.js';
import { allWindows, mostAlike, type XWindow } from './windows.js';

/** How long the window manager may take to list a new window, or an app to notice where the focus is. */
const MAX_LAG = 1000;
const POLL = 5;
const ROUNDING = 2;
const HOLD_POP_UPS = roles('menu', 'menuitem', 'combobox');

interface Placed {
  window: XWindow;
  /** The top-level element's own frame. */
  extents: Rect;
}

export class Screen {
  private knownScale: number | undefined;
  /** The windows that the app last listed, and those of them that X11 has been given time for. */
  private listed: readonly Handle[] = [];
  private awaited: readonly Handle[] = [];
  private lifted: number | undefined;
  private wasCovered = false;

  constructor(
    private readonly link: Link,
    private readonly reader: Reader,
    private readonly root: Handle,
    private readonly pid: number,
  ) {}

  /** Pixels per point. */
  async scale(): Promise<number> {
    return (this.knownScale ??= await measureScale(this.link, this.root, this.pid)) ?? 1;
  }

  /** From the bottom up. */
  async ownWindows(): Promise<XWindow[]> {
    return (await allWindows(this.link)).filter(({ pid }) => pid === this.pid);
  }

  async windowOf(handle: Handle): Promise<Placed | undefined> {
    const { extents: attribute } = this.reader;
    const [windows, row, scale] = await Promise.all([
      this.ownWindows(),
      this.link.readOne(this.reader.about(handle).top ?? handle, 'Name', attribute),
      this.scale(),
    ]);
    const extents = asRect(row[attribute]);
    const inPoints = windows.map((window) => ({ ...window, frame: scaledRect(window.frame, 1 / scale) }));
    const window = extents && mostAlike(inPoints, asText(row.Name) ?? '', extents);
    return window && { window, extents };
  }

  async requireWindow(handle: Handle): Promise<XWindow> {
    const found = this.reader.about(handle).top === handle ? await this.windowOf(handle) : undefined;
    if (!found) throw new AxspecError('unsupported', 'The element is no window of the desktop.');
    return found.window;
  }

  /** GTK 4 draws its own border round the content, evenly. */
  async contentOf(top: Handle): Promise<Rect | undefined> {
    const found = await this.windowOf(top);
    if (!found) return undefined;
    const { frame } = found.window;
    const { width, height } = found.extents;
    return {
      x: frame.x + Math.floor((frame.width - width) / 2),
      y: frame.y + Math.floor((frame.height - height) / 2),
      width,
      height,
    };
  }

  async move({ id }: XWindow, frame: Rect): Promise<void> {
    this.wasCovered = true;
    await this.link.call('moveWindow', id, scaledRect(frame, await this.scale()));
  }

  private async windowOrTopmost(handle = this.root): Promise<XWindow | undefined> {
    return handle === this.root ? (await this.ownWindows()).at(-1) : (await this.windowOf(handle))?.window;
  }

  async activate(handle?: Handle): Promise<void> {
    const window = await this.windowOrTopmost(handle);
    if (!window) return;
    if (window.id !== this.lifted) await this.lower();
    await this.link.call('activateWindow', window.id);
  }

  async isActive(handle?: Handle): Promise<boolean> {
    if (handle) return (await this.windowOf(handle))?.window.active ?? false;
    return (await this.ownWindows()).some(({ active }) => active);
  }

  /** Pins the element's window as another app has pinned its own, until another window is activated. */
  async lift(handle: Handle): Promise<void> {
    const window = await this.windowOrTopmost(handle);
    if (!window) return;
    if (!window.pinned) {
      await this.lower();
      await this.link.call('keepOnTop', (this.lifted = window.id), true);
    }
    await this.link.call('activateWindow', window.id);
  }

  async lower(): Promise<void> {
    const { lifted } = this;
    this.lifted = undefined;
    if (lifted) await this.link.call('keepOnTop', lifted, false);
  }

  /** Takes the focus from the field's window until the app has noticed, as a click on the desktop would. */
  async blur(field: Handle): Promise<void> {
    const window = (await this.windowOf(field))?.window;
    if (!window) return;
    const watched = this.reader.toolkit.isGtk4 ? (this.reader.about(field).top ?? field) : field;
    const hasFocus = async (): Promise<boolean> => {
      const states = statesOf((await this.link.readOne(watched, 'State')).State);
      return states.has(watched === field ? 'focused' : 'active');
    };
    await this.link.call('takeFocus');
    try {
      await pollUntil(async () => !(await hasFocus()) && !(await this.isActive(field)), MAX_LAG, POLL);
    } finally {
      await this.link.call('activateWindow', window.id);
    }
    await pollUntil(async () => (await hasFocus()) || (await this.isActive()), MAX_LAG, POLL);
  }

  noteWindows(tops: readonly Handle[]): void {
    this.listed = tops;
  }

  /** As of the last walk. */
  get showsDialog(): boolean {
    return this.listed.some((top) => this.reader.roleOf(top) === 'dialog');
  }

  /** An app lists a new dialog a moment before the window manager does. */
  private async settledWindows(): Promise<XWindow[]> {
    const { listed } = this;
    const isNew = listed.some((top) => !this.awaited.includes(top));
    let windows: XWindow[] = [];
    const allThere = async (): Promise<boolean> =>
      (windows = await this.ownWindows()).length >= listed.length;
    await (isNew ? pollUntil(allThere, MAX_LAG, POLL) : allThere());
    this.awaited = listed;
    return windows;
  }

  async modalOver(handle: Handle): Promise<string | undefined> {
    const windows = await this.settledWindows();
    if (!windows.some(({ modal }) => modal)) return undefined;
    // The root stands for an editor that publishes nothing, whose window is the lowest.
    const id = (handle === this.root ? windows[0] : (await this.windowOf(handle))?.window)?.id;
    const window = windows.find((some) => some.id === id);
    const dialog = window && modalOver(window, windows);
    if (!dialog) return undefined;
    const mayBeFree = this.reader.toolkit.name === 'Qt' && belongsElsewhere(dialog, window, windows);
    return mayBeFree && (await this.acceptsFocus(handle, window)) ? undefined : dialog.title;
  }

  /** X11 can't tell a dialog that blocks the app from one that blocks its own window, but Qt gives a blocked one no focus. */
  private async acceptsFocus(handle: Handle, { id }: XWindow): Promise<boolean> {
    const top = this.reader.about(handle).top ?? handle;
    const isActive = async (): Promise<boolean> =>
      statesOf((await this.link.readOne(top, 'State')).State).has('active');
    await this.link.call('activateWindow', id);
    return pollUntil(isActive, MAX_LAG / 4, POLL);
  }

  private isOwn({ pid, tooltip, managed }: Layer): boolean {
    // A tooltip goes as the pointer comes, and some toolkits don't say whose a pop-up is.
    return pid === this.pid || tooltip || (pid === 0 && !managed);
  }

  private async asCover({ title, pid, frame }: Layer): Promise<Cover> {
    const window = title ? `the window ${quote(title)}` : 'a window';
    return {
      description: `${window} of ${commandOf(pid) || 'another app'}`,
      frame: scaledRect(frame, 1 / (await this.scale())),
    };
  }

  async coverAt(point: Point, target: Handle): Promise<Cover | undefined> {
    const layer = await layerAt(this.link, scaledPoint(point, await this.scale()));
    if (!layer) return { description: "the screen's edge", frame: { ...point, width: 1, height: 1 } };
    const cover = await this.asCover(layer);
    if (!this.isOwn(layer)) return cover;
    if (layer.managed || layer.tooltip || (await this.mayBeIn(cover.frame, target))) return undefined;
    return { ...cover, description: 'a menu or another pop-up of its app' };
  }

  private async mayBeIn(popUp: Rect, target: Handle): Promise<boolean> {
    const { reader } = this;
    if (target === this.root) return true;
    const line = [target, ...reader.ancestorsOf(target)];
    // GTK 4's popovers are part of their window's tree, under any role.
    if (reader.toolkit.isGtk4 || line.some((some) => HOLD_POP_UPS.has(reader.roleOf(some)))) return true;
    const top = asRect((await this.link.readOne(line.at(-1) ?? target, 'Extents')).Extents);
    return !top || Math.abs(top.width - popUp.width) + Math.abs(top.height - popUp.height) <= ROUNDING;
  }

  async coverOver(area: Rect): Promise<Cover | undefined> {
    const pixels = scaledRect(area, await this.scale());
    const layer = await foreignLayerOver(this.link, pixels, (some) => this.isOwn(some));
    this.wasCovered ||= !!layer;
    return layer && this.asCover(layer);
  }

  /** Whether something has lain over the app since the last call. X11 shows that until the app has drawn there again. */
  async needsRepaint(): Promise<boolean> {
    const { wasCovered } = this;
    this.wasCovered = false;
    if (wasCovered && this.lifted) await pollUntil(() => this.isActive(), MAX_LAG, POLL);
    return wasCovered;
  }

  async embeddedIn(top: Handle): Promise<Rect[]> {
    const window = (await this.windowOf(top))?.window;
    const frames = window ? await this.link.call<Rect[]>('embedded', window.id) : [];
    const scale = await this.scale();
    return frames.map((frame) => scaledRect(frame, 1 / scale));
  }

  async displays(): Promise<Rect[]> {
    const [displays, scale] = await Promise.all([this.link.call<Rect[]>('displays'), this.scale()]);
    return displays.map((display) => scaledRect(display, 1 / scale));
  }

  async pointer(): Promise<Point | null> {
    const [at, scale] = await Promise.all([this.link.call<Point | null>('pointer'), this.scale()]);
    return at && { x: at.x / scale, y: at.y / scale };
  }

  async capture(area: Rect): Promise<Capture> {
    const scale = await this.scale();
    const [shown, data] = await this.link.call<[Rect, Buffer]>('capture', scaledRect(area, scale));
    return { area: scaledRect(shown, 1 / scale), width: shown.width, height: shown.height, data };
  }
}
