/** Whether a control has the value that a test names. */
import type { Fields, Value } from '../../driver/fields.js';
import { AxspecError } from '../../base/errors.js';
import { LABELS } from '../../driver/roles.js';
import { foldText } from '../../text/fold-text.js';
import { quote } from '../../base/wording.js';
import { isPosition, NOTE, readNoteLength } from './musical.js';
import { isClose, readQuantities, type Quantity } from './quantity.js';
import { readingsOf, shownQuantity, type ShownValue } from './separators.js';

/** A raw number, a text such as "-6 dB", or the state of something checkable. */
export type ExpectedValue = number | string | boolean;

export type Valued = Pick<Fields, 'role' | 'name' | 'state' | 'value'>;

export function formatNumber(number: number): string {
  return String(Number.isInteger(number) ? number : Number(number.toPrecision(7)));
}

export function shownValue({ text, number }: Value): string | undefined {
  return text ?? (number === undefined ? undefined : formatNumber(number));
}

/** For messages: `50`, `"Saw"`, or `"+2.2 dB" (262)`. */
export function describeValue({ text, number }: Value): string | undefined {
  const raw = number === undefined ? undefined : formatNumber(number);
  if (text === undefined || (raw !== undefined && (text === '' || Number(text) === Number(raw)))) return raw;
  const sameNumber =
    number === undefined ||
    readingsOf({ text, number }).some((shown) => !isPosition(shown) && isClose(shown.written, number));
  return sameNumber ? quote(text) : `${quote(text)} (${raw ?? ''})`;
}

export function describeExpected(expected: ExpectedValue | RegExp, within?: number): string {
  const value = typeof expected === 'string' ? quote(expected) : String(expected);
  return within === undefined ? value : `${value} within ${within}`;
}

/** The value that a person would say it has: a label's is its text, and a check box's "on" or "off". */
export function valueOf({ role, name, state, value }: Valued): Value {
  if (state.checked !== undefined)
    return { text: state.checked === 'mixed' ? 'mixed' : state.checked ? 'on' : 'off' };
  const captionOnly = value.number === undefined && !value.text && (LABELS.has(role) || role === 'cell');
  return captionOnly ? { text: name } : value;
}

export function asChecked(expected: ExpectedValue): boolean | undefined {
  const word = String(expected).trim().toLowerCase();
  if (['true', 'on', 'checked', 'yes', '1'].includes(word)) return true;
  return ['false', 'off', 'unchecked', 'no', '0'].includes(word) ? false : undefined;
}

export function requireValue(value: unknown, within: number | undefined): void {
  const usable =
    typeof value === 'number' ? !Number.isNaN(value) : ['string', 'boolean'].includes(typeof value);
  if (!usable)
    throw new AxspecError('usage', `A value is a number, a text or a boolean, not ${String(value)}.`);
  if (within !== undefined && !(within >= 0)) {
    throw new AxspecError('usage', `A tolerance is a number from 0 up, not ${within}.`);
  }
}

export function bareQuantity(number: number): Quantity {
  return { amount: number, unit: '', written: number, factor: 1 };
}

/** The quantity that a test means. Text that could mean two is refused. */
export function soughtQuantity(text: string): Quantity | undefined {
  const [first, second] = readQuantities(text);
  if (first && second) {
    throw new AxspecError(
      'usage',
      `${quote(text)} could mean ${first.written} or ${second.written}. Write it in one of those ways.`,
    );
  }
  return first;
}

/**
 * What the value amounts to in the sought quantity's terms. Without a unit on either side, the numbers compare
 * as they are written.
 */
export function amountOf(value: Value, sought: Quantity): number | undefined {
  if (!value.text) return sought.unit === '' ? value.number : undefined;
  const shown = shownQuantity(value);
  return shown && inTermsOf(shown, sought);
}

function inTermsOf(shown: Quantity, sought: Quantity): number | undefined {
  if (sought.unit === '' && shown.unit !== NOTE) return shown.written;
  return shown.unit === sought.unit ? shown.amount : undefined;
}

/** Why it can't be told whether a control with that value shows what is expected, if so. */
export function doubtAbout(
  value: ShownValue,
  expected: ExpectedValue | RegExp,
  within = 0,
): string | undefined {
  if (value.doubt) return value.doubt;
  if (typeof expected === 'boolean' || expected instanceof RegExp) return undefined;
  if (typeof expected === 'number' && value.number !== undefined) return undefined;
  const [sought] = readQuantities(String(expected));
  if (!value.text) {
    const isOnlyRaw = value.number !== undefined && sought?.unit !== '';
    return isOnlyRaw ? 'It has only a raw number, and no readout was found beside it.' : undefined;
  }
  const [first, second] = readingsOf(value);
  if (!first || !second || !sought || foldText(value.text) === foldText(String(expected))) return undefined;
  const fits = (reading: Quantity): boolean =>
    isClose(inTermsOf(reading, sought) ?? NaN, sought.amount, within * sought.factor);
  if (!fits(first) && !fits(second)) return undefined;
  return `${quote(value.text)} could mean ${first.written} or ${second.written}, and the control does not tell which. Write the text as it is shown.`;
}

/** A number is compared with the raw value, a text with the shown one. `within` is in the expected value's unit. */
export function valueMatches(control: Valued, expected: ExpectedValue | RegExp, within = 0): boolean {
  const value: ShownValue = valueOf(control);
  const shown = shownValue(value);
  if (shown === undefined || value.doubt) return false;
  if (expected instanceof RegExp) return shown.search(expected) >= 0;
  if (control.state.checked !== undefined) {
    const on = asChecked(expected);
    // A plug-in's switch also has its parameter's words, such as "Sine".
    if (on === undefined && control.value.text)
      return foldText(control.value.text) === foldText(String(expected));
    return (on ?? expected) === control.state.checked;
  }
  // A parameter with two steps is on or off, unless it has words of its own.
  const isSwitch = control.role === 'parameter' && value.step === 1;
  if (
    isSwitch &&
    (typeof expected === 'boolean' || (/^o(n|ff)$/i.test(String(expected)) && /^\d/.test(shown)))
  )
    return asChecked(expected) === (value.number ?? 0) >= 0.5;
  if (typeof expected === 'boolean') return false;
  if (typeof expected === 'number') {
    const number = value.number ?? amountOf(value, bareQuantity(expected));
    if (number === undefined) return false;
    // The printed number may be rounded by more than a float is, and users copy it into their steps.
    return isClose(number, expected, within) || Number(formatNumber(number)) === expected;
  }
  const typed = control.role === 'textbox';
  if (typed ? shown.normalize() === expected.normalize() : foldText(shown) === foldText(expected))
    return true;
  const length = typed ? undefined : readNoteLength(expected);
  if (length) return length === readNoteLength(shown);
  const sought = soughtQuantity(expected);
  // In a text field "007" is not "7".
  if (!sought || (typed && sought.unit === '' && within === 0)) return false;
  // Nor is "C" the same as "Centre", or "Db3" as "C#3".
  if (typed && isPosition(sought)) return false;
  const amount = amountOf(value, sought);
  return amount !== undefined && isClose(amount, sought.amount, within * sought.factor);
}
