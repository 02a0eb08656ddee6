/** The step that most detectors are made of. */
import type { Rect } from '../../../driver/fields.js';
import type { Cells } from '../../../vision/cells.js';
import type { Candidate } from '../candidates.js';
import type { Finding, Known } from '../known.js';
import { findingOf } from '../placement.js';
import type { Method, Outcome, Probe, Subject } from '../probe.js';

export interface Attempt {
  method: Method;
  subject: Subject;
  candidate: Candidate;
  /** If it is not among the findings yet. */
  footprint?: Cells;
}

/** Tries the mouse at one place, and yields what that shows. */
export async function* attempt(
  probe: Probe,
  known: Known,
  { method, subject, candidate, footprint = known.footprints.get(subject.index) }: Attempt,
): AsyncGenerator<Finding, Outcome> {
  const outcome = await probe.trial(method, subject, candidate, known.taken);
  const finding = findingOf(subject, candidate, outcome, footprint);
  if (outcome.sideEffect)
    yield { type: 'side effect', sideEffect: { ...outcome.sideEffect, parameter: subject.index } };
  if (finding) yield finding;
  return outcome;
}

/** For a control that no footprint has led to. */
export async function* checkHearing(probe: Probe, subject: Subject, frame: Rect): AsyncGenerator<Finding> {
  if (!(await probe.followsHost(subject, frame))) yield { type: 'deaf', parameter: subject.index };
}
