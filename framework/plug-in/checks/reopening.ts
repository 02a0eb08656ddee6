/** Finds, without a click, the switches and lists that show their parameter only when the editor is opened. */
import type { Capture } from '../../driver/driver.js';
import type { Rect } from '../../driver/fields.js';
import { union } from '../../driver/geometry.js';
import type { Parameter } from '../host/host.js';
import { Cells } from '../../vision/cells.js';
import { FOR_CERTAIN, FOR_REDRAW, type EditorView } from '../view/editor-view.js';
import type { Subject } from '../discover/probe.js';
import { farFrom, levelsOf } from '../host/parameter-values.js';
import { puttingBack, resetParameters } from '../host/putting-back.js';

export interface Deaf {
  parameter: Parameter;
  frame: Rect;
}

async function reopened(view: EditorView): Promise<Capture> {
  await view.host.closeEditor();
  await view.host.openEditor();
  // An LV2 editor is told the values after it has opened.
  await view.letPass(FOR_REDRAW);
  return view.waitUntilStill();
}

/** What a new editor draws differently for other values, and keeps when the host takes them back. */
async function stuckAfter(view: EditorView, subjects: readonly Subject[], usual: Capture): Promise<Cells> {
  const { host } = view;
  await Promise.all(subjects.map(({ index, value, levels }) => host.set(index, farFrom(value, levels))));
  let stuck = view.changes(usual, await reopened(view));
  await resetParameters(host, subjects);
  if (stuck.total === 0) return stuck;
  const hasFollowed = async (): Promise<boolean> => {
    const differing = view.changes(usual, await view.picture());
    stuck = stuck.where((cell) => differing.count(cell) > 0);
    return stuck.total === 0;
  };
  if (await view.waitFor(hasFollowed, FOR_CERTAIN)) return stuck;
  // What differs from one opening to the next is no parameter's doing.
  return stuck.without(view.changes(usual, await reopened(view)));
}

/** It leaves a new editor open. Parameters with many values are passed over: the search finds their knobs. */
export async function findDeaf(view: EditorView, parameters: readonly Parameter[]): Promise<Deaf[]> {
  const { host } = view;
  const all = await Promise.all(
    parameters.map(async (one) => ({ ...one, levels: await levelsOf(host, one) })),
  );
  const among = async (subjects: readonly Subject[], usual: Capture): Promise<Deaf[]> => {
    const stuck = await stuckAfter(view, subjects, usual);
    const [parameter, other] = subjects;
    if (!parameter || stuck.total === 0) return [];
    if (!other) return [{ parameter, frame: union(stuck.patches(1).map(({ frame }) => frame)) }];
    const half = subjects.length / 2;
    return [...(await among(subjects.slice(0, half), usual)), ...(await among(subjects.slice(half), usual))];
  };
  const stepped = all.filter(({ levels }) => levels);
  return stepped.length === 0 ? [] : puttingBack(host, async () => among(stepped, await reopened(view)));
}
