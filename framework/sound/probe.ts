/** What a plug-in is rendered with. Sound baselines depend on every number here: a change needs a new format. */
import { joined, toGain, type Audio } from './audio.js';
import { bend, modWheel, noteOff, noteOn, type MidiMessage } from './notes.js';
import { noise, silence, sweep } from './signals.js';

export interface Probe {
  signal: Audio;
  midi: [seconds: number, message: MidiMessage][];
  /** The stretches that each get a spectrum, from and to which second. */
  parts: Record<string, [number, number]>;
}

export interface Ports {
  inputs: number;
  takesNotes: boolean;
}

/** The long probe goes on in silence, for late echoes and slow releases. */
export const [SHORT_SECONDS, LONG_SECONDS] = [2.5, 6.5];

const note = (number: number, velocity: number, from: number, to: number): Probe['midi'] => [
  [from, noteOn(number, velocity)],
  [to, noteOff(number)],
];

/** Drums answer to the low ones. Some overlap, for a glide, and the last are bent. */
const PHRASE = [
  ...note(60, 100, 0, 0.7),
  ...note(36, 127, 0.8, 1.1),
  ...note(38, 90, 1, 1.3),
  ...note(64, 40, 1.2, 1.8),
  ...note(79, 110, 1.4, 1.8),
  [1.5, modWheel(127)],
  [1.6, bend(127)],
  [1.7, bend(0)],
  [1.8, bend(64)],
].sort(([a], [b]) => Number(a) - Number(b)) as Probe['midi'];

/** The low half of the sweep has a spectrum of its own, in which its harmonics stand out. The fading noise is for gates. */
function effectSignal(rate: number): Audio {
  const click = silence(rate, 0.9);
  for (const samples of click.channels) samples[Math.round(0.1 * rate)] = 0.9;
  const fading = noise(rate, -24, 0.3);
  for (const samples of fading.channels)
    samples.forEach((sample, at) => (samples[at] = sample * toGain((-60 * at) / samples.length)));
  const top = Math.min(20_000, 0.45 * rate);
  return joined(sweep(rate, 20, top, -6, 0.8), noise(rate, -0.5, 0.5), fading, click);
}

export function probeFor({ inputs, takesNotes }: Ports, sampleRate: number, seconds = LONG_SECONDS): Probe {
  const signal = inputs > 0 ? effectSignal(sampleRate) : silence(sampleRate, SHORT_SECONDS);
  return {
    signal: joined(signal, silence(sampleRate, seconds - SHORT_SECONDS)),
    midi: takesNotes ? PHRASE : [],
    parts:
      inputs > 0
        ? { 'low sweep': [0, 0.4], 'high sweep': [0.4, 0.8], noise: [0.8, 1.3] }
        : { 'first note': [0, 0.8], 'other notes': [0.8, 2] },
  };
}
