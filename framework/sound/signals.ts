/** What is played to a plug-in. Each signal is the same every time. */
import { toGain, type Audio } from './audio.js';

/** The nearest of so many is within 0.005 dB of the crest. */
const MIN_PHASES = 100;

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** Whole cycles of about a second, so that it can go round without a click. */
export function tone(sampleRate: number, hertz: number, decibels: number): Audio {
  const cycles = Math.ceil(hertz);
  const exact = Math.round((cycles * sampleRate) / hertz);
  // With few samples to a cycle, and always the same ones, none might be near the crest. One more frame shifts them.
  const frames = exact + (exact / commonDivisor(exact, cycles) < MIN_PHASES ? 1 : 0);
  const gain = toGain(decibels);
  const samples = Float32Array.from(
    { length: frames },
    (_, at) => gain * Math.sin((2 * Math.PI * cycles * at) / frames),
  );
  return { sampleRate, channels: [samples] };
}

/** White, with that peak. Its two channels are unrelated. */
export function noise(sampleRate: number, decibels: number, seconds = 1): Audio {
  const gain = toGain(decibels);
  let state = 1;
  // Park and Miller's generator.
  const next = (): number => gain * ((2 * (state = (state * 48271) % 0x7fffffff)) / 0x7fffffff - 1);
  return {
    sampleRate,
    channels: [0, 1].map(() => Float32Array.from({ length: Math.round(seconds * sampleRate) }, next)),
  };
}

/** Equally long in each octave, in both channels. */
export function sweep(
  sampleRate: number,
  from: number,
  to: number,
  decibels: number,
  seconds: number,
): Audio {
  const [gain, growth] = [toGain(decibels), Math.log(to / from) / seconds];
  const phaseAt = (time: number): number => (2 * Math.PI * from * Math.expm1(growth * time)) / growth;
  const samples = Float32Array.from(
    { length: Math.round(seconds * sampleRate) },
    (_, at) => gain * Math.sin(phaseAt(at / sampleRate)),
  );
  return { sampleRate, channels: [samples, samples] };
}

export function silence(sampleRate: number, seconds: number): Audio {
  return { sampleRate, channels: [0, 1].map(() => new Float32Array(Math.round(seconds * sampleRate))) };
}
