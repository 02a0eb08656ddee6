/** How a control follows a drag, if it does. */
import type { Point } from '../../driver/fields.js';
import type { Candidate } from '../discover/candidates.js';
import type { Slide, Turn } from '../operate/grip.js';
import type { Hand } from '../operate/hand.js';

/** Far enough to turn any smooth knob, and short enough to stay off its ends. */
export const SIDE = 16;
/** A knob with few values needs a long drag to take the next. */
export const LONG_SIDE = 72;
/** Two steps of 100 points each fit in. */
const FAR = [50, 130, 250];
const SQUARE = [
  [0, 0],
  [0, -1],
  [1, -1],
  [1, 0],
  [0, 0],
] as const;

const alike = (a: number, b: number): boolean =>
  a * b > 0 && Math.abs(a - b) < (0.6 * Math.abs(a + b)) / 2 + 1e-3;

/** What a drag round a square says: the values at the press, and after moves up, right, down and left. */
function gripFrom(at: Point, side: number, values: readonly number[]): Slide | Turn | undefined {
  const [value = 0, ...rest] = values;
  const [up = 0, east = 0, down = 0, west = 0] = rest.map((next, i) => next - (values[i] ?? 0));
  // Only round a centre do a move to the right and a move down add up, where the move up did not undo them.
  if (alike(east, down) && !alike(up, -down))
    return { kind: 'turn', at, slope: (east + down) / (Math.PI / 2), value: value + up };
  // The way back counts first, since a knob may jump at its first move.
  const [x, y] = [-west || east, down || -up];
  if (x === 0 && y === 0) return undefined;
  const axis = Math.abs(x) > 1.5 * Math.abs(y) ? 'x' : 'y';
  return { kind: 'slide', axis, at, value, slope: { x, y }[axis] / side };
}

/** Most knobs follow a drag upwards. That spares the moves that change nothing, each of which has to be waited out. */
async function pullUp(hand: Hand, at: Point): Promise<Slide | undefined> {
  const up = (steps: number): Promise<number> => hand.move({ x: at.x, y: at.y - steps * SIDE });
  const first = await up(1);
  const { value } = hand;
  const second = first && (await up(2));
  // A fader may have jumped to the pointer with the first move.
  if (!second || !(alike(first, second) || alike(second, await up(3)))) return undefined;
  // A node on a curve gives itself away by moving another parameter now.
  await hand.mouse.move({ x: at.x + 2 * SIDE, y: at.y - 2 * SIDE });
  return { kind: 'slide', axis: 'y', at, value: value - second, slope: -second / SIDE };
}

/**
 * For a field with coarse steps: a long pull along one axis, until it has taken two steps. The first may come at half the
 * distance, so the slope is measured from there.
 */
async function pullFar(hand: Hand, at: Point, axis: 'x' | 'y'): Promise<Slide | undefined> {
  const { value } = hand;
  const seen: { by: number; value: number }[] = [];
  for (const distance of FAR) {
    const by = axis === 'y' ? -distance : distance;
    if (await hand.move({ ...at, [axis]: at[axis] + by })) seen.push({ by, value: hand.value });
    const [first, second] = seen;
    if (first && second)
      return { kind: 'slide', axis, at, value, slope: (second.value - first.value) / (second.by - first.by) };
    if (hand.others.length > 0) break;
  }
  return undefined;
}

/** One stroke. `isCoarse`: a short drag may stay within one step of the parameter. */
export async function tryDrag(
  hand: Hand,
  { at, frame }: Candidate,
  side: number,
  isCoarse: boolean,
): Promise<Slide | Turn | undefined> {
  const { mouse } = hand;
  const goRound = async (): Promise<Slide | Turn | undefined> => {
    const values: number[] = [];
    // If the pull has changed nothing, it was the first side of the square.
    const done = side === SIDE && hand.moved.length === 0 ? 2 : 0;
    for (const [place, [x, y]] of SQUARE.entries()) {
      const isDead = place === SQUARE.length - 1 && hand.moved.length === 0;
      if (place >= done && !isDead) await hand.move({ x: at.x + x * side, y: at.y + y * side });
      values.push(hand.value);
    }
    return gripFrom(at, side, values);
  };
  const goFar = async (): Promise<Slide | undefined> => {
    // A gesture or the same value again shows that it has noticed the mouse.
    const mayMove = (): boolean => hand.others.length === 0 && (isCoarse || hand.heard.length > 0);
    const upwards = mayMove() ? await pullFar(hand, at, 'y') : undefined;
    return upwards ?? (mayMove() && hand.heard.length > 0 ? pullFar(hand, at, 'x') : undefined);
  };
  await mouse.waitOutDoubleClick(at, frame);
  const grip = await mouse.holding(at, async () => {
    const found =
      (side === SIDE ? await pullUp(hand, at) : undefined) ?? (await goRound()) ?? (await goFar());
    // A button that is let go of elsewhere is not pressed.
    if (hand.moved.length === 0) await mouse.park();
    return found;
  });
  await hand.waitForGestureEnd();
  return grip;
}
