/** Picks another value for a control: a round one, as a person would. */
import type { Value } from '../driver/fields.js';
import type { InventoryItem } from '../engine/query/inventory.js';
import { formatNumber } from '../engine/values/compare.js';
import type { App } from '../ui/app.js';
import type { Now, Setting } from './controls.js';

export type Choice = Omit<Setting, 'target'>;

/** A wider range is no more than a data type's. */
const BOUNDLESS = 1e6;
const WORDS = ['Test', 'Other', 'Third', 'Fourth'];

const tidy = (number: number): number => Number(formatNumber(number));

/** The next of 1, 2, 5, 10 and so on. */
export function roundUp(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return tidy(power * ([1, 2, 5].find((digit) => digit * power >= size * 0.999) ?? 10));
}

/** 25 is rounder than 26. */
export function gridFor(size: number): number {
  const round = roundUp(size);
  return round.toExponential().startsWith('2') ? tidy(round * 2.5) : round;
}

export const toGrid = (number: number, grid: number, origin = 0): number =>
  tidy(origin + Math.round((number - origin) / grid) * grid);

/** Where to go, as shares of the range, best first. Downwards if there is room, since it may be a volume. */
export function sharesFrom(share: number): [number, ...number[]] {
  if (share > 0.45) return [0.25, 0.35, 0.15, 0.4, 0.2, 0.3, 0.1, 0.05];
  return share < 0.15
    ? [0.3, 0.4, 0.2, 0.5, 0.35, 0.25, 0.45, 0.55, 0.6]
    : [0.65, 0.55, 0.75, 0.6, 0.7, 0.5, 0.8];
}

/** If two controls got the same value, one could show the other's, and pass. */
function otherNumber({ number = 0, min, max, step = 0 }: Value, taken: readonly Choice['value'][]): Choice {
  if (min === undefined || max === undefined || max - min > BOUNDLESS)
    return { value: tidy(number + (step || 1) * (number + (step || 1) > (max ?? Infinity) ? -1 : 1)) };
  const span = max - min;
  const grid =
    step > 0 && step <= span ? step : span > 1 && [min, max, number].every(Number.isInteger) ? 1 : 0;
  const values = sharesFrom((number - min) / span)
    .map((share) => toGrid(min + span * share, gridFor(span / 20)))
    .map((round) => (grid ? toGrid(round, grid, min) : round))
    .filter((value) => value !== number && value >= min && value <= max);
  const value = values.find((some) => !taken.includes(some)) ?? values[0] ?? (number === min ? max : min);
  return { value, within: span / 20 };
}

/** For a knob, `within` is only room for the trial: the test gets the value that the knob took. */
export function otherValue(
  app: App,
  { node }: InventoryItem,
  { state, value }: Now,
  { options, taken }: { options: readonly string[]; taken: readonly Choice['value'][] },
): Choice | undefined {
  if (state.checked !== undefined) return { value: state.checked ? 'off' : 'on' };
  const { text = '' } = value;
  if (node.role === 'combobox') {
    const isShown = app.session.compile(text);
    const once = options.filter((option) => options.indexOf(option) === options.lastIndexOf(option));
    // An option that ends in dots opens a dialog.
    const other = once.find((option) => !isShown(option) && !option.endsWith('...'));
    return once.some(isShown) && other !== undefined ? { value: other } : undefined;
  }
  if (value.number !== undefined)
    return value.min === value.max && value.min !== undefined ? undefined : otherNumber(value, taken);
  // The last digit is the least likely to leave a range.
  if (/\d/.test(text)) return { value: text.replace(/\d(?=\D*$)/, (digit) => (digit === '1' ? '2' : '1')) };
  const word = WORDS.find((some) => some !== text && !taken.includes(some)) ?? `Test ${taken.length}`;
  return node.role === 'textbox' ? { value: word } : undefined;
}
