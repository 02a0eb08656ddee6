/** Where one parameter has no control, two controls that are alike may both be on another. */
import { intersection } from '../../../driver/geometry.js';
import { areAlike } from '../candidates.js';
import type { Finding, Known } from '../known.js';
import type { Probe } from '../probe.js';

/** Two knobs of one kind differ in size by no more than the cells round them. */
const SAME_SIZE = 1.25;

export async function* twins(probe: Probe, known: Known): AsyncGenerator<Finding> {
  if (known.unseen.every(({ index }) => known.footprints.has(index))) return;
  for (const subject of known.brief.subjects) {
    const { index } = subject;
    const [control, rated] = [known.controls.get(index), known.candidates.get(index)];
    if (!control) continue;
    const twin = rated?.find(
      ({ own, at, frame }) =>
        own &&
        known.isFree(at) &&
        areAlike(frame, control.frame, SAME_SIZE) &&
        !intersection(frame, control.frame),
    );
    const outcome = twin && (await probe.trial(subject.levels ? 'click' : 'any', subject, twin, known.taken));
    if (outcome?.sideEffect) yield { type: 'side effect', sideEffect: outcome.sideEffect };
    if (twin && outcome?.grip && outcome.others.length === 0)
      yield {
        type: 'suspect',
        placement: { parameter: index, frame: twin.frame, grip: outcome.grip, twin: true },
        strays: [],
      };
  }
}
