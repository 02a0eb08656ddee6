import { expect, it } from 'vitest';
import { scaleOf, wordScaleOf } from '../../framework/plug-in/published-scale.js';

const sample = (value, text, shown, label = text.split(' ')[1] ?? '') => ({
  parameter: { value, text, label },
  shown,
});

it.each([
  [
    'its text without the unit',
    [sample(0.25, '6 dB', '6.0000000'), sample(0.75, '18 dB', '18.0000019')],
    '12.0000000',
  ],
  ['a tenth of its amount', [sample(0.2, '20 dB', '2.0'), sample(0.9, '90 dB', '9.0')], '1.2'],
  ['its share of the range', [sample(0.2, '-6 dB', '20'), sample(0.9, '3 dB', '90')], '50'],
])(
  'a slider that publishes %s stands for its parameter, and only at the right value',
  (_, samples, shown) => {
    const scale = scaleOf(samples);
    expect([scale.agrees(sample(0.5, '12 dB', shown)), scale.agrees(sample(0.6, '14 dB', shown))]).toEqual([
      true,
      false,
    ]);
  },
);

it('a slider that publishes any other number does not', () => {
  expect(scaleOf([sample(0.2, '1000 Hz', '1500'), sample(0.7, '5000 Hz', '3500')])).toBeUndefined();
});

it("a list may have words of its own, but not those of the parameter's other choices", () => {
  const samples = [sample(0, 'Tube', 'Valve'), sample(0.5, 'Tape', 'Fuzz'), sample(1, 'Fuzz', 'Tape')];
  expect(samples.map(wordScaleOf(samples).agrees)).toEqual([true, false, false]);
});
