import type { Rect } from '../../driver/fields.js';
import { AxspecError } from '../../base/errors.js';
import type { Deadline } from '../wait/deadline.js';
import { WINDOWS } from '../../driver/roles.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { duration } from '../../base/wording.js';
import { bringToFront } from './input.js';

async function windowOf(query: ElementQuery, deadline: Deadline, done: string): Promise<Control<'frame'>> {
  const control = await query.waitForUnblocked(deadline, 'frame');
  if (WINDOWS.has(control.node.role)) return control;
  throw new AxspecError('unsupported', `${query.title} can't be ${done}: it is no window or dialog.`);
}

/** Asks the window to close. It has done its part once it is gone, or has answered with a dialog. */
export async function close(query: ElementQuery, deadline: Deadline): Promise<void> {
  const { session } = query;
  const { node, search } = await windowOf(query, deadline, 'closed');
  if (!(await session.performAny(node.handle, 'close', 'cancel'))) {
    throw new AxspecError('unsupported', `${query.title} has no close button. Press one of its own buttons.`);
  }
  const answered = await session.watchFor(async () => {
    const { tree } = await session.cache.readTree({ hidden: false });
    const asking = tree.nodes.some(({ role, handle }) => WINDOWS.has(role) && !search.tree.nodeOf(handle));
    return !tree.nodeOf(node.handle) || asking || undefined;
  }, deadline.leftToVerify);
  if (!answered)
    throw new AxspecError('wrong-value', `${query.title} is still open after ${duration(deadline.total)}.`);
}

export async function raise(query: ElementQuery, deadline: Deadline): Promise<void> {
  const { node } = await query.waitForUnblocked(deadline);
  await bringToFront(query.session, deadline, node);
  await query.session.performAny((node.window() ?? node).handle, 'raise');
}

export async function setFrame(
  query: ElementQuery,
  wanted: Partial<Rect>,
  deadline: Deadline,
): Promise<void> {
  const parts = Object.entries(wanted) as [keyof Rect, number][];
  const describe = (frame: Partial<Rect> | null): string =>
    parts.map(([key]) => `${key} ${frame?.[key] ?? '?'}`).join(', ');
  if (
    !parts.every(([key, number]) => Number.isFinite(number) && (key === 'x' || key === 'y' || number > 0))
  ) {
    throw new AxspecError('usage', `A window can't have ${describe(wanted)}.`);
  }
  const control = await windowOf(query, deadline, 'moved or resized');
  let { frame } = control.now;
  const goal = { x: 0, y: 0, width: 0, height: 0, ...frame, ...wanted };
  await query.session.change((driver) => driver.setFrame(control.node.handle, goal), { structure: true });
  const arrived = await query.session.watchFor(async () => {
    ({ frame } = await query.reread(control, 'frame'));
    return parts.every(([key, number]) => Math.abs((frame?.[key] ?? NaN) - number) < 1) || undefined;
  }, deadline.leftToVerify);
  if (!arrived) {
    throw new AxspecError(
      'wrong-value',
      `${query.title} did not take ${describe(wanted)}. It has ${describe(frame)}.`,
    );
  }
}
