/** The controls of one page: their values, and which of them may be operated. */
import { ignoring } from '../base/errors.js';
import type { Reading } from '../driver/fields.js';
import { MENU_ITEMS, roles } from '../driver/roles.js';
import { isInPopUp } from '../engine/find/kinds.js';
import type { Target } from '../engine/find/target.js';
import type { UiNode } from '../engine/find/tree.js';
import type { InventoryItem } from '../engine/query/inventory.js';
import { runUncancelled } from '../engine/context/scenario-context.js';
import { formatNumber, valueOf } from '../engine/values/compare.js';
import type { App } from '../ui/app.js';

/** A control with a value, as a row of a table has it. */
export interface Setting {
  target: Target;
  value: number | string;
  within?: number;
}

export type Now = Reading<'state' | 'value'>;

export const NO_LASTING_NAME = 'without a name that lasts';

const SETTABLE = roles('slider', 'spinbutton', 'combobox', 'textbox');
const LONG_TEXT = 200;
/** Going back to the first choice would not bring back what was there. */
const LOADS = /\b(preset|program|patch|bank|kit)s?\b/i;
const STARTS =
  /\b(play|rec|record|start|stop|rewind|forward|backward|reset|clear|panic|randomi[sz]e|learn)\b/i;

export const isSettable = ({ role, alias, fields }: UiNode): boolean =>
  SETTABLE.has(alias?.role ?? role) || (fields.state.checked !== undefined && !MENU_ITEMS.has(role));

/** Not what is only a part of another control. */
export const standsAlone = (node: UiNode): boolean =>
  !isInPopUp(node) &&
  !node.ancestors().some(({ role }) => SETTABLE.has(role) || role === 'menubar' || role === 'scrollbar');

export const radiosBeside = ({ parent }: UiNode): UiNode[] =>
  (parent?.children.length === 1 ? (parent.parent?.children ?? []) : (parent?.children ?? []))
    .map((sibling) => (sibling.role === 'radio' ? sibling : (sibling.children[0] ?? sibling)))
    .filter(({ role }) => role === 'radio');

/** What `setValue` takes to bring that value back. */
export function rawValue({ role }: UiNode, { state, value, name = '' }: Now): number | string {
  // A button that stands for a parameter has the value for its title.
  if (role === 'button' && state.checked === undefined) return name;
  const { number, text = '' } = valueOf({ role, name: '', state, value });
  return number === undefined || role === 'combobox' ? text : Number(formatNumber(number));
}

/** By phrase, the value of each control that has one. */
export function settingsOf(items: readonly InventoryItem[]): Map<string, Setting> {
  return new Map(
    items
      .filter(({ node, lasting }) => lasting && isSettable(node) && standsAlone(node))
      .map(({ phrase, target, node }) => [
        phrase,
        { target, value: rawValue(node, { value: {}, ...node.fields }) },
      ]),
  );
}

/** Why it must be left alone, if so. The summary lists controls under these words. */
export function whyNotOperate({
  node,
  target,
  lasting,
  state,
  valueText = '',
}: InventoryItem): string | undefined {
  if (!isSettable(node)) return node.role === 'button' ? 'plain buttons, which may do anything' : 'read-only';
  if (!lasting) return NO_LASTING_NAME;
  if (state.secret) return 'passwords';
  if (node.role === 'textbox' && !state.editable) return 'read-only';
  if (node.role === 'textbox' && (valueText.length > LONG_TEXT || valueText.includes('\n')))
    return 'long texts';
  if (node.role === 'combobox' && LOADS.test(target.name))
    return 'choices of a preset, which replace all settings';
  if (state.checked !== undefined && STARTS.test(target.name))
    return 'switches that start, stop or reset something';
  const row = node.role === 'radio' ? radiosBeside(node).map(({ fields }) => fields.state.checked) : [true];
  const isOneWay = state.checked === 'mixed' || row.includes('mixed') || !row.includes(true);
  return isOneWay ? "in a state that can't be brought back" : undefined;
}

export function readAll({ session }: App, items: readonly InventoryItem[]): Promise<(Now | null)[]> {
  return session.driver.read(
    items.map(({ handle }) => handle),
    ['name', 'state', 'value'],
  );
}

/** The control as it is now, also if the app has built it anew. */
export async function readOne(app: App, item: InventoryItem, known?: Now | null): Promise<Now | undefined> {
  if (known) return known;
  const { matches } = await app.locate(item.target).query.all();
  const [only, other] = matches;
  return (
    (only && !other && (await app.session.peek(only.node.handle, 'name', 'state', 'value'))) || undefined
  );
}

/** A radio button goes off when its neighbour is checked, and only the app makes a box "mixed". */
const canBeSet = ({ target: { kind }, value }: Setting): boolean =>
  kind === 'radio button' ? value === 'on' : kind !== 'checkbox' || value !== 'mixed';

/** One control may enable or reset another. */
const ROUNDS = 3;

/** Also after Ctrl-C. `differing` gives what is still to be set. Returns what could not be put back. */
export function putBack(
  app: App,
  differing: () => Promise<(Setting & { enabled: boolean })[]>,
): Promise<Setting[]> {
  return runUncancelled(async () => {
    let open = await differing();
    for (let round = 0; round < ROUNDS && open.length > 0; round++) {
      const doable = open.filter((setting) => setting.enabled && canBeSet(setting));
      for (const { target, value } of doable) {
        await app
          .locate(target)
          .setValue(value)
          .catch(
            ignoring('wrong-value', 'unsupported', 'disabled', 'not-found', 'ambiguous', 'gone', 'timeout'),
          );
      }
      const before = open.length;
      open = await differing();
      if (open.length >= before) break;
    }
    return open;
  });
}

/** Those of the settings that the controls no longer have. `items` are the controls as they are now. */
export async function departures(
  app: App,
  items: readonly InventoryItem[],
  settings: ReadonlyMap<string, Setting>,
): Promise<(Setting & { enabled: boolean })[]> {
  const known = items.filter(({ phrase }) => settings.has(phrase));
  const readings = await readAll(app, known);
  const found: (Setting & { enabled: boolean })[] = [];
  for (const [i, item] of known.entries()) {
    const [setting, now] = [settings.get(item.phrase), await readOne(app, item, readings[i])];
    if (setting && now && rawValue(item.node, now) !== setting.value)
      found.push({ ...setting, enabled: now.state.enabled });
  }
  return found;
}
