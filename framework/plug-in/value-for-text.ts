/** Finds the value at which a parameter shows a text, by asking for texts. The parameter doesn't move meanwhile. */
import type { Value } from '../driver/fields.js';
import type { Goal } from '../engine/values/goal.js';

/** Up to this many steps are each looked at. */
const MAX_LISTED = 512;
const GRID = 64;
/** That gets below what a 32-bit value can tell apart. */
const ROUNDS = 5;

export interface Scale {
  /** 0 if it is continuous. */
  steps: number;
  textsFor(values: readonly number[]): Promise<string[]>;
}

const evenly = (low: number, high: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => low + ((high - low) * i) / Math.max(1, count - 1));

/**
 * The nearest value that there is, and all that were looked at. `guess` is the plug-in's own reading of the text, and
 * wins if nothing is nearer.
 */
export async function findByAsking(
  scale: Scale,
  goal: Goal,
  guess: number,
): Promise<{ best: Value | undefined; seen: Value[] }> {
  const { steps } = scale;
  const snap = (value: number): number => (steps > 1 ? Math.round(value * (steps - 1)) / (steps - 1) : value);
  const ask = async (numbers: number[]): Promise<Value[]> => {
    const snapped = numbers.map((number) => Math.fround(snap(Math.min(1, Math.max(0, number)))));
    return (await scale.textsFor(snapped)).map((text, i) => ({ number: snapped[i], text }));
  };
  const miss = (value: Value): number => Math.abs(goal.excess(value) ?? (goal.reached(value) ? 0 : Infinity));
  const listed = steps > 1 && steps <= MAX_LISTED;
  const [guessed, ...seen] = await ask([guess, ...evenly(0, 1, listed ? steps : MAX_LISTED + 1)]);
  // A choice's own text comes before one that merely has the same number, such as "2 Pole" for "2".
  const isExact = ({ text }: Value): boolean => text === goal.wanted;
  let best = guessed;
  let grid = seen;
  for (let round = 0; round < ROUNDS; round++) {
    const nearest = grid.find(isExact) ?? grid.reduce((a, b) => (miss(b) < miss(a) ? b : a));
    if (!best || miss(nearest) < miss(best) || (isExact(nearest) && !isExact(best))) best = nearest;
    if (listed || miss(best) === 0 || miss(nearest) === Infinity) break;
    const first = grid.indexOf(nearest);
    const last = grid.findLastIndex((value) => value.text === nearest.text);
    grid = await ask(
      evenly((grid[first - 1] ?? nearest).number ?? 0, (grid[last + 1] ?? grid[last])?.number ?? 1, GRID + 1),
    );
  }
  return { best: best && miss(best) < Infinity ? best : undefined, seen };
}
