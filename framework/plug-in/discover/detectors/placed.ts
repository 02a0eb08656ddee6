/** Works out how the mouse moves the controls that the config places. */
import { containsPoint } from '../../../driver/geometry.js';
import type { Grip } from '../../operate/grip.js';
import { candidateAt } from '../candidates.js';
import type { Finding, Known } from '../known.js';
import type { Probe } from '../probe.js';
import { checkHearing } from './attempt.js';

export async function* placedControls(probe: Probe, known: Known): AsyncGenerator<Finding> {
  for (const subject of known.brief.subjects) {
    const frame = known.brief.placed.get(subject.index);
    if (!frame) continue;
    const inside = (known.candidates.get(subject.index) ?? []).filter(({ at }) => containsPoint(frame, at));
    let grip: Grip | undefined;
    for (const candidate of [candidateAt(frame), ...inside])
      grip ??= (await probe.trial('any', subject, candidate, known.taken)).grip;
    yield { type: 'control', placement: { parameter: subject.index, frame, grip }, isWhole: true };
    yield* checkHearing(probe, subject, frame);
  }
}
