/** Where a tree that was read without some rows of a long list can't be trusted: labels go by layout, not by order. */
import { COLLECTIONS, CONTROLS } from '../../driver/roles.js';
import { CHECKABLE, isText, takesLabel } from './neighbourhoods.js';
import type { Find, Query, Scope } from './query.js';
import type { Match, Search } from './resolve.js';
import type { Tree, UiNode } from './tree.js';

/** Whether the node stands in a list of which rows were left out. */
export const isInCutList = (tree: Tree, node: UiNode): boolean =>
  !!tree.unread && node.ancestors().some(({ truncated }) => truncated);

function mayGoByLabel(stage: Query[number]): stage is Find | Scope {
  if (stage.type !== 'find') return stage.type === 'scope';
  const { role, by } = stage;
  return (
    by !== 'text' && by !== 'identifier' && (!role || role === 'group' || takesLabel({ role, name: '' }))
  );
}

/** Whether rows are missing from the smallest container in which the label meets controls. */
function meetsMissingRows(tree: Tree, label: UiNode, stage: Find | Scope): boolean {
  // A collection keeps its rows from the labels outside it, and a title stands right in its container.
  const lacksRows = (node: UiNode): boolean =>
    node.truncated ||
    (stage.type === 'find' &&
      node.children.some((child) => !COLLECTIONS.has(child.role) && lacksRows(child)));
  for (const container of label.ancestors()) {
    if (lacksRows(container)) return true;
    const isControl = (node: UiNode): boolean =>
      node !== label && (CONTROLS.has(node.role) || takesLabel(node));
    if (isControl(container) || tree.descendants(container).some(isControl)) return false;
  }
  return false;
}

/** Whether the rows that were left out could change which control a label of the query names. */
export function needsEveryRow({ tree, compile }: Search, query: Query, matches: readonly Match[]): boolean {
  if (!tree.unread) return false;
  // No label beats a name that an element has of its own.
  const isOwn = ({ node, witnesses }: Match): boolean =>
    witnesses.every((some) => some.node === node || some.node.holds(node));
  if (matches.length > 0 && matches.every(isOwn)) return false;
  return query.filter(mayGoByLabel).some((stage) => {
    const { name = '' } = stage;
    const test = compile(typeof name === 'string' ? { startsWith: name } : name, {
      ignoreCase: true,
      ignoreAccents: true,
    });
    return tree.nodes.some(
      (node) =>
        (isText(node) || CHECKABLE.has(node.role)) && test(node.name) && meetsMissingRows(tree, node, stage),
    );
  });
}
