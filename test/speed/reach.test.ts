import { expect, it, onTestFinished, vi } from 'vitest';
import { goalOf } from '../../framework/engine/values/goal.js';
import { isConverging, liesBetweenSteps } from '../../framework/engine/values/reach.js';
import { SearchClock } from '../../framework/engine/values/search-clock.js';

const converges = (wanted, seen) =>
  isConverging(
    goalOf(wanted, seen[0], () => false),
    seen,
  );
const unranged = (...times) => times.map((ms) => ({ text: `${ms} ms` }));
const curved = (...raws) => raws.map((number) => ({ number, min: 0, max: 100, text: `${number ** 2} ms` }));

it('gives extra time to a goal that may not exist only while the search takes long strides', () => {
  expect(converges('900 ms', unranged(0, 1, 2))).toBe(false);
  expect(converges('900 ms', unranged(0, 500, 800))).toBe(true);
  expect(converges('20000 ms', curved(0, 1, 2, 3, 4))).toBe(false);
});

const stepped = (show, count = 10) =>
  Array.from({ length: count }, (_, number) => ({ number, min: 0, max: 720, text: show(number) }));
const tenths = stepped((raw) => `${(raw / 10 - 30).toFixed(1)} dB`);

it.each([
  ['-6.05 dB', tenths, undefined, true],
  [333.5, tenths, undefined, true],
  ['-6.1 dB', tenths, undefined, false],
  [333, tenths, undefined, false],
  ['-6.05 dB', tenths, 0.1, false],
  ['-6.05 dB', tenths.slice(0, 3), undefined, false],
  ['-6.5 dB', stepped((raw) => `${raw - 40}.0 dB`), undefined, false],
  ['2.5 ms', stepped((raw) => `${Math.round(500 * 0.95 ** raw)} ms`), undefined, false],
])('tells whether %s lies between the steps so far (%#)', (wanted, seen, within, expected) => {
  expect(
    liesBetweenSteps(
      goalOf(wanted, seen[0], () => false, within),
      seen,
    ),
  ).toBe(expected);
});

it('lets a search pass its time only while it converges', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const clock = new SearchClock({ time: 5000 });
  const move = (converging) => {
    vi.advanceTimersByTime(150);
    clock.note({ took: 150, movesToGo: Infinity, jumped: true, converging });
  };
  for (let moves = 0; moves < 10; moves++) move(true);
  while (clock.left > 0) move(false);
  expect(clock.elapsed).toBeLessThan(5000);
  for (let moves = 0; moves < 100; moves++) move(true);
  expect(clock.left).toBe(1000);
});
