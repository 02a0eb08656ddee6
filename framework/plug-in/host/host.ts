/** What the host process tells and does. `native/host/` is the other side. */
import type { Rect, Size } from '../../driver/fields.js';
import type { Track } from './track.js';

export interface PlugInInfo {
  name: string;
  maker: string;
  version: string;
  /** `VST3`, `LV2` or `AudioUnit`. */
  format: string;
  /** Tells it from the other plug-ins of its bundle. */
  id: string;
  /** The bundle's path. */
  bundle: string;
  hasEditor: boolean;
}

/** Values are normalised, from 0 to 1. */
export interface Parameter {
  /** Its place among all the plug-in's parameters, including those that are left out. */
  index: number;
  name: string;
  /** From 1, where several parameters have its name. */
  nth?: number;
  /** The unit, such as `dB`. It may be empty. */
  label: string;
  /** How many values it has, or 0 if it is continuous. */
  steps: number;
  default: number;
  value: number;
  /** The plug-in's own text for the value, followed by the unit. */
  text: string;
}

export interface HostEvent {
  /** Milliseconds since the host started. */
  time: number;
  /** `plug-in` covers its editor and its processor, which the formats don't tell apart. */
  by: 'host' | 'plug-in';
  /** `begin` and `end` enclose a gesture. */
  type:
    | 'begin'
    | 'change'
    | 'end'
    | 'open'
    | 'close'
    | 'resize'
    | 'restore'
    | 'reload'
    | 'dismiss'
    | 'input'
    | 'program';
  /** The index of the parameter, for `begin`, `change` and `end`. */
  parameter?: number;
  /** For `change`. */
  value?: number;
  /** For `resize`. */
  frame?: Rect;
  /** For `dismiss`: that of a dialog that came with the editor. For `program` its name, and for `input` what the host does. */
  title?: string;
}

/** Calls reject as a driver's do: with `hung`, or with `crashed` and the plug-in's last output. */
export interface Host {
  readonly plugIn: PlugInInfo;
  /** The latest events, oldest first. Those before a call's answer are here when it resolves. */
  readonly events: readonly HostEvent[];
  readonly track: Track;
  /** Returns the way to stop listening. */
  listen(listener: (event: HostEvent) => void): () => void;

  /** Those that a DAW has a lane for, as they are now: no meters, programs or MIDI controllers. */
  parameters(indices?: readonly number[]): Promise<Parameter[]>;
  /** Changes a parameter as automation does, and settles. */
  set(index: number, value: number): Promise<void>;
  /** The texts that these values would have. Nothing changes. */
  textsFor(index: number, values: readonly number[]): Promise<string[]>;
  /** What the plug-in makes of a text. Many answer 0 to what they can't parse, so check it with `textsFor`. */
  valueFor(index: number, text: string): Promise<number>;
  /** Resolves once audio has been processed twice, and the message loop has turned after that. */
  settle(): Promise<void>;
  /** Gives the host the time to hear what input has changed. A check before that would see the old values. */
  waitForAnswer(): Promise<void>;

  /** In Base64. `isSettled`: nothing has been changed since the last `settle`. */
  saveState(options?: { isSettled: boolean }): Promise<string>;
  restoreState(state: string): Promise<void>;
  /** Saves the state, makes a new instance, restores the state and opens the editor. */
  reload(): Promise<void>;

  /** The names of those that it lists to its host. */
  programs(): Promise<string[]>;
  chooseProgram(index: number): Promise<void>;

  /** Where the editor is on the screen, without the title bar. Undefined while it is closed. */
  editorFrame(): Promise<Rect | undefined>;
  openEditor(): Promise<void>;
  closeEditor(): Promise<void>;
  /** These two only ask. The editor's frame tells what came of it. */
  resizeEditor(size: Size): Promise<void>;
  scaleEditor(factor: number): Promise<void>;
  /** The factor that was last asked for. A new editor gets it too, as in a DAW. */
  readonly scale: number;

  /** Changes when the plug-in's binary does. */
  fingerprint(): Promise<string>;
}
