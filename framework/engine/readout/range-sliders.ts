/** JUCE publishes a slider with two thumbs as a plain one that stands at its top, whatever is written to it. */
import type { Value } from '../../driver/fields.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { perControl } from '../session/per-control.js';
import type { ValueSearch } from '../values/value-search.js';

const stuckAt = perControl<{ text?: string }>(() => ({}));

const DOUBT =
  'Its value follows neither a write nor a step, as with a JUCE slider that has two thumbs, so it tells nothing.';

/**
 * For a search that changed nothing. If steps change nothing either, it resolves with a line for the error, and the
 * slider's value is in doubt from then on.
 */
export async function noticeTwoThumbs(
  { session }: ElementQuery,
  { node, search: { tree } }: Control,
  { dial, goal, seen, now, excess = 0 }: ValueSearch,
  time: number,
): Promise<string | undefined> {
  const isBelowTop = now.number === undefined && excess > 0;
  if (!tree.silent || node.role !== 'slider' || seen.length > 1 || !isBelowTop) return undefined;
  // A plain one may stand at its lower end.
  if ((await dial.nudge(true, time))?.text !== now.text) return undefined;
  // Each step took the upper thumb to the top. Where it stood was never published, so it is left where it was wanted.
  await dial.write(String(goal.wanted), 0);
  stuckAt(session, node).text = now.text;
  return `${DOUBT}\nIts upper thumb may have moved to that value, and can't be put back. Drag a thumb instead.`;
}

export function doubtAboutThumbs(
  { session }: ElementQuery,
  { node, search }: Control,
  value: Value,
): string | undefined {
  if (!search.tree.silent || value.text === undefined) return undefined;
  const stuck = stuckAt(session, node);
  if (stuck.text !== value.text) stuck.text = undefined;
  return stuck.text === undefined ? undefined : DOUBT;
}
