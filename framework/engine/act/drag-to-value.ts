import type { Value } from '../../driver/fields.js';
import type { Deadline } from '../wait/deadline.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { sameValue } from '../values/goal.js';
import type { ValueSearch } from '../values/value-search.js';
import { post } from './input.js';
import { pointOn } from './mouse.js';
import { homeIn, leftButton } from '../../pointer/homing.js';

const FIRST_MOVE = 16;
const LONGEST_MOVE = 200;

/**
 * For a control that answers to nothing but the mouse. The button stays down while the pointer homes in, which works
 * whether the control follows the pointer's place or its movement.
 */
export async function dragToValue(
  query: ElementQuery,
  control: Control,
  search: ValueSearch,
  read: () => Promise<Value>,
  deadline: Deadline,
): Promise<void> {
  const { session } = query;
  const { goal } = search;
  const point = await pointOn(query, control, {}, deadline);
  /** Gives the change of the value. */
  const move = async (axis: 'x' | 'y', by: number): Promise<number> => {
    const before = search.now;
    await search.move(async (time) => {
      point[axis] += by;
      await post(session, [{ type: 'move', to: { ...point } }]);
      const changed = async (): Promise<Value | undefined> => {
        const now = await read();
        return sameValue(now, before) ? undefined : now;
      };
      return session.watchFor(changed, Math.min(time, deadline.patience / 10));
    });
    return (search.excess ?? NaN) - (goal.excess(before) ?? NaN);
  };

  await post(session, [{ type: 'move', to: { ...point } }, leftButton(true)]);
  try {
    search.notice(await read());
    const trials = [
      ['y', -FIRST_MOVE],
      ['y', 2 * FIRST_MOVE],
      ['x', FIRST_MOVE],
      ['x', -2 * FIRST_MOVE],
    ] as const;
    let [axis, slope]: ['x' | 'y', number] = ['y', 0];
    for (const [along, by] of trials)
      if (!slope && !search.isDone()) [axis, slope] = [along, (await move(along, by)) / by];
    const held = {
      miss: () => -(search.excess ?? 0),
      isOver: () => search.isDone(),
      room: (by: number) => Math.sign(by) * Math.min(Math.abs(by), LONGEST_MOVE),
      move: (by: number) => move(axis, by),
    };
    if (slope) await homeIn(held, slope);
  } finally {
    await session.driver.post([leftButton(false)]).catch(() => undefined);
  }
  search.notice(await read());
}
