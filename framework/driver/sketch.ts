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

const mayShow = ({ gone, parent, fields }: SketchNode): boolean =>
  !gone && (!parent || fields.state?.visible !== false);

/** Every element has its role, and every container is known to be visible. */
export class Sketch {
  /** In document order, with the hidden children of visible elements. */
  readonly nodes: SketchNode[] = [];

  private constructor(
    private source: Walkable,
    readonly root: SketchNode,
  ) {}

  /**
   * Elements of the `named` roles get their name and identifier too. `start` serves this first reading, if there is a
   * source that is good for one moment only.
   */
  static async read(
    source: Walkable,
    root: Handle,
    named?: ReadonlySet<Role>,
    start = source,
  ): Promise<Sketch> {
    const top: SketchNode = {
      handle: root,
      parent: undefined,
      fields: { role: 'application' },
      children: [],
      listed: { handles: [] },
    };
    const sketch = new Sketch(start, top);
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
    sketch.source = source;
    return sketch;
  }

  private async below(all: readonly SketchNode[], seen: Set<Handle>): Promise<SketchNode[]> {
    // An app makes the items of a list when it is asked for them, so a hidden one is not asked.
    await this.fill(
      all.filter(({ fields }) => COLLECTIONS.has(fields.role)),
      'state',
    );
    const level = all.filter(mayShow);
    const containers = level.filter(({ fields }) => !LEAVES.has(fields.role));
    const [lists] = await Promise.all([this.source.childrenOf(level, false), this.fill(containers, 'state')]);
    level.forEach((node, i) => (node.listed = lists[i] ?? node.listed));
    const parents = level.filter(({ listed }) => listed.handles.length > 0);
    await this.fill(parents, 'state');
    const links = parents
      .filter(mayShow)
      .flatMap((parent) => parent.listed.handles.map((handle) => ({ parent, handle })))
      .filter(({ handle }) => !seen.has(handle) && seen.add(handle));
    const readings = await this.source.visit(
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
      const readings = await this.source.visit(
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
    const kept = new Set([this.root]);
    for (const one of wanted)
      for (let node: SketchNode | undefined = one; node && !kept.has(node); node = node.parent)
        kept.add(node);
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
   * Whether the containers before that element still hold the same, in the same order, and nothing hidden among them
   * has come to show. It is one batch, where a walk takes two for each level.
   */
  async holdsUpTo(handle: Handle): Promise<boolean> {
    const before = this.nodes.slice(0, this.nodes.findIndex((node) => node.handle === handle) + 1);
    const isBare = ({ fields, listed }: SketchNode): boolean =>
      LEAVES.has(fields.role) && listed.handles.length === 0;
    const shown = before.filter((node) => mayShow(node) && !isBare(node));
    const hidden = before.filter((node) => !mayShow(node));
    const [lists, states] = await Promise.all([
      this.source.childrenOf(shown, false),
      this.source.visit(
        hidden.map((node) => node.handle),
        ['state'],
      ),
    ]);
    return (
      shown.length > 0 &&
      shown.every(({ listed }, i) => areSameHandles(listed.handles, lists[i]?.handles ?? [])) &&
      !states.some((reading) => reading?.state.visible)
    );
  }
}
