/** Divides a page's controls among scenarios. */
import { foldName } from '../engine/find/names.js';
import type { Target } from '../engine/find/target.js';
import type { InventoryItem } from '../engine/query/inventory.js';
import { isSettable } from './controls.js';

/** A table of so many rows is still read at a glance, and each further scenario costs a launch. */
const ONE_TABLE = 12;
const MIN_GROUP = 3;

/** By the outermost container that divides them, and is more than a wrapper. Those in none, or in a small one, have the title ''. */
export function groupsOf(
  controls: readonly InventoryItem[],
  tabs: readonly Target[],
): Map<string, InventoryItem[]> {
  const settable = controls.filter(({ node }) => isSettable(node));
  if (settable.length <= ONE_TABLE) return new Map([['', settable]]);
  // A group box with a check mark belongs with what it holds.
  const scopesOf = ({ place, node, target }: InventoryItem): string[] =>
    [...place, ...(node.children.length > 0 && node.role === 'checkbox' ? [target.name] : [])].map(foldName);
  const membersOf = (name: string): number => settable.filter((item) => scopesOf(item).includes(name)).length;
  const divides = (name: string): boolean =>
    !tabs.some((tab) => foldName(tab.name) === name) &&
    membersOf(name) >= MIN_GROUP &&
    membersOf(name) < settable.length;
  // Such as the panel round a mixer's strips.
  const onlyWraps = (name: string): boolean =>
    membersOf(name) > ONE_TABLE &&
    settable
      .map(scopesOf)
      .filter((scopes) => scopes.includes(name))
      .every((scopes) => scopes.slice(scopes.lastIndexOf(name) + 1).some(divides));
  const groups = new Map<string, InventoryItem[]>();
  for (const item of settable) {
    const title = scopesOf(item).find((name) => divides(name) && !onlyWraps(name)) ?? '';
    groups.set(title, [...(groups.get(title) ?? []), item]);
  }
  return new Map([...groups].toSorted(([a], [b]) => Number(a === '') - Number(b === '')));
}
