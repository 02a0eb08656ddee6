import { expect, it } from 'vitest';
import { goalOf } from '../../framework/engine/values/goal.js';
import { isConverging } from '../../framework/engine/values/reach.js';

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
