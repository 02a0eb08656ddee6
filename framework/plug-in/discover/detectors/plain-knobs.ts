/**
 * The fast way, which finds most knobs. Each parameter moves in its own choice of a few rounds, so the rounds in which a
 * cell changes tell whose it is. A cell that several parameters change does so in too many rounds.
 */
import type { Point } from '../../../driver/fields.js';
import { containsPoint } from '../../../driver/geometry.js';
import { Cells } from '../../../vision/cells.js';
import { candidatesIn } from '../candidates.js';
import type { Finding, Known } from '../known.js';
import type { Probe, Subject } from '../probe.js';
import { attempt } from './attempt.js';

const bitsIn = (code: number): number => code.toString(2).replaceAll('0', '').length;

/** For each of so many parameters its rounds, as bits. All have equally many, so none is a part of another. */
function codesFor(count: number): { rounds: number; codes: number[] } {
  for (let rounds = 1; ; rounds++) {
    const all = Array.from({ length: 2 ** rounds }, (_, code) => code);
    const codes = all.filter((code) => bitsIn(code) === Math.max(1, rounds >> 1));
    if (codes.length >= count) return { rounds, codes: codes.slice(0, count) };
  }
}

async function measure(probe: Probe, knobs: readonly Subject[]) {
  const { rounds: count, codes } = codesFor(knobs.length);
  const codeOf = (subject: Subject): number => codes[knobs.indexOf(subject)] ?? 0;
  const groups = Array.from({ length: count }, (_, round) =>
    knobs.filter((one) => (codeOf(one) >> round) & 1),
  );
  const { all, rounds } = await probe.toursOf(knobs, groups);
  const marks = Array.from(all.counts, (_, cell) =>
    rounds.reduce((mark, cells, round) => mark | (Math.sign(cells.count(cell)) << round), 0),
  );
  return {
    all,
    /** What it alone changes. */
    footprintOf(subject: Subject): Cells {
      const code = codeOf(subject);
      return all.where((cell) => marks[cell] === code);
    },
    /** For each cell, how many of these parameters may be changing it. */
    sharesOf(subjects: readonly Subject[]): Cells {
      const [own, shares] = [subjects.map(codeOf), new Cells(probe.size)];
      for (const [cell, mark] of marks.entries())
        if (mark) shares.counts[cell] = own.filter((code) => (code & mark) === code).length;
      return shares;
    },
  };
}

/** Switches and lists are left to later detectors, since they may turn a page or grey out a panel. */
export async function* plainKnobs(probe: Probe, known: Known): AsyncGenerator<Finding> {
  const { placed } = known.brief;
  const knobs = known.missing.filter(({ index, levels }) => !levels && !placed.has(index));
  if (knobs.length === 0) return;
  const tours = await measure(probe, knobs);
  const shares = tours.sharesOf(knobs);
  const isFree = (at: Point): boolean =>
    known.isFree(at) && ![...placed.values()].some((frame) => containsPoint(frame, at));
  const isFound = ({ index }: Subject): boolean => known.controls.has(index);
  const tried = new Map<Subject, Point>();
  // The second time round, the knobs that were found show what the others look like.
  for (const subject of [...knobs, ...knobs]) {
    if (isFound(subject)) continue;
    const [footprint, earlier] = [tours.footprintOf(subject), tried.get(subject)];
    const candidates = candidatesIn(footprint, shares, known.knobs);
    const candidate = candidates.find(({ frame }) => !earlier || !containsPoint(frame, earlier));
    if (!candidate?.own || !isFree(candidate.at)) continue;
    tried.set(subject, candidate.at);
    yield* attempt(probe, known, { method: 'any', subject, candidate, footprint });
    if (isFound(subject)) yield { type: 'footprint', parameter: subject.index, cells: footprint, candidates };
  }
  yield { type: 'shares', shares: tours.sharesOf(knobs.filter(isFound)), changing: tours.all };
}
