/** For a platform where each field costs a message: the shape of the visible tree first, and names when they are needed. */
import { elementIsGone } from '../base/errors.js';
import type { WalkedNode, WalkField } from './driver.js';
import { areSameHandles, type Field, type Handle, type Reading, type Role } from './fields.js';
import { BUTTONS, COLLECTIONS, LABELS, MENU_ITEMS, NUMERIC, roles } from './roles.js';
import { requireWithinLimits, type Children, type Walkable } from './walk.js';

/** These seldom hold anything, so their state can wait. */
export const LEAVES = roles(
  ...BUTTONS,
  ...LABELS,
  ...MENU_ITEMS,
  ...NUMERIC,
  'textbox',
  'cell',
  'separator',
  'img',
);

export interface SketchNode {
  readonly handle: Handle;
  readonly parent: SketchNode | undefined;
  readonly fields: Reading<'role'>;
  children: SketchNode[];
  /** What the app listed under it, hidden or not. */
  listed: Children;
  gone?: boolean;
}

/** The order in which elements showed as a sketch was read, where the app can vouch for it in one message. */
export interface Order {
  /** False also if the app can't tell. */
  isSameUpTo(handle: Handle): Promise<boolean>;
}

export interface SketchedApp {
  /** Fills the sketch. */
  source: Walkable;
  /** The source answers from what was read as the sketch began, as far as it can. */
  isReadAhead: boolean;
  /** Checks the sketch, and always asks the app. */
  live: Walkable;
  order?: Order;
}

const mayShow = ({ gone, parent, fields }: SketchNode): boolean =>
  !gone && (!parent || fields.state?.visible !== false);

function withAncestors(nodes: readonly SketchNode[]): Set<SketchNode> {
  const all = new Set<SketchNode>();
  for (const one of nodes)
    for (let node: SketchNode | undefined = one; node && !all.has(node); node = node.parent) all.add(node);
  return all;
}

const allTrue = async (...checks: Promise<boolean>[]): Promise<boolean> =>
  (await Promise.all(checks)).every(Boolean);

/** Every element has its role, and every container is known to be visible. */
export class Sketch {
  /** In document order, with the hidden children of visible elements. */
  readonly nodes: SketchNode[] = [];

  private constructor(
    private readonly app: SketchedApp,
    readonly root: SketchNode,
  ) {}

  /** Elements of the `named` roles get their name and identifier too. */
  static async read(app: SketchedApp, root: Handle, named?: ReadonlySet<Role>): Promise<Sketch> {
    const top: SketchNode = {
      handle: root,
      parent: undefined,
      fields: { role: 'application' },
      children: [],
      listed: { handles: [] },
    };
    const sketch = new Sketch(app, top);
    const seen = new Set([root]);
    for (let depth = 0, level = [top]; level.length > 0; depth++) {
      requireWithinLimits(depth, seen.size);
      level = await sketch.below(level, seen);
    }
    if (top.gone) throw elementIsGone();
    const list = (node: SketchNode): void => {
      sketch.nodes.push(node);
      node.children.forEach(list);
    };
    list(top);
    await sketch.fill(
      sketch.nodes.filter(({ fields }) => named?.has(fields.role)),
      'name',
      'identifier',
    );
    return sketch;
  }

  private async below(all: readonly SketchNode[], seen: Set<Handle>): Promise<SketchNode[]> {
    // An app makes the items of a list when it is asked for them, so a hidden one is not asked. Nor is any hidden
    // container, if its state costs no round.
    await this.fill(
      all.filter(({ fields: { role } }) =>
        this.app.isReadAhead ? !LEAVES.has(role) : COLLECTIONS.has(role),
      ),
      'state',
    );
    const level = all.filter(mayShow);
    const containers = level.filter(({ fields }) => !LEAVES.has(fields.role));
    const [lists] = await Promise.all([
      this.app.source.childrenOf(level, false),
      this.fill(containers, 'state'),
    ]);
    level.forEach((node, i) => (node.listed = lists[i] ?? node.listed));
    const parents = level.filter(({ listed }) => listed.handles.length > 0);
    await this.fill(parents, 'state');
    const links = parents
      .filter(mayShow)
      .flatMap((parent) => parent.listed.handles.map((handle) => ({ parent, handle })))
      .filter(({ handle }) => !seen.has(handle) && seen.add(handle));
    const readings = await this.app.source.visit(
      links.map(({ handle }) => handle),
      ['role'],
    );
    return links.flatMap(({ parent, handle }, i) => {
      const fields = readings[i];
      if (!fields) return [];
      const node: SketchNode = { handle, parent, fields, children: [], listed: { handles: [] } };
      parent.children.push(node);
      return node;
    });
  }

  /** Reads those fields of the nodes that they lack. */
  private async fill(nodes: readonly SketchNode[], ...fields: Field[]): Promise<void> {
    const reading = fields.map(async (field) => {
      const lacking = nodes.filter((node) => mayShow(node) && !(field in node.fields));
      if (lacking.length === 0) return;
      const readings = await this.app.source.visit(
        lacking.map(({ handle }) => handle),
        [field],
      );
      lacking.forEach((node, i) =>
        readings[i] ? Object.assign(node.fields, readings[i]) : (node.gone = true),
      );
    });
    await Promise.all(reading);
  }

  /** What a walk would give, if the app had only these elements and their ancestors. */
  async treeOf(wanted: readonly SketchNode[] = this.nodes): Promise<WalkedNode> {
    const kept = withAncestors([this.root, ...wanted]);
    await this.fill([...kept], 'name', 'state');
    if (this.root.gone) throw elementIsGone();
    const walked = ({ handle, fields, children, listed }: SketchNode): WalkedNode => ({
      handle,
      fields: fields as Reading<WalkField>,
      children: children.filter((child) => kept.has(child) && mayShow(child)).map(walked),
      ...(listed.total !== undefined && { truncated: true }),
    });
    return walked(this.root);
  }

  /**
   * Whether these elements, which are in document order, still show, and no other has come to show before or between
   * them. It takes a batch or two, where a walk takes two for each level.
   */
  async keepsOrder(counted: readonly Handle[]): Promise<boolean> {
    const last = counted.at(-1);
    const before = this.nodes.slice(0, this.nodes.findIndex(({ handle }) => handle === last) + 1);
    const isBare = ({ fields, listed }: SketchNode): boolean =>
      LEAVES.has(fields.role) && listed.handles.length === 0;
    const containers = before.filter((node) => mayShow(node) && !isBare(node));
    if (!last || containers.length === 0) return false;
    const { order } = this.app;
    if (order) {
      // An app's order leaves out what another process has since put into an empty container.
      const empty = containers.filter(({ listed }) => listed.handles.length === 0);
      if (await allTrue(order.isSameUpTo(last), this.holdTheSame(empty))) return true;
    }
    const wanted = new Set(counted);
    const lines = withAncestors(before.filter(({ handle }) => wanted.has(handle)));
    return allTrue(
      this.holdTheSame(containers),
      this.showAsBefore(before.filter((node) => node.parent && (lines.has(node) || !mayShow(node)))),
    );
  }

  private async holdTheSame(containers: readonly SketchNode[]): Promise<boolean> {
    const lists = await this.app.live.childrenOf(containers, false);
    return containers.every(({ listed }, i) => areSameHandles(listed.handles, lists[i]?.handles ?? []));
  }

  private async showAsBefore(nodes: readonly SketchNode[]): Promise<boolean> {
    const readings = await this.app.live.visit(
      nodes.map(({ handle }) => handle),
      ['state'],
    );
    return nodes.every((node, i) => !!readings[i]?.state.visible === mayShow(node));
  }
}
