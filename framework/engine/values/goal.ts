/** What a value search is after. */
import type { Value } from '../../driver/fields.js';
import { amountOf, bareQuantity, soughtQuantity } from './compare.js';
import { PAN } from './musical.js';
import { isClose, type Quantity } from './quantity.js';
import { shownQuantity } from './separators.js';

export interface Goal {
  wanted: number | string;
  /** `undefined` for a word, which has no place on a scale and can only be looked for. */
  quantity: Quantity | undefined;
  /** It is the control's raw number, and not what the control shows. */
  raw: boolean;
  reached: (value: Value) => boolean;
  /** The step's tolerance, if it has one. */
  within?: number;
  /** How far the value is above the goal; `undefined` if that can't be told. */
  excess: (value: Value) => number | undefined;
}

export const sameValue = (a: Value, b: Value): boolean => a.number === b.number && a.text === b.text;

/** Whether the control's text rules the goal's unit out. A word such as "Off" says nothing about the rest of the range. */
export function showsOtherUnit({ wanted, quantity, excess }: Goal, value: Value): boolean {
  const shown = shownQuantity(value);
  if (!quantity || !shown || excess(value) !== undefined) return false;
  // "800" goes on to "1.2k". And "C" may be a key, or one of several modes.
  const mayFollow = shown.unit === '' && /\d\s*k\s*$/i.test(String(wanted));
  return !mayFollow && !(shown.unit === PAN && shown.amount === 0);
}

function excessOver(quantity: Quantity | undefined, raw: boolean): Goal['excess'] {
  return (value) => {
    if (!quantity) return undefined;
    // Some pan knobs show "0" between "1 L" and "1 R".
    const isCentre = quantity.unit === PAN && value.text?.trim() === '0';
    const amount = raw ? value.number : isCentre ? 0 : amountOf(value, quantity);
    return amount === quantity.amount ? 0 : amount === undefined ? undefined : amount - quantity.amount;
  };
}

/** `undefined` if the control's values have another unit, or none, or if it has no text to show a word in. */
export function goalOf(
  wanted: number | string,
  start: Value,
  reached: Goal['reached'],
  within?: number,
): Goal | undefined {
  const quantity = typeof wanted === 'number' ? bareQuantity(wanted) : soughtQuantity(wanted);
  const raw =
    start.number !== undefined && (typeof wanted === 'number' || (quantity?.unit === '' && !start.text));
  const goal = { wanted, quantity, raw, reached, within, excess: excessOver(quantity, raw) };
  if (goal.excess(start) !== undefined) return goal;
  return (quantity ? !start.text : start.text === undefined) || showsOtherUnit(goal, start)
    ? undefined
    : goal;
}

/** To have that value again: its raw number, or else its text. */
export function goalBackTo(value: Value): Goal {
  const { number, text = '' } = value;
  const raw = number !== undefined;
  const quantity = raw ? bareQuantity(number) : shownQuantity(value);
  const reached = (now: Value): boolean => (raw ? isClose(now.number ?? NaN, number) : now.text === text);
  return { wanted: number ?? text, quantity, raw, reached, excess: excessOver(quantity, raw) };
}
