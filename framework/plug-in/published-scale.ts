/** How what a control publishes stands to its parameter's value. Pure logic. */
import { readQuantities } from '../engine/values/quantity.js';
import { foldText } from '../text/fold-text.js';
import { withoutFloatNoise } from './host/float-noise.js';
import type { Parameter } from './host/host.js';

export type Valued = Pick<Parameter, 'value' | 'text' | 'label'>;

/** What a control published while its parameter had a value. */
export interface Sample {
  parameter: Valued;
  shown: string;
}

export interface Scale {
  /** What the control would publish at that value. */
  shownAt: (parameter: Valued) => string;
  /** Whether the published text stands for that value. */
  agrees: (sample: Sample) => boolean;
  /** How much the published number changes for 1 of the parameter's, in its base unit. */
  factor?: number;
}

/** What 32-bit values are off by, as a share of their size. */
const ROUNDING = 1e-5;

const plain = (text: string): string => foldText(withoutFloatNoise(text)).toLowerCase();

/** JUCE's `SliderAttachment` shows a parameter's text without its label. */
const withoutLabel = ({ text, label }: Valued): string =>
  label && text.endsWith(` ${label}`) ? text.slice(0, -label.length - 1) : text;

/** Half a unit of the last digit. */
const precisionOf = (text: string): number => 0.5 * 10 ** -(/[.,](\d+)/.exec(text)?.[1]?.length ?? 0);

function numberIn(text: string): { amount: number; precision: number } | undefined {
  const [quantity] = readQuantities(text);
  return quantity && { amount: quantity.amount, precision: precisionOf(text) * quantity.factor };
}

export const OWN_WORDS: Scale = {
  shownAt: withoutLabel,
  agrees: ({ parameter, shown }) =>
    [parameter.text, withoutLabel(parameter)].map(plain).includes(plain(shown)),
};

/** A fixed multiple of the parameter's amount, or of its share of the range. */
function multipleOf(base: 'amount' | 'share', samples: readonly Sample[]): Scale | undefined {
  const baseOf = ({ text, value }: Valued): ReturnType<typeof numberIn> =>
    base === 'amount' ? numberIn(text) : { amount: value, precision: 0 };
  const sizeOf = ({ parameter }: Sample): number => Math.abs(baseOf(parameter)?.amount ?? 0) % Infinity || 0;
  const [largest] = samples.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const measured =
    largest && (numberIn(largest.shown)?.amount ?? NaN) / (baseOf(largest.parameter)?.amount ?? NaN);
  if (!measured || !Number.isFinite(measured)) return undefined;
  const scaleOf = (factor: number): Scale => ({
    factor: base === 'amount' ? factor : undefined,
    shownAt: (parameter) => String(Number((factor * (baseOf(parameter)?.amount ?? NaN)).toPrecision(7))),
    agrees: (sample) => {
      const [own, its] = [numberIn(sample.shown), baseOf(sample.parameter)];
      if (!own || !its || OWN_WORDS.agrees(sample)) return OWN_WORDS.agrees(sample);
      const room = own.precision + Math.abs(factor) * its.precision + ROUNDING * Math.abs(own.amount);
      return Math.abs(own.amount - factor * its.amount) <= room;
    },
  });
  // The roundest factor that fits, since the samples are rounded.
  return [1, 2, 3, 7]
    .map((digits) => scaleOf(Number(measured.toPrecision(digits))))
    .find((scale) => samples.every(scale.agrees));
}

/** Undefined if the control shows neither its parameter's words nor a multiple of its value. */
export function scaleOf(samples: readonly Sample[]): Scale | undefined {
  if (samples.every(OWN_WORDS.agrees)) return OWN_WORDS;
  return multipleOf('amount', samples) ?? multipleOf('share', samples);
}

/**
 * For a control with words of its own, such as "LP" for "Lowpass". `samples` has every step of the parameter. The word
 * of another step stands for that one, and so never agrees.
 */
export function wordScaleOf(samples: readonly Sample[]): Scale {
  const sampleAt = ({ value }: Valued): Sample | undefined =>
    samples[Math.round(value * (samples.length - 1))];
  return {
    shownAt: (parameter) => sampleAt(parameter)?.shown ?? '',
    agrees: (sample) =>
      OWN_WORDS.agrees(sample) ||
      (sampleAt(sample.parameter)?.shown === sample.shown &&
        samples.filter(({ shown }) => shown === sample.shown).length === 1 &&
        !samples.some(({ parameter }) => OWN_WORDS.agrees({ parameter, shown: sample.shown }))),
  };
}
