/**
 * GTK 2 and 3 can tell the role, name, state and place of all their elements in one message, read at that moment.
 * It may lack some elements, so whatever it doesn't prove is asked for as usual.
 */
import type { Handle } from '../fields.js';
import type { Attributes, Link, ReadRequest } from '../native/link.js';
import { asHandle, asList, asNumber } from '../native/values.js';
import { MAX_CHILDREN } from '../walk.js';
import { crawl, type CrawlPlan } from './crawl.js';
import { statesOf } from './vocabulary.js';

const CHILDREN = ['Children'];

export type AttributeSource = Pick<Link, 'read'>;

export class Bulk implements AttributeSource {
  constructor(
    private readonly link: Link,
    private readonly known: ReadonlyMap<Handle, Attributes>,
  ) {}

  /** The plan is for the cells of tables, which GTK leaves out. */
  static async of(link: Link, root: Handle, plan: CrawlPlan): Promise<Bulk> {
    const known = new Map<Handle, Attributes>();
    const families = new Map<Handle | undefined, { child: Handle; index: number }[]>();
    // A batch of two takes the app's own socket, and so spares the long answer the way through the bus.
    const [answer] = await link.read([['Items'], ['Role']].map((names) => ({ handle: root, names })));
    for (const item of asList(answer?.Items)) {
      const [own, parent, index, count, Name, Role, Description, State] = asList(item);
      // A table gives -1.
      const ChildCount = (asNumber(count) ?? -1) < 0 ? undefined : count;
      const child = asHandle(own);
      if (!child) continue;
      known.set(child, { ChildCount, Name, Role, Description, State });
      const family = families.get(asHandle(parent)) ?? [];
      families.set(asHandle(parent), family);
      family.push({ child, index: asNumber(index) ?? -1 });
    }
    const unproven: (ReadRequest & { attributes: Attributes })[] = [];
    const tables: Handle[] = [];
    for (const [handle, attributes] of known) {
      const family = (families.get(handle) ?? []).sort((a, b) => a.index - b.index);
      if (family.length === attributes.ChildCount && family.every(({ index }, i) => index === i))
        attributes.Children = family.map(({ child }) => child);
      else if (!statesOf(attributes.State).has('showing')) continue;
      else if (attributes.ChildCount === undefined) tables.push(handle);
      else if ((asNumber(attributes.ChildCount) ?? Infinity) <= MAX_CHILDREN)
        unproven.push({ handle, names: CHILDREN, attributes });
    }
    // The walk would ask for these one level at a time.
    const [lists, ...cells] = await Promise.all([
      link.read(unproven),
      ...tables.map((table) => crawl(link, table, plan)),
    ]);
    for (const [handle, attributes] of cells.flatMap((some) => [...some])) known.set(handle, attributes);
    unproven.forEach(({ attributes }, i) => Object.assign(attributes, lists[i]));
    return new Bulk(link, known);
  }

  get size(): number {
    return this.known.size;
  }

  async read(requests: readonly ReadRequest[]): Promise<Attributes[]> {
    const rows: Attributes[] = [];
    const rest = requests.flatMap(({ handle, names }) => {
      const [known = {}, row]: [Attributes | undefined, Attributes] = [this.known.get(handle), {}];
      for (const name of names) row[name] = known[name];
      rows.push(row);
      const lacking = names.filter((name) => row[name] === undefined);
      return lacking.length === 0 ? [] : { handle, names: lacking, row };
    });
    const answers = await this.link.read(rest);
    rest.forEach(({ row }, i) => Object.assign(row, answers[i]));
    return rows;
  }
}
