import { hasKind, type AxspecError } from '../../base/errors.js';
import type { Capture, Cover, Hit, InputEvent, UiEvent, WalkedNode, WalkOptions } from '../driver.js';
import type { Action, Field, Handle, Point, Reading, Rect, Role } from '../fields.js';
import { isNativeError } from '../native/addon.js';
import { NativeDriver } from '../native/native-driver.js';
import { asText } from '../native/values.js';
import { Sketch } from '../sketch.js';
import { walkAndRead, type Children, type NameTest, type Parent, type Walkable } from '../walk.js';
import { WINDOWS } from '../roles.js';
import { Actions } from './actions.js';
import { Bulk, type AttributeSource } from './bulk.js';
import { ChildLists } from './children.js';
import { crawl, planForSketch, planForWalk, type CrawlPlan } from './crawl.js';
import { dialect } from './dialect.js';
import { waitUntilHandled } from './input-barrier.js';
import { PopUps } from './pop-ups.js';
import { Reader } from './reader.js';
import { scaledPoint } from './scale.js';
import { Screen } from './screen.js';
import { TypingPause } from './typing-pause.js';
import { NATIVE_ROLE, statesOf } from './vocabulary.js';
import { allWindows } from './windows.js';

const STRUCTURE =
  /^connection:lost|^window:(create|destroy|close)|^object:(children-changed|model-changed|row-|column-|state-changed:(showing|visible|defunct)|property-change:accessible-(parent|role))/;
const NAME = /^object:property-change:accessible-(name|description)/;
/** The toolkits that are known to send events. Any other has to show that it does. */
const ANNOUNCING = /^(qt|gtk|gail|chromium|gecko)$/i;
/** An element costs about this many times less in a bulk than in a walk. */
const BULK_GAIN = 6;
const SMALL_BULK = 500;

const sizeOf = ({ children }: WalkedNode): number => children.reduce((sum, child) => sum + sizeOf(child), 1);

export class LinuxDriver extends NativeDriver {
  readonly platform = 'linux';
  protected readonly dialect = dialect;
  private readonly reader: Reader = new Reader(this.link, this.root, (top) => this.screen.contentOf(top));
  private readonly screen = new Screen(this.link, this.reader, this.root, this.pid);
  private readonly childLists = new ChildLists(this.link, this.reader);
  private readonly typingPause = new TypingPause();
  private readonly popUps = new PopUps(this.reader);
  private readonly actions = new Actions(this.link, this.reader);
  private heardOfContent = false;
  /** How many elements the last bulk and the last walk had. */
  private readonly sizes = { bulk: 0, visible: 0 };

  override async prepare(): Promise<void> {
    await super.prepare();
    const { ToolkitName, Version, AccessibleId } = await this.link.readOne(
      this.root,
      'ToolkitName',
      'Version',
      'AccessibleId',
    );
    const name = asText(ToolkitName) ?? '';
    const [major = 0, minor = 0] = /^gtk$/i.test(name) ? (asText(Version) ?? '').split('.').map(Number) : [];
    this.reader.toolkit = {
      name,
      isGtk4: major >= 4,
      hitsItself: major === 4 && minor < 10,
      hasIdentifiers: name !== 'Qt' || !isNativeError(AccessibleId),
    };
    this.link.listen((notification, handle) => {
      this.heardOfContent ||= /^object:(children-changed|property-change)/.test(notification ?? '');
      if (handle && name === 'Qt' && notification === 'object:state-changed:showing')
        this.popUps.notice(handle);
      // The failure of any call names the cause, and ends the driver.
      if (notification === 'connection:lost') this.link.readOne(this.root, 'Role').catch(() => undefined);
    });
  }

  get pagingKey(): string | undefined {
    return this.reader.toolkit.name === 'Qt' ? 'Shift' : undefined;
  }

  announces(): boolean {
    return this.heardOfContent || ANNOUNCING.test(this.reader.toolkit.name);
  }

  async read<F extends Field>(
    handles: readonly Handle[],
    fields: readonly F[],
    source?: AttributeSource,
  ): Promise<(Reading<F> | null)[]> {
    const readings = await this.reader.read(handles, fields, source);
    for (const [i, handle] of handles.entries()) {
      // Qt tells only the window manager that a dialog is modal.
      const state = readings[i]?.state;
      if (state?.visible && !state.modal && this.reader.roleOf(handle) === 'dialog')
        state.modal = (await this.screen.windowOf(handle))?.window.modal ?? false;
    }
    return readings as (Reading<F> | null)[];
  }

  override async walk<F extends Field = never>(
    root: Handle,
    options: WalkOptions<F>,
  ): Promise<WalkedNode<F>> {
    const isWhole = root === this.root && options.depth === undefined && !options.seek;
    const { hidden } = options;
    const plan = options.maxHidden === undefined ? planForWalk(this.childLists, hidden) : undefined;
    const bulk = isWhole ? await this.readAhead(plan, hidden) : undefined;
    const walked = await walkAndRead(bulk ? this.through(bulk) : this, root, options);
    if (isWhole && !options.hidden) this.sizes.visible = sizeOf(walked);
    if (root === this.root) this.noteWindows(walked.children);
    return walked;
  }

  async sketch(named?: ReadonlySet<Role>): Promise<Sketch> {
    const { childLists, reader } = this;
    const bulk = await this.readAhead(
      named ? planForSketch(childLists, named, reader.toolkit) : planForWalk(childLists, false),
    );
    const source = this.through(bulk ?? this.link, named ? [] : ['name', 'state']);
    const app = { source, isReadAhead: !!bulk, live: this, order: bulk?.order };
    const sketch = await Sketch.read(app, this.root, named);
    this.sizes.visible = sketch.nodes.length;
    this.noteWindows(sketch.root.children);
    return sketch;
  }

  /** A bulk holds the hidden elements too, and an app may have far more of those. */
  private get bulkPays(): boolean {
    return this.sizes.bulk < Math.max(SMALL_BULK, this.sizes.visible * BULK_GAIN);
  }

  private async readAhead(plan: CrawlPlan | undefined, hidden = false): Promise<Bulk | undefined> {
    const { name, isGtk4 } = this.reader.toolkit;
    if (name === 'Qt') return plan && new Bulk(this.link, await crawl(this.link, this.root, plan));
    if (!/^(gtk|gail)$/i.test(name) || isGtk4 || !(hidden || this.bulkPays)) return undefined;
    const bulk = await Bulk.of(this.link, this.root, plan);
    this.sizes.bulk = bulk.size;
    return bulk;
  }

  /** `free` fields come with every visit. */
  private through(bulk: AttributeSource, free: readonly Field[] = []): Walkable {
    return {
      visit: (handles, fields) => this.read(handles, [...fields, ...free], bulk),
      childrenOf: (nodes, hidden) => this.childrenOf(nodes, hidden, bulk),
    };
  }

  private noteWindows(tops: readonly Parent[]): void {
    const windows = tops.filter(({ fields }) => fields.state?.visible && WINDOWS.has(fields.role));
    this.screen.noteWindows(windows.map(({ handle }) => handle));
  }

  siftChildren(list: Handle, total: number, test: NameTest): Promise<Handle[]> {
    return this.childLists.sift(list, total, test);
  }

  async childrenOf(nodes: readonly Parent[], hidden: boolean, source?: AttributeSource): Promise<Children[]> {
    const lists = await this.childLists.of(nodes, hidden, source);
    const tops = lists[nodes.findIndex(({ handle }) => handle === this.root)]?.handles;
    tops?.push(
      ...this.reader.adopt(this.root, await this.popUps.open()).filter((menu) => !tops.includes(menu)),
    );
    return lists;
  }

  override async childPage(parent: Handle, start: number, count: number): Promise<Handle[]> {
    return this.reader.adopt(parent, await super.childPage(parent, start, count));
  }

  protected async send(handle: Handle, action: Action): Promise<void> {
    if (action === 'raise') return this.activate(handle);
    if (action === 'close')
      return this.link.call('closeWindow', (await this.screen.requireWindow(handle)).id);
    return this.actions.send(handle, action);
  }

  async write(handle: Handle, value: number | string): Promise<void> {
    await this.link.call('set', handle, typeof value === 'number' ? 'CurrentValue' : 'Text', value);
    if (typeof value === 'string') this.typingPause.noteEdit();
  }

  /** Qt tells an app that a one-line field was edited only if keys did it. */
  async needsTyping(field: Handle): Promise<boolean> {
    if (this.reader.toolkit.name !== 'Qt') return false;
    return !statesOf((await this.link.readOne(field, 'State')).State).has('multi-line');
  }

  commit(field: Handle): Promise<void> {
    return this.screen.blur(field);
  }

  async setFrame(handle: Handle, frame: Rect): Promise<void> {
    const window = await this.screen.requireWindow(handle);
    // Toolkits differ on whether a frame includes the decoration, so the window changes by the difference.
    const now = (await this.read([handle], ['frame']))[0]?.frame ?? window.frame;
    const moved = (key: keyof Rect): number => window.frame[key] + frame[key] - now[key];
    await this.screen.move(window, {
      x: moved('x'),
      y: moved('y'),
      width: moved('width'),
      height: moved('height'),
    });
  }

  activate(handle?: Handle): Promise<void> {
    return this.screen.activate(handle);
  }

  isActive(handle?: Handle): Promise<boolean> {
    return this.screen.isActive(handle);
  }

  modalOver(target: Handle): Promise<string | undefined> {
    return this.screen.modalOver(target);
  }

  coverAt(point: Point, target: Handle): Promise<Cover | undefined> {
    return this.screen.coverAt(point, target);
  }

  coverOver(area: Rect): Promise<Cover | undefined> {
    return this.screen.coverOver(area);
  }

  embeddedIn(window: Handle): Promise<Rect[]> {
    return this.screen.embeddedIn(window);
  }

  lift(target: Handle): Promise<void> {
    return this.screen.lift(target);
  }

  /** Only GTK 4 has a true hit test. The others name the first child that holds the point, which is the lowest. */
  async hitTest(point: Point, target: Handle): Promise<Hit> {
    if (!this.reader.toolkit.isGtk4) return 'in-order';
    const { top } = this.reader.about(target);
    const origin = top && (await this.screen.contentOf(top));
    if (!origin) return undefined;
    const question = [top, { x: point.x - origin.x, y: point.y - origin.y }];
    return (await this.link.call<(Handle | null)[]>('hitsInWindow', [question]))[0] ?? undefined;
  }

  /** Every Qt widget does, and a pane without scroll bars looks like any other. */
  clips(container: Handle): boolean {
    const { reader } = this;
    if (reader.toolkit.name === 'Qt') return ['generic', 'group'].includes(reader.roleOf(container));
    return reader.about(container).nativeRole === NATIVE_ROLE.scrollPane;
  }

  override post(events: readonly InputEvent[]): Promise<void> {
    const pauses = this.reader.toolkit.name !== 'Qt' && this.screen.showsDialog;
    return pauses ? this.typingPause.post(events, (run) => this.deliver(run)) : this.deliver(events);
  }

  private async deliver(events: readonly InputEvent[]): Promise<void> {
    const scale = await this.screen.scale();
    await super.post(
      events.map((event) => (event.type === 'move' ? { ...event, to: scaledPoint(event.to, scale) } : event)),
    );
    // The input was sent, and may have ended or stalled the app: that is for the next call to report.
    await waitUntilHandled(this.link, this.root, this.reader.toolkit.name, events).catch(() => undefined);
  }

  async capture(area: Rect): Promise<Capture> {
    // The first round has the app draw. Its answer in the second reaches X11 after that drawing.
    if (await this.screen.needsRepaint()) for (let round = 0; round < 2; round++) await this.deliver([]);
    return this.screen.capture(area);
  }

  displays(): Promise<Rect[]> {
    return this.screen.displays();
  }

  pointer(): Promise<Point | null> {
    return this.screen.pointer();
  }

  override async close(): Promise<void> {
    await this.screen.lower().catch(() => undefined);
    await super.close();
  }

  protected classify(notification: string): UiEvent['kind'] {
    // This is all that GTK 4 says when it shows another page.
    if (this.reader.toolkit.isGtk4 && notification === 'object:state-changed:selected') return 'structure';
    return STRUCTURE.test(notification) ? 'structure' : NAME.test(notification) ? 'name' : 'change';
  }

  /** Closing its windows is all that X11 has for asking. A modal dialog would have them ignore it. */
  protected async askToQuit(): Promise<boolean> {
    const { children } = await this.walk(this.root, { hidden: false, depth: 1 });
    const windows = await this.screen.ownWindows();
    if (windows.length === 0 || children.some(({ fields }) => fields.state.modal || fields.role === 'menu'))
      return false;
    for (const { id } of windows.reverse()) await this.link.call('closeWindow', id);
    return true;
  }

  protected override desktopFault(): Promise<AxspecError | undefined> {
    return allWindows(this.link).then(
      () => undefined,
      (error: unknown) => (hasKind(error, 'setup') ? error : undefined),
    );
  }
}
