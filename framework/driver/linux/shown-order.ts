/** GTK 2 and 3 can list all that shows, from the top, in one message. That is far cheaper than asking each container. */
import { areSameHandles, type Handle } from '../fields.js';
import type { Attributes, Link } from '../native/link.js';
import { asHandles, asNumber } from '../native/values.js';
import type { Order } from '../sketch.js';
import { SHOWN, statesOf } from './vocabulary.js';

/** The app goes through every cell on its way, hidden or not. With more cells than this, that is the slower way. */
const MAX_CELLS = 2000;
const CHILD_COUNT = ['ChildCount'];

/** It ends before an element that the bulk lacks, since the app doesn't list what another process has put there. */
function shownUnder(root: Handle, known: ReadonlyMap<Handle, Attributes>): Handle[] {
  const shown: Handle[] = [];
  const seen = new Set<Handle>();
  const open = asHandles(known.get(root)?.Children).reverse();
  for (let next = open.pop(); next && known.has(next) && !seen.has(next); next = open.pop()) {
    seen.add(next);
    const { State, Children } = known.get(next) ?? {};
    const states = statesOf(State);
    if (states.has('visible') && states.has('showing')) shown.push(next);
    for (const child of asHandles(Children).reverse()) open.push(child);
  }
  return shown;
}

export class ShownOrder implements Order {
  private shown: Handle[] | undefined;
  private pays: boolean | undefined;

  /** `tables` are all that the app has, the hidden ones too. */
  constructor(
    private readonly link: Link,
    private readonly root: Handle,
    private readonly known: ReadonlyMap<Handle, Attributes>,
    private readonly tables: readonly Handle[],
  ) {}

  async isSameUpTo(handle: Handle): Promise<boolean> {
    this.shown ??= shownUnder(this.root, this.known);
    const before = this.shown.slice(0, this.shown.indexOf(handle) + 1);
    if (before.length === 0 || !(this.pays ??= await this.hasFewCells())) return false;
    const now = await this.link.call<Handle[]>('descendants', this.root, SHOWN, before.length);
    return areSameHandles(now, before);
  }

  private async hasFewCells(): Promise<boolean> {
    const rows = await this.link.read(this.tables.map((handle) => ({ handle, names: CHILD_COUNT })));
    return rows.reduce((sum, { ChildCount }) => sum + (asNumber(ChildCount) ?? 0), 0) <= MAX_CELLS;
  }
}
