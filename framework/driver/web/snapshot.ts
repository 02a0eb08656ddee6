/** A page's accessibility tree at one moment, through all its frames and shadow roots. */
import type { CDPSession, Frame, Page } from 'playwright-core';
import type { Handle } from '../fields.js';
import { hasLongList, readPart, type Focus, type PartialTree } from './long-lists.js';

interface AxValue {
  value?: unknown;
}

export interface AxNode {
  nodeId: string;
  ignored: boolean;
  role?: AxValue;
  name?: AxValue;
  description?: AxValue;
  value?: AxValue;
  properties?: { name: string; value: AxValue }[];
  childIds?: string[];
  backendDOMNodeId?: number;
}

interface DomNode {
  backendNodeId: number;
  localName: string;
  attributes?: string[];
  frameId?: string;
  childNodeCount?: number;
  children?: DomNode[];
  shadowRoots?: DomNode[];
  contentDocument?: DomNode;
}

export interface WebNode {
  handle: Handle;
  session: CDPSession;
  ax: AxNode;
  tag: string;
  attributes: Record<string, string | undefined>;
  /** The iframe that it is in, if that has a process and so coordinates of its own. */
  host: WebNode | undefined;
  parent: WebNode | undefined;
  children: WebNode[];
  /** It lacks some of its children. */
  cut: boolean;
}

export interface Snapshot {
  top: WebNode;
  /** The page has a long list, and so is not read whole unless that is needed. */
  isLong: boolean;
  /** Set if rows were left out: the page's texts. */
  unread?: string[];
}

/** Chromium can't send a message that is nested more than 300 deep, and a level of the DOM takes up to four of those. */
const LEVELS_AT_ONCE = 60;

const reach = { depth: LEVELS_AT_ONCE, pierce: true };
export const isIframe = (tag: string): boolean => /^i?frame$/.test(tag);

/** Every DOM node, or all under one, by its id. */
async function readDom(session: CDPSession, under?: number): Promise<Map<number, DomNode>> {
  const dom = new Map<number, DomNode>();
  let tops: DomNode[] = [
    under === undefined
      ? (await session.send('DOM.getDocument', reach)).root
      : (await session.send('DOM.describeNode', { backendNodeId: under, ...reach })).node,
  ];
  while (tops.length > 0) {
    const nodes = [...tops];
    for (const node of nodes) {
      dom.set(node.backendNodeId, node);
      for (const inner of [node.children ?? [], node.shadowRoots ?? [], node.contentDocument ?? []].flat())
        nodes.push(inner);
    }
    const cut = nodes
      .slice(tops.length)
      .filter(({ childNodeCount, children }) => childNodeCount && !children);
    const rest = cut.map(({ backendNodeId }) =>
      session.send('DOM.describeNode', { backendNodeId, ...reach }).then(
        ({ node }): DomNode[] => [node],
        // It has been removed since.
        () => [],
      ),
    );
    tops = (await Promise.all(rest)).flat();
  }
  return dom;
}

/** The DOM nodes of a part of the tree, with all that is in its iframes. */
async function readDomOf(session: CDPSession, { nodes }: PartialTree): Promise<Map<number, DomNode>> {
  const described = nodes.map(
    async ({ backendDOMNodeId: backendNodeId, role }): Promise<[number, DomNode][]> => {
      if (backendNodeId === undefined || role?.value === 'StaticText') return [];
      const { node } = await session.send('DOM.describeNode', { backendNodeId, depth: 0 });
      return isIframe(node.localName)
        ? [...(await readDom(session, backendNodeId))]
        : [[backendNodeId, node]];
    },
  );
  return new Map((await Promise.all(described)).flat());
}

export class Snapshots {
  private readonly handles = new Map<string, WeakRef<Handle>>();
  private readonly collected = new FinalizationRegistry((key: string) => {
    if (!this.handles.get(key)?.deref()) this.handles.delete(key);
  });
  private readonly sessions = new Map<Frame, Promise<{ id: string; session: CDPSession } | undefined>>();
  private asking: Promise<boolean> | undefined;
  private next: Promise<WebNode> | undefined;

  constructor(
    private readonly page: Page,
    private readonly main: CDPSession,
  ) {
    page
      .on('framenavigated', (frame) => this.sessions.delete(frame))
      .on('framedetached', (frame) => this.sessions.delete(frame));
  }

  /** Of a page with a long list, only what the focus needs. */
  async take(focus?: Focus): Promise<Snapshot> {
    const isLong = await (this.asking ??= new Promise(setImmediate).then(() => {
      this.asking = undefined;
      return hasLongList(this.main);
    }));
    // A page that changes under the reading has lost a node that was asked for. The whole tree comes in one piece.
    const part = isLong && focus ? await this.readPart(focus).catch(() => undefined) : undefined;
    return part ?? { top: await this.readWhole(), isLong };
  }

  private async readPart(focus: Focus): Promise<Snapshot | undefined> {
    const part = await readPart(this.main, focus);
    const top = part && (await this.readTarget(this.main, undefined, part));
    return top && { top, isLong: true, unread: part.texts };
  }

  /** Those who ask in the same turn share one, which is begun after they all have asked. */
  private readWhole(): Promise<WebNode> {
    return (this.next ??= new Promise(setImmediate).then(() => {
      this.next = undefined;
      return this.readTarget(this.main, undefined);
    }));
  }

  private handleOf(key: string): Handle {
    const known = this.handles.get(key)?.deref();
    if (known) return known;
    const handle = {} as Handle;
    this.handles.set(key, new WeakRef(handle));
    this.collected.register(handle, key);
    return handle;
  }

  /** Only a frame with a process of its own has a session. */
  private async sessionOf(frameId: string): Promise<CDPSession | undefined> {
    const open = async (frame: Frame): Promise<{ id: string; session: CDPSession }> => {
      const session = await this.page.context().newCDPSession(frame);
      return { id: (await session.send('Page.getFrameTree')).frameTree.frame.id, session };
    };
    for (const frame of this.page.frames().slice(1)) {
      if (!this.sessions.has(frame))
        this.sessions.set(
          frame,
          open(frame).catch(() => undefined),
        );
    }
    return (await Promise.all(this.sessions.values())).find((some) => some?.id === frameId)?.session;
  }

  private async readTarget(
    session: CDPSession,
    host: WebNode | undefined,
    part?: PartialTree,
  ): Promise<WebNode> {
    const [dom, { frameTree }] = await Promise.all([
      part ? readDomOf(session, part) : readDom(session),
      session.send('Page.getFrameTree'),
    ]);

    const readFrame = async (frameId: string | undefined): Promise<WebNode> => {
      const { nodes } =
        part && !frameId ? part : await session.send('Accessibility.getFullAXTree', { frameId });
      const byId = new Map(nodes.map((node) => [node.nodeId, node]));
      const frames: Promise<unknown>[] = [];
      const build = (ax: AxNode, parent: WebNode | undefined): WebNode => {
        byId.delete(ax.nodeId);
        const own = dom.get(ax.backendDOMNodeId ?? -1);
        const pairs = own?.attributes?.flatMap((name, i, all) =>
          i % 2 === 0 ? [[name, all[i + 1]] as const] : [],
        );
        // Node ids start again in a new process, where a document's loader never does.
        const handle = this.handleOf(
          `${frameTree.frame.loaderId} ${ax.backendDOMNodeId ?? `${frameId ?? ''} ${ax.nodeId}`}`,
        );
        const node: WebNode = {
          handle,
          session,
          ax,
          tag: own?.localName ?? '',
          attributes: Object.fromEntries(pairs ?? []),
          host,
          parent,
          children: [],
          cut: !frameId && !!part?.cut.has(ax.nodeId),
        };
        const children = (ax.childIds ?? [])
          .flatMap((id) => byId.get(id) ?? [])
          .filter(({ role }) => role?.value !== 'InlineTextBox');
        node.children = children.map((child) => build(child, node));
        if (own?.frameId && isIframe(node.tag) && !ax.ignored)
          frames.push(readInner(node, own.frameId, !!own.contentDocument));
        return node;
      };
      const top = build(nodes[0] ?? { nodeId: '', ignored: true }, undefined);
      await Promise.all(frames);
      return top;
    };

    const readInner = async (owner: WebNode, frameId: string, sameProcess: boolean): Promise<void> => {
      const other = sameProcess ? undefined : await this.sessionOf(frameId);
      if (!sameProcess && !other) return;
      owner.children = [
        Object.assign(await (other ? this.readTarget(other, owner) : readFrame(frameId)), { parent: owner }),
      ];
    };

    return readFrame(undefined);
  }
}
