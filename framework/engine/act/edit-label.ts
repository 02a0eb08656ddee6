/** Labels that become a text field when they are pressed. */
import type { Handle } from '../../driver/fields.js';
import { AxspecError } from '../../base/errors.js';
import type { Deadline } from '../wait/deadline.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { duration, quote } from '../../base/wording.js';
import { bringToFront } from './input.js';
import { postKeys } from './keyboard.js';

/** Opens the label's editor, replaces the text, and commits it with Return. */
export async function fillLabel(
  query: ElementQuery,
  control: Control,
  text: string,
  deadline: Deadline,
): Promise<void> {
  const { session } = query;
  const { handle } = control.node;
  const editor = async (): Promise<Handle | undefined> =>
    (await session.driver.walk(handle, { hidden: false, depth: 1 })).children.find(
      ({ fields }) => fields.state.editable,
    )?.handle;
  const shown = async (): Promise<string> => (await query.reread(control, 'value')).value.text ?? '';
  const closed = (timeout: number): Promise<true | undefined> =>
    session.watchFor(async () => !(await editor()) || undefined, timeout);
  if ((await shown()) === text) return;

  await bringToFront(session, deadline, control.node);
  await session.perform(handle, 'press');
  const field = await session.watchFor(editor, deadline.leftToVerify);
  if (!field)
    throw new AxspecError('timeout', `${query.title} opened no editor within ${duration(deadline.total)}.`);
  const written = await session.write(field, text);
  if (written) await postKeys(session, 'Enter');
  if (!written || !(await closed(deadline.leftToVerify))) {
    await postKeys(session, 'Escape');
    await closed(deadline.patience);
  }
  const now = await shown();
  if (now.normalize() !== text.normalize()) {
    throw new AxspecError(
      'wrong-value',
      `${query.title} did not take the text ${quote(text)}. It shows ${quote(now)}.`,
    );
  }
}
