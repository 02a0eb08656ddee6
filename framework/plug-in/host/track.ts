/** The sound that goes into a hosted plug-in, and what comes out. `native/host/audio_thread.h` is the other side. */
import { randomUUID } from 'node:crypto';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { framesOf, type Audio } from '../../sound/audio.js';
import { noteOff, noteOn, type MidiMessage } from '../../sound/notes.js';
import type { Ports, Probe } from '../../sound/probe.js';

export interface AudioFormat {
  sampleRate: number;
  blockSize: number;
}

export interface Transport {
  tempo: number;
  isPlaying: boolean;
}

export interface Playing {
  /** Samples, or the path of an audio file. It goes round and round. */
  signal?: Audio | string;
  notes: readonly number[];
}

export interface Heard extends Audio {
  /** When NaN or infinity began to come out, by the clock of the host's events. Each outbreak is told once. */
  brokenAt?: number;
}

export interface Rendering {
  /** By a parameter's index. They count over the present state. */
  values: ReadonlyMap<number, number>;
  transport?: Transport;
  /** Gives a plug-in that follows its parameters through the message loop the time for that. */
  waitForPlugIn: () => Promise<void>;
}

interface Shape {
  channels: number;
  frames: number;
}

/** `doing` completes "It crashed while …". */
type Call = <Result = void>(call: string, doing: string, args?: object) => Promise<Result>;

export const SILENT: Playing = { notes: [] };

export class Track {
  playing = SILENT;
  transport: Transport = { tempo: 120, isPlaying: false };
  /** How long the signal takes to go round. */
  loopSeconds = 0;
  /** What the last call to the host began to play, if that was all that it did. */
  onset: 'note' | 'file' | 'steady' | undefined;

  constructor(
    readonly format: AudioFormat,
    private readonly call: Call,
    private readonly folder: string,
  ) {}

  get isPlaying(): boolean {
    return !!this.playing.signal || this.playing.notes.length > 0;
  }

  ports(): Promise<Ports & { outputs: number; latency: number }> {
    return this.call('ports', 'telling its channels');
  }

  /** What plays already goes on undisturbed. `title` completes "The host …" in its events. */
  async play(next: Playing, title: string): Promise<void> {
    const { signal, notes } = this.playing;
    const pressed = next.notes.filter((note) => !notes.includes(note));
    const midi = [
      ...notes.filter((note) => !next.notes.includes(note)).map(noteOff),
      ...pressed.map((note) => noteOn(note)),
    ];
    const send = (source: object | null | undefined): Promise<number> =>
      this.call('input', 'taking its input', { title, midi, signal: source });
    const isNew = next.signal !== signal;
    const frames = await (typeof next.signal === 'object' && isNew
      ? this.withFileOf(next.signal, send)
      : send(isNew ? (next.signal ? { path: next.signal } : null) : undefined));
    if (isNew) this.loopSeconds = frames / this.format.sampleRate;
    this.playing = next;
    this.onset =
      pressed.length > 0
        ? 'note'
        : isNew && next.signal
          ? typeof next.signal === 'string'
            ? 'file'
            : 'steady'
          : undefined;
  }

  async setTransport(transport: Transport, title: string): Promise<void> {
    await this.call('input', 'taking its input', { title, transport });
    this.transport = transport;
    this.onset = transport.isPlaying ? 'steady' : undefined;
  }

  /** A new instance holds no note. */
  forgetNotes(): void {
    this.playing = { ...this.playing, notes: [] };
  }

  /** At most 3 s, from the last call to the host, or from the end of what was last heard. Unless `urgent`, it takes that long. */
  listen(seconds: number, urgent: boolean): Promise<Heard> {
    return this.receive('listen', 'processing audio', { seconds, urgent });
  }

  /** Offline, on an instance of its own. */
  async render(
    { signal, midi }: Probe,
    { values, transport = this.transport, waitForPlugIn }: Rendering,
  ): Promise<Audio> {
    await this.call('prepareRendering', 'being loaded a second time', { values: [...values] });
    await waitForPlugIn();
    const timed = midi.map(([seconds, message]): [number, MidiMessage] => [
      Math.round(seconds * signal.sampleRate),
      message,
    ]);
    return this.withFileOf(signal, (file) =>
      this.receive('render', 'rendering', { signal: file, midi: timed, transport }),
    );
  }

  private async withFile<T>(body: (path: string) => Promise<T>): Promise<T> {
    const path = join(this.folder, randomUUID());
    return body(path).finally(() => rm(path, { force: true }));
  }

  private withFileOf<T>(audio: Audio, body: (file: Shape & { path: string }) => Promise<T>): Promise<T> {
    return this.withFile(async (path) => {
      await writeFile(
        path,
        audio.channels.map(({ buffer, byteOffset, byteLength }) =>
          Buffer.from(buffer, byteOffset, byteLength),
        ),
      );
      return body({ path, channels: audio.channels.length, frames: framesOf(audio) });
    });
  }

  private receive(call: string, doing: string, args: object): Promise<Heard> {
    return this.withFile(async (path) => {
      const { channels, frames, brokenAt } = await this.call<Shape & Pick<Heard, 'brokenAt'>>(call, doing, {
        ...args,
        path,
      });
      const all = new Float32Array(new Uint8Array(await readFile(path)).buffer);
      const split = Array.from({ length: channels }, (_, channel) =>
        all.subarray(channel * frames, (channel + 1) * frames),
      );
      return { sampleRate: this.format.sampleRate, channels: split, brokenAt };
    });
  }
}
