/** What the search finds, as plain data. Places are relative to the editor. */
import type { Point, Rect } from '../../driver/fields.js';
import type { Grip } from '../operate/grip.js';

export interface Placement {
  /** The index of its parameter. */
  parameter: number;
  frame: Rect;
  /** Where its value shows, if not in its frame. */
  lamp?: Rect;
  /** None if the mouse did not move the parameter there: for a suspect, or a control that was placed by hand. */
  grip?: Grip;
}

/**
 * What looks like the parameter's control but may be miswired: it moves another parameter or none, or the parameter has
 * a control already.
 */
export interface Suspect extends Placement {
  twin?: boolean;
}

/** A press that did more than move a parameter, so that the search had to start from a fresh editor. */
export interface SideEffect {
  /** The one whose control was sought there. */
  parameter?: number;
  at: Point;
  /** Where the picture stayed different. */
  changed: Rect;
}

/** A switch or a list that dims or hides other controls. */
export interface Mode {
  parameter: number;
  /** The one that it had in the search. */
  value: number;
  /** The parameters of the controls whose look it changes. */
  covers: number[];
}

/** One page of an editor. */
export interface Layout {
  controls: Placement[];
  /** Only the wiring check uses these. */
  suspects: Suspect[];
  sideEffects: SideEffect[];
  modes: Mode[];
  /** The parameters whose control was not redrawn when the host changed them. */
  deaf: number[];
  /** The parameters that change the picture, with or without a control. */
  shown: number[];
  /** The parameters that have a published control. */
  published: number[];
  /** What changes by itself. */
  noise: Rect[];
  /** What changes with any parameter. */
  changing: Rect[];
  /** In Base64. */
  thumbnail: string;
}
