import { quote } from '../base/wording.js';
import type { Size } from '../driver/fields.js';
import { currentScenario } from '../engine/context/scenario-context.js';
import { changePlugIn, editorOf, hostOf } from '../plug-in/hosted.js';
import * as input from '../plug-in/input.js';
import { chooseProgram, programsOf } from '../plug-in/programs.js';
import { resizeEditor, scaleEditor } from '../plug-in/resizing.js';
import type { AppSession } from '../engine/session/session.js';

/** A parameter at one moment. `value` and `default` are normalised, from 0 to 1. */
export interface ParameterInfo {
  name: string;
  /** From 1, where several parameters have its name. */
  nth?: number;
  value: number;
  /** The plug-in's own text for the value, with its unit. */
  text: string;
  default: number;
  /** How many values it has, or 0 if it is continuous. */
  steps: number;
}

/** The plug-in that an app is, as its host has it. */
export class PlugIn {
  /** @internal */
  constructor(
    /** @internal */
    readonly session: AppSession,
  ) {}

  /** Those that a DAW would offer for automation, in the plug-in's order. */
  async parameters(): Promise<ParameterInfo[]> {
    const all = await hostOf(this).parameters();
    return all.map(({ name, nth, value, text, steps, default: usual }) => ({
      name,
      ...(nth && { nth }),
      value,
      text,
      default: usual,
      steps,
    }));
  }

  /** Destroys the editor. The plug-in keeps running. */
  closeEditor(): Promise<void> {
    return changePlugIn(this.session, 'Close the editor', (host) => host.closeEditor());
  }

  openEditor(): Promise<void> {
    return changePlugIn(this.session, 'Open the editor', (host) => host.openEditor());
  }

  /** Saves the state, makes a new instance, restores the state and opens the editor. */
  reload(): Promise<void> {
    return changePlugIn(this.session, 'Reload the plug-in', (host) => host.reload());
  }

  /** As by a drag of its window's corner. It fails if the editor takes another size. */
  resizeEditor(size: Size): Promise<void> {
    return changePlugIn(this.session, `Resize the editor to ${size.width} by ${size.height}`, () =>
      resizeEditor(editorOf(this), size),
    );
  }

  /** As on a screen with that scale, in percent. Only a VST3 on Linux can be asked to. */
  scaleEditor(percent: number): Promise<void> {
    return changePlugIn(this.session, `Scale the editor to ${percent} %`, () =>
      scaleEditor(editorOf(this), percent),
    );
  }

  /** The names of the programs that it lists to its host. */
  programs(): Promise<string[]> {
    return programsOf(hostOf(this));
  }

  chooseProgram(name: string): Promise<void> {
    return changePlugIn(this.session, `Choose the program ${quote(name)}`, (host) =>
      chooseProgram(host, name),
    );
  }

  /** A sine with that peak in dB. Like noise and a file, it takes the place of any earlier one, and goes on until it is stopped. */
  playTone(hertz: number, decibels: number): Promise<void> {
    return changePlugIn(this.session, `Play a ${hertz} Hz tone at ${decibels} dB`, (host) =>
      input.playTone(host, hertz, decibels),
    );
  }

  /** White noise with that peak in dB, the same each time. */
  playNoise(decibels: number): Promise<void> {
    return changePlugIn(this.session, `Play noise at ${decibels} dB`, (host) =>
      input.playNoise(host, decibels),
    );
  }

  /** A WAV, AIFF or FLAC file, round and round. It is sought beside the test, and then in the project's folder. */
  playFile(path: string): Promise<void> {
    return changePlugIn(this.session, `Play the file ${quote(path)}`, (host) =>
      input.playFile(host, path, [currentScenario().folder, '.']),
    );
  }

  /** `"C4"` is 60. */
  holdNote(note: string | number): Promise<void> {
    return changePlugIn(this.session, `Hold the note ${note}`, (host) => input.holdNote(host, note));
  }

  releaseNote(note: string | number): Promise<void> {
    return changePlugIn(this.session, `Release the note ${note}`, (host) => input.releaseNote(host, note));
  }

  /** Ends the tone, the noise or the file, and releases all notes. */
  stopPlaying(): Promise<void> {
    return changePlugIn(this.session, 'Stop playing', input.stopPlaying);
  }

  /** From the first beat, in 4/4. */
  startTransport(bpm: number): Promise<void> {
    return changePlugIn(this.session, `Start the transport at ${bpm} bpm`, (host) =>
      input.startTransport(host, bpm),
    );
  }

  stopTransport(): Promise<void> {
    return changePlugIn(this.session, 'Stop the transport', input.stopTransport);
  }
}
