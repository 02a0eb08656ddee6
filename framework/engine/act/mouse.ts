import type { InputEvent, MouseButton } from '../../driver/driver.js';
import type { Point, Rect } from '../../driver/fields.js';
import { AxspecError } from '../../base/errors.js';
import type { Deadline, TimeoutOption } from '../wait/deadline.js';
import { centre, containsPoint } from '../../driver/geometry.js';
import { CONTROLS, VALUE_CONTROLS } from '../../driver/roles.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { reachablePoint } from './covers.js';
import { bringToFront, holding, post } from './input.js';
import { shortcutKey } from './keyboard.js';
import { parseModifiers } from './keys.js';
import { waitUntilStill } from './stillness.js';
import { withUncovered } from './uncover.js';
import { leftButton } from '../../pointer/homing.js';

export interface PointerOptions extends TimeoutOption {
  /** From the element's top left corner. By default, the middle of what shows of it. */
  position?: Point;
  /** Keys to hold: `Shift`, `Control`, `Alt`, `Meta` or `Mod`. */
  modifiers?: readonly string[];
}

export interface ClickOptions extends PointerOptions {
  button?: MouseButton;
  clickCount?: number;
}

/** A knob turns with each move, so a drag is made of small ones. */
const DRAG_STEP = 4;
const MAX_DRAG_STEPS = 100;

/** Where else a control can be clicked to the same effect, should its middle be covered. */
function otherPoints(query: ElementQuery, { node }: Control, { x, y, width, height }: Rect): Point[] {
  const isUniform = CONTROLS.has(node.role) && !VALUE_CONTROLS.has(node.role) && node.children.length === 0;
  const parts = isUniform && !query.isRegion ? [0.2, 0.8] : [];
  return parts.flatMap((across) => parts.map((down) => ({ x: x + width * across, y: y + height * down })));
}

const whole = ({ x, y }: Point): Point => ({ x: Math.floor(x), y: Math.floor(y) });

/** Where to point, once the control is in front, has stopped moving, and has nothing over it. */
export async function pointOn(
  query: ElementQuery,
  control: Control,
  { position }: PointerOptions,
  deadline: Deadline,
): Promise<Point> {
  await bringToFront(query.session, deadline, control.node);
  const place = await waitUntilStill(query, control, deadline);
  // A check box may be far wider than its mark and caption, and only those take a click.
  const marked =
    ['checkbox', 'radio'].includes(control.node.role) &&
    !query.isRegion &&
    control.node.children.length === 0;
  const target = marked
    ? { ...place.shown, width: Math.min(place.shown.width, place.shown.height) }
    : place.shown;
  const point = position ? { x: place.frame.x + position.x, y: place.frame.y + position.y } : centre(target);
  if (!containsPoint(place.shown, point)) {
    const { width, height } = place.frame;
    throw new AxspecError(
      'usage',
      `The point ${position?.x ?? 0}, ${position?.y ?? 0} is outside what shows of ${String(query)}, which is ${width} by ${height}.`,
    );
  }
  const others = position ? [] : otherPoints(query, control, target).map(whole);
  const free = await reachablePoint(query, control, [whole(point), ...others], deadline);
  return free ?? pointOn(query, control, { position }, deadline);
}

function postAt(
  query: ElementQuery,
  control: Control,
  options: PointerOptions,
  deadline: Deadline,
  events: (at: Point) => InputEvent[],
): Promise<void> {
  const { session } = query;
  const keys = parseModifiers(options.modifiers ?? [], shortcutKey(session.driver));
  return pointOn(query, control, options, deadline).then((to) =>
    withUncovered(session, control, { ...to, width: 1, height: 1 }, deadline, () =>
      post(session, [{ type: 'move', to }, ...holding(keys, events(to))]),
    ),
  );
}

function requireFinite(what: string, ...numbers: number[]): void {
  if (!numbers.every(Number.isFinite))
    throw new AxspecError('usage', `${what} must be numbers, not ${numbers.join(', ')}.`);
}

export async function clickControl(
  query: ElementQuery,
  control: Control,
  options: ClickOptions,
  deadline: Deadline,
): Promise<void> {
  const { button = 'left', clickCount = 1 } = options;
  const events = Array.from({ length: clickCount }, (_, i) =>
    [true, false].map((down): InputEvent => ({ type: 'button', button, down, clicks: i + 1 })),
  );
  await postAt(query, control, options, deadline, () => events.flat());
}

export async function click(query: ElementQuery, options: ClickOptions, deadline: Deadline): Promise<void> {
  await clickControl(query, await query.waitForEnabled(deadline), options, deadline);
}

export async function hover(query: ElementQuery, options: PointerOptions, deadline: Deadline): Promise<void> {
  await postAt(query, await query.waitForUnblocked(deadline), options, deadline, () => []);
}

export async function wheel(
  query: ElementQuery,
  { x, y }: Point,
  options: PointerOptions,
  deadline: Deadline,
): Promise<void> {
  requireFinite('Notches of the wheel', x, y);
  await postAt(query, await query.waitForEnabled(deadline), options, deadline, () => [
    { type: 'wheel', x, y },
  ]);
}

/** Drags by a distance, or to the middle of another control. */
export async function drag(
  query: ElementQuery,
  goal: Point | ElementQuery,
  options: PointerOptions,
  deadline: Deadline,
): Promise<void> {
  if ('x' in goal) requireFinite('The distances of a drag', goal.x, goal.y);
  const end = 'x' in goal ? goal : await pointOn(goal, await goal.waitForOne(deadline), {}, deadline);
  await postAt(query, await query.waitForEnabled(deadline), options, deadline, (from) =>
    dragEvents(from, 'x' in goal ? goal : { x: end.x - from.x, y: end.y - from.y }),
  );
}

function dragEvents(from: Point, by: Point): InputEvent[] {
  const count = Math.min(MAX_DRAG_STEPS, Math.max(1, Math.ceil(Math.hypot(by.x, by.y) / DRAG_STEP)));
  const moves = Array.from({ length: count }, (_, i): InputEvent => {
    const part = (i + 1) / count;
    return { type: 'move', to: { x: Math.round(from.x + by.x * part), y: Math.round(from.y + by.y * part) } };
  });
  return [leftButton(true), ...moves, leftButton(false)];
}
