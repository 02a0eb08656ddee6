/** Sets a knob, a fader or a spin box, and puts it back if that fails. */
import { AxspecError } from '../../base/errors.js';
import { duration, indented } from '../../base/wording.js';
import type { Value } from '../../driver/fields.js';
import type { Deadline } from '../wait/deadline.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { readValue } from '../readout/readout.js';
import { noticeTwoThumbs } from '../readout/range-sliders.js';
import * as compare from '../values/compare.js';
import { converge, retrace } from '../values/converge.js';
import { goalBackTo, goalOf, sameValue, type Goal } from '../values/goal.js';
import { isClose } from '../values/quantity.js';
import { SearchClock } from '../values/search-clock.js';
import type { ShownValue } from '../values/separators.js';
import { ValueSearch } from '../values/value-search.js';
import { dialOf } from './dial.js';
import { dragToValue } from './drag-to-value.js';
import { putBackOnFailure, wayBackLine } from './put-back.js';

/** A search gets this long even if the timeout is shorter, or if finding the control took most of it. */
const MIN_SEARCH = 1000;
/** A timeout under `MIN_SEARCH` is meant for waiting, so a search that keeps coming nearer may then take this long. */
const MAX_SHORT_SEARCH = 10_000;
/** Leaving a control turned up is worse than ending late, so the way back may take this many times the search's time. */
const WAY_BACK = 3;

const described = (value: Value): string => compare.describeValue(value) ?? 'no value';

function refuseOutOfRange(query: ElementQuery, { min, max }: Value, wanted: number, within: number): void {
  if (min === undefined || max === undefined || min >= max) return;
  if (isClose(Math.min(max, Math.max(min, wanted)), wanted, within)) return;
  const range = `${compare.formatNumber(min)} to ${compare.formatNumber(max)}`;
  throw new AxspecError('wrong-value', `${query.title} can't be set to ${wanted}: its range is ${range}.`);
}

/** A raw number on one of the steps of the stated range. A slow fader is given its time to get there. */
function isSureToExist({ raw, quantity }: Goal, { number = NaN, min, max, step }: Value): boolean {
  if (!raw || !quantity || min === undefined || max === undefined) return false;
  const steps = (quantity.amount - number) / (step || 1);
  return isClose(steps, Math.round(steps), 1e-6);
}

function unreachable(cannot: string, wanted: Goal['wanted'], start: Value): AxspecError {
  const range = start.min === undefined ? '' : `, in a range of ${start.min} to ${start.max ?? '?'}`;
  const why = compare.soughtQuantity(String(wanted)) ? 'does not show that unit' : 'shows only numbers';
  return new AxspecError('wrong-value', `${cannot}: it ${why}. It has ${described(start)}${range}.`);
}

function notReached(cannot: string, search: ValueSearch, cause: string | undefined): AxspecError {
  const { seen, best, goal } = search;
  const others = [...new Set(seen.flatMap(({ text }) => text ?? []))];
  const how = best === seen[0] ? 'It stays at' : 'The nearest value it reached is';
  const notes = [
    // A word that was in doubt at first is so no longer once another has followed it.
    seen
      .filter((value: ShownValue) => !value.doubt || others.length === 1)
      .map((value) => compare.doubtAbout(value, goal.wanted))
      .find(Boolean),
    !goal.quantity && others.length > 1 && others.length <= 16 && `It showed: ${others.join(', ')}`,
    cause,
  ].filter((note) => typeof note === 'string');
  return new AxspecError('wrong-value', `${cannot}. ${how} ${described(best)}.${indented(notes)}`);
}

/** The first move of a slider whose word may be a fixed label. It is over when the word has changed, or stayed for long. */
function goalToTestWord(goal: Goal, start: ShownValue): Goal | undefined {
  const reached = ({ doubt }: ShownValue): boolean => !doubt;
  // With no readout, a quoted number is the raw one.
  if (goal.quantity?.unit === '') return goalOf(goal.wanted, { ...start, text: undefined }, goal.reached);
  return goal.reached({ ...start, doubt: undefined } as ShownValue) ? { ...goal, reached } : undefined;
}

export async function turn(
  query: ElementQuery,
  control: Control<'value'>,
  wanted: number | string,
  within: number | undefined,
  deadline: Deadline,
): Promise<void> {
  const read = (): Promise<ShownValue> => readValue(query, control, wanted);
  const start = await readValue(query, control, wanted, control.now.value);
  const reached = (value: Value): boolean =>
    compare.valueMatches({ ...control.node.fields, state: control.now.state, value }, wanted, within);
  const cannot = `${query.title} can't be set to ${compare.describeExpected(wanted, within)}`;
  if (reached(start)) return;
  if (start.doubt && start.number === undefined)
    throw new AxspecError('unsupported', `${cannot}.${indented([start.doubt])}`);
  if (compare.shownValue(start) === undefined)
    throw new AxspecError('unsupported', `${cannot}: it has no value.`);
  if (typeof wanted === 'string' && wanted.trim() === '')
    throw new AxspecError('usage', `${query.title} needs a value to be set to, and the text is empty.`);
  const goal = goalOf(wanted, start, reached, within);
  if (!goal) throw unreachable(cannot, wanted, start);
  if (goal.raw && goal.quantity) refuseOutOfRange(query, start, goal.quantity.amount, within ?? 0);

  const time = Math.max(deadline.left, MIN_SEARCH);
  const maxTime = isSureToExist(goal, start)
    ? Infinity
    : deadline.total < MIN_SEARCH
      ? MAX_SHORT_SEARCH
      : time;
  const dial = dialOf(query, control, start, read, deadline, { goesByText: !goal.raw });
  const trial = start.doubt && start.number !== undefined ? goalToTestWord(goal, start) : undefined;
  let search = new ValueSearch(dial, trial ?? goal, start, new SearchClock({ time, maxTime }));
  let dragged = false;

  const change = async (): Promise<void> => {
    await converge(search);
    const { text, doubt }: ShownValue = search.now;
    if (trial && text && !doubt && !reached(search.now)) {
      // It is a readout after all.
      search = new ValueSearch(dial, goal, search.now, search.clock);
      await (goal.quantity ? converge(search) : search.insistOnRaw(start.number ?? 0));
    }
    dragged = !search.isDone() && dial.isDeaf() && control.node.role === 'slider';
    if (dragged) await dragToValue(query, control, search, read, deadline);
    if (reached(search.now)) return;
    const isOutOfTime = search.clock.left === 0 && search.seen.length > 1;
    // The last write may still be on its way. A control that has not moved does no harm meanwhile.
    const patience = search.seen.length > 1 ? dial.patience() : deadline.leftToVerify;
    const arrived = async (): Promise<true | undefined> => reached(await read()) || undefined;
    if (await query.session.watchFor(arrived, Math.min(patience, search.clock.left))) return;
    const outOfTime = `The search did not end within the timeout of ${duration(deadline.total)}.`;
    const thumbs = await noticeTwoThumbs(query, control, search, dial.patience());
    if (thumbs) throw new AxspecError('unsupported', `${cannot}.${indented([thumbs])}`);
    if (trial && !goal.quantity && !search.now.text)
      throw new AxspecError('wrong-value', `${cannot}: that word is a fixed label, which stays as it moves.`);
    throw notReached(cannot, search, isOutOfTime ? outOfTime : undefined);
  };

  const undo = async (): Promise<string | undefined> => {
    const now = await dial.reread();
    if (sameValue(now, start)) return undefined;
    const back = new ValueSearch(
      dial,
      goalBackTo(start),
      now,
      new SearchClock({ time: WAY_BACK * Math.max(time, search.clock.elapsed), isLast: true }),
    );
    await (dragged ? dragToValue(query, control, back, read, deadline) : retrace(back, search));
    return wayBackLine(described(start), described(back.goal.reached(back.now) ? start : back.now));
  };

  await putBackOnFailure(change, undo);
}
