/**
 * Where there is no bulk, a walk would leave the app idle between two levels. So the addon runs ahead through the tree,
 * and the walk is then served from its answers. A plan only has to guess well: the walk asks for whatever it lacks.
 */
import { ROLES, type Handle, type Role } from '../fields.js';
import type { NativeValue } from '../native/addon.js';
import { noAttributes, type Attributes, type Link } from '../native/link.js';
import { MAX_CHILDREN, MAX_LEVELS, MAX_NODES } from '../walk.js';
import { COLLECTIONS } from '../roles.js';
import { LEAVES } from '../sketch.js';
import type { ChildLists } from './children.js';
import type { Toolkit } from './reader.js';
import { numbersOf, SHOWN } from './vocabulary.js';

/** The addon knows the first five by their place. */
const COLUMNS = ['Role', 'State', 'ChildCount', 'Children', 'Extents', 'Name', 'AccessibleId'];

export interface CrawlPlan {
  /** What to ask of every element, besides its role. */
  always: readonly string[];
  /** What to ask of one that is not known to be hidden, once its role is known. */
  byRole: (role: Role) => readonly string[];
  hidden?: boolean;
}

/** A list's size is asked for before its items, since only that tells whether Qt 5 shows it. */
const wayInto = (lists: ChildLists, role: Role, hidden: boolean): string[] => [
  ...(COLLECTIONS.has(role) ? ['Extents'] : []),
  ...lists.firstAsked(role, hidden),
];

export const planForWalk = (lists: ChildLists, hidden: boolean): CrawlPlan => ({
  always: ['Name', 'State'],
  byRole: (role) => wayInto(lists, role, hidden),
  hidden,
});

export const planForSketch = (lists: ChildLists, named: ReadonlySet<Role>, toolkit: Toolkit): CrawlPlan => ({
  always: [],
  byRole: (role) => [
    ...(LEAVES.has(role) ? [] : ['State']),
    ...wayInto(lists, role, false),
    ...(named.has(role) ? ['Name', ...(toolkit.hasIdentifiers ? ['AccessibleId'] : [])] : []),
  ],
});

const columnsOf = (names: readonly string[]): number[] => names.map((name) => COLUMNS.indexOf(name));

export async function crawl(
  link: Link,
  root: Handle,
  { always, byRole, hidden }: CrawlPlan,
): Promise<Map<Handle, Attributes>> {
  const rules = new Map<string, [numbers: number[], columns: number[]]>();
  for (const role of ROLES) {
    const columns = columnsOf(byRole(role));
    const rule = rules.get(columns.join()) ?? [[], columns];
    rules.set(columns.join(), rule);
    rule[0].push(...numbersOf(role));
  }
  const rows = await link.call<[Handle, ...NativeValue[]][]>('crawl', root, [
    COLUMNS,
    // Answers come in order, so all of these are there when the role is.
    columnsOf([...always, 'Role']),
    [...rules.values()],
    columnsOf(byRole('generic')),
    hidden ? 0 : SHOWN,
    MAX_CHILDREN,
    MAX_LEVELS,
    MAX_NODES,
  ]);
  const known = new Map<Handle, Attributes>();
  for (const row of rows) {
    const attributes = noAttributes();
    COLUMNS.forEach((name, column) => (attributes[name] = row[column + 1] ?? undefined));
    known.set(row[0], attributes);
  }
  return known;
}
