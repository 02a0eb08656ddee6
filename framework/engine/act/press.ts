/** Pressing, and the states that a press changes. */
import type { Action, State } from '../../driver/fields.js';
import { AxspecError } from '../../base/errors.js';
import type { Deadline } from '../wait/deadline.js';
import { ROWS } from '../../driver/roles.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { duration } from '../../base/wording.js';
import { postKeys } from './keyboard.js';
import { clickControl } from './mouse.js';
import { toggle } from './toggle.js';

/** Sends the first action that the control has, once. One that has none is clicked. */
export async function activate(
  query: ElementQuery,
  control: Control,
  deadline: Deadline,
  ...actions: Action[]
): Promise<void> {
  if (query.isRegion || !(await query.session.performAny(control.node.handle, ...actions))) {
    await clickControl(query, control, {}, deadline);
  }
}

export async function press(query: ElementQuery, deadline: Deadline): Promise<void> {
  await activate(query, await query.waitForEnabled(deadline), deadline, 'press', 'toggle', 'select');
}

interface StateChange {
  word: string;
  holds: (state: State) => boolean;
  send: (control: Control) => Promise<void>;
  /** Why the control can't have the state, if so. */
  refusal?: (control: Control) => string | undefined;
}

/** Leaves a control alone that has the state already; else acts once, and reads the state back. */
async function bringAbout(query: ElementQuery, deadline: Deadline, change: StateChange): Promise<void> {
  const { session } = query;
  const found = await query.waitForUnblocked(deadline);
  if (change.holds(found.now.state)) return;
  const refusal = query.isRegion ? 'it is only drawn, and has no state' : change.refusal?.(found);
  if (refusal) throw new AxspecError('unsupported', `${query.title} can't be ${change.word}: ${refusal}.`);

  const control = found.now.state.enabled ? found : await query.waitForEnabled(deadline);
  let before = control.now.state;
  // A box of three states passes through "mixed" on its way.
  for (let round = 0; round < 2 && !change.holds(before); round++) {
    await change.send(control);
    const { checked } = before;
    const after = await session.watchFor(async () => {
      // Some apps build the control anew when its state changes.
      const state =
        (await session.peek(control.node.handle, 'state'))?.state ??
        (await query.waitForOne(deadline)).now.state;
      return change.holds(state) || state.checked !== checked || state.selectionUnknown ? state : undefined;
    }, deadline.leftToVerify);
    if (!after) break;
    // A tab that doesn't tell whether it is in front has had its press, which is all that can be done.
    if (after.selectionUnknown && control.node.role === 'tab') return;
    before = after;
  }
  if (!change.holds(before)) {
    throw new AxspecError(
      'wrong-value',
      `${query.title} is still not ${change.word} after ${duration(deadline.total)}.`,
    );
  }
}

export function setChecked(query: ElementQuery, checked: boolean, deadline: Deadline): Promise<void> {
  return bringAbout(query, deadline, {
    word: checked ? 'checked' : 'unchecked',
    holds: (state) => state.checked === checked,
    send: (control) => toggle(query, control, deadline),
    refusal: ({ node, now }) => {
      if (now.state.checked === undefined) return 'it has no such state';
      return !checked && node.role === 'radio' ? 'select another radio button instead' : undefined;
    },
  });
}

export function select(query: ElementQuery, deadline: Deadline): Promise<void> {
  return bringAbout(query, deadline, {
    word: 'selected',
    holds: isSelected,
    send: (control) => activate(query, control, deadline, 'select', 'press', 'toggle'),
    refusal: ({ node, now }) =>
      now.state.checked === undefined &&
      ['button', 'slider', 'spinbutton', 'combobox', 'textbox'].includes(node.role)
        ? 'it has no such state'
        : undefined,
  });
}

export function setExpanded(query: ElementQuery, expanded: boolean, deadline: Deadline): Promise<void> {
  return bringAbout(query, deadline, {
    word: expanded ? 'expanded' : 'collapsed',
    holds: (state) => state.expanded === expanded,
    send: async (control) => {
      const { session } = query;
      if (await session.performAny(control.node.handle, expanded ? 'expand' : 'collapse')) return;
      if (!ROWS.has(control.node.role) && control.node.role !== 'cell')
        return activate(query, control, deadline, 'press');
      // A tree's rows open and close by the arrow keys.
      await clickControl(query, control, {}, deadline);
      await postKeys(session, expanded ? 'Right' : 'Left');
    },
    refusal: ({ now }) => (now.state.expanded === undefined ? 'it has no such state' : undefined),
  });
}

export const UNKNOWN_TAB =
  'The app does not publish which tab is in front. Check a control on its page instead.';

/** A radio button's selection is its check mark. */
export function isSelected(state: State): boolean {
  return state.selected || state.checked === true;
}
