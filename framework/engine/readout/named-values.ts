/** Values that a scenario keeps by name, to compare with later. */
import { AxspecError } from '../../base/errors.js';
import { didYouMean, nearest } from '../../base/suggestions.js';
import { indented, quote } from '../../base/wording.js';
import type { Role, Value } from '../../driver/fields.js';
import { LABELS, roles } from '../../driver/roles.js';
import { foldText } from '../../text/fold-text.js';
import type { Deadline } from '../wait/deadline.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { readValue } from './readout.js';
import { currentScenario, type ScenarioContext } from '../context/scenario-context.js';
import { valueOf } from '../values/compare.js';
import { isClose } from '../values/quantity.js';
import { shownQuantity } from '../values/separators.js';
import { NotYet } from '../wait/waiter.js';

export interface Remembered extends Value {
  role: Role;
}

const ANY_TEXT = /./;
/** For other roles, an empty text is the want of a value. */
const MAY_BE_EMPTY = roles(...LABELS, 'textbox', 'combobox', 'cell');

const byScenario = new WeakMap<ScenarioContext, Map<string, Remembered>>();

function memory(): Map<string, Remembered> {
  const values = byScenario.get(currentScenario()) ?? new Map<string, Remembered>();
  byScenario.set(currentScenario(), values);
  return values;
}

/** The raw number and the shown text, as far as there are any. `undefined` if there is neither. */
export async function wholeValueOf(
  query: ElementQuery,
  control: Control<'name' | 'value'>,
): Promise<Remembered | undefined> {
  const { now, node } = control;
  if (now.state.secret || query.isRegion) return undefined;
  const { role } = node;
  const read = await readValue(query, control, ANY_TEXT, now.value);
  if (read.doubt && read.number === undefined) return undefined;
  const value = valueOf({ ...now, role, value: read });
  const text = value.text === '' && !MAY_BE_EMPTY.has(role) ? undefined : value.text;
  return value.number === undefined && text === undefined ? undefined : { ...value, text, role };
}

export async function remember(query: ElementQuery, name: string, deadline: Deadline): Promise<void> {
  const value = await query.session.until(async () => {
    const outcome = await query.attempt(deadline, ['name', 'value']);
    if (!outcome.control) return outcome.why;
    const message = `${query.title} has no value that can be read, so none can be remembered.`;
    return (
      (await wholeValueOf(query, outcome.control)) ??
      new NotYet(() => new AxspecError('unsupported', message))
    );
  }, deadline.left);
  memory().set(name.normalize(), value);
}

export function recall(name: string): Remembered {
  const value = memory().get(name.normalize());
  if (value) return value;
  const advice = didYouMean(nearest(name, [...memory().keys()]).map(quote));
  throw new AxspecError(
    'usage',
    `Nothing was remembered as ${quote(name)} in this scenario.${indented(advice)}`,
  );
}

function isSameText(a: Remembered, b: Remembered): boolean {
  const [first = '', second = ''] = [a.text, b.text];
  // In a text field "007" is not "7".
  if (a.role === 'textbox' && b.role === 'textbox') return first.normalize() === second.normalize();
  if (foldText(first) === foldText(second)) return true;
  const [one, other] = [shownQuantity(a), shownQuantity(b)];
  return !!one && one.unit === other?.unit && isClose(one.amount, other.amount);
}

/** They may be of two controls. `undefined` if they have nothing in common to compare. */
export function isSameValue(a: Remembered, b: Remembered): boolean | undefined {
  const numbers = a.number === undefined || b.number === undefined ? undefined : isClose(a.number, b.number);
  const onOneScale = a.role === b.role && a.min === b.min && a.max === b.max;
  if (a.text !== undefined && b.text !== undefined)
    return isSameText(a, b) && !(onOneScale && numbers === false);
  if (numbers !== undefined && (onOneScale || (a.text ?? b.text) === undefined)) return numbers;
  const [shown, raw] = a.text === undefined ? [b, a] : [a, b];
  const quantity = shownQuantity(shown);
  return quantity?.unit === '' && raw.number !== undefined ? isClose(quantity.amount, raw.number) : undefined;
}
