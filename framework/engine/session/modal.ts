/** A step does only what a person could, so it waits while a modal dialog keeps its control from input. */
import { AxspecError } from '../../base/errors.js';
import { duration, quote } from '../../base/wording.js';
import { WINDOWS } from '../../driver/roles.js';
import type { Deadline } from '../wait/deadline.js';
import { isInPopUp } from '../find/kinds.js';
import type { Tree, UiNode } from '../find/tree.js';
import type { AppSession } from './session.js';
import { NotYet } from '../wait/waiter.js';

/** A dialog inside a window, such as a sheet, blocks that window alone. */
function blocks(dialog: UiNode, node: UiNode, dialogs: readonly UiNode[]): boolean {
  const line = [node, ...node.ancestors()];
  const top = line.at(-2);
  // A Mac's menu bar stays in use, and a page may put a dialog's list of options outside it.
  if (!top || !WINDOWS.has(top.role) || line.some(({ role }) => role === 'listbox' && top.holds(dialog)))
    return false;
  if (dialog.depth > 1 && !top.holds(dialog)) return false;
  // Of two modal dialogs side by side, the tree doesn't tell which came last.
  return !dialogs.some((some) => line.includes(some) && !some.holds(dialog));
}

/** The name of the modal dialog that keeps the node from input, if one does. It costs no walk. */
export async function modalOver(
  { driver }: AppSession,
  tree: Tree,
  node: UiNode,
): Promise<string | undefined> {
  const dialogs = tree.once('modal dialogs', () =>
    tree.nodes.filter(
      ({ role, visible, fields, depth }) =>
        fields.state.modal && visible && WINDOWS.has(role) && (depth > 1 || !driver.modalOver),
    ),
  );
  const isOpenPopUp =
    node.visible && isInPopUp(node) && !node.ancestors().some(({ role }) => role === 'menubar');
  if (isOpenPopUp) return undefined;
  return dialogs.findLast((dialog) => blocks(dialog, node, dialogs))?.name ?? driver.modalOver?.(node.handle);
}

export const modalDialog = (name: string): string =>
  name ? `the modal dialog ${quote(name)}` : 'a modal dialog';

/** Why the node, of that title, can't be used yet, if a modal dialog is the reason. */
export async function blockedByModal(
  session: AppSession,
  { tree, node }: { tree: Tree; node: UiNode },
  title: string,
  deadline: Deadline,
): Promise<NotYet | undefined> {
  const name = await modalOver(session, tree, node);
  if (name === undefined) return undefined;
  // The dialog may have come, or may go, without an event.
  session.cache.invalidate();
  const message = `${title} is still behind ${modalDialog(name)} after ${duration(deadline.total)}. Close that first.`;
  return new NotYet(() => new AxspecError('timeout', message));
}
