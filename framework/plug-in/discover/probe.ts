/** The experiments that detectors can ask for. A live editor answers them, or a recording of one. */
import type { Point, Rect, Size } from '../../driver/fields.js';
import type { Cells } from '../../vision/cells.js';
import type { Parameter } from '../host/host.js';
import type { Grip } from '../operate/grip.js';
import type { Candidate } from './candidates.js';
import type { Placement, SideEffect } from './layout.js';

/** A parameter, with all its values if they are few. */
export interface Subject extends Parameter {
  levels: number[] | undefined;
}

export const isSwitch = ({ levels }: Subject): boolean => levels?.length === 2;

/**
 * `any`: every way of the mouse that suits the parameter. `click`: likewise, but it ends if a click does nothing.
 * `stepper`: clicks beside the place. `wheel`: one notch.
 */
export type Method = 'any' | 'click' | 'stepper' | 'wheel';

export interface Outcome {
  /** Set if the parameter followed the mouse. */
  grip?: Grip;
  /** The other parameters that moved. */
  others: number[];
  /** Set if the editor had to be opened anew afterwards. */
  sideEffect?: SideEffect;
}

/**
 * Each experiment starts from the page, the values and the state that the search found, and ends with them. Only
 * the knobs that were toured may be at their middle in a trial.
 */
export interface Probe {
  readonly size: Size;
  /**
   * With all these knobs at their middle, takes each group of them to both ends. `rounds` has what each group changes,
   * and `all` also what the way to the middle does.
   */
  toursOf(
    knobs: readonly Subject[],
    groups: readonly (readonly Subject[])[],
  ): Promise<{ all: Cells; rounds: Cells[] }>;
  /**
   * What each parameter changes by itself. `shared` is what others are known to change. One that changes nothing but
   * the controls in `taken`, as a modulation's depth does, may be passed over.
   */
  footprintsOf(subjects: readonly Subject[], shared: Cells, taken: readonly Rect[]): Promise<Cells[]>;
  /** For each of these patches of a switch's footprint, how unlike a dimming its change is. */
  oddnessOf(subject: Subject, patches: readonly Rect[]): Promise<number[]>;
  /** What changes from each of many values to the next, when the knobs are turned together. */
  changesOverRange(knobs: readonly Placement[]): Promise<Cells[]>;
  /** Whether the frame is redrawn when the host changes the parameter. */
  followsHost(subject: Subject, frame: Rect): Promise<boolean>;
  /** Whether it is redrawn with each move of a drag, which a highlight or a text field is not. */
  followsPointer(subject: Subject, candidate: Candidate): Promise<boolean>;
  /** What the mouse does to the parameter at a place. It never presses in `taken`. */
  trial(method: Method, subject: Subject, candidate: Candidate, taken: readonly Rect[]): Promise<Outcome>;
  /** The things that stand out from a plain background, and are as large as a knob or a fader. The largest first. */
  shapes(): Promise<Rect[]>;
  /** The parameters that a drag from the middle of a shape moves. It ends elsewhere, so that no button is clicked. */
  pull(shape: Rect): Promise<Outcome>;
  /** The parameters that the wheel moves at those points. */
  roll(points: readonly Point[]): Promise<number[]>;
}
