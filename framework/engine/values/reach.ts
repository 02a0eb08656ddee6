/** Tells a search that is merely slow from one that can't succeed. */
import type { Value } from '../../driver/fields.js';
import type { Goal } from './goal.js';
import { isClose } from './quantity.js';
import { shownQuantity } from './separators.js';

/** As a part of the range. A goal that is caught between two values this close lies between the control's steps. */
const NARROWEST = 1 / 4096;
/** As a part of the range, for what the readout rounds away. */
const ROUNDING = 1 / 50;
/** A scale whose pace has grown by this much is curved, so its end can't be foretold. */
const CURVED = 1.1;
/** A search whose moves leave no more than this part of the way will soon end, whether or not its goal exists. */
const STRIDING = 0.75;

/** So many equal steps in a row tell an even scale. */
const EVEN_STEPS = 8;

interface Point {
  raw: number;
  excess: number;
}

/** How much nearer the goal came for each unit of the raw number. */
const paceOf = (from: Point, to: Point): number =>
  (Math.abs(from.excess) - Math.abs(to.excess)) / Math.abs(to.raw - from.raw);

/** Whether the last of these values is progress towards a goal that the control seems able to show. */
export function isConverging(goal: Goal, seen: readonly Value[]): boolean {
  const [before, now] = seen.slice(-2);
  if (!before || !now) return false;
  const miss = (value: Value): number => Math.abs(goal.excess(value) ?? Infinity);
  const { number, min = NaN, max = NaN, step = 0 } = now;
  const span = max - min;
  const isStriding = seen.slice(0, -1).every((some) => miss(now) < miss(some) * STRIDING);
  if (number === undefined || !(span > 0)) return isStriding;
  if (goal.quantity?.amount === -Infinity) return number < (before.number ?? number);

  const points = seen.flatMap((value) => {
    const excess = goal.excess(value) ?? NaN;
    return value.number !== undefined && Number.isFinite(excess) ? [{ raw: value.number, excess }] : [];
  });
  const [first, middle, last] = [points[0], points[Math.floor((points.length - 1) / 2)], points.at(-1)];
  if (!first || !middle || last?.raw !== number) return false;
  const beyond = points.filter(({ excess }) => excess < 0 !== last.excess < 0);
  if (beyond.length > 0) {
    const gap = Math.min(...beyond.map(({ raw }) => Math.abs(raw - number)));
    const isNew = points.filter(({ raw }) => raw === number).length === 1;
    return isNew && gap > Math.max(step, span * NARROWEST);
  }
  const pace = paceOf(middle, last);
  const room = number > middle.raw ? max - number : number - min;
  if (!(pace > 0) || room <= 0) return false;
  return (
    miss(now) <= pace * (room + span * ROUNDING) || (isStriding && pace > CURVED * paceOf(first, middle))
  );
}

const decimalsIn = (text = ''): number => /\d[.,](\d+)/.exec(text)?.[1]?.length ?? 0;

/** Whether the values have gone by equal steps, of which none will be the goal. */
export function liesBetweenSteps(goal: Goal, seen: readonly Value[]): boolean {
  const { quantity, raw, within } = goal;
  if (!quantity || within || seen.length <= EVEN_STEPS) return false;
  const [first = NaN, ...later] = seen.map((value) => goal.excess(value) ?? NaN);
  const step = ((later.at(-1) ?? NaN) - first) / later.length;
  const isEven = later.every((excess, i) => isClose((excess - first) / step, i + 1, 0.01));
  if (!isEven || isClose(first / step, Math.round(first / step), 0.05)) return false;
  // A fader's steps may get finer further on, but seldom finer than the decimals that it shows.
  const isTooCoarse = (value: Value): boolean =>
    shownQuantity(value)?.factor === quantity.factor &&
    decimalsIn(value.text) < decimalsIn(String(quantity.written));
  return raw || seen.every(isTooCoarse);
}
