import { expect, it } from 'vitest';
import { operate } from '../../framework/plug-in/operate/operate.js';

/** Turns the wheel of a control that takes these values, one for each notch. Gives the last one. */
async function wheelTo(value, answers) {
  const hand = { value: 0, act: (action) => action() };
  const wheel = () => (hand.value = answers.shift() ?? hand.value);
  hand.mouse = { requireClear() {}, move() {}, wheel };
  await operate(hand, { kind: 'wheel' }, {}, undefined, { value, isReached: () => hand.value === value });
  return hand.value;
}

it('goes on after a notch is lost, and gives up on a control that has stopped', async () => {
  // As x42-Autotune's MIDI channel answered.
  expect(await wheelTo(0.25, [0.0625, 0.125, 0.125, 0.1875, 0.25])).toBe(0.25);
  expect(await wheelTo(0.25, [0.0625, 0.0625, 0.0625, 0.25])).toBe(0.0625);
});
