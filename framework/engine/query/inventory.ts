/** Every control of an app, with the words that address it. */
import type { Handle } from '../../driver/fields.js';
import type { AppSession } from '../session/session.js';
import { infoOf, INFO_FIELDS, type ElementInfo } from '../find/element-info.js';
import { Addresses, phraseOf } from '../find/address.js';
import { COLLECTIONS, CONTROLS, VALUE_CONTROLS, WINDOWS } from '../../driver/roles.js';
import { isSubWindow } from '../find/kinds.js';
import { isLasting } from '../find/lasting-names.js';
import type { Target } from '../find/target.js';
import { hasBorrowedName } from '../find/naming.js';
import type { Search } from '../find/resolve.js';
import type { UiNode } from '../find/tree.js';
import { describeValue, valueOf } from '../values/compare.js';

export interface InventoryItem extends ElementInfo {
  /** The simplest that matches it alone. */
  phrase: string;
  /** For people: the value, or "on" or "off". */
  shown: string | undefined;
  /** It has no name of its own, or only its value's or its group's. */
  unnamed: boolean;
  /** The phrase holds no value, clock or long text. */
  lasting: boolean;
  /** The named containers round it, outermost first. */
  place: string[];
  target: Target;
  node: UiNode;
  handle: Handle;
}

/** An app is taken to have finished starting when its tree has stayed the same for this long. */
const CALM = 500;
const MAX_ROUNDS = 20;

function isListed(node: UiNode): boolean {
  const bare = node.role === 'generic' && node.children.length === 0 && !!node.fields.description?.trim();
  return (
    CONTROLS.has(node.role) ||
    WINDOWS.has(node.role) ||
    isSubWindow(node) ||
    COLLECTIONS.has(node.role) ||
    node.role === 'parameter' ||
    bare
  );
}

/** Waits out splash screens and start-up dialogs. */
export async function waitUntilStable(session: AppSession): Promise<void> {
  // Not by handles: Qt makes a tree's column headers anew each time that they are read.
  const outline = async (): Promise<string> =>
    (await session.cache.readTree({ hidden: false })).tree.nodes.map(({ role }) => role).join();
  let before: string | undefined = await outline();
  for (let round = 0; before !== undefined && round < MAX_ROUNDS; round++) {
    const last: string = before;
    before = await session.watchFor(async () => {
      const now = await outline();
      return now === last ? undefined : now;
    }, CALM);
  }
}

export async function inventoryOf(session: AppSession): Promise<{ search: Search; items: InventoryItem[] }> {
  await session.driver.discover?.();
  const search = await session.cache.readTree({ hidden: false, fields: INFO_FIELDS });
  const nodes = search.tree.nodes.filter(isListed);
  const addresses = await Addresses.of(search, nodes);
  const items: InventoryItem[] = [];
  for (const node of nodes) {
    const target = await addresses.targetOf(node);
    const { name, state, value = {} } = node.fields;
    const shown =
      state.secret ||
      !(VALUE_CONTROLS.has(node.role) || node.role === 'parameter' || state.checked !== undefined)
        ? undefined
        : describeValue(valueOf({ ...node.fields, value }));
    if (target)
      items.push({
        phrase: phraseOf(target),
        ...infoOf(node),
        shown,
        unnamed: name === '' || name === value.text || hasBorrowedName(node),
        lasting: isLasting(node, target.name),
        place: addresses.lastingScopeOf(node),
        target,
        node,
        handle: node.handle,
      });
  }
  return { search, items };
}
