/** Whether the mark in a shown "1,200 Hz" or "1.200 Hz" sets off thousands or decimals. */
import type { Value } from '../../driver/fields.js';
import { isClose, readQuantities, type Quantity } from './quantity.js';

/** How a control writes numbers, as far as its texts have told. */
export interface NumberFormat {
  decimalMark?: string;
  /** It has shown a whole number: `true` for one under 1000, `false` for a larger one without a mark. */
  mayGroup?: boolean;
}

export interface ShownValue extends Value {
  format?: NumberFormat;
  /** Why the text may not be the control's value. No text matches it then. */
  doubt?: string;
}

/** No control shows more Hz or ms than this, so "440.000 Hz" has decimals. */
const MAX_GROUPED = 100_000;

const digitsOf = (text: string): string => /\d[\d.,]*\d|\d/.exec(text)?.[0] ?? '';

export function learnFormat(format: NumberFormat, text: string): void {
  const [only, other] = readQuantities(text, { pointMayGroup: true });
  if (!only || other) return;
  const digits = digitsOf(text);
  const [last, ...before] = digits.replace(/\d/g, '').split('').reverse();
  if (last) format.decimalMark = before.includes(last) ? (last === '.' ? ',' : '.') : last;
  else if (digits.length > 3) format.mayGroup = false;
  else if (digits.length > 1) format.mayGroup ??= true;
}

function isOftenInThousands({ unit, factor, written }: Quantity, mark: string): boolean {
  const isSmallUnit = (unit === 'Hz' && factor === 1) || (unit === 's' && factor < 1);
  if (isSmallUnit) return Math.abs(written) < MAX_GROUPED;
  return mark === ',' && !['Hz', 's', 'dB', 'dBFS', 'LUFS', '%', 'st', 'oct', 'BPM', ':1'].includes(unit);
}

/** A search goes through all that it has seen at each move, so each value is parsed once. */
const parsed = new WeakMap<Value, Quantity[]>();

/** What the value's text may mean. There are two readings only if nothing tells them apart. */
export function readingsOf(value: ShownValue): Quantity[] {
  const { text = '', number, format = {} } = value;
  const readings = parsed.get(value) ?? readQuantities(text, { pointMayGroup: true });
  parsed.set(value, readings);
  const [decimal, grouped] = readings;
  if (!decimal || !grouped) return readings;
  const mark = digitsOf(text).replace(/\d/g, '');
  if (format.decimalMark) return [format.decimalMark === mark ? decimal : grouped];
  const isRaw = ({ amount, written, factor }: Quantity, rounding: number): boolean =>
    number !== undefined &&
    (isClose(written, number, rounding) || isClose(amount, number, rounding * factor));
  if (isRaw(decimal, 0.0005) || !isOftenInThousands(grouped, mark)) return [decimal];
  if (isRaw(grouped, 0.5)) return [grouped];
  return format.mayGroup === undefined ? readings : [format.mayGroup ? grouped : decimal];
}

/** `undefined` for a word, and for a number that could mean two things. */
export function shownQuantity(value: ShownValue): Quantity | undefined {
  const [only, other] = readingsOf(value);
  return other ? undefined : only;
}
