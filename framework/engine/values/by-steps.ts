/** Moves a control by increments and decrements. */
import { FAR } from './by-text.js';
import { sameValue } from './goal.js';
import { shownQuantity } from './separators.js';
import type { ValueSearch } from './value-search.js';

/** More numbers in a row than this are a scale, and no list of choices. */
const MAX_NUMBERS = 24;

/** A control that has been moving may drop a step that comes too soon after the last. At an end, it has just stopped. */
function mayHaveDroppedStep({ seen, now: { number, min, max } }: ValueSearch, up: boolean): boolean {
  return seen.length > 1 && number !== undefined && number !== (up ? max : min);
}

/** Steps towards the goal until it is reached or passed, or the control stops or comes no nearer. */
export async function stepToGoal(search: ValueSearch): Promise<void> {
  let up = (search.excess ?? -1) < 0;
  let mayTurn = true;
  while (!search.isDone()) {
    const before = search.now;
    const moved = (await search.nudge(up)) || (mayHaveDroppedStep(search, up) && (await search.nudge(up)));
    if (moved && search.hasPassedGoalSince(before)) {
      if (!search.isDone() && search.miss(before) <= search.miss(search.now)) await search.nudge(!up);
      return;
    }
    if (moved && search.excess !== undefined && search.miss(search.now) <= search.miss(before)) continue;
    // The scale may run the other way, but not one that has led here.
    if (!mayTurn || (!moved && search.seen.length > 1)) return;
    [up, mayTurn] = [!up, false];
  }
}

/** Steps one way until `isOver`, the end of the range, a value that comes round again, or a long run of numbers. */
export async function walk(search: ValueSearch, up: boolean, isOver: () => boolean): Promise<void> {
  const from = search.seen.length - 1;
  for (let numbers = 0; !isOver() && numbers < MAX_NUMBERS && (await search.nudge(up));) {
    if (search.seen.slice(from, -1).some((value) => sameValue(value, search.now))) return;
    // Numbers that it has passed the other way don't count.
    numbers = shownQuantity(search.now) ? numbers + Number(!search.isRevisiting()) : 0;
  }
}

/** A knob that says "Off" may be a level. One step shows what it measures, before anything is written to it. */
export async function stepOffWord(search: ValueSearch): Promise<void> {
  const { now, goal } = search;
  const isInTheDark = goal.quantity ? search.excess === undefined : /^(off|muted?)$/i.test(now.text ?? '');
  if (isInTheDark && !shownQuantity(now) && !(await search.nudge(true))) await search.nudge(false);
}

/** Looks for a goal whose direction can't be told, until it is there or the control shows something comparable. */
export async function explore(search: ValueSearch): Promise<void> {
  const { goal, seen } = search;
  const isOver = (): boolean => search.isDone() || search.excess !== undefined;
  const shows = (...units: string[]): boolean =>
    seen.some((value) => units.includes(shownQuantity(value)?.unit ?? 'a word'));
  const toEnd = async (up: boolean): Promise<void> => {
    const { number, min = -FAR, max = FAR } = search.now;
    if (isOver() || !shownQuantity(search.now)) return;
    if (number === undefined) await search.write(String(up ? FAR : -FAR));
    else await search.insistOnRaw(up ? max : min);
  };

  // A level is never turned up in search of a word. Even writing one may do that: JUCE's default reads it as 0 dB.
  const isLevel = (): boolean => search.isLevel;
  if (!goal.quantity && !isLevel()) await search.write(goal.wanted);
  await walk(search, false, isOver);
  // On a scale, a word such as "Off" stands at an end.
  await toEnd(false);
  const startedOnWord = !shownQuantity(seen[0] ?? {});
  if (isLevel() && !startedOnWord) return;
  await walk(search, true, () => isOver() || (isLevel() && !goal.quantity));
  if (!isLevel() && !shows('', '%')) await toEnd(true);
}
