/** Where a control is, going by the trial that moved it. Pure logic. */
import type { Rect } from '../../driver/fields.js';
import { centre, containsPoint, distance, overlapY, union } from '../../driver/geometry.js';
import { around, CELL, type Cells } from '../../vision/cells.js';
import { longAxis, type Grip } from '../operate/grip.js';
import { areAlike, isKnobSized, type Candidate } from './candidates.js';
import type { Finding } from './known.js';
import type { Placement } from './layout.js';
import { isSwitch, type Outcome, type Subject } from './probe.js';

/** With more parameters than this moving along, it is a list of presets. */
const MAX_LINKED = 1;
/** The two places of a sliding switch are nearer to each other than this. */
const SWITCH_TRAVEL = 40;

/** The arrows of a selector are no further than this from its text. */
const ROW_GAP = 24;

/** Half the side of a button of which only one point is known. */
const BUTTON = 8;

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
  if (grip.kind === 'step')
    return { frame: union([frame, around(grip.up, BUTTON), around(grip.down, BUTTON)]) };
  if (grip.kind !== 'cycle' && grip.kind !== 'menu') return { frame };
  if (!containsPoint(frame, grip.at)) return { frame: around(grip.at, BUTTON), lamp: frame };
  // Any other part is something that it turns on, such as a meter.
  const reach = isSwitch(subject) && grip.kind === 'cycle' ? SWITCH_TRAVEL : 0;
  const near = parts.filter((part) => distance(part, around(grip.at, 0)) <= reach);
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
const isKnob = ({ own, frame }: Candidate): boolean => own || isKnobSized(frame);

/**
 * What a trial proves, if anything. A control that takes another parameter along, as a stereo link does, is only a
 * fallback. So is a lone handle, such as a marker under a graph.
 */
export function findingOf(
  subject: Subject,
  candidate: Candidate,
  { grip, others }: Outcome,
  footprint: Cells | undefined,
): Finding | undefined {
  if (!grip) return undefined;
  const track = trackOf(candidate, grip, footprint);
  const place = track ? { frame: track } : placeOf(subject, candidate, grip, footprint);
  const placement = { parameter: subject.index, ...place, grip };
  // A choice may bring its own setting along, as a model does its ratio.
  const isAlone =
    others.length === 0 || (grip.kind === 'menu' && candidate.own && others.length <= MAX_LINKED);
  if (isAlone && !track) return { type: 'control', placement, isWhole: candidate.isDial };
  const mayServe = others.length <= MAX_LINKED && grip.kind === 'slide' && isKnob(candidate);
  return mayServe ? { type: 'fallback', placement } : undefined;
}
