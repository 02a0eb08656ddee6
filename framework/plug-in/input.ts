/** What a test plays to a plug-in. Each refuses what the plug-in can't take. */
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { findDataFile } from '../base/data-file.js';
import { AxspecError, hasKind } from '../base/errors.js';
import { quote } from '../base/wording.js';
import type { Audio } from '../sound/audio.js';
import { noteNumber } from '../sound/notes.js';
import { noise, tone } from '../sound/signals.js';
import type { Host } from './host/host.js';
import { SILENT } from './host/track.js';

function requireWithin(value: number, least: number, most: number, what: string, unit: string): void {
  if (!(typeof value === 'number' && value >= least && value <= most))
    throw new AxspecError(
      'usage',
      `${what} must be from ${least} to ${most} ${unit}, and not ${String(value)}.`,
    );
}

const requireLevel = (decibels: number): void => requireWithin(decibels, -150, 24, 'The level', 'dB');

async function playSignal({ track, plugIn }: Host, signal: Audio | string, title: string): Promise<void> {
  const { inputs, takesNotes } = await track.ports();
  if (inputs === 0)
    throw new AxspecError(
      'unsupported',
      `${plugIn.name} has no audio input.${takesNotes ? ' Hold a note instead.' : ''}`,
    );
  // A file that is played again starts again.
  if (signal === track.playing.signal)
    await track.play({ ...track.playing, signal: undefined }, 'stops playing');
  await track.play({ ...track.playing, signal }, `plays ${title}`);
}

export function playTone(host: Host, hertz: number, decibels: number): Promise<void> {
  const { sampleRate } = host.track.format;
  requireWithin(
    hertz,
    1,
    Math.ceil(sampleRate / 2) - 1,
    `At a sample rate of ${sampleRate} Hz, a tone`,
    'Hz',
  );
  requireLevel(decibels);
  return playSignal(host, tone(sampleRate, hertz, decibels), `a ${hertz} Hz tone at ${decibels} dB`);
}

export function playNoise(host: Host, decibels: number): Promise<void> {
  requireLevel(decibels);
  return playSignal(host, noise(host.track.format.sampleRate, decibels), `noise at ${decibels} dB`);
}

/** A relative path is sought in those folders. */
export async function playFile(host: Host, name: string, folders: readonly string[]): Promise<void> {
  const path = findDataFile(name, ...folders);
  const refusal = (why: string): AxspecError =>
    new AxspecError('usage', `${quote(name)} can't be played, since ${why}.`);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw refusal(`there is no file ${path}`);
  await playSignal(host, path, quote(basename(path))).catch((error: unknown) => {
    throw hasKind(error, 'platform')
      ? refusal(error.message.slice(error.message.lastIndexOf(': ') + 2))
      : error;
  });
}

export async function holdNote({ track, plugIn }: Host, note: string | number): Promise<void> {
  const number = noteNumber(note);
  if (!(await track.ports()).takesNotes)
    throw new AxspecError('unsupported', `${plugIn.name} takes no notes: it has no MIDI input.`);
  const { playing } = track;
  if (playing.notes.includes(number)) throw new AxspecError('usage', `The note ${note} is held already.`);
  await track.play({ ...playing, notes: [...playing.notes, number] }, `holds the note ${note}`);
}

export async function releaseNote({ track }: Host, note: string | number): Promise<void> {
  const [number, { playing }] = [noteNumber(note), track];
  if (!playing.notes.includes(number)) throw new AxspecError('usage', `The note ${note} is not held.`);
  await track.play(
    { ...playing, notes: playing.notes.filter((one) => one !== number) },
    `releases the note ${note}`,
  );
}

export const stopPlaying = ({ track }: Host): Promise<void> => track.play(SILENT, 'stops playing');

export function startTransport({ track }: Host, tempo: number): Promise<void> {
  requireWithin(tempo, 1, 999, 'The tempo', 'bpm');
  return track.setTransport({ tempo, isPlaying: true }, `starts the transport at ${tempo} bpm`);
}

export const stopTransport = ({ track }: Host): Promise<void> =>
  track.setTransport({ ...track.transport, isPlaying: false }, 'stops the transport');
