/** Measures the parameters that are left one by one, and rates the places where their controls may be. */
import { Cells, type Patch } from '../../../vision/cells.js';
import { candidatesIn, withList } from '../candidates.js';
import type { Finding, Known } from '../known.js';
import type { Probe, Subject } from '../probe.js';

/** A switch or a list that changes so many knobs dims them, or shows others in their place. */
const PANEL = 2;
/** The least side of a knob with its caption. */
const KNOB = 36;

export function changesPanel({ levels }: Subject, footprint: Cells, known: Known): boolean {
  return !!levels && known.knobs.filter((frame) => footprint.totalIn(frame) > 0).length >= PANEL;
}

/**
 * A list's own control changes with each choice. What changes less often is another control that it shows, or the box
 * round one that it dims. Smaller things that change less often may be the list's own lamps.
 */
function ownPartOf({ levels = [] }: Subject, footprint: Cells, taken: Cells): Cells {
  const free = levels.length > 0 ? footprint.without(taken) : footprint;
  const most = free.counts.reduce((highest, count) => Math.max(highest, count), 0);
  const isLarge = ({ frame }: Patch): boolean => Math.min(frame.width, frame.height) >= KNOB;
  const isOthers = (patch: Patch): boolean =>
    isLarge(patch) &&
    (taken.totalIn(patch.frame) > 0 || patch.cells.every((cell) => free.count(cell) < most));
  const others = new Set(
    levels.length > 2
      ? free
          .patches(1)
          .filter(isOthers)
          .flatMap(({ cells }) => cells)
      : [],
  );
  return free.where((cell) => !others.has(cell) || free.count(cell) === most);
}

export async function* footprints(probe: Probe, known: Known): AsyncGenerator<Finding> {
  const subjects = known.missing;
  const measured = await probe.footprintsOf(subjects, known.shares, known.taken);
  const shown = subjects.flatMap((subject, i) => {
    const cells = measured[i];
    return cells?.total ? { subject, cells, isPanel: changesPanel(subject, cells, known) } : [];
  });
  // That a panel is dimmed makes none of its controls less its parameter's own.
  const taken = Cells.of(probe.size, known.taken);
  const shares = known.shares.copy();
  for (const { cells, isPanel } of shown) if (!isPanel) shares.add(cells);
  for (const { subject, cells, isPanel } of shown) {
    const rated = candidatesIn(
      ownPartOf(subject, cells, taken),
      isPanel ? shares.copy().add(cells) : shares,
      known.knobs,
    );
    // The scraps that are left of a list's text and of the controls that it changes may lie like a pointer's places.
    const isMode = !!subject.levels && cells.without(taken).total < cells.total;
    const candidates = withList(
      rated.filter(({ isDial }) => !(isMode && isDial)),
      cells,
      subject.levels?.length ?? 0,
    );
    yield { type: 'footprint', parameter: subject.index, cells, candidates };
  }
}
