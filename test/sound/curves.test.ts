import { expect, it } from 'vitest';
import { toGain } from '../../framework/sound/audio.js';
import { deviationsFrom, profileOf } from '../../framework/sound/curves.js';
import { noteNumber } from '../../framework/sound/notes.js';
import { probeFor } from '../../framework/sound/probe.js';
import { tone } from '../../framework/sound/signals.js';
import { bandPowers, BANDS } from '../../framework/sound/spectrum.js';

const probe = probeFor({ inputs: 1 }, 8000);
const at = (decibels) => ({
  sampleRate: 8000,
  channels: [probe.signal.channels[0].map((sample) => sample * toGain(decibels))],
});

it('gives a sine its mean square in its own band', () => {
  const powers = bandPowers(tone(48_000, 1000, 0).channels[0], 48_000);
  expect(powers[BANDS.indexOf(1000)]).toBeCloseTo(0.5, 3);
  expect(powers[BANDS.indexOf(1000) + 2]).toBeLessThan(1e-9);
});

it('does not hold it against a random sound that its first rendering happens to be loud', () => {
  const [quietFirst, loudFirst] = [
    [-1, 0, 1],
    [1, 0, -1],
  ].map((gains) => profileOf(gains.map(at), probe));
  expect(deviationsFrom(quietFirst, loudFirst)).toEqual([]);
  expect(deviationsFrom(quietFirst, profileOf([5, 6].map(at), probe))).not.toEqual([]);
});

it('reads notes by name and by number', () => {
  expect(['C4', 'f#3', 'Bb2', 'C-1', 'G9', '61', 0].map(noteNumber)).toEqual([60, 54, 46, 0, 127, 61, 0]);
  for (const note of ['G#9', '128', 1.5, -1, '', 'C']) expect(() => noteNumber(note)).toThrow('is no note');
});
