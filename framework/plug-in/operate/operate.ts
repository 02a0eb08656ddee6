/** Takes a drawn control to a value with the mouse, in the way that the search found for it. */
import type { Rect } from '../../driver/fields.js';
import { farFrom, levelAt } from '../host/parameter-values.js';
import { dragTo } from './drag.js';
import type { Aim, Grip } from './grip.js';
import type { Hand } from './hand.js';
import { chooseFromMenu } from './menu-choice.js';

/** More than any stepper has steps. */
const MAX_CLICKS = 300;
/** A step may be lost, where the editor gets an earlier value back from the host. */
const STEP_TRIES = 2;
/** Short enough for one stroke. */
const NUDGE = 0.15;

/** Any other value that is near. */
export function nudge(hand: Hand, levels: number[] | undefined): Aim {
  const value = levels ? farFrom(hand.value, levels) : hand.value + (hand.value < 0.5 ? NUDGE : -NUDGE);
  return { value, isReached: () => Math.abs(hand.value - value) < NUDGE / 2, rough: true };
}

/** Repeats the act until the aim is reached, and at most `tries` times from any one value. */
async function repeat(
  hand: Hand,
  aim: Aim,
  tries: number,
  act: (up: boolean) => Promise<void>,
): Promise<void> {
  const starts: number[] = [];
  const isSpent = (): boolean => starts.filter((value) => value === hand.value).length >= tries;
  while (starts.length < MAX_CLICKS && !isSpent() && !(await aim.isReached())) {
    starts.push(hand.value);
    await hand.act(() => act(aim.value > hand.value));
    if (aim.rough) return;
  }
}

export async function operate(
  hand: Hand,
  grip: Grip,
  frame: Rect,
  levels: number[] | undefined,
  aim: Aim,
): Promise<void> {
  const { mouse } = hand;
  const level = levelAt(levels ?? [0, 1], aim.value);
  switch (grip.kind) {
    case 'slide':
    case 'turn':
      return dragTo(hand, grip, frame, aim);
    case 'menu':
      return chooseFromMenu(hand, grip, levels ?? [0, 1], aim.rough ? undefined : level);
    case 'cycle':
      return repeat(hand, aim, levels && levels.length > 2 ? STEP_TRIES : 1, () => mouse.click(grip.at));
    case 'step':
      return repeat(hand, aim, STEP_TRIES, (up) => mouse.click(up ? grip.up : grip.down));
    case 'pick': {
      const spot = grip.spots[level];
      if (spot) await hand.click(spot);
      return;
    }
    case 'wheel':
      await mouse.requireClear(grip.at);
      await mouse.move(grip.at);
      return repeat(hand, aim, STEP_TRIES, (up) => mouse.wheel(up ? -1 : 1));
  }
}
