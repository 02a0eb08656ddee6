import { expect, it } from 'vitest';
import { faultsOfMove } from '../../framework/plug-in/checks/gestures.js';

const gesture = (value) =>
  [{ type: 'begin' }, { type: 'change', value }, { type: 'end' }].map((event) => ({
    ...event,
    parameter: 0,
  }));
const faults = (heard, stepped) => faultsOfMove(heard, [0], 0, () => '"Voices"', stepped);

it('allows a gesture for each step of a held stepper, and only one for a knob', () => {
  const twice = [...gesture(0.25), ...gesture(0.5)];
  expect(faults(twice, true)).toEqual([]);
  expect(faults(twice, false)).toEqual(['makes 2 gestures of one move']);
  expect(faults(twice.slice(0, -1), true)).toEqual(['begins a gesture and never ends it']);
});

it("allows an LV2's last change to be heard after the end of its gesture, and no more than that", () => {
  const [begin, change, end] = gesture(0.25);
  const next = { ...change, value: 0.5 };
  const outside = ['changes its parameter outside its gesture'];
  const judge = (heard, format) => faultsOfMove(heard, [0], 0, () => 'C', true, format);
  expect(judge([begin, end, change], 'LV2')).toEqual([]);
  expect(judge([begin, end, change], 'VST3')).toEqual(outside);
  expect(judge([begin, end, change, next], 'LV2')).toEqual(outside);
  expect(judge([change, begin, end], 'LV2')).toEqual(outside);
});
