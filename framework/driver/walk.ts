/** Walks a tree level by level, one batch of reads at a time. */
import { AxspecError, elementIsGone } from '../base/errors.js';
import type { WalkedNode, WalkField, WalkOptions } from './driver.js';
import type { Field, Handle, Reading } from './fields.js';

export const MAX_LEVELS = 200;
export const MAX_NODES = 100_000;
/** Of a list with more children than this, a walk takes the first few and those round the screen. */
export const MAX_CHILDREN = 2000;

export interface Children {
  handles: Handle[];
  /** How many there are, if `handles` is only a part. */
  total?: number;
}

export interface Parent {
  handle: Handle;
  fields: Reading<'role'>;
}

export interface Walkable {
  /** A read that knows that `childrenOf` will follow. */
  visit<F extends Field>(handles: readonly Handle[], fields: readonly F[]): Promise<(Reading<F> | null)[]>;
  childrenOf(nodes: readonly Parent[], hidden: boolean): Promise<Children[]>;
  /** Needed where `childrenOf` gives only a part of a list. */
  childPage?(parent: Handle, start: number, count: number): Promise<Handle[]>;
  /** A cheaper way through a long list: all its items, less those that hold nothing and whose name fails the test. */
  siftChildren?(parent: Handle, total: number, test: NameTest): Promise<Handle[]>;
}

export type NameTest = (name: string, item: Handle) => boolean;

export function requireWithinLimits(level: number, count: number): void {
  if (level < MAX_LEVELS && count <= MAX_NODES) return;
  const excess =
    level >= MAX_LEVELS ? `is more than ${MAX_LEVELS} levels deep` : `has more than ${MAX_NODES} elements`;
  throw new AxspecError('platform', `The app's accessibility tree ${excess}.`);
}

class Walk<F extends Field> {
  private readonly seen = new Set<Handle>();
  private readonly hidden = new Set<WalkedNode<F>>();
  private hiddenTaken = 0;

  constructor(
    private readonly source: Walkable,
    private readonly options: WalkOptions<F>,
    /** Hears of each level as soon as it is read. */
    private readonly onLevel?: (nodes: readonly WalkedNode<F>[]) => void,
  ) {}

  async read(
    handles: readonly Handle[],
    fields = this.options.fields ?? [],
  ): Promise<(WalkedNode<F> | undefined)[]> {
    const readings = await this.source.visit<WalkField | F>(handles, ['role', 'name', 'state', ...fields]);
    return handles.map((handle, i) =>
      readings[i] ? { handle, fields: readings[i], children: [] } : undefined,
    );
  }

  async descend(start: WalkedNode<F>[]): Promise<void> {
    const { hidden, depth = Infinity } = this.options;
    for (const { handle } of start) this.seen.add(handle);
    for (let level = 0, nodes = start; nodes.length > 0 && level < depth; level++) {
      requireWithinLimits(level, this.seen.size);
      const lists = await this.source.childrenOf(nodes, hidden);
      const links: { parent: WalkedNode<F>; handle: Handle }[] = [];
      for (const [i, parent] of nodes.entries()) {
        const { handles = [], total } = lists[i] ?? {};
        if (total !== undefined) parent.truncated = true;
        if (!this.admits(parent, handles.length)) continue;
        for (const handle of total === undefined
          ? handles
          : await this.withMatchingRows(parent.handle, handles, total)) {
          if (!this.seen.has(handle)) links.push({ parent, handle });
          this.seen.add(handle);
        }
      }
      const children = await this.read(links.map(({ handle }) => handle));
      nodes = [];
      for (const [i, child] of children.entries()) {
        if (!child || !(hidden || child.fields.state.visible)) continue;
        const parent = links[i]?.parent;
        if (parent && (!child.fields.state.visible || this.hidden.has(parent))) this.hidden.add(child);
        parent?.children.push(child);
        nodes.push(child);
      }
      this.onLevel?.(nodes);
    }
  }

  /** Whether the walk has room for that many children of the parent. Only hidden ones can lack it. */
  private admits(parent: WalkedNode<F>, count: number): boolean {
    if (!this.hidden.has(parent) || count === 0) return true;
    const fits = this.hiddenTaken + count <= (this.options.maxHidden ?? Infinity);
    if (fits) this.hiddenTaken += count;
    else parent.truncated = true;
    return fits;
  }

  /** Goes through a long list page by page, and keeps the rows that hold the sought name beside the usual ones. */
  private async withMatchingRows(list: Handle, usual: Handle[], total: number): Promise<Handle[]> {
    const { seek, hidden } = this.options;
    if (!seek || !this.source.childPage) return usual;
    const holds = (node: WalkedNode): boolean => seek(node.fields.name) || node.children.some(holds);
    const kept: Handle[] = [];
    const always = new Set(usual);
    const sifted = await this.source.siftChildren?.(
      list,
      total,
      (name, item) => always.has(item) || seek(name),
    );
    for (let start = 0; start < (sifted?.length ?? total); start += MAX_CHILDREN) {
      const page = new Walk(this.source, { hidden });
      const handles =
        sifted?.slice(start, start + MAX_CHILDREN) ??
        (await this.source.childPage(list, start, MAX_CHILDREN));
      const rows = (await page.read(handles)).filter((row) => !!row);
      await page.descend(rows);
      kept.push(...rows.filter((row) => always.has(row.handle) || holds(row)).map(({ handle }) => handle));
    }
    return kept;
  }
}

export async function walk<F extends Field>(
  source: Walkable,
  root: Handle,
  options: WalkOptions<F>,
  onLevel?: (nodes: readonly WalkedNode<F>[]) => void,
): Promise<WalkedNode<F>> {
  const walking = new Walk(source, options, onLevel);
  const [node] = await walking.read([root]);
  if (!node) throw elementIsGone();
  onLevel?.([node]);
  await walking.descend([node]);
  return node;
}

/** Where each field costs a message, what the walk itself doesn't need is read beside it, which keeps the app busy. */
export async function walkAndRead<F extends Field>(
  source: Walkable,
  root: Handle,
  { fields = [], ...options }: WalkOptions<F>,
): Promise<WalkedNode<F>> {
  if (fields.length === 0) return walk<F>(source, root, options);
  const gone = new Set<WalkedNode<F>>();
  const reads: Promise<void>[] = [];
  const readLevel = async (nodes: readonly WalkedNode<F>[]): Promise<void> => {
    const readings = await source.visit(
      nodes.map(({ handle }) => handle),
      fields,
    );
    nodes.forEach((node, i) => (readings[i] ? Object.assign(node.fields, readings[i]) : gone.add(node)));
  };
  const tree = await walk<F>(source, root, options, (nodes) => {
    reads.push(readLevel(nodes));
    // Its failure is reported below, unless the walk fails first.
    reads.at(-1)?.catch(() => undefined);
  });
  await Promise.all(reads);
  if (gone.has(tree)) throw elementIsGone();
  const prune = (node: WalkedNode<F>): void => {
    node.children = node.children.filter((child) => !gone.has(child));
    node.children.forEach(prune);
  };
  if (gone.size > 0) prune(tree);
  return tree;
}
