/** What a search has found so far, and which trial counts as having found a control. */
import type { Point, Rect } from '../../driver/fields.js';
import { centre, containsPoint, distance, overlapY, union } from '../../driver/geometry.js';
import { areAlike, longAxis, type Candidate } from './candidates.js';
import { CELL, grown, type Cells } from './cells.js';
import { isSwitch, type Subject } from './footprints.js';
import type { Grip, Layout, Placement } from './layout.js';
import type { Outcome } from './trial.js';

/** With more parameters than this moving along, it is a list of presets. */
const MAX_LINKED = 1;
/** The two places of a sliding switch are nearer to each other than this. */
const SWITCH_TRAVEL = 40;

/** The arrows of a selector are no further than this from its text. */
const ROW_GAP = 24;

const around = (point: Point): Rect => grown({ ...point, width: 0, height: 0 }, 8);

/** An arrow of a selector changes only at the end of the range. The text beside it shows each value. */
function rowOf(frame: Rect, footprint: Cells | undefined): Rect {
  const beside = (footprint?.patches(1) ?? [])
    .map((patch) => patch.frame)
    .filter(
      (patch) => overlapY(patch, frame) > 0 && patch.height <= 2 * frame.height && patch.height <= ROW_GAP,
    )
    .sort((a, b) => distance(a, frame) - distance(b, frame));
  return beside.reduce((row, patch) => (distance(row, patch) <= ROW_GAP ? union([row, patch]) : row), frame);
}

function placeOf(
  subject: Subject,
  { frame, parts }: Candidate,
  grip: Grip,
  footprint: Cells | undefined,
): Pick<Placement, 'frame' | 'lamp'> {
  if (grip.kind === 'wheel') return { frame: rowOf(frame, footprint) };
  if (grip.kind === 'step') return { frame: union([frame, around(grip.up), around(grip.down)]) };
  if (grip.kind !== 'cycle' && grip.kind !== 'menu') return { frame };
  if (!containsPoint(frame, grip.at)) return { frame: around(grip.at), lamp: frame };
  // Any other part is something that it turns on, such as a meter.
  const reach = isSwitch(subject) && grip.kind === 'cycle' ? SWITCH_TRAVEL : 0;
  const near = parts.filter((part) => distance(part, { ...grip.at, width: 0, height: 0 }) <= reach);
  return { frame: near.length > 0 && near.length < parts.length ? union(near) : frame };
}

/** Where the patch is one place of a handle that travels along the drag: all its places. */
function trackOf({ frame, parts }: Candidate, grip: Grip, footprint: Cells | undefined): Rect | undefined {
  if (grip.kind !== 'slide' || parts.length > 1 || longAxis(frame) === grip.axis) return undefined;
  const across = grip.axis === 'x' ? 'y' : 'x';
  const places = (footprint?.patches(1) ?? [])
    .map((patch) => patch.frame)
    .filter(
      (place) =>
        areAlike(place, frame, 1.4) &&
        Math.abs(centre(place)[across] - centre(frame)[across]) <= CELL / 2 &&
        distance(place, frame) > 2 * Math.max(frame.width, frame.height),
    );
  return places.length > 0 ? union([frame, ...places]) : undefined;
}

/** And not a node on a curve, which moves two parameters too. */
const isKnob = ({ own, frame }: Candidate): boolean => own || Math.max(frame.width, frame.height) < 100;

export class Findings {
  readonly controls = new Map<Subject, Placement>();
  readonly suspects = new Map<Subject, Layout['suspects'][number]>();
  /**
   * These count if there is no better one: a control that takes another parameter along, as a stereo link does, and a
   * lone handle, such as a marker under a graph.
   */
  readonly secondChoices = new Map<Subject, Placement>();
  readonly candidates = new Map<Subject, Candidate[]>();
  readonly footprints = new Map<Subject, Cells>();
  /** Those whose frame holds the whole circle that their pointer goes round. */
  readonly dials = new Set<Subject>();
  /** The parameters that a suspect moves in place of its own. */
  readonly strays = new Set<number>();
  readonly deaf: number[] = [];

  constructor(
    readonly subjects: readonly Subject[],
    /** The frames of published controls. */
    private readonly published: readonly Rect[],
  ) {}

  get missing(): Subject[] {
    return this.subjects.filter((subject) => !this.controls.has(subject));
  }

  /** The missing ones that nothing on the screen is known to belong to. */
  get unseen(): Subject[] {
    return this.missing.filter((subject) => !this.suspects.has(subject));
  }

  get taken(): Rect[] {
    return [...this.published, ...[...this.controls.values()].map(({ frame }) => frame)];
  }

  get knobs(): Rect[] {
    return [...this.controls].flatMap(([{ levels }, { frame }]) => (levels ? [] : frame));
  }

  isFree(at: Point): boolean {
    return !this.taken.some((frame) => containsPoint(frame, at));
  }

  /** Whether that settles the parameter's control. */
  keep(
    subject: Subject,
    candidate: Candidate,
    { grip, others }: Outcome,
    footprint = this.footprints.get(subject),
  ): boolean {
    if (!grip) return false;
    const track = trackOf(candidate, grip, footprint);
    const control = {
      parameter: subject.index,
      ...(track ? { frame: track } : placeOf(subject, candidate, grip, footprint)),
      grip,
    };
    if (others.length === 0 && !track) {
      this.controls.set(subject, control);
      if (candidate.isDial) this.dials.add(subject);
      return true;
    }
    const mayServe = others.length <= MAX_LINKED && grip.kind === 'slide' && isKnob(candidate);
    if (mayServe && !this.secondChoices.has(subject)) this.secondChoices.set(subject, control);
    return false;
  }

  takeSecondChoices(): void {
    for (const [subject, control] of this.secondChoices)
      if (!this.controls.has(subject)) this.controls.set(subject, control);
  }
}
