/** The children that a walk goes on to. */
import { ignoring } from '../../base/errors.js';
import type { Handle, Role } from '../fields.js';
import type { Link } from '../native/link.js';
import { asHandles, asList, asNumber, asRect } from '../native/values.js';
import { COLLECTIONS } from '../roles.js';
import { MAX_CHILDREN, type Children, type NameTest, type Parent } from '../walk.js';
import type { AttributeSource } from './bulk.js';
import type { Reader } from './reader.js';

const [CHILDREN, CHILD_COUNT] = [['Children'], ['ChildCount']];
/** Of a very long list, these first children are read for its headers. */
const HEAD = 50;
/** A list of more items than this would keep the app silent for too long, if it were asked for all at once. */
const MAX_AT_ONCE = 300_000;
/** This many pages of names are asked for ahead, so that the app never waits for us. */
const AHEAD = 3;
const [NAME, NAME_AND_COUNT] = [['Name'], ['Name', 'ChildCount']];

export class ChildLists {
  constructor(
    private readonly link: Link,
    private readonly reader: Reader,
  ) {}

  async of(
    nodes: readonly Parent[],
    hidden: boolean,
    source: AttributeSource = this.link,
  ): Promise<Children[]> {
    const parents = nodes
      .map(({ handle, fields }) => ({ handle, names: this.firstAsked(fields.role, hidden) }))
      .filter(({ names }) => names.length > 0);
    const rows = await source.read(parents);
    const lists = new Map<Handle, Children>();
    const counted: Promise<unknown>[] = [];
    const note = (handle: Handle, list: Children): unknown => {
      this.reader.adopt(handle, list.handles);
      return lists.set(handle, list);
    };
    parents.forEach(({ handle }, i) => {
      const { ChildCount, Children } = rows[i] ?? {};
      if (ChildCount === undefined) note(handle, { handles: asHandles(Children) });
      else
        counted.push(
          this.itemsOf(handle, asNumber(ChildCount) ?? 0, source).then((list) => note(handle, list)),
        );
    });
    await Promise.all(counted);
    return nodes.map(({ handle }) => lists.get(handle) ?? { handles: [] });
  }

  /** The attribute that leads to the children of such an element, if it can have any. A list is counted first. */
  firstAsked(role: Role, hidden: boolean): readonly string[] {
    if (!this.mayHoldMore(role, hidden)) return [];
    return COLLECTIONS.has(role) ? CHILD_COUNT : CHILDREN;
  }

  /**
   * Any widget can hold others: a picture, a label, a splitter's handle. But a scroll bar has only its own parts, and
   * Qt's cells are not widgets.
   */
  private mayHoldMore(role: Role, hidden: boolean): boolean {
    return role === 'scrollbar' ? hidden : role !== 'cell' || this.reader.toolkit.name !== 'Qt';
  }

  /** The items of a long list that pass the test or hold something, at one or two messages each. */
  async sift(list: Handle, total: number, test: NameTest): Promise<Handle[]> {
    const { link, reader } = this;
    const isQt = reader.toolkit.name === 'Qt';
    // GTK keeps an item that it has handed out for a few seconds only.
    const known = isQt && total <= MAX_AT_ONCE ? await this.allCells(list, total) : undefined;
    // The items of Qt's views are not widgets. Elsewhere all rows are built alike, so the first page tells.
    let names = isQt ? NAME : NAME_AND_COUNT;
    const pages: Handle[][] = [];
    let next = 0;
    const work = async (): Promise<void> => {
      for (let page = next++; page * MAX_CHILDREN < (known?.length ?? total); page = next++) {
        const start = page * MAX_CHILDREN;
        const items =
          known?.slice(start, start + MAX_CHILDREN) ??
          (await link.call<Handle[]>('children', list, start, MAX_CHILDREN));
        const rows = await link.read(items.map((handle) => ({ handle, names })));
        if (page === 0 && rows.every((row) => row.ChildCount === 0)) names = NAME;
        pages[page] = items.filter(
          (item, i) => !!asNumber(rows[i]?.ChildCount) || test(reader.nameOf(rows[i] ?? {}), item),
        );
      }
    };
    await Promise.all(Array.from({ length: AHEAD }, work));
    return reader.adopt(list, pages.flat());
  }

  /** The items of a list of Qt in one message, if it answers in time. A table lists a header before each row, shown or not. */
  private async allCells(list: Handle, total: number): Promise<Handle[] | undefined> {
    const row = await this.link.readOne(list, 'Children', 'NRows', 'NColumns').catch(ignoring('hung'));
    const items = asList(row?.Children);
    if (items.length !== total) return undefined;
    const [height = 0, width = 0] = [row?.NRows, row?.NColumns].map((count) => (asNumber(count) ?? 0) + 1);
    return asHandles(height * width === total ? items.filter((_, i) => i % width !== 0) : items);
  }

  private async itemsOf(list: Handle, total: number, source: AttributeSource): Promise<Children> {
    const page = (start: number, count: number): Promise<Handle[]> =>
      this.link.call('children', list, start, count);
    if (total === 0) return { handles: [] };
    if (total <= MAX_CHILDREN)
      return { handles: asHandles((await source.read([{ handle: list, names: CHILDREN }]))[0]?.Children) };
    const frame = asRect((await this.link.readOne(list, 'Extents')).Extents);
    const point = frame && { x: frame.x + Math.min(20, frame.width / 2), y: frame.y + frame.height / 2 };
    const middle = point && (await this.link.call<Handle | null>('elementAt', list, point));
    const index = middle
      ? (asNumber((await this.link.readOne(middle, 'IndexInParent')).IndexInParent) ?? 0)
      : 0;
    const span = MAX_CHILDREN / 4;
    return {
      handles: [...(await page(0, HEAD)), ...(await page(Math.max(HEAD, index - span / 2), span))],
      total,
    };
  }
}
