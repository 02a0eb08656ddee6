/** MIDI messages, all on the first channel. */
import { AxspecError } from '../base/errors.js';

export type MidiMessage = readonly [status: number, first: number, second: number];

export const noteOn = (note: number, velocity = 100): MidiMessage => [0x90, note, velocity];
export const noteOff = (note: number): MidiMessage => [0x80, note, 0];
export const modWheel = (value: number): MidiMessage => [0xb0, 1, value];
/** 64 is the middle. */
export const bend = (value: number): MidiMessage => [0xe0, 0, value];

const SEMITONES: Record<string, number> = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 };
const ACCIDENTALS: Record<string, number> = { '#': 1, '♯': 1, b: -1, '♭': -1 };

/** C4 is 60. */
export function noteNumber(note: string | number): number {
  const text = String(note).trim().replace('−', '-');
  const [, letter = '', accidental = '', octave] = /^([A-Ga-g])([#♯b♭]?)(-?\d)$/.exec(text) ?? [];
  const named =
    12 * (Number(octave) + 1) + (SEMITONES[letter.toUpperCase()] ?? 0) + (ACCIDENTALS[accidental] ?? 0);
  const number = /^\d+$/.test(text) ? Number(text) : named;
  if (number >= 0 && number <= 127) return number;
  throw new AxspecError(
    'usage',
    `${JSON.stringify(note)} is no note. Give a name from "C-1" to "G9", such as "F#3", or a number from 0 to 127.`,
  );
}
