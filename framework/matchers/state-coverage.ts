/** What a state baseline does not keep. */
import { BUTTONS, COLLECTIONS, VALUE_CONTROLS } from '../driver/roles.js';
import { isInPopUp } from '../engine/find/kinds.js';
import type { Query } from '../engine/find/query.js';
import type { Search } from '../engine/find/resolve.js';
import type { UiNode } from '../engine/find/tree.js';
import { nodesIn, reportLeftOut } from '../engine/absence/unchecked-controls.js';
import type { AppSession } from '../engine/session/session.js';

const isBarePanel = ({ role, children }: UiNode): boolean => role === 'generic' && children.length === 0;

const NOT_KEPT: Record<string, (node: UiNode) => boolean> = {
  'drawn by the app, with no value': (node) =>
    node.role === 'canvas' || (isBarePanel(node) && !!node.fields.description?.trim()),
  'of a kind that is not kept (list, table, meter or link)': ({ role }) =>
    COLLECTIONS.has(role) || ['meter', 'progressbar', 'link'].includes(role),
  'with a password, whose text is not kept': ({ fields }) => fields.state.secret,
};

/** `passedOver` counts those that the comparison itself left out, by reason. */
export async function reportNotKept(
  session: AppSession,
  title: string,
  search: Search,
  scope: Query,
  passedOver: Record<string, number>,
): Promise<void> {
  const nodes = (await nodesIn(search, scope)).filter((node) => !isInPopUp(node));
  await search.tree.load(nodes.filter(isBarePanel), 'description');
  const notKept = Object.entries(NOT_KEPT).map(([why, test]) => [why, nodes.filter(test).length] as const);
  await reportLeftOut(session, title, {
    search,
    scope,
    wants: ({ role, parent }) =>
      (BUTTONS.has(role) || VALUE_CONTROLS.has(role) || role === 'tab') && parent?.role !== 'combobox',
    passedOver: { ...passedOver, ...Object.fromEntries(notKept) },
  });
}
