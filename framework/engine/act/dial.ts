import type { Value } from '../../driver/fields.js';
import type { Deadline } from '../wait/deadline.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { perControl } from '../session/per-control.js';
import { sameValue } from '../values/goal.js';
import type { Dial } from '../values/value-search.js';
import { typeIntoSpinBox } from './text.js';

/** A control that has answered once is given this many times as long for its later answers. */
const SLACK = 10;
const MIN_PATIENCE = 100;
const MAX_TEXT_LAG = 250;

const knownOf = perControl<Dial['known']>(() => ({}));
/** How long after its number a control's text has come; 0 if it did not. The first move of the number alone tells. */
const textLagOf = perControl<{ ms?: number }>(() => ({}));

export interface ControlDial extends Dial {
  /** It takes neither writes nor steps. */
  isDeaf(): boolean;
  /** How long its next answer may take. */
  patience(): number;
  /** Its value, once a move that was cut short has had its time. */
  reread(): Promise<Value>;
}

/** The control as a search sees it: each move waits for its effect. */
export function dialOf(
  query: ElementQuery,
  control: Control,
  start: Value,
  read: () => Promise<Value>,
  deadline: Deadline,
  { goesByText = false } = {},
): ControlDial {
  const { session } = query;
  const { handle } = control.node;
  let last = start;
  let writable = false;
  let slowest: number | undefined;
  let inFlight = false;
  const patience = (): number =>
    Math.min(deadline.patience, Math.max(MIN_PATIENCE, (slowest ?? Infinity) * SLACK));
  const waitForChange = (time: number): Promise<Value | undefined> =>
    session.watchFor(async () => {
      const value = await read();
      return sameValue(value, last) ? undefined : value;
    }, time);
  /** With the text of an earlier number, a search would go past its goal, and pass when that text came. */
  const withItsText = async (): Promise<Value> => {
    const [lag, began] = [textLagOf(session, control.node), performance.now()];
    if (lag.ms === 0) return last;
    const later = await waitForChange(Math.min(MAX_TEXT_LAG, lag.ms ? lag.ms * SLACK : patience()));
    lag.ms ??= later && later.text !== last.text ? performance.now() - began : 0;
    return later ?? last;
  };
  const after = async (send: () => Promise<boolean>, time: number): Promise<Value | undefined> => {
    const began = performance.now();
    if (!(await send())) return undefined;
    inFlight = true;
    const changed = await waitForChange(Math.min(time, patience()));
    inFlight = !changed && time < patience() && slowest !== undefined;
    if (!changed) return last;
    slowest = Math.max(slowest ?? 0, performance.now() - began);
    const isTextDue = goesByText && changed.text !== undefined && changed.text === last.text;
    last = changed;
    return isTextDue ? (last = await withItsText()) : last;
  };
  const typed =
    control.node.role === 'spinbutton' && control.now.state.editable && start.number === undefined;
  const type = async (text: string): Promise<boolean> => {
    await typeIntoSpinBox(query, control, text, deadline);
    return true;
  };
  return {
    typed,
    known: knownOf(session, control.node),
    write: (value, time) =>
      after(
        async () => (writable = await (typed ? type(String(value)) : session.write(handle, value))),
        time,
      ),
    nudge: (up, time) => after(() => session.performAny(handle, up ? 'increment' : 'decrement'), time),
    isDeaf: () => !writable && slowest === undefined,
    patience,
    reread: async () => (last = (inFlight ? await waitForChange(patience()) : undefined) ?? (await read())),
  };
}
