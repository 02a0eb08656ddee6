/** Which parts of the picture one parameter changes. */
import type { Capture } from '../../driver/driver.js';
import type { Rect } from '../../driver/fields.js';
import { Cells, grown } from '../../vision/cells.js';
import type { Subject } from '../discover/probe.js';
import { farFrom, levelAt } from '../host/parameter-values.js';
import { resetParameters } from '../host/putting-back.js';
import {
  FOR_CERTAIN,
  FOR_FRAME,
  FOR_INPUT,
  FOR_REDRAW,
  type EditorView,
  type Patience,
} from '../view/editor-view.js';
import type { Stage } from './stage.js';

/** A stop that is nearer to the present value may look the same. */
const NEAR = 0.06;
/** Ruling out so many parameters together is quicker than one by one, and fewer are not worth the halving. */
const MIN_BATCH = 6;
/** A ring round a knob lies this near to its frame. */
const RIM = 8;

/** The ends and the middle, and at last the present value. An end of a knob may look like the other end. */
function tourOf({ value, levels }: Subject): number[] {
  const stops = value < 0.25 || value > 0.75 ? [0.5, 0, 1] : value < 0.5 ? [1, 0.5, 0] : [0, 0.5, 1];
  const possible = stops.map((stop) => levels?.[levelAt(levels, stop)] ?? stop);
  return [...[...new Set(possible)].filter((stop) => Math.abs(stop - value) > NEAR), value];
}

/** What looks the same each time that the parameter has the same value, as a graph that scrolls or fades does not. */
async function steadyFootprintOf(stage: Stage, subject: Subject, seen: Cells): Promise<Cells> {
  const { view } = stage;
  const [changed, unsteady] = [new Cells(view.size), new Cells(view.size)];
  const tour = tourOf(subject);
  const pictures: Capture[] = [];
  for (const value of [...tour, ...tour]) {
    await view.host.set(subject.index, value);
    await view.letPass(FOR_FRAME);
    const now = await view.picture();
    const [last, same] = [pictures.at(-1), pictures.at(-tour.length)];
    if (last) changed.add(view.changes(last, now));
    if (same) unsteady.add(view.changes(same, now));
    pictures.push(now);
  }
  seen.add(changed);
  stage.unsteady.add(unsteady);
  return changed.without(unsteady);
}

/**
 * Adds all that changes meanwhile to `seen`, which holds what other parameters have changed, such as a spectrogram.
 * Undefined if the picture does not come back with the value.
 */
async function quickFootprintOf(
  view: EditorView,
  subject: Subject,
  seen: Cells,
  patience: Patience,
): Promise<Cells | undefined> {
  const changed = new Cells(view.size);
  const first = await view.picture();
  let last = first;
  /** How many cells have changed that no other parameter changes. */
  const look = async (): Promise<number> => {
    const now = await view.picture();
    const changes = view.changes(last, now);
    changed.add(changes);
    last = now;
    return changes.without(seen).total;
  };
  let hasOwn = true;
  for (const [place, value] of tourOf(subject).entries()) {
    await view.host.set(subject.index, value);
    const redrawn = (await look()) || (await view.waitFor(look, hasOwn ? patience : FOR_INPUT));
    if (redrawn) await view.waitForRest(look);
    if (place > 0 || redrawn) continue;
    hasOwn = false;
    if (changed.total > 0) continue;
    await view.host.set(subject.index, subject.value);
    return changed;
  }
  const drift = (): Cells => view.changes(first, last);
  const isBack = (): boolean => drift().without(seen).total === 0;
  if (!isBack()) await view.waitFor(async () => (await look()) === 0 && isBack(), patience);
  if (drift().total > 0) return undefined;
  seen.add(changed);
  return changed;
}

/** Whether anything outside `seen` is redrawn when all of these change at once. */
export async function showsAny(
  view: EditorView,
  subjects: readonly Subject[],
  seen: Cells,
  patience = FOR_CERTAIN,
): Promise<boolean> {
  const before = await view.picture();
  await Promise.all(subjects.map(({ index, value, levels }) => view.host.set(index, farFrom(value, levels))));
  const redrawn = await view.waitFor(
    async () => (await view.changesSince(before)).without(seen).total > 0,
    patience,
  );
  await resetParameters(view.host, subjects);
  if (redrawn) await view.waitUntilStill();
  return redrawn;
}

export async function footprintsOf(
  stage: Stage,
  subjects: readonly Subject[],
  shared: Cells,
  taken: readonly Rect[],
): Promise<Cells[]> {
  const { view } = stage;
  const [seen, nothing] = [shared.copy(), new Cells(view.size)];
  const elsewhere = Cells.of(
    view.size,
    taken.map((frame) => grown(frame, RIM)),
  );
  const footprints = new Map<Subject, Cells>();
  let isRestless = false;
  /** A switch or a list may turn the page for good. */
  const guarded = async <T>(some: readonly Subject[], run: () => Promise<T>): Promise<T> =>
    some.some(({ levels }) => levels)
      ? (await stage.undoing({ run, isUnderstood: () => true })).result
      : run();
  const measure = async (subject: Subject, patience: Patience): Promise<void> => {
    // The quick way is no use while something moves that an earlier parameter has set going.
    isRestless &&= !!(await view.waitForRedraw(await view.picture(), view.bounds, FOR_FRAME));
    const footprint = await guarded([subject], async () => {
      const quick: Cells | undefined = isRestless
        ? undefined
        : await quickFootprintOf(view, subject, seen, patience);
      isRestless = !quick;
      return quick ?? steadyFootprintOf(stage, subject, seen);
    });
    if (!subject.levels) stage.unsteady.add(footprint);
    if (footprint.total > 0) footprints.set(subject, footprint);
  };
  /** Most parameters of a large plug-in are on other pages. */
  const measureShown = async (
    list: readonly Subject[],
    least: number,
    ignored: Cells,
    patience: Patience,
  ): Promise<void> => {
    if (list.length < least) {
      for (const subject of list) await measure(subject, patience);
    } else if (await guarded(list, () => showsAny(view, list, ignored, patience))) {
      const half = Math.ceil(list.length / 2);
      for (const part of [list.slice(0, half), list.slice(half)])
        await measureShown(part, least, ignored, patience);
    }
  };
  await measureShown(subjects, MIN_BATCH, elsewhere, FOR_REDRAW);
  // What is missed stays missed in the cache, so a slow editor gets a second chance.
  await measureShown(
    subjects.filter((subject) => !footprints.has(subject)),
    2,
    seen.add(elsewhere),
    FOR_CERTAIN,
  );
  return subjects.map((subject) => footprints.get(subject) ?? nothing);
}
