import { textAttachment, type Attachment } from '../base/attachment.js';
import { AxspecError, elementIsGone, ignoring } from '../base/errors.js';
import type { Child } from '../process/child.js';
import type {
  Capture,
  Cover,
  Driver,
  Hit,
  InputEvent,
  Platform,
  Sought,
  UiEvent,
  WalkedNode,
  WalkOptions,
} from '../driver/driver.js';
import type { Action, Field, Fields, Handle, Point, Reading, Rect } from '../driver/fields.js';
import type { RawElement } from '../driver/raw-element.js';
import { eventLog } from './host/event-log.js';
import type { HostProcess } from './host/host-process.js';
import type { Parameter } from './host/host.js';
import { fieldsOfParameter, ParameterElement } from './parameter-element.js';
import type { Screen } from './view/screen.js';
import { PLAIN_STATE } from '../driver/fields.js';
import type { SyntheticElement } from './synthetic.js';
import type { OwnSetter, SetRequest } from '../engine/act/own-setter.js';
import { Editor, type EditorOptions, type EditorTree } from './editor.js';
import { mentionOf } from './host/parameter-names.js';
import { setParameter } from './parameter-plan.js';
import { mayMeanParameter } from './published-control.js';
import { waitOutLogo } from './view/splash.js';

/** How long the host may take to unload the plug-in. */
const QUIT_GRACE = 1000;

const endsAnAct = (event: InputEvent): boolean => ('down' in event ? !event.down : event.type !== 'move');

const BLANK: Fields = {
  role: 'generic',
  name: '',
  identifier: '',
  description: '',
  help: '',
  labelledBy: [],
  state: PLAIN_STATE,
  value: {},
  frame: null,
  parent: null,
};

export interface HostedApp {
  /** The user's name for it. */
  name: string;
  child: Child;
  /** Ends whatever is left of the host, and removes its files. */
  stop(graceMs: number): Promise<void>;
}

/**
 * A plug-in in our host. The application holds the editor's window, other windows that the editor publishes, and the
 * parameters. The editor's window holds its published controls, and then the drawn ones.
 */
export class PlugInDriver implements EditorTree, OwnSetter {
  readonly drawsUnlisted = true;
  readonly whyNoWindow =
    'The plug-in shows no editor: that is closed, or it has none that can be hosted. Its parameters can be used.';
  readonly editor: Editor;
  private readonly synthetic = new WeakMap<Handle, { element: SyntheticElement; parent: Handle | null }>();
  readonly root = this.adopt({ read: () => this.readRoot() }, null);
  /** The editor's. It is gone while the editor is closed. */
  readonly window = this.adopt(
    { read: () => this.readWindow(), perform: (action) => this.actOnWindow(action) },
    this.root,
  );
  private readonly parameters = new Map<number, ParameterElement>();
  private readonly names = new Map<number, string>();
  private readonly listeners = new Set<(event: UiEvent) => void>();

  constructor(
    readonly host: HostProcess,
    readonly screen: Screen,
    private readonly app: HostedApp,
    options: EditorOptions,
  ) {
    this.editor = new Editor(this, options);
    screen.onEvent = (event) => this.announce(event);
    screen.onGreetingClosed = (title) =>
      host.record({ time: host.events.at(-1)?.time ?? 0, by: 'host', type: 'dismiss', title });
    host.beforeOpening = () => screen.expectGreetings();
    host.waitForEditor = (frame) => screen.waitForPaint(frame);
    host.listen(({ type, parameter }) =>
      this.announce({ kind: parameter === undefined || type === 'restore' ? 'structure' : 'change' }),
    );
    void host.channel.ending.then((reason) => {
      screen.link.end(reason);
      this.announce({ kind: 'structure' });
    });
  }

  get platform(): Platform {
    return this.screen.driver.platform;
  }

  get pid(): number {
    return this.app.child.pid;
  }

  get ended(): AxspecError | undefined {
    return this.host.channel.ended ?? this.screen.link.ended;
  }

  discover(sought?: Sought): Promise<boolean> {
    return this.editor.discover(sought);
  }

  async setControl(request: SetRequest): Promise<boolean> {
    const { editor, host } = this;
    const { handle } = request.control.node;
    if (handle instanceof ParameterElement) return setParameter(host, handle.index, request).then(() => true);
    if (!editor.bindingOf(handle) && (await mayMeanParameter(request))) await editor.matchPublished();
    return (await editor.bindingOf(handle)?.set(request)) ?? false;
  }

  async waitOutSplash(): Promise<void> {
    const view = await this.editor.view();
    if (view) await waitOutLogo(view).catch(ignoring('permission'));
  }

  async walk<F extends Field = never>(root: Handle, options: WalkOptions<F>): Promise<WalkedNode<F>> {
    if (!this.synthetic.has(root)) return this.withAliases(await this.published.walk(root, options));
    const { depth = Infinity } = options;
    const [top] = await this.nodesOf([root], options);
    if (!top) throw elementIsGone();
    if (depth < 1 || (root !== this.root && root !== this.window)) return top;
    const levels = root === this.root ? depth : depth + 1;
    const [windows, parameters] = await Promise.all([
      this.walkWindows({ ...options, depth: Number.isFinite(levels) ? levels : undefined }),
      root === this.root ? this.host.parameters() : [],
    ]);
    const tree =
      root === this.root
        ? {
            ...top,
            ...windows,
            children: [...windows.children, ...parameters.map((one) => this.parameterNode(one))],
          }
        : windows.children.find(({ handle }) => handle === root);
    if (!tree) throw elementIsGone();
    return tree;
  }

  pages(container: Handle): AsyncIterator<void> {
    const pages = this.published.pages?.(container);
    if (!pages) throw new AxspecError('unsupported', 'The element has no pages.');
    return pages;
  }

  async read<F extends Field>(
    handles: readonly Handle[],
    fields: readonly F[],
  ): Promise<(Reading<F> | null)[]> {
    const others = handles.filter((handle) => !this.synthetic.has(handle));
    const readings = others.length > 0 ? await this.screen.published?.read(others, fields) : [];
    const published = new Map(others.map((handle, i) => [handle, readings?.[i]]));
    return Promise.all(
      handles.map(async (handle) => {
        const own = this.synthetic.get(handle);
        if (!own) return this.withOwnParent(published.get(handle) ?? null);
        const reading = await own.element.read(fields);
        // A field that is left out must be read later, so only those that were asked for are filled in.
        const blanks = Object.fromEntries(fields.map((field) => [field, BLANK[field]]));
        return reading && ({ ...blanks, ...reading, parent: own.parent } as Reading<F>);
      }),
    );
  }

  async perform(handle: Handle, action: Action): Promise<void> {
    const element = this.synthetic.get(handle)?.element;
    this.editor.noteUse(!element);
    if (!element) return this.published.perform(handle, action);
    if (!element.perform) throw new AxspecError('unsupported', `The element has no action ${action}.`);
    await element.perform(action);
  }

  async write(handle: Handle, value: number | string): Promise<void> {
    const element = this.synthetic.get(handle)?.element;
    if (!element) return this.published.write(handle, value);
    if (!element.write) throw new AxspecError('unsupported', 'The element takes no value.');
    await element.write(value);
  }

  async needsTyping(field: Handle): Promise<boolean> {
    return !this.synthetic.has(field) && ((await this.published.needsTyping?.(field)) ?? false);
  }

  async setFrame(window: Handle, frame: Rect): Promise<void> {
    if (this.synthetic.has(window))
      throw new AxspecError(
        'unsupported',
        "The editor's window follows the editor, and can't be moved or resized.",
      );
    await this.published.setFrame(window, frame);
  }

  listen(listener: (event: UiEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  announceStructure(): void {
    this.announce({ kind: 'structure' });
  }

  private announce(event: UiEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  activate(window?: Handle): Promise<void> {
    return this.screen.driver.activate(this.nativeWindow(window));
  }

  isActive(window?: Handle): Promise<boolean> {
    return this.screen.driver.isActive(this.nativeWindow(window));
  }

  async post(events: readonly InputEvent[]): Promise<void> {
    await this.screen.send(events);
    // The input was sent, and may have ended or stalled the plug-in: that is for the next call to report.
    await (events.some(endsAnAct) ? this.host.waitForAnswer() : this.host.editorFrame()).catch(
      () => undefined,
    );
  }

  readClipboard(): Promise<string> {
    return this.screen.driver.readClipboard();
  }

  writeClipboard(text: string): Promise<void> {
    return this.screen.driver.writeClipboard(text);
  }

  async coverAt(point: Point, target: Handle): Promise<Cover | undefined> {
    return this.screen.driver.coverAt?.(point, this.nativeTarget(target));
  }

  async coverOver(area: Rect, target: Handle): Promise<Cover | undefined> {
    return this.screen.driver.coverOver?.(area, this.nativeTarget(target));
  }

  async lift(target: Handle): Promise<void> {
    await this.screen.driver.lift?.(this.nativeTarget(target));
  }

  async hitTest(point: Point, target: Handle): Promise<Hit> {
    return this.synthetic.has(target) ? undefined : this.published.hitTest?.(point, target);
  }

  clips(container: Handle): boolean {
    return !this.synthetic.has(container) && (this.screen.published?.clips?.(container) ?? false);
  }

  /** Undefined where the platform has no such method, since the engine then has its own way. */
  get commit(): Driver['commit'] {
    const { driver } = this.screen;
    return driver.commit?.bind(driver);
  }

  /** Likewise. A dialog doesn't keep the host from a parameter. */
  get modalOver(): Driver['modalOver'] {
    const { driver } = this.screen;
    const ask = driver.modalOver?.bind(driver);
    return (
      ask &&
      (async (target) => (target instanceof ParameterElement ? undefined : ask(this.nativeTarget(target))))
    );
  }

  capture(area: Rect): Promise<Capture> {
    return this.screen.capture(area);
  }

  displays(): Promise<Rect[]> {
    return this.screen.driver.displays();
  }

  output(): string {
    return this.app.child.output();
  }

  evidence(): Attachment[] {
    return [textAttachment('Editor and host events', eventLog(this.host.events, this.names))];
  }

  raw(handle: Handle): RawElement {
    const { published } = this.screen;
    const native = handle === this.root ? published?.root : this.nativeWindow(handle);
    if (published && native) return published.raw(native);
    throw new AxspecError(
      'unsupported',
      'The element is not in the accessibility tree, so it has no raw form.',
    );
  }

  async close(): Promise<void> {
    const { name, child } = this.app;
    this.host.channel.end(
      new AxspecError('crashed', `${name} has been quit by the test.`, { code: 'exited' }),
    );
    await child.waitForExit(QUIT_GRACE);
    await this.app.stop(0);
  }

  /** For a handle that is not synthetic. */
  private get published(): Driver {
    if (!this.screen.published) throw this.ended ?? elementIsGone();
    return this.screen.published;
  }

  private adopt(element: SyntheticElement, parent: Handle | null): Handle {
    const handle = element as unknown as Handle;
    this.synthetic.set(handle, { element, parent });
    return handle;
  }

  private nativeWindow(handle: Handle | undefined): Handle | undefined {
    if (!handle || !this.synthetic.has(handle)) return handle;
    return handle === this.window ? this.screen.ownWindow : undefined;
  }

  private nativeTarget(handle: Handle): Handle {
    return this.nativeWindow(handle) ?? this.screen.driver.root;
  }

  private withAliases<F extends Field>(node: WalkedNode<F>): WalkedNode<F> {
    node.alias = this.editor.published.bindingOf(node.handle)?.alias;
    for (const child of node.children) this.withAliases(child);
    return node;
  }

  private withOwnParent<R extends Partial<Fields>>(reading: R | null): R | null {
    if (!reading?.parent) return reading;
    if (reading.parent === this.screen.window) return { ...reading, parent: this.window };
    return reading.parent === this.screen.published?.root ? { ...reading, parent: this.root } : reading;
  }

  /** It asks the host, so that a plug-in that is hung or gone has no tree. */
  private async readRoot(): Promise<Partial<Fields>> {
    await this.host.editorFrame();
    return { role: 'application', name: this.host.plugIn.name };
  }

  private async readWindow(): Promise<Partial<Fields> | null> {
    const frame = await this.host.editorFrame();
    return frame ? { role: 'window', name: this.host.plugIn.name, frame } : null;
  }

  private async actOnWindow(action: Action): Promise<void> {
    if (action === 'close') return this.host.closeEditor();
    if (action === 'raise') return this.activate(this.window);
    throw new AxspecError('unsupported', `The window has no action ${action}.`);
  }

  private async nodesOf(
    handles: readonly Handle[],
    options: WalkOptions<Field>,
  ): Promise<WalkedNode<Field>[]> {
    const readings = await this.read(handles, ['role', 'name', 'state', ...(options.fields ?? [])]);
    return handles.flatMap((handle, i) => {
      const fields = readings[i];
      const inferred = !!this.editor.bindingOf(handle);
      return fields ? { handle, fields, inferred, children: [] } : [];
    });
  }

  private parameterNode(parameter: Parameter): WalkedNode<Field> {
    const { index } = parameter;
    const element = this.parameters.get(index) ?? new ParameterElement(this.host, index);
    this.parameters.set(index, element);
    this.names.set(index, mentionOf(parameter));
    const fields = { ...BLANK, ...fieldsOfParameter(parameter), parent: this.root };
    return { handle: this.adopt(element, this.root), fields, children: [] };
  }

  /** The windows under the application. The depth counts from there. */
  private async walkWindows(
    options: WalkOptions<Field>,
  ): Promise<Pick<WalkedNode<Field>, 'children' | 'silent' | 'omits'>> {
    const [own] = await this.nodesOf([this.window], options);
    if (!own) return { children: [] };
    const published = await this.screen.refresh();
    const tree = await published?.walk(published.root, options);
    const tops = tree?.children.map((top) => this.withAliases(top)) ?? [];
    // A toolkit that is embedded in the host's window doesn't know its title.
    const candidates = tops.filter(({ fields }) => fields.role === 'window' && !fields.state.modal);
    const twin = candidates.find(({ fields }) => fields.name === own.fields.name) ?? candidates[0];
    this.screen.window = twin?.handle;
    const window = { ...twin, ...own, children: twin?.children ?? [] };
    const others = tops.filter((top) => top !== twin);
    for (const node of [...window.children, ...others])
      node.fields = this.withOwnParent(node.fields) ?? node.fields;
    if (options.depth !== 1) {
      const added = this.editor.drawnControls();
      const handles = added.map((element) => this.adopt(element, this.window));
      window.children = [...window.children, ...(await this.nodesOf(handles, options))];
    }
    return { children: [window, ...others], silent: tree?.silent, omits: tree?.omits };
  }
}
