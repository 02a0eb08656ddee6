/** Turns many knobs together from the host, and notes what changes. */
import type { Capture } from '../../driver/driver.js';
import { Cells } from '../../vision/cells.js';
import type { Placement } from '../discover/layout.js';
import type { Subject } from '../discover/probe.js';
import { FOR_FRAME, FOR_INPUT, FOR_REDRAW, type EditorView } from '../view/editor-view.js';

/** Where the knobs are between two rounds. */
const MIDDLE = 0.5;
/** Close together at the start, where most of a logarithmic knob's way is. */
const STOPS = [0, 0.01, 0.04, 0.12, 0.25, 0.37, 0.5, 0.63, 0.75, 0.88, 1];
/** A step to a lower stop may move no pixel, so its redraw is not waited for long. */
const SURE_TO_SHOW = 0.1;

/** It leaves the knobs at their middle. */
export async function toursOf(
  view: EditorView,
  knobs: readonly Subject[],
  groups: readonly (readonly Subject[])[],
): Promise<{ all: Cells; rounds: Cells[] }> {
  /** For each cell, in how many rounds it has changed. A knob's own cells do so in no more than it takes part in. */
  const times = new Cells(view.size);
  const most = groups.filter((group) => knobs[0] && group.includes(knobs[0])).length;
  /** Something goes on moving after a change, as a graph that scrolls does. A change then proves no redraw. */
  let isRestless = false;

  const tour = async (moving: readonly Subject[], stops: readonly number[]): Promise<Cells> => {
    const changed = new Cells(view.size);
    if (moving.length === 0) return changed;
    const first = await view.picture();
    let last = first;
    const look = async (): Promise<boolean> => {
      const now = await view.picture();
      const changes = view.changes(last, now);
      last = now;
      changed.add(changes);
      return changes.total > 0;
    };
    for (const stop of stops) {
      await Promise.all(moving.map(({ index }) => view.host.set(index, stop)));
      if (isRestless) await view.letPass(FOR_FRAME);
      const before = last;
      // One patch may be a spectrogram that is still being drawn for the last stop.
      const isRedrawn = async (): Promise<boolean> =>
        (await look()) && view.changes(before, last).patches(1).length > Math.min(moving.length / 2, 2);
      if ((await isRedrawn()) || (await view.waitFor(isRedrawn, FOR_REDRAW))) await view.waitForRest(look);
    }
    // A redraw that came late would count for the next round.
    const isBack = (): boolean =>
      view.changes(first, last).where((cell) => times.count(cell) < most).total === 0;
    if (stops.length === 1 || isRestless || isBack()) return changed;
    let moves = 0;
    const settled = await view.waitFor(async () => {
      moves += Number(await look());
      return isBack();
    }, FOR_REDRAW);
    isRestless = !settled && moves > 1;
    return changed;
  };

  const toMiddle = await tour(
    knobs.filter(({ value }) => value !== MIDDLE),
    [MIDDLE],
  );
  const rounds: Cells[] = [];
  for (const group of groups) {
    const changed = await tour(group, [0, 1, MIDDLE]);
    rounds.push(changed);
    times.add(changed);
  }
  return { all: toMiddle.add(times), rounds };
}

/** It leaves the knobs at their top. */
export async function changesOverRange(view: EditorView, knobs: readonly Placement[]): Promise<Cells[]> {
  const all: Cells[] = [];
  let last: Capture | undefined;
  for (const stop of STOPS) {
    const before = last;
    await Promise.all(knobs.map(({ parameter }) => view.host.set(parameter, stop)));
    if (!before) {
      last = await view.waitUntilStill();
      continue;
    }
    last = await view.waitForRedraw(before, view.bounds, stop < SURE_TO_SHOW ? FOR_INPUT : FOR_REDRAW);
    const early = last && view.changes(before, last);
    if (early && knobs.every(({ frame }) => early.totalIn(frame) > 0)) continue;
    // That may have been only a part of the redraw.
    await view.letFramePass();
    last = await view.picture();
    all.push(view.changes(before, last));
  }
  return all;
}
