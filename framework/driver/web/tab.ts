import type { CDPSession, Page } from 'playwright-core';
import { appIsHung, AxspecError, elementIsGone, messageOf } from '../../base/errors.js';
import type { Subjects, UiEvent } from '../driver.js';
import type { Handle, Rect } from '../fields.js';
import { childrenOf } from './mapping.js';
import { isIframe, Snapshots, type Snapshot, type WebNode } from './snapshot.js';

const OUTPUT_LIMIT = 64 * 1024;
/** What Chromium says of a node, a frame or a document that has just gone. */
const GONE =
  /No node|not find node|does not belong|Frame with the given|detached|navigat|Cannot find context|Session closed|Target .*closed/i;

/** To read more known elements than this, one look at the whole page is quicker. */
const MAX_KNOWN = 200;

export interface View extends Snapshot {
  nodes: Map<Handle, WebNode>;
}

/** One page, with the guarantees of a driver: every call ends, and fails with a kind. */
export class Tab {
  ended: AxspecError | undefined;
  output = '';
  private readonly snapshots: Snapshots;
  private readonly listeners = new Set<(event: UiEvent, name: string) => void>();
  private readonly waiting = new Set<(error: Error) => void>();
  private last: View | undefined;
  private outline = '';
  private readonly numbers = new WeakMap<Handle, number>();
  private lastNumber = 0;
  /** The backend id of each element, or that of the iframe of the main document that it is in. */
  private readonly anchors = new WeakMap<Handle, number | undefined>();

  constructor(
    readonly page: Page,
    readonly session: CDPSession,
    private readonly name: string,
    private readonly timeout: number,
  ) {
    this.snapshots = new Snapshots(page, session);
    const print = (line: string): void => void (this.output = `${this.output}${line}\n`.slice(-OUTPUT_LIMIT));
    page.on('console', (message) => print(`[${message.type()}] ${message.text()}`));
    page.on('pageerror', (error) => print(`[page error] ${error.stack || error.message}`));
    page.on('crash', () =>
      this.end(new AxspecError('crashed', `${name} crashed: its page's process has died.`)),
    );
    page.on('close', () =>
      this.end(new AxspecError('crashed', `${name} has been closed.`, { code: 'exited' })),
    );
  }

  end(reason: AxspecError): void {
    this.ended ??= reason;
    for (const reject of this.waiting) reject(this.ended);
    this.emit('structure', 'close');
  }

  listen(listener: (event: UiEvent, name: string) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  emit(kind: UiEvent['kind'], name: string): void {
    for (const listener of this.listeners) listener({ kind }, name);
  }

  guard<T>(call: () => Promise<T>): Promise<T> {
    if (this.ended) return Promise.reject(this.ended);
    return new Promise<T>((resolve, reject) => {
      const timer = setTimeout(() => fail(appIsHung(this.name, this.timeout)), this.timeout);
      const finish = (): void => (clearTimeout(timer), void this.waiting.delete(fail));
      const fail = (error: unknown): void => {
        finish();
        const message = messageOf(error).split('\n')[0] ?? '';
        reject(
          this.ended ??
            (error instanceof AxspecError
              ? error
              : new AxspecError(GONE.test(message) ? 'gone' : 'platform', message)),
        );
      };
      this.waiting.add(fail);
      call().then((value) => {
        finish();
        resolve(value);
      }, fail);
    });
  }

  /** With subjects, a long list may lack the rows that have nothing to do with them. Without texts, more is left out. */
  async look(about?: Partial<Subjects>): Promise<View> {
    const { texts, handles = [] } = about ?? {};
    const focus = { texts, nodes: handles.flatMap((handle) => this.anchors.get(handle) ?? []) };
    const snapshot = await this.guard(() =>
      this.snapshots.take(about && handles.length <= MAX_KNOWN ? focus : undefined),
    );
    const { top } = snapshot;
    const nodes = new Map<Handle, WebNode>([[top.handle, top]]);
    const framed = new Set<WebNode>();
    for (const node of nodes.values()) {
      for (const child of childrenOf(node)) {
        nodes.set(child.handle, child);
        if (isIframe(node.tag) || framed.has(node)) framed.add(child);
        const own = framed.has(child) ? undefined : child.ax.backendDOMNodeId;
        this.anchors.set(child.handle, own ?? this.anchors.get(node.handle));
      }
    }
    // Mutations in a shadow root go unheard, so each look also compares the structure with the last.
    const outline = snapshot.isLong ? 'long' : this.outlineOf(nodes);
    if (outline !== this.outline) this.emit('structure', 'structure');
    this.outline = outline;
    return (this.last = { ...snapshot, nodes });
  }

  private outlineOf(nodes: View['nodes']): string {
    const lineOf = (node: WebNode): unknown[] => {
      if (!this.numbers.has(node.handle)) this.numbers.set(node.handle, this.lastNumber++);
      const parent = node.parent && this.numbers.get(node.parent.handle);
      return [this.numbers.get(node.handle), parent, node.ax.role?.value, node.ax.name?.value];
    };
    return JSON.stringify([...nodes.values()].map(lineOf));
  }

  /** A view in which nothing is left out of the element. */
  async lookInto(handle: Handle): Promise<View> {
    const view = await this.look({ texts: [], handles: [handle] });
    const lacksRows = (node: WebNode): boolean => node.cut || node.children.some(lacksRows);
    const node = view.nodes.get(handle);
    return view.unread && (!node || lacksRows(node)) ? this.look() : view;
  }

  /** The node as it was last seen, which is enough to ask the page about it. */
  async knownNodeOf(handle: Handle): Promise<WebNode> {
    return this.last?.nodes.get(handle) ?? this.nodeOf(handle);
  }

  async nodeOf(handle: Handle): Promise<WebNode> {
    const node = (await this.look({ handles: [handle] })).nodes.get(handle);
    if (!node) throw elementIsGone();
    return node;
  }

  /** Runs a function of in-page.ts on the node, and tells whether it applied. */
  async call(node: WebNode, functionDeclaration: string, ...values: unknown[]): Promise<boolean> {
    return (await this.ask(node, functionDeclaration, ...values)) === true;
  }

  ask({ session, ax }: WebNode, functionDeclaration: string, ...values: unknown[]): Promise<unknown> {
    return this.guard(async () => {
      if (ax.backendDOMNodeId === undefined) return false;
      const { objectId = '' } = (
        await session.send('DOM.resolveNode', { backendNodeId: ax.backendDOMNodeId })
      ).object;
      const { result, exceptionDetails } = await session.send('Runtime.callFunctionOn', {
        objectId,
        functionDeclaration,
        arguments: values.map((value) => ({ value })),
        userGesture: true,
      });
      session.send('Runtime.releaseObject', { objectId }).catch(() => undefined);
      if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
      return result.value as unknown;
    });
  }

  async viewport(): Promise<Rect> {
    const { clientWidth, clientHeight } = (await this.guard(() => this.session.send('Page.getLayoutMetrics')))
      .cssLayoutViewport;
    return { x: 0, y: 0, ...(this.page.viewportSize() ?? { width: clientWidth, height: clientHeight }) };
  }

  /** In the viewport. `null` for what has no box. */
  async frameOf(node: WebNode, box: 'border' | 'content' = 'border'): Promise<Rect | null> {
    if (!node.parent) return this.viewport();
    if (node.ax.role?.value === 'RootWebArea') return this.frameOf(node.parent, 'content');
    const asking = (): Promise<number[] | undefined> =>
      node.session.send('DOM.getBoxModel', { backendNodeId: node.ax.backendDOMNodeId }).then(
        ({ model }) => model[box],
        () => undefined,
      );
    const [corners, origin] = await Promise.all([
      this.guard(asking),
      node.host && this.frameOf(node.host, 'content'),
    ]);
    if (!corners) return null;
    const [xs, ys] = [corners.filter((_, i) => i % 2 === 0), corners.filter((_, i) => i % 2 === 1)];
    const [x, y] = [Math.min(...xs), Math.min(...ys)];
    return {
      x: x + (origin?.x ?? 0),
      y: y + (origin?.y ?? 0),
      width: Math.max(...xs) - x,
      height: Math.max(...ys) - y,
    };
  }
}
