import { AxspecError, elementIsGone } from '../../base/errors.js';
import type {
  Capture,
  Connection,
  Cover,
  Hit,
  InputEvent,
  UiEvent,
  WalkedNode,
  WalkOptions,
} from '../driver.js';
import type { Action, Field, Handle, Point, Reading, Rect } from '../fields.js';
import type { AppProcess } from '../native/app-process.js';
import type { Link } from '../native/link.js';
import { NativeDriver } from '../native/native-driver.js';
import { asHandle, asHandles } from '../native/values.js';
import { walk as walkTree, type Children, type Parent, type Walkable } from '../walk.js';
import { Actions, ignoreLack } from './actions.js';
import { Announcers } from './announcers.js';
import { Visits } from './bystanders.js';
import { captureScreen } from './capture.js';
import { dialect, STRUCTURE_NOTIFICATIONS } from './dialect.js';
import { Juce } from './juce.js';
import { withKeyCodes } from './keys.js';
import { permissions } from './permissions.js';
import { Reader } from './reader.js';
import { coverAt, coverOver } from './screen.js';

export class MacDriver extends NativeDriver {
  readonly platform = 'macos';
  protected readonly dialect = dialect;
  private readonly reader: Reader;
  private readonly actions: Actions;
  private readonly juce: Juce;
  private readonly announcers: Announcers;
  /** Set while the app's tree changes without notifications. */
  private lastVisits: Visits | undefined;
  /** The app's process, and those that it hosts. */
  private readonly observed = new Set([this.pid]);

  constructor(link: Link, root: Handle, app: AppProcess, { translate }: Connection) {
    super(link, root, app);
    this.reader = new Reader(link, root, {
      on: ['On', ...(translate?.('On') ?? [])],
      off: ['Off', ...(translate?.('Off') ?? [])],
      interpret: (error) => this.interpret(error),
      sawProcess: (pid, element) => this.observeHosted(pid, element),
    });
    this.actions = new Actions(link, this.reader);
    this.announcers = new Announcers(link, this.reader);
    this.juce = new Juce(link, root, this.reader);
  }

  override async prepare(): Promise<void> {
    await super.prepare();
    // Electron builds its tree only when it is told to. Other apps refuse, and so do old versions that obey.
    await this.link.call('set', this.root, 'AXManualAccessibility', true).catch(ignoreLack);
  }

  /** Panels, such as a plug-in's, hide while their app is inactive, and an app that a terminal started may be. */
  override async showAllWindows(): Promise<boolean> {
    if (await this.isActive()) return true;
    await this.activate();
    return this.isActive();
  }

  /** A plug-in that is hosted out of process sends its own notifications. */
  private observeHosted(pid: number, element: Handle): void {
    if (this.observed.has(pid)) return;
    this.observed.add(pid);
    // Without them, the waits still have their poll.
    this.link.call('observe', element, dialect.usualNotifications).catch(() => undefined);
  }

  async read<F extends Field>(handles: readonly Handle[]): Promise<(Reading<F> | null)[]> {
    const readings = await this.reader.read(handles, false);
    await this.juce.refine(handles, readings);
    return readings;
  }

  override visit<F extends Field>(handles: readonly Handle[]): Promise<(Reading<F> | null)[]> {
    return this.reader.read(handles, true);
  }

  override async walk<F extends Field = never>(
    root: Handle,
    options: WalkOptions<F>,
  ): Promise<WalkedNode<F>> {
    const walk = async (from: Handle): Promise<WalkedNode> => {
      const isSearch = from === this.root && options.depth === undefined && !options.seek;
      const tree = await (isSearch ? this.walkWhole(options) : super.walk(from, options));
      this.reader.recogniseMenus(tree);
      return tree;
    };
    const tree = await this.juce.walk(root, walk, options.thorough ?? false);
    // Any other tree is remembered, and so must be fresh in every part.
    if (root === this.root && !tree.silent) this.lastVisits = undefined;
    // Every read brings all fields.
    return tree as WalkedNode<F>;
  }

  private async walkWhole(options: WalkOptions<Field>): Promise<WalkedNode> {
    const visits = new Visits(this.reader, this.lastVisits, options.about);
    const source: Walkable = {
      visit: (handles) => visits.visit(handles),
      childrenOf: (nodes) => this.childrenOf(nodes),
    };
    const tree = await walkTree(source, this.root, options);
    if (visits.isStale) return this.walkWhole({ ...options, about: undefined });
    this.lastVisits = visits.finish();
    return { ...tree, abridged: visits.hasReused };
  }

  announces(handle: Handle): boolean {
    return this.announcers.cover(handle);
  }

  pages(container: Handle): AsyncIterator<void> {
    return this.juce.scrolling.pages(container);
  }

  childrenOf(nodes: readonly Parent[]): Promise<Children[]> {
    return this.reader.childrenOf(nodes);
  }

  override async childPage(parent: Handle, start: number, count: number): Promise<Handle[]> {
    return this.reader.adopt(parent, await super.childPage(parent, start, count));
  }

  protected send(handle: Handle, action: Action): Promise<void> {
    return this.juce.send(handle, action, () => this.actions.send(handle, action));
  }

  /** Writes the type that the element gives: a JUCE slider treats whatever it gets as a string. */
  async write(handle: Handle, value: number | string): Promise<void> {
    const [now] = await this.reader.read([handle], false);
    if (!now) throw elementIsGone();
    const numeric = now.value.number !== undefined;
    if (numeric && typeof value === 'string')
      throw new AxspecError('unsupported', 'The element takes no text.');
    await this.actions.set(handle, ['AXValue'], numeric ? value : String(value));
  }

  /** Writing to an NSTextField changes its view, and not the model that it is bound to. */
  needsTyping(field: Handle): Promise<boolean> {
    return Promise.resolve(['AXTextField', 'AXComboBox'].includes(this.reader.about(field).axRole ?? ''));
  }

  async setFrame(window: Handle, { x, y, width, height }: Rect): Promise<void> {
    await this.actions.set(window, ['AXPosition'], { x, y });
    // A window of a fixed size can still be moved; the caller reads the frame back.
    await this.actions.set(window, ['AXSize'], { width, height }).catch(ignoreLack);
  }

  async activate(window?: Handle): Promise<void> {
    await this.link.call('set', this.root, 'AXFrontmost', true).catch(ignoreLack);
    const top = window && this.reader.about(window).top;
    if (!top) return;
    await this.actions.set(top, ['AXMain'], true).catch(ignoreLack);
    await this.actions.perform(top, 'AXRaise').catch(ignoreLack);
  }

  async isActive(window?: Handle): Promise<boolean> {
    const { AXFrontmost, AXFocusedWindow } = await this.link.readOne(
      this.root,
      'AXFrontmost',
      'AXFocusedWindow',
    );
    const top = window && this.reader.about(window).top;
    if (AXFrontmost !== true || !top || AXFocusedWindow === top) return AXFrontmost === true;
    // A floating panel, such as a plug-in's, is in front without the focus. A window with a sheet stays the main one.
    const { AXMain, AXSubrole } = await this.link.readOne(top, 'AXMain', 'AXSubrole');
    return AXMain === true || AXSubrole !== 'AXStandardWindow';
  }

  override async post(events: readonly InputEvent[]): Promise<void> {
    await this.require('Posting input');
    const coded = await withKeyCodes(this.link.addon, events);
    await this.juce.post(events, () => super.post(coded));
  }

  coverAt(point: Point): Promise<Cover | undefined> {
    return coverAt(this.link, this.observed, point);
  }

  async hitTest(point: Point): Promise<Hit> {
    return (await dialect.elementAt(this.link, this.root, point).catch(ignoreLack)) ?? undefined;
  }

  coverOver(area: Rect): Promise<Cover | undefined> {
    return coverOver(this.link, this.observed, area);
  }

  async capture(area: Rect): Promise<Capture> {
    await this.require('Screen Recording');
    return captureScreen(await this.displays(), area);
  }

  displays(): Promise<Rect[]> {
    return this.link.call('displays');
  }

  pointer(): Promise<Point | null> {
    return this.link.call('pointer');
  }

  /** Without the permission, macOS drops input and pictures the wallpaper, and reports no error for either. */
  private async require(name: string): Promise<void> {
    const missing = (await permissions(this.link, false)).find((some) => some.name === name && !some.granted);
    if (missing) throw new AxspecError('permission', missing.fix);
  }

  protected classify(notification: string, element: Handle | undefined): UiEvent['kind'] {
    if (STRUCTURE_NOTIFICATIONS.includes(notification)) return 'structure';
    // A label's text is its value.
    const isText =
      !!element && ['AXStaticText', 'AXTextField'].includes(this.reader.about(element).axRole ?? '');
    return notification === 'AXTitleChanged' || (notification === 'AXValueChanged' && isText)
      ? 'name'
      : 'change';
  }

  /** The item with Command-Q in the app's own menu, whatever the language. */
  protected async askToQuit(): Promise<boolean> {
    const childrenOf = async (handle: Handle | undefined): Promise<Handle[]> =>
      handle ? asHandles((await this.link.readOne(handle, 'AXChildren')).AXChildren) : [];
    const bar = asHandle((await this.link.readOne(this.root, 'AXMenuBar')).AXMenuBar);
    const [, appMenuTitle] = await childrenOf(bar);
    const items = await childrenOf((await childrenOf(appMenuTitle))[0]);
    const rows = await this.link.read(
      items.map((handle) => ({
        handle,
        names: ['AXMenuItemCmdChar', 'AXMenuItemCmdModifiers', 'AXEnabled'],
      })),
    );
    const quit = items.find(
      (_, i) =>
        rows[i]?.AXMenuItemCmdChar === 'Q' &&
        rows[i].AXMenuItemCmdModifiers === 0 &&
        rows[i].AXEnabled !== false,
    );
    if (quit) await this.actions.perform(quit, 'AXPress');
    return quit !== undefined;
  }
}
