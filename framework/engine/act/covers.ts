/** Keeps the pointer and pictures off whatever lies over a control, such as another process's alert. */
import type { Capture, Cover } from '../../driver/driver.js';
import type { Point, Rect } from '../../driver/fields.js';
import { AxspecError } from '../../base/errors.js';
import type { Deadline } from '../wait/deadline.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import type { UiNode } from '../find/tree.js';
import { overlapAt } from './overlap.js';
import { duration } from '../../base/wording.js';

/** Whether there was a cover. It has gone by the time this resolves. */
async function waitUntilClear(
  query: ElementQuery,
  findCover: () => Promise<Cover | undefined> | undefined,
  consequence: string,
  deadline: Deadline,
): Promise<boolean> {
  const first = await findCover();
  if (!first) return false;
  let last = first;
  const isClear = async (): Promise<true | undefined> => {
    const cover = await findCover();
    last = cover ?? last;
    return !cover || undefined;
  };
  if (deadline.left > 0 && (await query.session.watchFor(isClear, deadline.left))) return true;
  throw new AxspecError(
    'timeout',
    `${query.title} is covered by ${last.description} after ${duration(deadline.total)}, so ${consequence}.`,
  );
}

/** Another app's pinned window would never go by itself, so the target's window is first lifted above it. */
async function liftIfCovered(
  { session }: ElementQuery,
  { handle }: UiNode,
  findCover: () => Promise<Cover | undefined> | undefined,
): Promise<void> {
  if (session.driver.lift && (await findCover()))
    await session.change(async (driver) => driver.lift?.(handle), { structure: false });
}

/**
 * The first of the points at which the control itself would get the input. Undefined if there was none and one has
 * come free since: by then the control may have moved, or its app left the front.
 */
export async function reachablePoint(
  query: ElementQuery,
  control: Control,
  points: readonly [Point, ...Point[]],
  deadline: Deadline,
): Promise<Point | undefined> {
  const { session } = query;
  const windowAt = (point: Point): Promise<Cover | undefined> | undefined =>
    session.driver.coverAt?.(point, control.node.handle);
  const coverAt = async (point: Point): Promise<Cover | undefined> =>
    (await windowAt(point)) ?? overlapAt(session, control, point);
  for (const point of points) if (!(await coverAt(point))) return point;
  await liftIfCovered(query, control.node, () => windowAt(points[0]));
  const waited = await waitUntilClear(query, () => coverAt(points[0]), 'no input was sent', deadline);
  return waited || deadline.left > 0 ? undefined : points[0];
}

/** A picture that nothing covered just before it was taken, or just after. */
export async function captureWhenClear(
  query: ElementQuery,
  { node }: Control,
  area: Rect,
  deadline: Deadline,
): Promise<Capture> {
  const { driver } = query.session;
  const findCover = (): Promise<Cover | undefined> | undefined => driver.coverOver?.(area, node.handle);
  const hadToWait = (): Promise<boolean> =>
    waitUntilClear(query, findCover, "it can't be pictured", deadline);
  await liftIfCovered(query, node, findCover);
  await hadToWait();
  for (;;) {
    const capture = await driver.capture(area);
    if (!(await hadToWait())) return capture;
  }
}
