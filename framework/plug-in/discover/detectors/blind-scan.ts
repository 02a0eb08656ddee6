/** Looks for controls that the host's changes don't redraw, which no footprint leads to. It clicks no switch. */
import type { Point, Rect, Size } from '../../../driver/fields.js';
import { centre, containsPoint, distance, intersection } from '../../../driver/geometry.js';
import { around, CELL, grown, type Cells } from '../../../vision/cells.js';
import { candidateAt, isKnobSized, knobAt } from '../candidates.js';
import type { Finding, Known } from '../known.js';
import { isSwitch, type Method, type Probe } from '../probe.js';
import { attempt, checkHearing } from './attempt.js';

/** The least side of a control that the wheel is sure to hit, in an editor of ordinary size. */
const PITCH = 28;
/** These take about two seconds. */
const [MAX_POINTS, MAX_SHAPES] = [400, 12];
/** Narrowing down goes over the points again, which costs least among a few. */
const BAND = 64;
/** How far beside its picture a knob of x42's takes the mouse. */
const BESIDE = 4 * CELL;

function gridOver({ width, height }: Size): Point[] {
  const pitch = Math.max(PITCH, 2 * Math.round(Math.sqrt((width * height) / MAX_POINTS) / 2));
  const grid: Point[] = [];
  for (let y = pitch / 2; y < height; y += pitch)
    for (let x = pitch / 2; x < width; x += pitch) grid.push({ x, y });
  return grid;
}

/** Where the scan has hit nothing that shows the parameter, what does so nearby. */
function patchAt(place: Rect, footprint: Cells | undefined): Rect | undefined {
  if (footprint?.totalIn(grown(place, -CELL)) !== 0) return undefined;
  return footprint
    .patches(1)
    .map(({ frame }) => frame)
    .find((frame) => distance(frame, place) < BESIDE && isKnobSized(frame));
}

/** Gives the place at which each wanted parameter answers. */
async function* placesOf(
  probe: Probe,
  known: Known,
  wanted: ReadonlySet<number>,
  suspects: readonly Rect[],
): AsyncGenerator<Finding, Map<number, Rect>> {
  const found = new Map<number, Rect>();
  const isOpen = (index: number): boolean => wanted.has(index) && !found.has(index);
  const isFree = (at: Point): boolean =>
    known.isFree(at) && ![...suspects, ...found.values()].some((frame) => containsPoint(frame, at));
  const isKnown = (shape: Rect): boolean =>
    [...known.controls.values()].some(({ frame }) => containsPoint(shape, centre(frame)));
  const shapes = await probe.shapes();
  const toPull = known.brief.mayPressBlindly
    ? shapes.filter((one) => isFree(centre(one)) && !isKnown(one))
    : [];
  for (const shape of toPull.slice(0, MAX_SHAPES)) {
    if (found.size === wanted.size) break;
    const { others, sideEffect } = await probe.pull(shape);
    const [index, other] = others;
    if (sideEffect) yield { type: 'side effect', sideEffect };
    else if (index !== undefined && other === undefined && isOpen(index)) found.set(index, shape);
  }

  const frameAt = (at: Point): Rect =>
    shapes.findLast((shape) => containsPoint(shape, at)) ?? around(at, PITCH / 2);
  const narrow = async (points: readonly Point[]): Promise<void> => {
    const [first, second] = points;
    const answers = first && found.size < wanted.size ? (await probe.roll(points)).filter(isOpen) : [];
    if (!first || answers.length === 0) return;
    if (!second) {
      for (const index of answers) found.set(index, frameAt(first));
      return;
    }
    await narrow(points.slice(0, points.length / 2));
    if (answers.some(isOpen)) await narrow(points.slice(points.length / 2));
  };
  const free = gridOver(probe.size).filter(isFree);
  for (let start = 0; start < free.length; start += BAND) await narrow(free.slice(start, start + BAND));
  return found;
}

export async function* blindScan(probe: Probe, known: Known): AsyncGenerator<Finding> {
  const unseen = known.unseen.filter(({ index }) => !known.strays.has(index));
  if (unseen.every(isSwitch)) return;
  const suspects = [...known.suspects.values()].map(({ frame }) => frame);
  const places = yield* placesOf(probe, known, new Set(unseen.map(({ index }) => index)), suspects);
  for (const subject of unseen) {
    const place = places.get(subject.index);
    if (!place || suspects.some((one) => intersection(one, place))) continue;
    const footprint = known.footprints.get(subject.index);
    const near = patchAt(place, footprint) ?? place;
    const trials: [Method, Rect | undefined][] = [
      ['any', knobAt(place, footprint)],
      ['any', near],
      ['wheel', near],
    ];
    for (const [method, frame] of trials) {
      if (!frame || known.controls.has(subject.index)) continue;
      yield* attempt(probe, known, { method, subject, candidate: candidateAt(frame) });
      if (known.controls.has(subject.index)) yield* checkHearing(probe, subject, frame);
    }
  }
}
