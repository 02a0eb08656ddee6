import { appIsHung, AxspecError, hasKind } from '../../base/errors.js';
import type { Capture, Driver, InputEvent, Platform, UiEvent, WalkedNode, WalkOptions } from '../driver.js';
import type { Action, Field, Handle, Point, Reading, Rect } from '../fields.js';
import type { RawElement } from '../raw-element.js';
import { endOf, isRunning, type AppProcess } from './app-process.js';
import type { Link } from './link.js';
import { NativeElement, type RawDialect } from './native-element.js';
import { walk, type Children, type Parent, type Walkable } from '../walk.js';

/** An app leaves the accessibility system a moment before its process ends. */
const EXIT_NOTICE = 2000;
/** How long an app that has begun to quit may take. */
const QUIT_GRACE = 3000;
/** The same, for one that could only be asked by a signal. */
export const TERM_GRACE = 1000;

function toNative(event: InputEvent): unknown[] {
  switch (event.type) {
    case 'move':
      return [event.type, event.to];
    case 'wheel':
      return [event.type, { x: event.x, y: event.y }];
    case 'button':
      return [event.type, event.button, event.down, event.clicks];
    case 'key':
      return [event.type, event.key, event.down];
    case 'text':
      return [event.type, event.text];
  }
}

/** What the drivers of macOS and Linux share: the link, the walk, and the app's life and end. */
export abstract class NativeDriver implements Driver, Walkable {
  abstract readonly platform: Platform;
  protected abstract readonly dialect: RawDialect;
  private lastFault: AxspecError | undefined;

  constructor(
    readonly link: Link,
    readonly root: Handle,
    protected readonly app: AppProcess,
  ) {
    link.interpret = (error) => this.interpret(error);
    if (app.child?.pid === app.pid) void app.child.exited.then(() => this.noticeEnd());
  }

  abstract read<F extends Field>(
    handles: readonly Handle[],
    fields: readonly F[],
  ): Promise<(Reading<F> | null)[]>;
  abstract childrenOf(nodes: readonly Parent[], hidden: boolean): Promise<Children[]>;
  abstract write(handle: Handle, value: number | string): Promise<void>;
  abstract setFrame(window: Handle, frame: Rect): Promise<void>;
  abstract activate(window?: Handle): Promise<void>;
  abstract isActive(window?: Handle): Promise<boolean>;
  abstract capture(area: Rect): Promise<Capture>;
  abstract displays(): Promise<Rect[]>;

  /** Where it really is, which the app may have changed. */
  abstract pointer(): Promise<Point | null>;
  protected abstract send(handle: Handle, action: Action): Promise<void>;
  protected abstract classify(notification: string, element: Handle | undefined): UiEvent['kind'];
  /** Asks as a person would. False if there is no way to. */
  protected abstract askToQuit(): Promise<boolean>;

  get pid(): number {
    return this.app.pid;
  }

  get ended(): AxspecError | undefined {
    return this.link.ended;
  }

  /** Starts the app's notifications. */
  async prepare(): Promise<void> {
    await this.link.call('observe', this.root, this.dialect.usualNotifications);
  }

  /** Where an app hides windows while it is in the background, asks it to the front. True if they all show. */
  showAllWindows(): Promise<boolean> {
    return Promise.resolve(true);
  }

  walk<F extends Field = never>(root: Handle, options: WalkOptions<F>): Promise<WalkedNode<F>> {
    return walk(this, root, options);
  }

  visit<F extends Field>(handles: readonly Handle[], fields: readonly F[]): Promise<(Reading<F> | null)[]> {
    return this.read(handles, fields);
  }

  childPage(parent: Handle, start: number, count: number): Promise<Handle[]> {
    return this.link.call('children', parent, start, count);
  }

  async perform(handle: Handle, action: Action): Promise<void> {
    if (this.ended) throw this.ended;
    // An action may be the one that quits the app.
    await this.send(handle, action).catch((error: unknown) => {
      if (!hasKind(error, 'crashed') || error.code !== 'exited') throw error;
    });
  }

  listen(listener: (event: UiEvent) => void): () => void {
    return this.link.listen((name, handle) =>
      listener({ kind: name === undefined ? 'structure' : this.classify(name, handle), handle }),
    );
  }

  post(events: readonly InputEvent[]): Promise<void> {
    return this.link.call('post', events.map(toNative));
  }

  readClipboard(): Promise<string> {
    return this.link.call('readClipboard');
  }

  writeClipboard(text: string): Promise<void> {
    return this.link.call('writeClipboard', text);
  }

  output(): string {
    return this.app.child?.output() ?? '';
  }

  raw(handle: Handle): RawElement {
    return new NativeElement(this.link, this.dialect, handle);
  }

  async close(): Promise<void> {
    const { stop, name } = this.app;
    const hung = this.lastFault?.kind === 'hung';
    const asked = stop && !this.ended && !hung && (await this.quitPolitely());
    this.link.end(
      new AxspecError('crashed', `${name} has been ${stop ? 'quit' : 'let go of'} by the test.`, {
        code: 'exited',
      }),
    );
    await stop?.(asked || hung ? 0 : TERM_GRACE);
  }

  /** Waits for the app to go, unless it answers with a new window, such as "Save changes?". False if it wasn't asked. */
  private async quitPolitely(): Promise<boolean> {
    const deadline = performance.now() + QUIT_GRACE;
    const expired = setTimeout(() => this.link.end(endOf(this.app)), QUIT_GRACE);
    try {
      const windows = async (): Promise<Handle[]> =>
        (await this.walk(this.root, { hidden: false, depth: 2 })).children
          // A sheet is a dialog within its window.
          .flatMap((top) => [top, ...top.children])
          .flatMap(({ handle, fields }) =>
            fields.role === 'window' || fields.role === 'dialog' ? [handle] : [],
          );
      const before = await windows();
      if (!(await this.askToQuit())) return false;
      for (let now = before; now.every((window) => before.includes(window)); now = await windows()) {
        await this.link.nextNotification(50);
      }
    } catch (error) {
      if (hasKind(error, 'crashed'))
        await this.app.child?.waitForExit(Math.max(0, deadline - performance.now()));
    } finally {
      clearTimeout(expired);
    }
    return true;
  }

  /** An app dies with its display, and then the display is the cause to name. */
  private async noticeEnd(): Promise<void> {
    const fault = await this.desktopFault();
    this.link.end(fault ?? endOf(this.app));
  }

  protected desktopFault(): Promise<AxspecError | undefined> {
    return Promise.resolve(undefined);
  }

  protected async interpret(error: AxspecError): Promise<AxspecError> {
    const { name, child } = this.app;
    this.lastFault = error;
    if (error.kind === 'hung') return appIsHung(name, this.link.timeout, error.code);
    if (error.kind === 'setup') this.link.end(error);
    if (error.kind !== 'crashed' && isRunning(this.pid)) return error;
    await child?.waitForExit(EXIT_NOTICE);
    await this.noticeEnd();
    return this.ended ?? error;
  }
}
