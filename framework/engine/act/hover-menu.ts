/** A page's menus may open when the pointer rests on their item, and on nothing else. */
import type { Deadline } from '../wait/deadline.js';
import type { ElementQuery } from '../query/element-query.js';
import type { AppSession } from '../session/session.js';
import { post } from './input.js';
import { hover } from './mouse.js';

/** Menus wait for up to about this long, so as not to open for a pointer that only passes. */
const HOVER_DELAY = 400;

export const hasHoverMenus = ({ driver }: AppSession): boolean => driver.platform === 'web';

/** False if pointing at the item has opened nothing. */
export async function openByHovering(
  item: ElementQuery,
  isOpen: () => Promise<boolean>,
  deadline: Deadline,
): Promise<boolean> {
  await hover(item, {}, deadline);
  const opened = async (): Promise<true | undefined> => (await isOpen()) || undefined;
  return !!(await item.session.watchFor(opened, Math.min(HOVER_DELAY, deadline.patience)));
}

export function leaveHoverMenus(session: AppSession): Promise<void> {
  return post(session, [{ type: 'move', to: { x: -1, y: -1 } }]);
}
