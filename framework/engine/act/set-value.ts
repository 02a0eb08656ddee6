import { AxspecError } from '../../base/errors.js';
import { quote } from '../../base/wording.js';
import { Deadline } from '../wait/deadline.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import * as compare from '../values/compare.js';
import { chooseOrType } from './choose.js';
import { select, setChecked } from './press.js';
import { putBackOnFailure, wayBackLine } from './put-back.js';
import { fill } from './text.js';
import { turn } from './turn.js';
import { ownSetterOf, type SetRequest } from './own-setter.js';

/** For a text field, a combo box or a check box: the way back is to set the text that it had. */
function setText(
  query: ElementQuery,
  control: Control<'value'>,
  text: string,
  deadline: Deadline,
  set: (text: string, deadline: Deadline) => Promise<void>,
): Promise<void> {
  const textOf = ({ state, value }: Control<'value'>['now']): string =>
    compare.valueOf({ ...control.node.fields, state, value }).text ?? '';
  const read = async (): Promise<string> => textOf(await query.reread(control, 'state', 'value'));
  const start = textOf(control.now);
  return putBackOnFailure(
    () => set(text, deadline),
    async () => {
      if (control.now.state.secret || (await read()) === start) return undefined;
      await set(start, new Deadline({ timeout: deadline.total }));
      return wayBackLine(quote(start), quote(await read()));
    },
  );
}

/** Sets any control in the way that its role calls for, and reads it back. If that fails, it is put back. */
export async function setValue(
  query: ElementQuery,
  wanted: compare.ExpectedValue,
  within: number | undefined,
  deadline: Deadline,
): Promise<void> {
  compare.requireValue(wanted, within);
  if (query.isRegion)
    throw new AxspecError('unsupported', `${query.title} is only drawn, and has no value. Drag it.`);
  const control = await query.waitForUnblocked(deadline, 'value');
  const request = { query, control, wanted, within, deadline };
  if (!(await ownSetterOf(query.session.driver)?.setControl(request))) await setByRole(request);
}

export async function setByRole({
  query,
  control: found,
  wanted,
  within,
  deadline,
}: SetRequest): Promise<void> {
  const { role } = found.node;
  const on = compare.asChecked(wanted);
  const setBy = (set: (text: string, deadline: Deadline) => Promise<void>): Promise<void> =>
    setText(query, found, String(wanted), deadline, set);
  if (found.now.state.checked !== undefined) {
    if (on !== undefined) return setBy((text, time) => setChecked(query, !!compare.asChecked(text), time));
    throw new AxspecError('usage', `${query.title} can be "on" or "off", not ${quote(String(wanted))}.`);
  }
  if (role === 'tab' && on) return select(query, deadline);
  if (role === 'textbox') return setBy((text, time) => fill(query, text, time));
  if (role === 'combobox') {
    const list = { isEmpty: false };
    return setBy((text, time) => chooseOrType(query, text, time, list));
  }
  const control = found.now.state.enabled ? found : await query.waitForEnabled(deadline, 'value');
  await turn(query, control, typeof wanted === 'boolean' ? Number(wanted) : wanted, within, deadline);
}
