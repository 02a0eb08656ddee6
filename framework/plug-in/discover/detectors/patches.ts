/** Tries the mouse on the patches that each parameter changes. */
import { distance } from '../../../driver/geometry.js';
import type { Candidate } from '../candidates.js';
import type { Finding, Known } from '../known.js';
import { isSwitch, type Method, type Probe, type Subject } from '../probe.js';
import { attempt } from './attempt.js';
import { changesPanel } from './footprints.js';

/** A full trial of a stepped parameter takes over a second if it fails, so only so many of its patches get one. */
const FULL_TRIALS = 2;
/** How far beyond its picture a knob with a caption takes the mouse. */
const HIT_AREA = 16;

/** A patch that shows this parameter alone, where the mouse does not move this parameter, is a suspect. */
async function* tryPatch(
  probe: Probe,
  known: Known,
  trial: { method: Method; subject: Subject; candidate: Candidate; isBest: boolean },
): AsyncGenerator<Finding> {
  const { subject, candidate } = trial;
  const { grip, others, sideEffect } = yield* attempt(probe, known, trial);
  const footprint = known.footprints.get(subject.index);
  if (grip || sideEffect || others.length > 1 || !trial.isBest || !candidate.own) return;
  if (footprint && changesPanel(subject, footprint, known)) return;
  const { frame } = candidate;
  // That is the other parameter's control, which may take the mouse further out than it is drawn.
  const isThere = (other: number): boolean => {
    const control = known.controls.get(other);
    return (
      !!known.footprints.get(other)?.totalIn(frame) ||
      (!!control && distance(control.frame, frame) <= HIT_AREA)
    );
  };
  if (others.some(isThere)) return;
  // A list that changes several patches may be a mode, which shows other controls in them.
  if (subject.levels && (known.candidates.get(subject.index)?.length ?? 0) > 1) return;
  if (others.length === 0 && (subject.levels || !(await probe.followsPointer(subject, candidate)))) return;
  yield { type: 'suspect', placement: { parameter: subject.index, frame }, strays: others };
}

function dimsPanel(subject: Subject, known: Known): boolean {
  const footprint = known.footprints.get(subject.index);
  return isSwitch(subject) && !!footprint && changesPanel(subject, footprint, known);
}

/** Each parameter's best comes before any second best, which may lie on another's control. */
export async function* ownPatches(probe: Probe, known: Known): AsyncGenerator<Finding> {
  // Where a knob's likeliest patch is a graph that a press zooms, the others are mostly parts of that graph.
  const isOnGraph = ({ index, levels }: Subject): boolean =>
    !levels && known.sideEffects.some(({ parameter }) => parameter === index);
  const sought = (): Subject[] => known.missing.filter((one) => !dimsPanel(one, known) && !isOnGraph(one));
  for (let round = 0; sought().some(({ index }) => known.candidates.get(index)?.[round]); round++) {
    for (const subject of sought()) {
      const candidate = known.candidates.get(subject.index)?.[round];
      if (!candidate || !known.isFree(candidate.at)) continue;
      const method = subject.levels && (isSwitch(subject) || round >= FULL_TRIALS) ? 'click' : 'any';
      yield* tryPatch(probe, known, { method, subject, candidate, isBest: round === 0 });
    }
  }
}

/** Most switches take a click, so a drag or a row of places is tried on them last. */
export async function* draggedSwitches(probe: Probe, known: Known): AsyncGenerator<Finding> {
  for (let round = 0; round < FULL_TRIALS; round++) {
    for (const subject of known.unseen.filter(isSwitch)) {
      const candidate = known.candidates.get(subject.index)?.[round];
      if (candidate && known.isFree(candidate.at))
        yield* tryPatch(probe, known, { method: 'any', subject, candidate, isBest: round === 0 });
    }
  }
}
