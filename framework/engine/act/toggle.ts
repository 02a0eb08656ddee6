/** Logic's Mute and Solo accept a press and do nothing, so they need a click. A click after a slow press would undo it. */
import type { Handle, State } from '../../driver/fields.js';
import { AxspecError } from '../../base/errors.js';
import { duration } from '../../base/wording.js';
import { WINDOWS } from '../../driver/roles.js';
import type { Deadline } from '../wait/deadline.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { isInPopUp } from '../find/kinds.js';
import { clickControl } from './mouse.js';

/** The toggles that have been seen to ignore a press. */
const deaf = new WeakSet<Handle>();

/** Whether a window or a menu has opened since the control was found, such as a question about the press. */
async function hasOpenedSomething({ session }: ElementQuery, { search }: Control): Promise<boolean> {
  const { tree } = await session.cache.readTree({ hidden: false });
  return tree.nodes.some((node) => (WINDOWS.has(node.role) || isInPopUp(node)) && search.tree.isNew(node));
}

/** Presses the toggle, and clicks it if the press shows no effect in half of the time. */
export async function toggle(query: ElementQuery, control: Control, deadline: Deadline): Promise<void> {
  const { session } = query;
  const { handle } = control.node;
  const checked = async (): Promise<State['checked']> => (await session.peek(handle, 'state'))?.state.checked;
  const before = await checked();
  const changed = async (): Promise<true | undefined> => (await checked()) !== before || undefined;
  const pressedAt = performance.now();
  if (deaf.has(handle) || !(await session.performAny(handle, 'toggle', 'press', 'select')))
    return clickControl(query, control, {}, deadline);
  if (await session.watchFor(changed, deadline.total / 2)) return;
  if ((await hasOpenedSomething(query, control)) || (await changed())) return;

  await clickControl(query, control, {}, deadline);
  const gap = performance.now() - pressedAt;
  if (!(await session.watchFor(changed, deadline.leftToVerify))) {
    throw new AxspecError(
      'wrong-value',
      `${query.title} is still not ${before === true ? 'unchecked' : 'checked'} after ${duration(deadline.total)}.`,
    );
  }
  // If this change is the press's, the click's follows after the same gap as lay between the two.
  const isBack = async (): Promise<true | undefined> => (await checked()) === before || undefined;
  if (await session.watchFor(isBack, gap + deadline.patience)) {
    throw new AxspecError(
      'wrong-value',
      `${query.title} ignored a press for ${duration(deadline.total / 2)}, so it was clicked too. ` +
        'It then took both, and is as it was before. Give the step a longer timeout.',
    );
  }
  deaf.add(handle);
}
