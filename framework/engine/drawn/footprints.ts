/** The first half of the search: which parts of the picture each parameter changes. */
import type { Capture } from '../../driver/driver.js';
import type { Rect } from '../../driver/fields.js';
import type { Parameter } from '../../driver/plug-in/host.js';
import { CELL, Cells, grown } from './cells.js';
import { FOR_CERTAIN, FOR_FRAME, FOR_INPUT, FOR_REDRAW, type Editor, type Patience } from './editor.js';
import { farFrom, levelAt, resetParameters } from './scale.js';

/** A parameter, with all its values if they are few. */
export interface Subject extends Parameter {
  levels: number[] | undefined;
}

export const isSwitch = ({ levels }: Subject): boolean => levels?.length === 2;

const SPLASH_MS = 5000;
const WIDEST_METER = 48;
const FOR_NOISE: Patience = { turns: 8, ms: 350 };

/** What keeps changing while nothing is done. A single change is the end of something earlier. */
async function watchForMotion(editor: Editor): Promise<Rect[]> {
  const changes: Cells[] = [];
  let last = await editor.waitUntilStill();
  await editor.waitFor(async () => {
    const now = await editor.picture();
    changes.push(Cells.differing(editor.size, last, now));
    last = now;
  }, FOR_NOISE);
  const all = changes.reduce((sum, cells) => sum.add(cells), new Cells(editor.size));
  return all
    .patches(1)
    .filter(({ frame }) => changes.filter((cells) => cells.totalIn(frame) > 0).length > 2)
    .map(({ frame }) => grown(frame, CELL / 2));
}

/** What changes by itself. In a new editor, motion that is larger than a meter may be a splash screen that fades. */
export async function findNoise(editor: Editor): Promise<Rect[]> {
  for (;;) {
    const isNew = editor.age < SPLASH_MS;
    const noise = await watchForMotion(editor);
    if (!isNew || noise.every(({ width, height }) => Math.min(width, height) <= WIDEST_METER)) return noise;
  }
}

/** The ends and the middle, and at last the present value. An end of a knob may look like the other end. */
function tourOf({ value, levels }: Subject): number[] {
  const stops = value < 0.25 || value > 0.75 ? [0.5, 0, 1] : value < 0.5 ? [1, 0.5, 0] : [0, 0.5, 1];
  const possible = stops.map((stop) => levels?.[levelAt(levels, stop)] ?? stop);
  return [...[...new Set(possible)].filter((stop) => Math.abs(stop - value) > 0.06), value];
}

/** What looks the same each time that the parameter has the same value, as a graph that scrolls or fades does not. */
async function steadyFootprintOf(editor: Editor, subject: Subject, seen: Cells): Promise<Cells> {
  const [changed, unsteady] = [new Cells(editor.size), new Cells(editor.size)];
  const tour = tourOf(subject);
  const pictures: Capture[] = [];
  for (const value of [...tour, ...tour]) {
    await editor.host.set(subject.index, value);
    await editor.waitFor(() => false, FOR_FRAME);
    const now = await editor.picture();
    const [last, same] = [pictures.at(-1), pictures.at(-tour.length)];
    if (last) changed.add(editor.changes(last, now));
    if (same) unsteady.add(editor.changes(same, now));
    pictures.push(now);
  }
  seen.add(changed);
  return changed.without(unsteady);
}

/**
 * Adds all that changes meanwhile to `seen`, which holds what other parameters have changed, such as a spectrogram.
 * Undefined if the picture does not come back with the value, as with a splash screen that fades.
 */
async function footprintOf(
  editor: Editor,
  subject: Subject,
  seen: Cells,
  patience: Patience,
): Promise<Cells | undefined> {
  const changed = new Cells(editor.size);
  const first = await editor.picture();
  let last = first;
  /** How many cells have changed that no other parameter changes. */
  const look = async (): Promise<number> => {
    const now = await editor.picture();
    const changes = editor.changes(last, now);
    changed.add(changes);
    last = now;
    return changes.without(seen).total;
  };
  let hasOwn = true;
  for (const [place, value] of tourOf(subject).entries()) {
    await editor.host.set(subject.index, value);
    const redrawn = (await look()) || (await editor.waitFor(look, hasOwn ? patience : FOR_INPUT));
    // The first change may have been something else, or only a part of the redraw.
    if (redrawn) await editor.waitFor(async () => !(await look()), FOR_INPUT);
    if (place > 0 || redrawn) continue;
    hasOwn = false;
    if (changed.total > 0) continue;
    await editor.host.set(subject.index, subject.value);
    return changed;
  }
  const drift = (): Cells => editor.changes(first, last);
  const isBack = (): boolean => drift().without(seen).total === 0;
  if (!isBack()) await editor.waitFor(async () => (await look()) === 0 && isBack(), patience);
  if (drift().total > 0) return undefined;
  seen.add(changed);
  return changed;
}

/** Whether anything is redrawn, given plenty of time, when all of these change at once. */
export async function showsAny(editor: Editor, subjects: readonly Subject[], seen: Cells): Promise<boolean> {
  const before = await editor.picture();
  await Promise.all(
    subjects.map(({ index, value, levels }) => editor.host.set(index, farFrom(value, levels))),
  );
  const redrawn = await editor.waitFor(
    async () => editor.changes(before, await editor.picture()).without(seen).total > 0,
    FOR_CERTAIN,
  );
  await resetParameters(editor.host, subjects);
  if (redrawn) await editor.waitUntilStill();
  return redrawn;
}

/** `all` counts, for each cell, the parameters that change it. These are added to it. */
export async function findFootprints(
  editor: Editor,
  subjects: readonly Subject[],
  all: Cells,
): Promise<Map<Subject, Cells>> {
  const footprints = new Map<Subject, Cells>();
  let isRestless = false;
  const measure = async (list: readonly Subject[], patience: Patience): Promise<void> => {
    for (const subject of list) {
      // The quick way is no use while something moves that an earlier parameter has set going.
      isRestless &&= !!(await editor.waitForRedraw(await editor.picture(), editor.bounds, FOR_FRAME));
      const quick: Cells | undefined = isRestless
        ? undefined
        : await footprintOf(editor, subject, all, patience);
      const footprint = quick ?? (await steadyFootprintOf(editor, subject, all));
      isRestless = !quick;
      if (footprint.total > 0) footprints.set(subject, footprint);
    }
  };
  await measure(subjects, FOR_REDRAW);
  // What is missed stays missed in the cache, so a slow editor gets a second chance.
  const retry = async (list: readonly Subject[]): Promise<void> => {
    if (list.length === 1) return measure(list, FOR_CERTAIN);
    if (list.length === 0 || !(await showsAny(editor, list, all))) return;
    await retry(list.slice(0, list.length / 2));
    await retry(list.slice(list.length / 2));
  };
  await retry(subjects.filter((subject) => !footprints.has(subject)));
  return footprints;
}
