/** Attributes that were read ahead of a walk. Whatever they lack is asked for as usual. */
import type { Handle } from '../fields.js';
import { noAttributes, type Attributes, type Link, type ReadRequest } from '../native/link.js';
import { asNumber } from '../native/values.js';
import { MAX_CHILDREN } from '../walk.js';
import { crawl, type CrawlPlan } from './crawl.js';
import { readItems } from './items.js';
import { ShownOrder } from './shown-order.js';
import { statesOf } from './vocabulary.js';

const CHILDREN = ['Children'];

export type AttributeSource = Pick<Link, 'read'>;

export class Bulk implements AttributeSource {
  /** What is still being read ahead. */
  private coming: Promise<void> | undefined;

  constructor(
    private readonly link: Link,
    private readonly known: Map<Handle, Attributes>,
    readonly order?: ShownOrder,
  ) {}

  /** For GTK 2 and 3. The plan is for the cells of tables, which their items leave out. */
  static async of(link: Link, root: Handle, plan: CrawlPlan | undefined): Promise<Bulk> {
    const known = await readItems(link, root);
    const open = [...known.keys()].filter((handle) => !known.get(handle)?.Children);
    const shows = (handle: Handle): boolean => statesOf(known.get(handle)?.State).has('showing');
    const countOf = (handle: Handle): number | undefined => asNumber(known.get(handle)?.ChildCount);
    const tables = open.filter((handle) => countOf(handle) === undefined);
    const unproven = open.filter((handle) => shows(handle) && (countOf(handle) ?? Infinity) <= MAX_CHILDREN);
    // The walk would ask for these one level at a time.
    const listing = link.read(unproven.map((handle) => ({ handle, names: CHILDREN })));
    const bulk = new Bulk(link, known, new ShownOrder(link, root, known, tables));
    if (plan) bulk.expect(tables.filter(shows).map((table) => crawl(link, table, plan)));
    const lists = await listing;
    unproven.forEach((handle, i) => Object.assign(known.get(handle) ?? {}, lists[i]));
    return bulk;
  }

  /** A walk goes on meanwhile, until it needs something that is not known yet. */
  private expect(crawls: readonly Promise<ReadonlyMap<Handle, Attributes>>[]): void {
    this.coming = Promise.all(crawls)
      .then((all) => all.forEach((some) => some.forEach((row, handle) => this.known.set(handle, row))))
      .finally(() => (this.coming = undefined));
    // A walk that waits for it gets its failure.
    this.coming.catch(() => undefined);
  }

  get size(): number {
    return this.known.size;
  }

  async read(requests: readonly ReadRequest[]): Promise<Attributes[]> {
    const rest: (ReadRequest & { row: Attributes })[] = [];
    const rows = requests.map(({ handle, names }) => {
      const known = this.known.get(handle);
      const row = noAttributes();
      const lacking = names.filter((name) => (row[name] = known?.[name]) === undefined);
      if (lacking.length > 0) rest.push({ handle, names: lacking, row });
      return row;
    });
    if (rest.length > 0 && this.coming) return this.coming.then(() => this.read(requests));
    const answers = await this.link.read(rest);
    rest.forEach(({ row }, i) => Object.assign(row, answers[i]));
    return rows;
  }
}
