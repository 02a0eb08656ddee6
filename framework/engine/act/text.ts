/** Focus and text fields. */
import { AxspecError } from '../../base/errors.js';
import { currentScenario } from '../context/scenario-context.js';
import type { Deadline } from '../wait/deadline.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { isInPopUp } from '../find/kinds.js';
import { valueMatches } from '../values/compare.js';
import { duration, quote } from '../../base/wording.js';
import { fillLabel } from './edit-label.js';
import { bringToFront, post } from './input.js';
import { postKeys } from './keyboard.js';
import { clickControl } from './mouse.js';

/** A window's only field keeps the focus, and then nothing tells that its edit has ended. */
const END_OF_EDIT = 300;

const plain = (text: string): string => text.normalize().replace(/\r\n?/g, '\n');

function notTaken(query: ElementQuery, text: string, shown: string): AxspecError {
  return new AxspecError(
    'wrong-value',
    `${query.title} did not take the text ${quote(text)}. It shows ${quote(shown)}.`,
  );
}

async function focusControl(query: ElementQuery, control: Control, deadline: Deadline): Promise<void> {
  const { session } = query;
  const handles = [control.node, ...control.search.tree.descendants(control.node)].map(
    ({ handle }) => handle,
  );
  const focused = (timeout: number): Promise<true | undefined> =>
    session.watchFor(
      async () =>
        (await session.driver.read(handles, ['state'])).some((one) => one?.state.focused) || undefined,
      timeout,
    );

  await bringToFront(session, deadline, control.node);
  if (await focused(0)) return;
  const editable = control.node.role === 'textbox' || control.now.state.editable;
  if (await session.performAny(control.node.handle, 'focus')) {
    if (await focused(editable ? deadline.patience : deadline.leftToVerify)) return;
  }
  // A click would work any other control.
  if (editable) {
    await clickControl(query, control, {}, deadline);
    if (await focused(deadline.leftToVerify)) return;
  }
  throw new AxspecError(
    'wrong-value',
    `${query.title} did not take the focus within ${duration(deadline.total)}.`,
  );
}

export async function focus(query: ElementQuery, deadline: Deadline): Promise<void> {
  await focusControl(query, await query.waitForEnabled(deadline), deadline);
}

/** Replaces the text as a person would. */
async function typeOver(
  query: ElementQuery,
  control: Control,
  text: string,
  deadline: Deadline,
): Promise<void> {
  await focusControl(query, control, deadline);
  await postKeys(query.session, text === '' ? 'Mod+A Backspace' : 'Mod+A');
  if (text !== '') await post(query.session, [{ type: 'text', text }]);
}

/** Typed, a line break or a tab would end the edit. So the text is written, and two keys that cancel out make that an edit. */
async function writeAsEdit(
  query: ElementQuery,
  control: Control,
  text: string,
  deadline: Deadline,
): Promise<void> {
  await focusControl(query, control, deadline);
  if (!(await query.session.write(control.node.handle, text)))
    throw new AxspecError(
      'unsupported',
      `${query.title} can only be typed into, so it takes no line break or tab.`,
    );
  await waitUntilShown(query, control, text, deadline);
  await postKeys(query.session, 'ArrowRight');
  await post(query.session, [{ type: 'text', text: '0' }]);
  await postKeys(query.session, 'Backspace');
}

/** A spin box shows whatever is written to it, and takes it in when the focus leaves. */
export async function typeIntoSpinBox(
  query: ElementQuery,
  control: Control,
  text: string,
  deadline: Deadline,
): Promise<void> {
  await typeOver(query, control, text, deadline);
  await postKeys(query.session, 'Tab');
}

/** Many apps take a text in only when the focus leaves its field. Enter would also press a dialog's default button. */
async function commit(
  query: ElementQuery,
  control: Control,
  text: string,
  deadline: Deadline,
): Promise<void> {
  const { session } = query;
  const { handle, fields } = control.node;
  const hasFocus = async (): Promise<boolean | undefined> =>
    (await session.peek(handle, 'state'))?.state.focused;
  const byTab = !session.driver.commit;
  if (byTab) {
    await postKeys(session, 'Tab');
    await session.watchFor(async () => !(await hasFocus()) || undefined, END_OF_EDIT);
  } else if (!isInPopUp(control.node)) {
    await session.change(async (driver) => driver.commit?.(handle), { structure: true });
  }
  // The app may give a number its own format, or put the old text back. A field may go with its edit.
  await waitUntilShown(
    query,
    control,
    text,
    deadline,
    (shown) =>
      shown === undefined || valueMatches({ ...fields, role: 'spinbutton', value: { text: shown } }, text),
  );
  // Keys that follow are meant for this field.
  if (byTab && (await hasFocus()) === false) await session.performAny(handle, 'focus');
}

/** `accepts` is asked about any other text, and about `undefined` once the field is gone. */
async function waitUntilShown(
  query: ElementQuery,
  { node, now: { state } }: Control,
  text: string,
  deadline: Deadline,
  accepts: (shown: string | undefined) => boolean = () => false,
): Promise<void> {
  let shown = '';
  const probe = async (): Promise<true | undefined> => {
    const now = await query.session.peek(node.handle, 'value');
    shown = now?.value.text ?? '';
    return (now && plain(shown) === plain(text)) || accepts(now ? shown : undefined) || undefined;
  };
  if (!state.secret && !(await query.session.watchFor(probe, deadline.leftToVerify)))
    throw notTaken(query, text, shown);
}

async function typeAndCommit(
  query: ElementQuery,
  control: Control,
  text: string,
  deadline: Deadline,
): Promise<void> {
  const enter = /[\r\n\t]/.test(text) ? writeAsEdit : typeOver;
  await enter(query, control, text, deadline);
  // A field may complete what was typed, and leaves its addition selected.
  const isCompleted = (shown = ''): boolean => shown.length > text.length && shown.startsWith(text);
  if (isCompleted((await query.session.peek(control.node.handle, 'value'))?.value.text))
    await postKeys(query.session, 'Delete');
  await waitUntilShown(query, control, text, deadline);
  await commit(query, control, text, deadline);
}

async function fillControl(
  query: ElementQuery,
  found: Control,
  text: string,
  deadline: Deadline,
): Promise<void> {
  const { session } = query;
  // An editable combo box keeps its text in a field of its own.
  const inner = found.search.tree.descendants(found.node).find(({ role }) => role === 'textbox');
  const isSpinBox = found.node.role === 'spinbutton';
  const field = found.node.role !== 'textbox' && inner ? inner : found.node;
  const control = { ...found, node: field, now: await query.reread({ ...found, node: field }, 'state') };
  if (query.isRegion || !control.now.state.editable) {
    throw new AxspecError('unsupported', `${query.title} can't be filled: its text is not editable.`);
  }
  if (control.now.state.editsWhenPressed) return fillLabel(query, control, text, deadline);
  const typed = !isSpinBox && (await session.driver.needsTyping?.(field.handle));
  if (typed) return typeAndCommit(query, control, text, deadline);
  // A password can't be read back, so it goes in by the way that can't be ignored in silence.
  const commits = !isSpinBox && !!session.driver.commit;
  if (control.now.state.secret) {
    await typeOver(query, control, text, deadline);
    return commits ? commit(query, control, text, deadline) : undefined;
  }

  let shown = '';
  const arrived = (timeout: number): Promise<true | undefined> =>
    session.watchFor(async () => {
      const { value } = await query.reread(control, 'value');
      shown = value.text ?? '';
      // A spin box adds its unit and its decimals.
      const same = isSpinBox && valueMatches({ ...found.node.fields, value }, text);
      return same || plain(shown) === plain(text) || undefined;
    }, timeout);

  if (await arrived(0)) return;
  const before = shown;
  if (commits) await focusControl(query, control, deadline);
  if (isSpinBox) await typeIntoSpinBox(query, control, text, deadline);
  else {
    const written = (await session.write(field.handle, text)) && (await arrived(deadline.patience));
    if (!written && shown === before) await typeOver(query, control, text, deadline);
  }
  if (!(await arrived(deadline.leftToVerify))) throw notTaken(query, text, shown);
  if (commits) await commit(query, control, text, deadline);
}

export async function fill(query: ElementQuery, text: string, deadline: Deadline): Promise<void> {
  if (typeof text !== 'string') throw new AxspecError('usage', `fill() takes a text, not ${String(text)}.`);
  const found = await query.waitForUnblocked(deadline).catch((error: unknown) => {
    // The field can't tell, but its name can.
    if (/passw|passphrase/i.test(String(query))) currentScenario().conceal(text);
    throw error;
  });
  if (found.now.state.secret) currentScenario().conceal(text);
  await fillControl(
    query,
    found.now.state.enabled ? found : await query.waitForEnabled(deadline),
    text,
    deadline,
  );
}
