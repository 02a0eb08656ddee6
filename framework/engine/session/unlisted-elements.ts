/** Looking for what an app leaves out of its tree, and saying so where that can't be done. */
import type { Driver, Omission, Probe } from '../../driver/driver.js';
import { AxspecError } from '../../base/errors.js';
import { currentSignal } from '../context/scenario-context.js';
import { throwIfCancelled } from '../wait/waiter.js';
import { quote } from '../../base/wording.js';
import { COLLECTIONS, MENU_ITEMS, WINDOWS } from '../../driver/roles.js';
import { rowStage, type Query, type Stage } from '../find/query.js';
import { resolve, type Search } from '../find/resolve.js';
import { Tree, type UiNode } from '../find/tree.js';

const omitting = (tree: Tree, omission: Omission): UiNode[] =>
  tree.nodes.filter(({ omits }) => omits.includes(omission));

const isAboutWindow = (stage: Stage | undefined): boolean =>
  stage?.type === 'find' && !!stage.role && WINDOWS.has(stage.role);

/** The first stage without a match, or else the last, and the elements that it looks in. */
async function frontierOf(search: Search, query: Query): Promise<{ stage?: Stage; within: UiNode[] }> {
  const last = query.findLastIndex(({ type }) => type === 'find' || type === 'scope');
  let within = await resolve(search, []);
  for (const [i, stage] of query.entries()) {
    const next = i === last ? [] : await resolve(search, [stage], within);
    if (next.length === 0) return { stage, within: within.map(({ node }) => node) };
    within = next;
  }
  return { within: [] };
}

/** The elements that leave out something of that kind which the query could match. */
async function inReach(search: Search, query: Query, omission: Omission): Promise<UiNode[]> {
  const nodes = omitting(search.tree, omission);
  if (nodes.length === 0) return [];
  const { stage, within } = await frontierOf(search, query);
  if (isAboutWindow(stage)) return [];
  return nodes.filter((node) => within.some((some) => some === node || some.holds(node) || node.holds(some)));
}

/** How a walk could find more for the query, if it could. A claim of absence deserves the closest look. */
export async function probeFor(search: Search, query: Query, certain: boolean): Promise<Probe | undefined> {
  if ((await inReach(search, query, 'disabled')).length === 0) return undefined;
  return certain ? 'fine' : 'quick';
}

export async function refuseToCountScrolledRows(search: Search, query: Query): Promise<void> {
  const rows = rowStage(query);
  if (!rows || rows.name !== undefined) return;
  const lists = await inReach(search, query.slice(0, query.indexOf(rows) + 1), 'scrolled');
  if (lists.some(({ role }) => COLLECTIONS.has(role))) {
    throw new AxspecError(
      'unsupported',
      'This list publishes only the rows that it shows, so they can be found by name, but not counted or numbered.',
    );
  }
}

/** Scrolls through the views that publish only what they show. One that has no match is put back. */
export async function scrollToMatch(
  driver: Driver,
  search: Search,
  query: Query,
  look: () => Promise<Search>,
): Promise<Search | undefined> {
  const views = await inReach(search, query, 'scrolled');
  if (views.length === 0) return undefined;
  const { stage } = await frontierOf(search, query);
  // A text is seen only where it is on the screen.
  if (stage?.type !== 'scope' && (stage?.type !== 'find' || stage.by === 'text')) return undefined;
  if (stage.type === 'find' && stage.role && MENU_ITEMS.has(stage.role)) return undefined;
  const inLists = stage.type === 'scope' || !stage.role || !!rowStage([stage]);

  for (const { handle, role } of views) {
    const isList = COLLECTIONS.has(role);
    if (isList && !inLists) continue;
    const pages = driver.pages?.(handle);
    while (pages && !(await pages.next()).done) {
      throwIfCancelled(currentSignal());
      // A list is far quicker to read than its window.
      const list = isList && { ...search, tree: await Tree.read(driver, { root: handle, hidden: false }) };
      if (list && (await resolve(list, [stage])).length === 0) continue;
      const now = await look();
      if ((await resolve(now, query)).length > 0) return now;
    }
  }
  return undefined;
}

/** Why the query may have matches on the screen that the tree doesn't hold, if so. */
export async function blindSpot(search: Search, query: Query): Promise<string | undefined> {
  const { tree } = search;
  const modal = omitting(tree, 'behind').at(0);
  if (!modal && omitting(tree, 'blocked').length === 0) return undefined;
  const { stage, within } = await frontierOf(search, query);
  const mayBeBlocked =
    stage?.type === 'find' && stage.role === 'dialog' && omitting(tree, 'dialogs').length > 0;
  if (isAboutWindow(stage) && !mayBeBlocked) return undefined;
  const isInside = (node: UiNode): boolean =>
    // The system's window holds JUCE's own, and only that is modal.
    [node, ...node.ancestors(), ...(node.children.length === 1 ? node.children : [])].some(
      (some) => some.omits.includes('behind') && !some.omits.includes('blocked'),
    );
  if (within.length > 0 && within.every(isInside)) return undefined;
  const cause = !modal
    ? 'A label is being edited, or something else is modal'
    : modal.role === 'menu'
      ? 'A menu is open'
      : `The modal dialog ${modal.name ? `${quote(modal.name)} ` : ''}is open`;
  return `${cause}, and the app does not publish what is behind it. Close it first.`;
}
