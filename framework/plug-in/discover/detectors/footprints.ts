/** Measures the parameters that are left one by one, and rates the places where their controls may be. */
import type { Cells, Patch } from '../../../vision/cells.js';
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

/** A list's own control changes with each choice. What is as large as a knob and changes less often is one that it shows. */
function withoutRevealed({ levels = [] }: Subject, footprint: Cells): Cells {
  const patches = levels.length > 2 ? footprint.patches(1) : [];
  const timesOf = ({ cells }: Patch): number =>
    cells.reduce((most, cell) => Math.max(most, footprint.count(cell)), 0);
  const most = Math.max(...patches.filter(({ frame }) => frame.height < KNOB).map(timesOf));
  const revealed = patches.filter(
    (patch) => Math.min(patch.frame.width, patch.frame.height) >= KNOB && timesOf(patch) < most,
  );
  const cells = new Set(revealed.flatMap((patch) => patch.cells));
  return footprint.where((cell) => !cells.has(cell));
}

export async function* footprints(probe: Probe, known: Known): AsyncGenerator<Finding> {
  const subjects = known.missing;
  const measured = await probe.footprintsOf(subjects, known.shares, known.taken);
  const shown = subjects.flatMap((subject, i) => {
    const cells = measured[i];
    return cells?.total ? { subject, cells, isPanel: changesPanel(subject, cells, known) } : [];
  });
  // That a panel is dimmed makes none of its controls less its parameter's own.
  const shares = known.shares.copy();
  for (const { cells, isPanel } of shown) if (!isPanel) shares.add(cells);
  for (const { subject, cells, isPanel } of shown) {
    const rated = candidatesIn(
      withoutRevealed(subject, cells),
      isPanel ? shares.copy().add(cells) : shares,
      known.knobs,
    );
    const candidates = withList(rated, cells, subject.levels?.length ?? 0);
    yield { type: 'footprint', parameter: subject.index, cells, candidates };
  }
}
