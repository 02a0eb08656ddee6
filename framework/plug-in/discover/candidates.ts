/** Where in a parameter's footprint its control is likely to be. Pure logic. */
import type { Point, Rect } from '../../driver/fields.js';
import { bottom, centre, intersection, overlapX, overlapY, right, union } from '../../driver/geometry.js';
import { CELL, grown, type Cells, type Patch } from '../../vision/cells.js';
import { longAxis } from '../operate/grip.js';

export interface Candidate {
  frame: Rect;
  /** Where to grip it while the parameter is at its middle. */
  at: Point;
  /** The separate patches that it is made of. */
  parts: Rect[];
  /** Whether other parameters mostly leave it alone. */
  own: boolean;
  /** The frame is the circle through three places of a pointer. */
  isDial?: boolean;
}

/** On Debian's plug-ins, the right one was never later. */
const MAX_CANDIDATES = 6;
/** That of one cell which is the parameter's own. What has less is a speck of something shared. */
const MIN_SCORE = CELL * CELL;
/** Being larger than this makes a patch no more like a control. */
const KNOB_SIDE = 40;
/** More patches than this are a graph, and no handle's places. */
const MAX_PATCHES = 16;
/** The largest dot or line on the knobs of x42 and Guitarix. */
const MAX_POINTER = 20;
/** The height of a line of text. */
const MAX_WORD = 24;
/** Counts as its density, so that a dial comes before its readout and before any one place of its pointer. */
const DIAL = 16;
/** What it is worth to look like a knob that was found, in a line with it. */
const SIBLING = 6;
/** How many parameters may change a cell, for each pass. The first cuts a knob off from a curve that touches it. */
const SHARES = [1, 2, 4, Infinity];

/** The longest side of a knob with its readout. */
const LARGEST_KNOB = 100;

export const isKnobSized = ({ width, height }: Rect): boolean => Math.max(width, height) < LARGEST_KNOB;

export function areAlike(a: Rect, b: Rect, factor: number): boolean {
  const near = (m: number, n: number): boolean => Math.max(m, n) <= factor * Math.min(m, n);
  return near(a.width, b.width) && near(a.height, b.height);
}

/** A fader's handle, or the dot on a knob, leaves a patch at each value that was shown. */
function trailsIn(patches: readonly Patch[]): Patch[][] {
  const trails: Patch[][] = [];
  for (const patch of patches.length <= MAX_PATCHES ? patches : []) {
    const alike = patches.filter(({ frame }) => areAlike(frame, patch.frame, 1.6));
    if (alike.length > 1 && !trails.some((trail) => alike.every((part) => trail.includes(part))))
      trails.push(alike);
  }
  return trails;
}

/** On a small knob, the pointer's two lowest places touch. */
function endsOf(patch: Patch): Patch[] {
  const { x, width, height } = patch.frame;
  if (width < 2 * height || width > 2 * MAX_POINTER) return [patch];
  return [x, x + width - height].map((start) => ({
    ...patch,
    frame: { ...patch.frame, x: start, width: height },
  }));
}

/** A pointer at the two ends and the middle of its way stands low left, low right and on top. The frame is its circle's. */
function dialsIn(patches: readonly Patch[]): { parts: Patch[]; frame: Rect }[] {
  const pointers = patches
    .flatMap(endsOf)
    .filter(({ frame }) => Math.max(frame.width, frame.height) <= MAX_POINTER);
  if (pointers.length > MAX_PATCHES) return [];
  const triples = pointers.flatMap((a) => pointers.flatMap((b) => pointers.map((c) => [a, b, c] as const)));
  const dials = triples.flatMap((parts) => {
    const [left, right, top] = [centre(parts[0].frame), centre(parts[1].frame), centre(parts[2].frame)];
    const [x, width, height] = [(left.x + right.x) / 2, right.x - left.x, (left.y + right.y) / 2 - top.y];
    const isSymmetric = Math.abs(left.y - right.y) <= CELL / 2 && Math.abs(top.x - x) <= CELL / 2;
    if (!isSymmetric || width <= 0 || height < 0.8 * width || height > 3.5 * width) return [];
    const radius = (height ** 2 + (width / 2) ** 2) / (2 * height);
    const middle = { x: Math.round(x), y: Math.round(top.y + radius), width: 0, height: 0 };
    return radius > 2 * KNOB_SIDE
      ? []
      : { parts: [...parts], frame: grown(middle, Math.round(radius) + CELL) };
  });
  // A larger one has taken digits of the readout below for the pointer.
  return dials.sort((a, b) => a.frame.width - b.frame.width).slice(0, 1);
}

type Rated = Candidate & { score: number };

function rate(parts: readonly Patch[], footprint: Cells, all: Cells, dial?: Rect): Rated {
  const frame = dial ?? union(parts.map((part) => part.frame));
  const middle = centre(frame);
  const away = (point: Point): number => Math.hypot(point.x - middle.x, point.y - middle.y);
  const [handle = middle] = parts.map((part) => centre(part.frame)).sort((a, b) => away(a) - away(b));
  const inside = all.within(frame);
  const foreign =
    inside.reduce((sum, cell) => sum + all.count(cell) - Math.sign(footprint.count(cell)), 0) / inside.length;
  // A handle's three places in a line are a fader, which comes before any one of them.
  const isTrack =
    parts.length > 2 &&
    parts.every(
      (part) => Math.min(frame.width - part.frame.width, frame.height - part.frame.height) <= 2 * CELL,
    );
  const density = dial
    ? DIAL
    : isTrack
      ? 1.1
      : parts.reduce((sum, { cells }) => sum + cells.length, 0) / inside.length;
  const bulk = Math.min(frame.width, KNOB_SIDE) * Math.min(frame.height, KNOB_SIDE);
  const sprawl = Math.max(1, Math.min(frame.width, frame.height) / (3 * KNOB_SIDE));
  return {
    frame,
    at: longAxis(frame) ? handle : middle,
    parts: parts.map((part) => part.frame),
    own: foreign < 0.5,
    isDial: !!dial,
    score: (bulk * Math.sqrt(density)) / sprawl / (1 + 4 * foreign),
  };
}

/**
 * The likeliest first. `all` counts, for each cell, the parameters that change it. `knobs` are the frames of those that
 * were found: a patch of their size, in a line with one, is likely to be another.
 */
export function candidatesIn(footprint: Cells, all: Cells, knobs: readonly Rect[] = []): Candidate[] {
  const isSibling = (frame: Rect): boolean =>
    knobs.some(
      (knob) =>
        areAlike(grown(knob, CELL), grown(frame, CELL), 1.6) &&
        (overlapX(knob, frame) > 0 || overlapY(knob, frame) > 0),
    );
  const rated = SHARES.flatMap((share) => {
    const cells = footprint.where((cell) => all.count(cell) <= share);
    const patches = cells.patches(1);
    const groups = [...trailsIn(patches), ...[...patches, ...cells.patches(0)].map((patch) => [patch])];
    return [
      ...groups.map((parts) => rate(parts, footprint, all)),
      ...dialsIn(cells.patches(0)).map(({ parts, frame }) => rate(parts, footprint, all, frame)),
    ].map((one) => (isSibling(one.frame) ? { ...one, score: one.score * SIBLING } : one));
  }).sort((a, b) => b.score - a.score);
  const chosen: Candidate[] = [];
  for (const candidate of rated) {
    const isNew = chosen.every(({ at }) => Math.hypot(at.x - candidate.at.x, at.y - candidate.at.y) > 6);
    if (isNew && candidate.score >= MIN_SCORE && chosen.length < MAX_CANDIDATES) chosen.push(candidate);
  }
  return chosen;
}

/** The words of a list are patches of different widths, one for each value. Where there are such, they come first. */
export function withList(candidates: readonly Candidate[], footprint: Cells, levels: number): Candidate[] {
  const [best] = candidates;
  if (!best?.own || levels < 3) return [...candidates];
  const rows = footprint
    .patches(0)
    .map(({ frame }) => frame)
    .filter(
      (frame) => overlapX(frame, best.frame) > 0 && frame.height <= MAX_WORD && frame.width > frame.height,
    );
  const frame = rows.length === levels ? union(rows) : undefined;
  const isList = frame && frame.height <= 2 * MAX_WORD * levels && overlapY(frame, best.frame) > 0;
  const [first] = rows;
  return isList && first
    ? [{ frame, at: centre(first), parts: rows, own: true }, ...candidates]
    : [...candidates];
}

/** A knob and a readout that touches it are one patch. The knob is the square of it that is nearest to where it was hit. */
export function knobAt(hit: Rect, footprint: Cells | undefined): Rect | undefined {
  const patch = footprint?.patches(1).find(({ frame }) => intersection(frame, hit))?.frame;
  if (!patch) return undefined;
  const side = Math.min(patch.width, patch.height);
  if (side <= Math.max(hit.width, hit.height) || Math.max(patch.width, patch.height) > 3 * KNOB_SIDE)
    return undefined;
  const { x, y } = centre(hit);
  const nearest = (at: number, low: number, high: number): number =>
    at - low < high - at ? low : high - side;
  return {
    x: nearest(x, patch.x, right(patch)),
    y: nearest(y, patch.y, bottom(patch)),
    width: side,
    height: side,
  };
}

export function candidateAt(frame: Rect): Candidate {
  return { frame, at: centre(frame), parts: [frame], own: true };
}
