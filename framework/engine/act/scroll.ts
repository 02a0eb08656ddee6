/** Scrolling where an element has no action for it: by scroll bars, or by the wheel. */
import type { Driver, InputEvent } from '../../driver/driver.js';
import type { Point, Rect } from '../../driver/fields.js';
import type { Deadline } from '../wait/deadline.js';
import { COLLECTIONS, roles } from '../../driver/roles.js';
import type { UiNode } from '../find/tree.js';
import { centre, containsPoint, hasArea } from '../../driver/geometry.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { reachablePoint } from './covers.js';
import { bringToFront, post } from './input.js';

const MAX_ROUNDS = 60;
const MAX_NOTCHES = 1000;
/** A way of more notches than this is taken by pages, where the toolkit has a key for that. */
const FAR = 500;
/** GTK 4 animates scrolling for 200 ms, and nothing announces the end. */
const ANIMATION = 250;

/** The wheel does nothing to these, and goes on to their pane. */
const DEAF_TO_WHEEL = roles('button', 'checkbox', 'radio', 'label');

type Axis = keyof Point;

function scrollBarsOf(node: UiNode): UiNode[] {
  // Qt wraps each scroll bar in a container of its own.
  return node.children
    .flatMap((child) => (child.children.length === 1 && child.role === 'generic' ? child.children : [child]))
    .filter((child) => child.role === 'scrollbar');
}

/** The ancestors that cut off what lies outside them, innermost first. A pop-up reaches out of its own. */
export function clippersOf(driver: Driver, node: UiNode): UiNode[] {
  const chain = node.ancestors();
  const popUp = chain.findIndex(({ role }) => role === 'menu' || role === 'combobox');
  const window = node.window();
  return (popUp < 0 ? chain : chain.slice(0, popUp)).filter(
    (ancestor) =>
      ancestor === window ||
      COLLECTIONS.has(ancestor.role) ||
      scrollBarsOf(ancestor).length > 0 ||
      (node.role !== 'menu' && window?.holds(ancestor) && driver.clips?.(ancestor.handle)),
  );
}

/** Turns the wheel at a point on the element, once nothing covers that. */
async function wheelOver(
  query: ElementQuery,
  under: Control,
  to: Point,
  by: Partial<Point>,
  deadline: Deadline,
  key?: string,
): Promise<void> {
  do await bringToFront(query.session, deadline, under.node);
  while (!(await reachablePoint(query, under, [to], deadline)));
  const hold = (down: boolean): InputEvent[] => (key ? [{ type: 'key', key, down }] : []);
  await post(query.session, [
    { type: 'move', to },
    ...hold(true),
    { type: 'wheel', x: 0, y: 0, ...by },
    ...hold(false),
  ]);
}

/** GTK gives a row that is out of view no frame, so its place is estimated from one that has. */
async function frameOf(query: ElementQuery, node: UiNode): Promise<Rect | undefined> {
  const { driver } = query.session;
  const own = (await query.reread({ node }, 'frame')).frame;
  if (hasArea(own)) return query.area(own);
  const rows = node.parent?.children.filter(({ role }) => role === node.role) ?? [];
  const frames = (
    await driver.read(
      rows.map(({ handle }) => handle),
      ['frame'],
    )
  ).map((reading) => reading?.frame);
  const known = frames.findIndex(hasArea);
  const frame = frames[known];
  return frame ? { ...frame, y: frame.y + Math.sign(rows.indexOf(node) - known) * 1e6 } : undefined;
}

/** How far the node is from the middle of the view; 0 once it is well inside. */
async function offsetIn(query: ElementQuery, node: UiNode, view: Rect, axis: Axis): Promise<number> {
  const frame = await frameOf(query, node);
  if (!frame) return 0;
  const extent = axis === 'x' ? 'width' : 'height';
  const offset = centre(frame)[axis] - centre(view)[axis];
  // At the top, a header may cover a row's height of the view.
  const room = (view[extent] - frame[extent]) / 2 - (offset < 0 && axis === 'y' ? frame.height * 1.5 : 0);
  return Math.abs(offset) <= Math.max(room, frame[extent] / 2) ? 0 : offset;
}

/** Moves the bar by halving, since toolkits count its value in rows, pixels or fractions. */
async function moveBar(
  query: ElementQuery,
  control: Control,
  view: Rect,
  bar: UiNode,
  deadline: Deadline,
): Promise<void> {
  const { frame, value } = await query.reread({ node: bar }, 'frame', 'value');
  if (!hasArea(frame)) return;
  const axis = frame.height > frame.width ? 'y' : 'x';
  // GTK 4's bars have no value.
  if (value.number === undefined)
    return turnWheel(query, control, view, axis, deadline, {
      over: bar,
      pointer: centre(frame),
      stillFor: ANIMATION,
    });
  let { min: low = 0, max: high = 1 } = value;
  for (let round = 0, at = value.number; round < MAX_ROUNDS && high - low > 1e-6; round++) {
    const offset = await offsetIn(query, control.node, view, axis);
    if (offset === 0) return;
    [low, high] = offset > 0 ? [at, high] : [low, at];
    if (!(await query.session.write(bar.handle, (at = (low + high) / 2)))) return;
  }
}

async function turnWheel(
  query: ElementQuery,
  control: Control,
  view: Rect,
  axis: Axis,
  deadline: Deadline,
  { over, pointer, stillFor }: { over: UiNode; pointer: Point; stillFor: number },
): Promise<void> {
  const { node } = control;
  const movedFrom = (last: number, timeout: number): Promise<number | undefined> =>
    query.session.watchFor(async () => {
      const now = await offsetIn(query, node, view, axis);
      return now === last ? undefined : now;
    }, timeout);
  let offset = await offsetIn(query, node, view, axis);
  let pagingKey = query.session.driver.pagingKey;
  const pace = { line: Infinity, page: Infinity };
  for (let round = 0; offset !== 0 && round < MAX_ROUNDS; round++) {
    const unit = pagingKey && Math.abs(offset) / pace.line > FAR ? 'page' : 'line';
    const notches =
      Math.sign(offset) * Math.min(MAX_NOTCHES, Math.max(1, Math.round(Math.abs(offset) / pace[unit])));
    const key = unit === 'page' ? pagingKey : undefined;
    await wheelOver(query, { ...control, node: over }, pointer, { [axis]: notches }, deadline, key);
    const before = offset;
    let next = await movedFrom(offset, deadline.patience);
    while (next !== undefined) {
      offset = next;
      next = await movedFrom(offset, stillFor);
    }
    pace[unit] = (before - offset) / notches;
    if (unit === 'page' && !(pace.page > pace.line)) pagingKey = undefined;
    if (!(pace.line > 0)) return;
  }
}

/** For a pane without scroll bars. A notch may bring a knob under the pointer, so the place for each is picked anew. */
async function nudgePane(
  query: ElementQuery,
  control: Control,
  pane: UiNode,
  view: Rect,
  deadline: Deadline,
): Promise<void> {
  const { session } = query;
  const { search } = control;
  const frameNow = async (): Promise<Rect | null> => (await query.reread(control, 'frame')).frame;
  // A label may be part of a knob that the app draws itself, so buttons come first.
  const deaf = search.tree
    .descendants(pane)
    .filter(({ role, visible }) => visible && DEAF_TO_WHEEL.has(role))
    .sort((a, b) => Number(a.role === 'label') - Number(b.role === 'label'));
  for (let round = 0, frame = await frameNow(); round < MAX_ROUNDS && hasArea(frame); round++) {
    const middle = centre(query.area(frame));
    if (containsPoint(view, middle)) return;
    const axis = middle.y < view.y || middle.y >= view.y + view.height ? 'y' : 'x';
    const readings = await session.driver.read(
      deaf.map(({ handle }) => handle),
      ['frame'],
    );
    const points = readings.map((reading) => (hasArea(reading?.frame) ? centre(reading.frame) : undefined));
    const index = points.findIndex((point) => point && containsPoint(view, point));
    const [under, to, before] = [deaf[index], points[index], frame[axis]];
    if (!under || !to) return;
    await wheelOver(
      query,
      { ...control, node: under },
      to,
      { [axis]: Math.sign(middle[axis] - view[axis]) },
      deadline,
    );
    const moved = async (): Promise<Rect | undefined> => {
      const now = await frameNow();
      return now && now[axis] !== before ? now : undefined;
    };
    frame = (await session.watchFor(moved, deadline.patience)) ?? null;
  }
}

export async function scrollTo(query: ElementQuery, control: Control, deadline: Deadline): Promise<void> {
  for (const viewport of clippersOf(query.session.driver, control.node)) {
    const view = (await query.reread({ node: viewport }, 'frame')).frame;
    if (!hasArea(view)) continue;
    const bars = scrollBarsOf(viewport);
    for (const bar of bars) await moveBar(query, control, view, bar, deadline);
    if (bars.length + scrollBarsOf(viewport.parent ?? viewport).length > 0) continue;
    if (COLLECTIONS.has(viewport.role)) {
      const wheel = { over: viewport, pointer: centre(view), stillFor: 0 };
      for (const axis of ['y', 'x'] as const) await turnWheel(query, control, view, axis, deadline, wheel);
    } else if (viewport !== control.node.window()) await nudgePane(query, control, viewport, view, deadline);
  }
}
