/** Choosing from a combo box, a list or a context menu. */
import { AxspecError, hasKind } from '../../base/errors.js';
import type { Deadline } from '../wait/deadline.js';
import { COLLECTIONS, MENU_ITEMS, ROWS } from '../../driver/roles.js';
import { isInCutList } from '../find/cut-lists.js';
import { foldName } from '../find/names.js';
import { allNames, content, CONTROL_TIERS, findNamed, ownName } from '../find/naming.js';
import { runUncancelled } from '../context/scenario-context.js';
import { foldText } from '../../text/fold-text.js';
import type { Search } from '../find/resolve.js';
import { Tree, type UiNode } from '../find/tree.js';
import { hasArea } from '../../driver/geometry.js';
import { nearest } from '../../base/suggestions.js';
import { ElementQuery, type Control } from '../query/element-query.js';
import { duration, indented, quote } from '../../base/wording.js';
import { bringToFront } from './input.js';
import { postKeys } from './keyboard.js';
import { MenuWalk, openMenus } from './menu.js';
import { clickControl } from './mouse.js';
import { activate, select } from './press.js';
import { fill } from './text.js';
import { ownSetterOf } from './own-setter.js';

const MAX_LISTED = 12;

const isOption = ({ role }: UiNode): boolean => MENU_ITEMS.has(role) || ROWS.has(role) || role === 'cell';

/** The options of an open combo box: its own, or those of a pop-up that wasn't there before. */
async function optionsOf(
  query: ElementQuery,
  control: Control,
): Promise<{ search: Search; options: UiNode[] }> {
  const { driver, compile, cache } = query.session;
  const own = await Tree.read(driver, { root: control.node.handle, hidden: true });
  if (own.nodes.some(isOption))
    return { search: { tree: own, compile }, options: own.nodes.filter(isOption) };
  const search = await cache.readTree({ hidden: false });
  return {
    search,
    options: search.tree.nodes.filter((node) => isOption(node) && control.search.tree.isNew(node)),
  };
}

/** A pop-up may come among the rows that were left out, and only a whole tree tells it from them. */
async function withEveryRow({ session }: ElementQuery, control: Control): Promise<Control> {
  if (!isInCutList(control.search.tree, control.node)) return control;
  return { ...control, search: await session.cache.readTree({ hidden: false }) };
}

function noSuchOption(
  query: ElementQuery,
  option: string,
  options: readonly UiNode[],
  deadline: Deadline,
): AxspecError {
  const names = [...new Set(options.map((node) => foldName(node.name)).filter(Boolean))];
  const near = names.length > MAX_LISTED ? nearest(option, names, String, 5) : [];
  const more = names.length > MAX_LISTED ? `, and ${names.length - MAX_LISTED} more` : '';
  const listed =
    near.length > 0
      ? `The nearest are: ${near.map(quote).join(', ')}`
      : `It has: ${names.slice(0, MAX_LISTED).map(quote).join(', ')}${more}`;
  const advice = names.length === 0 ? 'It shows no options.' : listed;
  return new AxspecError(
    'not-found',
    `No option ${quote(option)} in ${String(query)} after ${duration(deadline.total)}.${indented([advice])}`,
  );
}

async function isOpen(query: ElementQuery, control: Control): Promise<boolean> {
  return (await optionsOf(query, control)).options.some((node) => node.visible);
}

/** Opens the combo box, and closes it again if the body has not. */
async function whileOpen<T>(
  query: ElementQuery,
  control: Control,
  deadline: Deadline,
  body: () => Promise<T>,
): Promise<T> {
  const { session } = query;
  const waitUntilOpen = (wanted: boolean): Promise<unknown> =>
    session.watchFor(async () => (await isOpen(query, control)) === wanted || undefined, deadline.patience);
  await bringToFront(session, deadline, control.node);
  await activate(query, control, deadline, 'showMenu', 'expand', 'press');
  try {
    await waitUntilOpen(true);
    return await body();
  } finally {
    await runUncancelled(async () => {
      if (session.driver.ended || !(await isOpen(query, control).catch(() => false))) return;
      await postKeys(session, 'Escape');
      await waitUntilOpen(false);
    });
  }
}

/** The names of the options that can be chosen from a combo box. It is opened only if it doesn't list them while it is closed. */
export async function readOptions(query: ElementQuery, deadline: Deadline): Promise<string[]> {
  const control = await withEveryRow(query, await query.waitForOne(deadline));
  const read = async (): Promise<string[]> => {
    const { search, options } = await optionsOf(query, control);
    if (options.some(({ parent }) => parent?.truncated))
      throw new AxspecError('unsupported', `${query.title} has too many options to read them all.`);
    const outer = options.filter(
      (node) => !options.some((other) => ROWS.has(other.role) && other.holds(node)),
    );
    const enabled = outer.filter(({ fields }) => fields.state.enabled);
    // Some toolkits call all options disabled while the list is closed, or the combo box disabled.
    const offered = enabled.length > 0 ? enabled : outer;
    const names = await allNames(search.tree, offered, [ownName, content]);
    return offered.map((node) => foldText(names.get(node)?.[0] ?? '')).filter(Boolean);
  };
  const own = await Tree.read(query.session.driver, { root: control.node.handle, hidden: true });
  return own.nodes.some(isOption)
    ? read()
    : whileOpen(query, await withEveryRow(query, await query.waitForEnabled(deadline)), deadline, read);
}

async function chooseFromComboBox(
  query: ElementQuery,
  box: Control,
  option: string,
  deadline: Deadline,
  /** For a box that can be typed into instead. Its option is not waited for. */
  list?: { isEmpty: boolean },
): Promise<void> {
  const { session } = query;
  const test = session.compile(option);
  let shown = '';
  const chosen = async (): Promise<boolean> =>
    test((shown = (await query.reread(box, 'value')).value.text ?? ''));
  if (await chosen()) return;
  const control = await withEveryRow(query, box);

  await whileOpen(query, control, deadline, async () => {
    let options: UiNode[] = [];
    const found = await session.watchFor(
      async () => {
        const open = await optionsOf(query, control);
        options = open.options;
        const named = await findNamed(open.search.tree, [options], test, CONTROL_TIERS);
        return named.length > 0 ? { search: open.search, named } : undefined;
      },
      list ? 0 : deadline.leftToVerify,
    );
    if (list) list.isEmpty = options.length === 0;
    const [first, second] = found?.named ?? [];
    if (!found || !first) throw noSuchOption(query, option, options, deadline);
    if (second && !first.node.holds(second.node)) {
      throw new AxspecError(
        'ambiguous',
        `${query.title} has ${found.named.length} options named ${quote(option)}.`,
      );
    }
    const { node } = first;
    if (!node.fields.state.enabled)
      throw new AxspecError('disabled', `The option ${quote(option)} of ${String(query)} is disabled.`);
    const item = { node, search: found.search, now: node.fields };
    if (MENU_ITEMS.has(node.role)) await activate(query, item, deadline, 'press', 'select');
    else {
      // In a list, selecting only moves the highlight.
      await session.performAny(node.handle, 'select');
      if (!(await chosen()) && (await isOpen(query, control))) {
        if (hasArea((await query.reread({ node }, 'frame')).frame))
          await clickControl(query, item, {}, deadline);
        else await postKeys(session, `Home ${'Down '.repeat(node.parent?.children.indexOf(node) ?? 0)}Enter`);
      }
    }
    if (!(await session.watchFor(async () => (await chosen()) || undefined, deadline.leftToVerify))) {
      throw new AxspecError(
        'wrong-value',
        `${query.title} did not take ${quote(option)}. It shows ${quote(shown)}.`,
      );
    }
  });
}

/**
 * Chooses the option from a combo box. An editable one that has no such option, or several, is typed into. The calls
 * of one step share `list`, so that the way back doesn't wait again for options that never came.
 */
export async function chooseOrType(
  query: ElementQuery,
  text: string,
  deadline: Deadline,
  list: { isEmpty: boolean },
): Promise<void> {
  const { driver, compile } = query.session;
  const control = await query.waitForEnabled(deadline);
  const own = await Tree.read(driver, { root: control.node.handle, hidden: true });
  const isField = ({ role, visible, fields }: UiNode): boolean =>
    visible && fields.state.editable && (role === 'textbox' || role === 'combobox');
  if (!own.nodes.some(isField)) return chooseFromComboBox(query, control, text, deadline);
  const options = own.nodes.filter(isOption);
  // Some list their options only while they are open.
  const mayHaveIt =
    options.length === 0
      ? !list.isEmpty
      : (await findNamed(own, [options], compile(text), CONTROL_TIERS)).length > 0;
  try {
    if (mayHaveIt && text !== '') {
      await chooseFromComboBox(query, control, text, deadline, list);
      return;
    }
  } catch (error) {
    if (!hasKind(error, 'not-found', 'ambiguous', 'unsupported')) throw error;
  }
  await fill(query, text, deadline);
}

/** Opens a menu with the control, and chooses from it. */
async function chooseFromMenu(
  query: ElementQuery,
  path: readonly string[],
  deadline: Deadline,
  open: (control: Control) => Promise<void>,
): Promise<void> {
  const { session } = query;
  const control = await query.waitForEnabled(deadline);
  await bringToFront(session, deadline, control.node);
  await open(control);
  const menu = await session.watchFor(
    async () => openMenus((await session.cache.readTree({ hidden: false })).tree)[0],
    deadline.leftToVerify,
  );
  if (!menu)
    throw new AxspecError('not-found', `${query.title} opened no menu within ${duration(deadline.total)}.`);
  await new MenuWalk(session, path, deadline, menu.handle).choose();
}

export function chooseFromContextMenu(
  query: ElementQuery,
  path: readonly string[],
  deadline: Deadline,
): Promise<void> {
  return chooseFromMenu(query, path, deadline, (control) =>
    clickControl(query, control, { button: 'right' }, deadline),
  );
}

export async function choose(query: ElementQuery, option: string, deadline: Deadline): Promise<void> {
  const { node } = await query.waitForUnblocked(deadline);
  const own = ownSetterOf(query.session.driver);
  if (own && node.role !== 'parameter') {
    const control = await query.waitForOne(deadline, 'value');
    if (await own.setControl({ query, control, wanted: option, within: undefined, deadline })) return;
  }
  const inside = (role: 'row' | 'radio' | 'tab'): ElementQuery =>
    new ElementQuery(query.session, [...query.stages, { type: 'find', role, name: option }]);
  if (node.role === 'combobox')
    return chooseFromComboBox(query, await query.waitForEnabled(deadline), option, deadline);
  if (COLLECTIONS.has(node.role)) return select(inside('row'), deadline);
  if (node.role === 'tablist') return select(inside('tab'), deadline);
  if (node.role === 'group' || node.role === 'radiogroup') return select(inside('radio'), deadline);
  await chooseFromMenu(query, [option], deadline, (control) =>
    activate(query, control, deadline, 'showMenu', 'press', 'toggle'),
  );
}
