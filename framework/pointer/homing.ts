/** The one way to drag a control to a value: the button stays down while the pointer homes in. */
import type { InputEvent } from '../driver/driver.js';

/** Each move about halves the miss or better, so no sound control needs as many. */
const MAX_MOVES = 24;
/** A move that changes nothing is doubled so often: 32 points for one that began with 1. */
const MAX_STALLS = 6;
/** Toolkits take a shorter drag for a click. */
export const SHORTEST_DRAG = 6;

export const leftButton = (down: boolean): InputEvent => ({
  type: 'button',
  button: 'left',
  down,
  clicks: 1,
});

/** A control that is held by the mouse. Distances are along the pointer's path, in points. */
export interface Held {
  /** The goal less the present value. */
  miss(): number;
  /** The goal is reached, or going on is of no use. */
  isOver(): boolean | Promise<boolean>;
  /** How much of such a move the pointer has room for. */
  room(by: number): number;
  /** Moves the pointer, and gives the change of the value that follows. */
  move(by: number): Promise<number>;
  /** The value has stopped at an end of its range, which says too little about the slope. */
  isAtEnd?(): boolean;
  /** How much further than needed each move goes. */
  overshoot?: number;
}

/** `firstSlope` is a guess at the value's change for each point. True if the pointer ran out of room. */
export async function homeIn(held: Held, firstSlope: number): Promise<boolean> {
  let [slope, stalls, crossings, travel] = [firstSlope, 0, 0, 0];
  for (let move = 0; move < MAX_MOVES && crossings < 2 && stalls < MAX_STALLS; move++) {
    if (await held.isOver()) break;
    const miss = held.miss();
    if (!(miss / slope)) break;
    const length = Math.max(1, Math.round(Math.abs(miss / slope))) * 2 ** stalls + (held.overshoot ?? 0);
    const by = held.room(Math.sign(miss / slope) * length);
    if (by === 0) return true;
    const change = await held.move(by);
    // A control with coarse steps has also counted the moves that changed nothing.
    travel = (stalls > 0 ? travel : 0) + by;
    const measured = change / travel;
    stalls = change === 0 ? stalls + 1 : 0;
    const [crossed, isAtEnd] = [held.miss() * miss < 0, held.isAtEnd?.()];
    if (measured * slope > 0 && !isAtEnd) slope = measured;
    if (crossed && isAtEnd) slope = 2 * measured;
    if (crossed && length <= 2) crossings++;
  }
  return false;
}
