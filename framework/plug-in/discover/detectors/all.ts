import type { Detector, Finding, Known } from '../known.js';
import { blindScan } from './blind-scan.js';
import { extents } from './extents.js';
import { footprints } from './footprints.js';
import { draggedSwitches, ownPatches } from './patches.js';
import { placedControls } from './placed.js';
import { plainKnobs } from './plain-knobs.js';
import { powerSwitches } from './power-switches.js';
import { readouts } from './readouts.js';
import { twins } from './twins.js';

function* fallbacks(_: unknown, known: Known): Iterable<Finding> {
  for (const { index } of known.missing) {
    const placement = known.fallbacks.get(index);
    if (placement) yield { type: 'control', placement };
  }
}

/** The cheap and sure ones first, so that the others have less to try. */
export const DETECTORS: readonly Detector[] = [
  plainKnobs,
  footprints,
  placedControls,
  ownPatches,
  powerSwitches,
  readouts,
  draggedSwitches,
  fallbacks,
  blindScan,
  twins,
  extents,
];
