/** What of its own app lies over a control, such as a drawer or a notice. */
import type { Cover } from '../../driver/driver.js';
import type { Point } from '../../driver/fields.js';
import { containsPoint, hasArea } from '../../driver/geometry.js';
import { CONTROLS, LABELS } from '../../driver/roles.js';
import { quote } from '../../base/wording.js';
import type { Control } from '../query/element-query.js';
import { isInPopUp } from '../find/kinds.js';
import type { Tree, UiNode } from '../find/tree.js';
import type { AppSession } from '../session/session.js';

/** An empty box may well let clicks through, as a focus ring or a drop zone does. */
function isSolid(tree: Tree, node: UiNode): boolean {
  return [node, ...tree.descendants(node)].some(
    ({ role, name, visible }) => visible && (CONTROLS.has(role) || (LABELS.has(role) && name !== '')),
  );
}

/** Where later siblings are drawn over earlier ones, those that could lie over the node. */
function drawnLater(node: UiNode): UiNode[] {
  const line = [node, ...node.ancestors()].filter(({ depth }) => depth > 1);
  return line.flatMap((link) => {
    const siblings = link.parent?.children ?? [];
    // Sub-windows are listed as they were made, and the one with the focus is on top.
    if (link.fields.state.subWindow)
      return siblings.filter(({ index, fields: { state } }) =>
        state.subWindow ? index !== link.index : index > link.index,
      );
    // The rows of a list lie side by side, and may be thousands.
    if (CONTROLS.has(link.role) && !['button', 'checkbox', 'radio'].includes(link.role))
      return siblings.filter((some) => some.index > link.index && some.role !== link.role);
    return siblings.filter(({ index }) => index > link.index);
  });
}

async function candidatesAt(
  { driver }: AppSession,
  { node, search }: Control,
  point: Point,
): Promise<UiNode[]> {
  const hit = await driver.hitTest?.(point, node.handle);
  if (hit === 'in-order') return isInPopUp(node) ? [] : drawnLater(node);
  const found = hit && search.tree.nodeOf(hit);
  return found && found !== node && !found.holds(node) && !node.holds(found) ? [found] : [];
}

export async function overlapAt(
  session: AppSession,
  control: Control,
  point: Point,
): Promise<Cover | undefined> {
  const { tree } = control.search;
  const candidates = (await candidatesAt(session, control, point)).filter((some) => isSolid(tree, some));
  if (candidates.length === 0) return undefined;
  const readings = await session.driver.read(
    candidates.map(({ handle }) => handle),
    ['frame', 'state'],
  );
  for (const [i, node] of candidates.entries()) {
    const { frame, state } = readings[i] ?? {};
    if (state?.subWindow && !state.focused) continue;
    if (!state?.visible || !hasArea(frame) || !containsPoint(frame, point)) continue;
    const named = [node, ...tree.descendants(node)].find(({ name }) => name !== '');
    const what = named ? `the ${quote(named.name)} ${named.role}` : `a nameless ${node.role}`;
    return { description: named && named !== node ? `the panel with ${what}` : what, frame };
  }
  return undefined;
}
