/** The queries that a sketch of the tree can answer, or vouch for. */
import type { Driver } from '../../driver/driver.js';
import type { Role } from '../../driver/fields.js';
import { BUTTONS, roles, VALUE_CONTROLS } from '../../driver/roles.js';
import type { Sketch } from '../../driver/sketch.js';
import { ranksOf } from './kinds.js';
import { findNamed, nameOrIdentifier, type Witness } from './naming.js';
import type { Find, Query } from './query.js';
import { isUnique, type Match, type Search } from './resolve.js';
import { Tree } from './tree.js';

/** Whether an element is one of these rests on its role alone. */
const PLAIN = roles(...BUTTONS, ...VALUE_CONTROLS, 'tab', 'link');

const isPlain = (stage: Query[number] | undefined): stage is Find & { role: Role } =>
  stage?.type === 'find' &&
  !!stage.role &&
  PLAIN.has(stage.role) &&
  !(stage.by ?? stage.narrowRole ?? stage.depth ?? stage.includeHidden);

const isOfKind = (role: Role, kind: Role): boolean =>
  role === kind || (kind === 'checkbox' && role === 'switch');

/** Whether the query is one name and one kind, and no more. */
export function goesByName([find, ...more]: Query): boolean {
  return isPlain(find) && !!find.name && more.length === 0;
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
): Promise<{ search: Search; matches: Match[] } | undefined> {
  if (!isPlain(stage) || !stage.name) return undefined;
  const test = compile(stage.name, stage);
  const candidates = sketch.nodes.filter(({ fields }) => isOfKind(fields.role, stage.role));
  await sketch.fill(candidates, 'name', 'identifier');
  const hits = candidates.filter(({ fields }) =>
    [fields.name, fields.identifier].some((text) => text && test(text)),
  );
  if (hits.length === 0) return undefined;
  const tree = new Tree(driver, await sketch.treeOf(hits));
  const matches = await findNamed(tree, ranksOf(tree.nodes, stage.role).slice(0, 1), test, [
    nameOrIdentifier,
  ]);
  return isUnique(matches) ? { search: { tree, compile }, matches } : undefined;
}

/** Whether the query counts the controls of one kind from the start, and asks at most that they have no name. */
export function goesByNumber([find, nth, ...more]: Query): boolean {
  return (
    isPlain(find) && !find.name && nth?.type === 'nth' && nth.index >= 0 && !nth.from && more.length === 0
  );
}

/** For such a query: the controls that were counted or passed over on the way to its match. */
export function countedBefore({ tree }: Search, [find]: Query, { node }: Match): Witness[] {
  const [counted = []] = ranksOf(tree.nodes.slice(0, node.index + 1), (find as Find).role);
  return counted.map((some) => ({ node: some, field: 'name' }));
}
