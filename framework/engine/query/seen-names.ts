/** The names that a scenario has come across, which tell a control that went from one that never was. */
import type { Role } from '../../driver/fields.js';
import type { Query } from '../find/query.js';
import type { Tree } from '../find/tree.js';
import { currentScenario, type ScenarioContext } from '../context/scenario-context.js';

interface Seen {
  trees: WeakSet<Tree>;
  /** With the roles that had each. */
  names: Map<string, Set<Role | undefined>>;
}

const byScenario = new WeakMap<ScenarioContext, Seen>();

function seenSoFar(): Seen {
  const seen = byScenario.get(currentScenario()) ?? { trees: new WeakSet(), names: new Map() };
  byScenario.set(currentScenario(), seen);
  return seen;
}

/** Notes the names in a tree, and those of a query that had a match in it. */
export function noteSeen(tree: Tree, matched: Query = []): void {
  const { trees, names } = seenSoFar();
  const note = (name: string, role?: Role): unknown =>
    names.set(name, (names.get(name) ?? new Set()).add(role));
  for (const stage of matched) {
    if ('name' in stage && typeof stage.name === 'string')
      note(stage.name, 'role' in stage ? stage.role : undefined);
  }
  if (trees.has(tree)) return;
  trees.add(tree);
  for (const { name, role, visible } of tree.nodes) if (visible && name !== '') note(name, role);
  for (const text of tree.unread ?? []) note(text);
}

/** The roles under which such a name was seen; none if it never was. */
export function rolesSeen(test: (name: string) => boolean): (Role | undefined)[] {
  return [...seenSoFar().names].flatMap(([name, roles]) => (test(name) ? [...roles] : []));
}
