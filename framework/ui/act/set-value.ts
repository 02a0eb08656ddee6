import type { Value } from '../../driver/fields.js';
import { AxspecError } from '../../errors.js';
import type { Budget } from '../engine.js';
import type { Control, Sought } from '../sought.js';
import * as compare from '../values/compare.js';
import { converge, sameValue, type Dial, type Goal } from '../values/converge.js';
import { isClose, readQuantities } from '../values/quantity.js';
import { readValue } from '../values/readout.js';
import { quote } from '../wording.js';
import { choose } from './choose.js';
import { dragToValue } from './drag-to-value.js';
import { select, setChecked } from './press.js';
import { fill, typeIntoSpinBox } from './text.js';

/** A control that has answered once is given this many times as long for its later answers. */
const SLACK = 10;
const LEAST_PATIENCE = 100;

function dialOf(
  sought: Sought,
  control: Control,
  start: Value,
  read: () => Promise<Value>,
  budget: Budget,
): Dial & { isDeaf(): boolean } {
  const { engine } = sought;
  const { handle } = control.node;
  let last = start;
  let writable = false;
  let slowest: number | undefined;
  const after = async (send: () => Promise<boolean>): Promise<Value | undefined> => {
    const began = performance.now();
    if (!(await send())) return undefined;
    const patience = Math.min(budget.patience, Math.max(LEAST_PATIENCE, (slowest ?? Infinity) * SLACK));
    const changed = await engine.watchFor(async () => {
      const value = await read();
      return sameValue(value, last) ? undefined : value;
    }, patience);
    if (changed) slowest = Math.max(slowest ?? 0, performance.now() - began);
    return (last = changed ?? last);
  };
  const typed =
    control.node.role === 'spinbutton' && control.now.state.editable && start.number === undefined;
  const type = async (text: string): Promise<boolean> => {
    await typeIntoSpinBox(sought, control, text, budget);
    return true;
  };
  return {
    write: (value) =>
      after(async () => (writable = await (typed ? type(String(value)) : engine.write(handle, value)))),
    isDeaf: () => !writable && slowest === undefined,
    nudge: (up) => after(() => engine.performAny(handle, up ? 'increment' : 'decrement')),
  };
}

/** `undefined` if the control's values have another unit, or none. */
function goalOf(wanted: number | string, start: Value, reached: Goal['reached']): Goal | undefined {
  const sought = typeof wanted === 'number' ? compare.bareQuantity(wanted) : compare.soughtQuantity(wanted);
  if (!sought) return { reached, excess: () => undefined, guesses: [wanted], shown: false };
  const raw =
    start.number !== undefined && (typeof wanted === 'number' || (sought.unit === '' && !start.text));
  const excess = (value: Value): number | undefined => {
    const amount = raw ? value.number : compare.amountOf(value, sought);
    return amount === sought.amount ? 0 : amount === undefined ? undefined : amount - sought.amount;
  };
  if (raw) return { reached, excess, guesses: [sought.amount], shown: false };

  const [now] = readQuantities(start.text ?? '');
  if (!start.text || (now && now.unit !== '' && excess(start) === undefined)) return undefined;
  const asShown = sought.unit === '' ? sought.written : sought.amount / (now?.factor ?? 1);
  if (start.number === undefined) {
    // Only the app knows how it reads a text: JUCE, by default, takes the leading number and ignores the unit.
    const numbers = [asShown, sought.amount, sought.unit === 's' ? sought.amount * 1000 : asShown]
      .filter(Number.isFinite)
      .map(compare.formatNumber);
    return {
      reached,
      excess,
      guesses: [...new Set([...numbers.slice(0, 1), String(wanted), ...numbers])],
      shown: true,
    };
  }
  const { number, min, max } = start;
  const plain = now && isClose(now.written, number, 0.5) ? [asShown] : [];
  const guesses = Number.isFinite(sought.amount) ? plain : [(sought.amount < 0 ? min : max) ?? []].flat();
  return { reached, excess, guesses, shown: true };
}

function refuseOutOfRange(sought: Sought, { min, max }: Value, wanted: number, within: number): void {
  if (min === undefined || max === undefined || min >= max) return;
  if (isClose(Math.min(max, Math.max(min, wanted)), wanted, within)) return;
  const range = `${compare.formatNumber(min)} to ${compare.formatNumber(max)}`;
  throw new AxspecError('wrong-value', `${sought.title} can't be set to ${wanted}: its range is ${range}.`);
}

async function turn(
  sought: Sought,
  control: Control<'value'>,
  wanted: number | string,
  within: number | undefined,
  budget: Budget,
): Promise<void> {
  const read = (): Promise<Value> => readValue(sought, control, wanted);
  const start = await readValue(sought, control, wanted, control.now.value);
  const reached = (value: Value): boolean =>
    compare.valueMatches({ ...control.node.fields, state: control.now.state, value }, wanted, within);
  const cannot = `${sought.title} can't be set to ${compare.describeExpected(wanted, within)}`;
  if (reached(start)) return;
  if (compare.shownValue(start) === undefined)
    throw new AxspecError('unsupported', `${cannot}: it has no value.`);
  const goal = goalOf(wanted, start, reached);
  if (!goal) {
    const range = start.min === undefined ? '' : `, in a range of ${start.min} to ${start.max ?? '?'}`;
    throw new AxspecError(
      'wrong-value',
      `${cannot}: it does not show that unit. It has ${compare.describeValue(start) ?? ''}${range}.`,
    );
  }
  const [direct] = goal.guesses;
  if (!goal.shown && typeof direct === 'number') refuseOutOfRange(sought, start, direct, within ?? 0);

  const dial = dialOf(sought, control, start, read, budget);
  let last = await converge(dial, goal, start);
  if (!reached(last) && dial.isDeaf() && control.node.role === 'slider')
    last = await dragToValue(sought, control, goal, read, budget);
  // The last write may still be on its way.
  if (
    reached(last) ||
    (await sought.engine.watchFor(
      async () => reached((last = await read())) || undefined,
      budget.leftToVerify,
    ))
  )
    return;
  const how = sameValue(last, start) ? 'It stays at' : 'The nearest value it reached is';
  throw new AxspecError('wrong-value', `${cannot}. ${how} ${compare.describeValue(last) ?? 'no value'}.`);
}

/** Sets any control in the way that its role calls for, and reads it back. */
export async function setValue(
  sought: Sought,
  wanted: compare.ExpectedValue,
  within: number | undefined,
  budget: Budget,
): Promise<void> {
  compare.requireValue(wanted, within);
  if (sought.isRegion)
    throw new AxspecError('unsupported', `${sought.title} is only drawn, and has no value. Drag it.`);
  const found = await sought.present(budget, 'value');
  const { role } = found.node;
  const on = compare.asChecked(wanted);
  if (found.now.state.checked !== undefined) {
    if (on !== undefined) return setChecked(sought, on, budget);
    throw new AxspecError('usage', `${sought.title} can be "on" or "off", not ${quote(String(wanted))}.`);
  }
  if (role === 'tab' && on) return select(sought, budget);
  if (role === 'textbox') return fill(sought, String(wanted), budget);
  if (role === 'combobox') return choose(sought, String(wanted), budget);
  const control = found.now.state.enabled ? found : await sought.ready(budget, 'value');
  await turn(sought, control, typeof wanted === 'boolean' ? Number(wanted) : wanted, within, budget);
}
