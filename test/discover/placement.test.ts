// The patches are those that real editors gave.
import { expect, it } from 'vitest';
import { candidatesIn, knobAt, withList } from '../../framework/plug-in/discover/candidates.js';
import { Cells } from '../../framework/vision/cells.js';
import { Knowledge } from '../../framework/plug-in/discover/known.js';
import { findingOf } from '../../framework/plug-in/discover/placement.js';

const SIZE = { width: 1000, height: 540 };
const rect = (x, y, width, height) => ({ x, y, width, height });
const middleOf = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });
const patch = (frame) => ({ frame, at: middleOf(frame), parts: [frame], own: true });
const dragged = (axis, { at }) => ({
  grip: { kind: 'slide', axis, at, value: 0.5, slope: 0.01 },
  others: [],
});

it("x42-eq's marker under the graph counts only if the parameter has no knob, and then with all its way", () => {
  const subject = { index: 30, levels: undefined };
  const [marker, knob] = [patch(rect(684, 216, 12, 12)), patch(rect(588, 380, 24, 16))];
  const footprint = Cells.of(SIZE, [marker.frame, rect(752, 216, 12, 12), knob.frame]);
  const framesAfter = (...trials) => {
    const known = new Knowledge({ subjects: [subject], taken: [] }, SIZE);
    for (const [candidate, axis] of trials)
      known.takeIn(findingOf(subject, candidate, dragged(axis, candidate), footprint));
    return [(known.controls.get(30) ?? known.fallbacks.get(30)).frame];
  };
  expect(framesAfter([marker, 'x'], [knob, 'y'])).toEqual([knob.frame]);
  expect(framesAfter([marker, 'x'])).toEqual([rect(684, 216, 80, 12)]);
});

it("LSP's switch is where it is clicked, without the meter that it turns on", () => {
  const subject = { index: 30, levels: [0, 1] };
  const parts = [rect(860, 72, 24, 12), rect(864, 324, 16, 12)];
  const at = middleOf(parts[0]);
  const candidate = { frame: rect(860, 72, 24, 264), at, parts, own: true };
  const { placement } = findingOf(subject, candidate, { grip: { kind: 'cycle', at }, others: [] });
  expect(placement.frame).toEqual(parts[0]);
});

it("Dragonfly's list of words is tried as a whole, though they differ in width", () => {
  const words = [rect(580, 40, 48, 16), rect(580, 60, 48, 12), rect(580, 80, 32, 16)];
  const footprint = Cells.of(SIZE, [...words, rect(160, 136, 84, 180)]);
  const all = Cells.of(SIZE, [rect(160, 136, 84, 180)]).add(footprint);
  const candidates = candidatesIn(footprint, all, [rect(596, 148, 56, 52)]);
  expect(withList(candidates, footprint, 3)[0].parts).toEqual(words);
  expect(withList(candidates, footprint, 4)).toEqual(candidates);
});

it("x42-Autotune's selector takes the wheel on its arrow, and its box holds its text too", () => {
  const subject = { index: 1, levels: [0, 0.5, 1] };
  const arrow = patch(rect(224, 48, 8, 8));
  const row = [rect(224, 44, 8, 12), rect(240, 44, 32, 12), rect(284, 44, 8, 12)];
  const outcome = { grip: { kind: 'wheel', at: arrow.at }, others: [] };
  const { placement } = findingOf(subject, arrow, outcome, Cells.of(SIZE, [...row, rect(500, 44, 32, 12)]));
  expect(placement.frame).toEqual(rect(224, 44, 68, 12));
});

it("a hit on the rim of x42's delay knob leads to the knob, without the readout that touches it", () => {
  const footprint = Cells.of(SIZE, [rect(52, 348, 96, 48), rect(52, 404, 44, 12)]);
  expect(knobAt(rect(56, 336, 28, 28), footprint)).toEqual(rect(52, 348, 48, 48));
  expect(knobAt(rect(56, 400, 28, 28), footprint)).toBeUndefined();
});
