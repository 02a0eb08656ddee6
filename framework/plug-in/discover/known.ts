/** What a search knows so far. Detectors read it, and only their findings change it. */
import type { Point, Rect, Size } from '../../driver/fields.js';
import { containsPoint } from '../../driver/geometry.js';
import { around, Cells } from '../../vision/cells.js';
import type { Candidate } from './candidates.js';
import type { Placement, SideEffect, Suspect } from './layout.js';
import type { Probe, Subject } from './probe.js';

/** What a search starts from. */
export interface Brief {
  /** The parameters whose controls are sought. */
  subjects: readonly Subject[];
  /** The frames of other controls, where the mouse is not tried. */
  taken: readonly Rect[];
  /** The controls that the config places, by their parameter. */
  placed: ReadonlyMap<number, Rect>;
  /** Whether places that show no parameter may be pressed. That may turn the page. */
  mayPressBlindly: boolean;
}

export type Finding =
  /** `isWhole`: its frame holds it at every value. */
  | { type: 'control'; placement: Placement; isWhole?: boolean }
  /** It counts if the parameter gets no better control. */
  | { type: 'fallback'; placement: Placement }
  /** `strays` are the parameters that it moves in place of its own. */
  | { type: 'suspect'; placement: Suspect; strays: readonly number[] }
  /** Its control is not redrawn when the host changes it. */
  | { type: 'deaf'; parameter: number }
  | { type: 'footprint'; parameter: number; cells: Cells; candidates: readonly Candidate[] }
  /** `shares` counts, for each cell, the parameters whose controls were found and that may change it. */
  | { type: 'shares'; shares: Cells; changing: Cells }
  | { type: 'side effect'; sideEffect: SideEffect };

/** It yields each finding as soon as it has it, and `known` has taken that in when it goes on. */
export type Detector = (probe: Probe, known: Known) => AsyncIterable<Finding> | Iterable<Finding>;

/** A press this near to one that had a side effect is taken to hit the same thing. */
const SAME_PLACE = 12;

export class Knowledge {
  readonly controls = new Map<number, Placement>();
  readonly fallbacks = new Map<number, Placement>();
  readonly suspects = new Map<number, Suspect>();
  readonly footprints = new Map<number, Cells>();
  readonly candidates = new Map<number, readonly Candidate[]>();
  readonly whole = new Set<number>();
  readonly strays = new Set<number>();
  readonly deaf = new Set<number>();
  readonly sideEffects: SideEffect[] = [];
  shares: Cells;
  /** All that any parameter changes. */
  readonly changing: Cells;

  constructor(
    readonly brief: Brief,
    size: Size,
  ) {
    [this.shares, this.changing] = [new Cells(size), new Cells(size)];
  }

  /** Those without a control. */
  get missing(): Subject[] {
    return this.brief.subjects.filter(({ index }) => !this.controls.has(index));
  }

  /** The missing ones that nothing on the screen is known to belong to. */
  get unseen(): Subject[] {
    return this.missing.filter(({ index }) => !this.suspects.has(index));
  }

  /** Where the mouse must not be tried. */
  get taken(): Rect[] {
    return [
      ...this.brief.taken,
      ...[...this.controls.values()].map(({ frame }) => frame),
      ...this.sideEffects.map(({ at }) => around(at, SAME_PLACE)),
    ];
  }

  /** The frames of the controls that were found for parameters with many values. */
  get knobs(): Rect[] {
    return this.brief.subjects.flatMap(
      ({ index, levels }) => (!levels && this.controls.get(index)?.frame) || [],
    );
  }

  isFree(at: Point): boolean {
    return !this.taken.some((frame) => containsPoint(frame, at));
  }

  takeIn(finding: Finding): void {
    switch (finding.type) {
      case 'control':
        this.controls.set(finding.placement.parameter, finding.placement);
        if (finding.isWhole) this.whole.add(finding.placement.parameter);
        break;
      case 'fallback':
        if (!this.fallbacks.has(finding.placement.parameter))
          this.fallbacks.set(finding.placement.parameter, finding.placement);
        break;
      case 'suspect':
        this.suspects.set(finding.placement.parameter, finding.placement);
        for (const stray of finding.strays) this.strays.add(stray);
        break;
      case 'deaf':
        this.deaf.add(finding.parameter);
        break;
      case 'footprint':
        this.footprints.set(finding.parameter, finding.cells);
        this.candidates.set(finding.parameter, finding.candidates);
        this.changing.add(finding.cells);
        break;
      case 'shares':
        this.shares = finding.shares;
        this.changing.add(finding.changing);
        break;
      case 'side effect':
        this.sideEffects.push(finding.sideEffect);
    }
  }
}

type Frozen<T> =
  T extends Map<infer K, infer V>
    ? ReadonlyMap<K, Readonly<V>>
    : T extends Set<infer V>
      ? ReadonlySet<V>
      : T extends (infer V)[]
        ? readonly V[]
        : T;

/** A detector's view of it. */
export type Known = { readonly [Key in Exclude<keyof Knowledge, 'takeIn'>]: Frozen<Knowledge[Key]> };
