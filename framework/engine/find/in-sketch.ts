/** The queries that a sketch of the tree can answer, or vouch for. */
import type { Driver } from '../../driver/driver.js';
import type { Field, Fields, Role } from '../../driver/fields.js';
import type { Sketch } from '../../driver/sketch.js';
import { familyOf, PLAIN_KINDS, ranksOf } from './kinds.js';
import { findNamed, nameOrIdentifier } from './naming.js';
import type { Find, Query } from './query.js';
import { isUnique, type Match, type Search } from './resolve.js';
import { Tree, type UiNode } from './tree.js';

const isPlain = (stage: Query[number] | undefined): stage is Find & { role: Role } =>
  stage?.type === 'find' &&
  !!stage.role &&
  PLAIN_KINDS.has(stage.role) &&
  !(stage.by ?? stage.narrowRole ?? stage.depth ?? stage.includeHidden);

/** If the query is one name and one kind, and no more: the roles that answer to that kind first. */
export function rolesNamedBy([find, ...more]: Query): ReadonlySet<Role> | undefined {
  return isPlain(find) && find.name && more.length === 0 ? familyOf(find.role) : undefined;
}

/**
 * For such a query: the only control of its kind that has the name as its own. No other tier can beat that one, so no other element's
 * name is read. The tree holds only the match and its ancestors.
 */
export async function findByOwnName(
  driver: Driver,
  sketch: Sketch,
  compile: Search['compile'],
  [stage]: Query,
  fields: readonly Field[] = [],
): Promise<{ search: Search; matches: Match[]; now?: Partial<Fields> | null } | undefined> {
  if (!isPlain(stage) || !stage.name) return undefined;
  const test = compile(stage.name, stage);
  const kinds = familyOf(stage.role);
  const hits = sketch.nodes.filter(
    ({ fields }) =>
      kinds.has(fields.role) && [fields.name, fields.identifier].some((text) => text && test(text)),
  );
  if (hits.length === 0) return undefined;
  const [walked, readings] = await Promise.all([
    sketch.treeOf(hits),
    hits.length === 1 && fields.length > 0
      ? driver.read(
          hits.map(({ handle }) => handle),
          fields,
        )
      : [],
  ]);
  const tree = new Tree(driver, walked);
  const matches = await findNamed(tree, ranksOf(tree.nodes, stage.role).slice(0, 1), test, [
    nameOrIdentifier,
  ]);
  return isUnique(matches) ? { search: { tree, compile }, matches, now: readings[0] } : undefined;
}

/** Whether the query counts the controls of one kind from the start, and asks at most that they have no name. */
export function goesByNumber([find, nth, ...more]: Query): boolean {
  return (
    isPlain(find) && !find.name && nth?.type === 'nth' && nth.index >= 0 && !nth.from && more.length === 0
  );
}

/** For such a query: its match, and the controls that were counted or passed over on the way to it. */
export function countedBefore({ tree }: Search, [find]: Query, { node }: Match): UiNode[] {
  return ranksOf(tree.nodes.slice(0, node.index + 1), (find as Find).role)[0] ?? [];
}
