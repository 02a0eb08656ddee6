import { isDeepStrictEqual } from 'node:util';
import type { InputEvent, MouseButton } from '../../driver/driver.js';
import type { Point, Rect } from '../../driver/fields.js';
import { AxspecError } from '../../errors.js';
import type { Budget, TimeoutOption } from '../engine.js';
import { centre, containsPoint } from '../geometry.js';
import type { Control, Sought } from '../sought.js';
import { bringToFront, holding, post } from './input.js';
import { shortcutKey } from './keyboard.js';
import { parseModifiers } from './keys.js';
import { reveal } from './reveal.js';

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
const MOST_DRAG_STEPS = 100;

/** Where to point, once the control is in front and has stopped moving. */
export async function pointOn(
  sought: Sought,
  control: Control,
  { position }: PointerOptions,
  budget: Budget,
): Promise<Point> {
  await bringToFront(sought.engine, budget, control.node);
  let place: { frame: Rect; shown: Rect } = await reveal(sought, control, budget);
  for (let before; !isDeepStrictEqual(before, place) && budget.left > 0;) {
    [before, place] = [place, await reveal(sought, control, budget)];
  }
  const point = position
    ? { x: place.frame.x + position.x, y: place.frame.y + position.y }
    : centre(place.shown);
  if (!containsPoint(place.shown, point)) {
    const { width, height } = place.frame;
    throw new AxspecError(
      'usage',
      `The point ${position?.x ?? 0}, ${position?.y ?? 0} is outside what shows of ${String(sought)}, which is ${width} by ${height}.`,
    );
  }
  return { x: Math.floor(point.x), y: Math.floor(point.y) };
}

function postAt(
  sought: Sought,
  to: Point,
  { modifiers = [] }: PointerOptions,
  events: InputEvent[],
): Promise<void> {
  const keys = parseModifiers(modifiers, shortcutKey(sought.engine.driver));
  return post(sought.engine, [{ type: 'move', to }, ...holding(keys, events)]);
}

function requireFinite(what: string, ...numbers: number[]): void {
  if (!numbers.every(Number.isFinite))
    throw new AxspecError('usage', `${what} must be numbers, not ${numbers.join(', ')}.`);
}

export async function clickControl(
  sought: Sought,
  control: Control,
  options: ClickOptions,
  budget: Budget,
): Promise<void> {
  const { button = 'left', clickCount = 1 } = options;
  const events = Array.from({ length: clickCount }, (_, i) =>
    [true, false].map((down): InputEvent => ({ type: 'button', button, down, clicks: i + 1 })),
  );
  await postAt(sought, await pointOn(sought, control, options, budget), options, events.flat());
}

export async function click(sought: Sought, options: ClickOptions, budget: Budget): Promise<void> {
  await clickControl(sought, await sought.ready(budget), options, budget);
}

export async function hover(sought: Sought, options: PointerOptions, budget: Budget): Promise<void> {
  await postAt(sought, await pointOn(sought, await sought.present(budget), options, budget), options, []);
}

export async function wheel(
  sought: Sought,
  { x, y }: Point,
  options: PointerOptions,
  budget: Budget,
): Promise<void> {
  requireFinite('Notches of the wheel', x, y);
  const point = await pointOn(sought, await sought.ready(budget), options, budget);
  await postAt(sought, point, options, [{ type: 'wheel', x, y }]);
}

/** Drags by a distance, or to the middle of another control. */
export async function drag(
  sought: Sought,
  goal: Point | Sought,
  options: PointerOptions,
  budget: Budget,
): Promise<void> {
  if ('x' in goal) requireFinite('The distances of a drag', goal.x, goal.y);
  const end = 'x' in goal ? goal : await pointOn(goal, await goal.present(budget), {}, budget);
  const from = await pointOn(sought, await sought.ready(budget), options, budget);
  const by = 'x' in goal ? goal : { x: end.x - from.x, y: end.y - from.y };
  const count = Math.min(MOST_DRAG_STEPS, Math.max(1, Math.ceil(Math.hypot(by.x, by.y) / DRAG_STEP)));
  const moves = Array.from({ length: count }, (_, i): InputEvent => {
    const part = (i + 1) / count;
    return { type: 'move', to: { x: Math.round(from.x + by.x * part), y: Math.round(from.y + by.y * part) } };
  });
  const button = (down: boolean): InputEvent => ({ type: 'button', button: 'left', down, clicks: 1 });
  await postAt(sought, from, options, [button(true), ...moves, button(false)]);
}
