/** Finds the drawn controls by experiment. A control is kept only where the mouse has moved its parameter. */
import { Knowledge, type Brief, type Detector, type Known } from './known.js';
import type { Layout, Mode } from './layout.js';
import type { Probe } from './probe.js';

export async function search(probe: Probe, brief: Brief, detectors: readonly Detector[]): Promise<Known> {
  const known = new Knowledge(brief, probe.size);
  for (const detect of detectors) for await (const finding of detect(probe, known)) known.takeIn(finding);
  return known;
}

/** So many cells differ even where a like knob takes the place of another. Fewer are a neighbour's rim. */
const COVERED = 4;

function modesOf({ brief, footprints, controls }: Known): Mode[] {
  return brief.subjects.flatMap(({ index, value, levels }) => {
    const cells = levels && footprints.get(index);
    const covered = [...controls.values()].filter(
      ({ parameter, frame }) => parameter !== index && cells && cells.totalIn(frame) >= COVERED,
    );
    return covered.length > 0
      ? { parameter: index, value, covers: covered.map(({ parameter }) => parameter) }
      : [];
  });
}

export function layoutOf(known: Known): Omit<Layout, 'noise' | 'thumbnail' | 'published'> {
  return {
    controls: known.brief.subjects.flatMap(({ index }) => known.controls.get(index) ?? []),
    suspects: [...known.suspects.values()].filter(
      ({ twin, parameter }) => twin ?? !known.controls.has(parameter),
    ),
    sideEffects: [...known.sideEffects],
    modes: modesOf(known),
    deaf: [...known.deaf],
    shown: [...known.footprints.keys()],
    changing: known.changing.patches(1).map(({ frame }) => frame),
  };
}
