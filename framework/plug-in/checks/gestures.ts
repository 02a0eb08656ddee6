/** What is wrong with what the host heard while one control was moved once. Pure logic. */
import type { HostEvent } from '../host/host.js';

/**
 * `moved` is the parameters that took another value, and `nameOf` gives one as a sentence has it. Each fault completes
 * "The "Gain" knob …".
 */
export function faultsOfMove(
  heard: readonly HostEvent[],
  moved: readonly number[],
  index: number,
  nameOf: (index: number) => string,
  stepped: boolean,
  format?: string,
): string[] {
  if (!moved.includes(index)) {
    const own = nameOf(index);
    const others = moved.map((other) => nameOf(other)).join(' and ');
    return [
      others
        ? `changes the wrong parameter: ${others}, and not ${own}`
        : `does not change its parameter, ${own}`,
    ];
  }
  let [open, gestures, outside] = [0, 0, false];
  let last: number | undefined;
  // The host hears an LV2's gestures at once, and its changes with the next block of audio. So the end may overtake one.
  let mayBeLate = false;
  for (const { type, parameter, value } of heard) {
    if (parameter !== index) continue;
    if (type === 'begin') open++;
    else if (type === 'end') open--;
    else {
      // Some plug-ins send the last value again from their audio thread.
      const isNew = last === undefined || Math.abs((value ?? last) - last) > 1e-4;
      outside ||= isNew && open <= 0 && !mayBeLate;
      mayBeLate &&= !isNew;
      last = value;
    }
    if (type === 'end') mayBeLate = format === 'LV2';
    if (type === 'begin' && open === 1) gestures++;
  }
  if (gestures === 0) return ['changes its parameter with no gesture, so a DAW may not record it'];
  return [
    open > 0 && 'begins a gesture and never ends it',
    open < 0 && 'ends a gesture that it did not begin',
    outside && 'changes its parameter outside its gesture',
    // A stepper repeats while it is held, with a gesture for each step.
    gestures > 1 && !stepped && `makes ${gestures} gestures of one move`,
  ].filter((fault) => typeof fault === 'string');
}
