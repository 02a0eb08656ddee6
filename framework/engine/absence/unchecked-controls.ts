/** What a check of many controls did not cover, and why. */
import { plural } from '../../base/wording.js';
import type { Omission, Probe } from '../../driver/driver.js';
import type { Handle } from '../../driver/fields.js';
import { COLLECTIONS } from '../../driver/roles.js';
import { isInPopUp } from '../find/kinds.js';
import type { Query } from '../find/query.js';
import { AmbiguousAnchor, resolve, type Search } from '../find/resolve.js';
import { Tree, type UiNode } from '../find/tree.js';
import { currentScenario, currentSignal } from '../context/scenario-context.js';
import type { AppSession } from '../session/session.js';
import { throwIfCancelled } from '../wait/waiter.js';

export interface Coverage {
  /** The tree that was checked. */
  search: Search;
  /** The part of the app that the check is about. */
  scope: Query;
  /** What the check looks at there, hidden or not, if that is not everything. */
  matching?: Query;
  /** Whether the check would take in such a control, if it were on the screen. */
  wants: (node: UiNode) => boolean;
  /** How closely to look for disabled controls that the app doesn't list. */
  probe?: Probe;
  /** How many controls the check itself passed over, by reason: `{ disabled: 2 }`. */
  passedOver: Record<string, number>;
}

/** The scope's matches, with all that is in them. */
export async function nodesIn(search: Search, scope: Query): Promise<UiNode[]> {
  const matches = await resolve(search, scope).catch((error: unknown) => {
    if (error instanceof AmbiguousAnchor) return [];
    throw error;
  });
  return [
    ...new Set(matches.flatMap(({ node, framed }) => [node, ...(framed ?? search.tree.descendants(node))])),
  ];
}

/** Counts what the tree lacks, by a walk of hidden elements, by hit tests, and by scrolling. */
async function countUnseen(
  { driver }: AppSession,
  { search, scope, matching = scope, wants, probe = 'fine' }: Coverage,
  omitting: (omission: Omission) => UiNode[],
): Promise<Record<string, number>> {
  const counted = new Set<Handle>();
  const count = async (options: { hidden: boolean; thorough?: Probe }): Promise<number> => {
    const before = counted.size;
    const nodes = await nodesIn({ ...search, tree: await Tree.read(driver, options) }, matching);
    for (const node of nodes) {
      const isNew = !search.tree.nodeOf(node.handle) && node.visible !== options.hidden;
      if (isNew && wants(node) && !isInPopUp(node)) counted.add(node.handle);
    }
    return counted.size - before;
  };
  const hidden = await count({ hidden: true });
  const disabled = omitting('disabled').length > 0 ? await count({ hidden: false, thorough: probe }) : 0;
  let scrolled = 0;
  for (const view of omitting('scrolled').filter(({ role }) => !COLLECTIONS.has(role))) {
    const pages = driver.pages?.(view.handle);
    while (pages && !(await pages.next()).done) {
      throwIfCancelled(currentSignal());
      scrolled += await count({ hidden: false });
    }
  }
  return { hidden, 'disabled, which the app does not publish': disabled, 'scrolled out of view': scrolled };
}

/** Says so in the terminal and the report, if anything was left out. `title` is such as `The sweep`. */
export async function reportLeftOut(session: AppSession, title: string, coverage: Coverage): Promise<void> {
  const { search, scope, passedOver } = coverage;
  const inside = new Set(await nodesIn(search, scope));
  const around = new Set([...inside].flatMap((node) => node.ancestors()));
  const omitting = (omission: Omission): UiNode[] =>
    search.tree.nodes.filter(
      (node) => node.omits.includes(omission) && (inside.has(node) || around.has(node)),
    );
  const unseen = await countUnseen(session, coverage, omitting);
  const reasons = Object.entries({ ...passedOver, ...unseen }).filter(([, count]) => count > 0);
  const total = reasons.reduce((sum, [, count]) => sum + count, 0);

  const has = (test: (node: UiNode) => boolean): boolean => [...inside].some(test);
  const uncounted = [
    !unseen.hidden && has(({ role, fields }) => role === 'tab' && !fields.state.selected) && 'on other tabs',
    has(({ role, omits, truncated }) => truncated || (COLLECTIONS.has(role) && omits.includes('scrolled'))) &&
      'in the rows of a list that are out of view',
    (omitting('blocked').length > 0 || (scope.length === 0 && omitting('behind').length > 0)) &&
      'behind a modal dialog',
  ].filter(Boolean);
  const sentences = [
    total > 0 &&
      `${title} left out ${plural(total, 'control')}: ${reasons.map(([why, count]) => `${count} ${why}`).join('; ')}.`,
    uncounted.length > 0 &&
      `${total > 0 ? 'It' : title} could not see or count controls ${uncounted.join(', or ')}.`,
  ].filter(Boolean);
  if (sentences.length > 0) currentScenario().log(sentences.join(' '));
}
