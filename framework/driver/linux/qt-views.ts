/** What Qt leaves out of the states of its lists, tables and trees, found out by other questions. */
import type { Fields, Handle } from '../fields.js';
import { hasArea } from '../geometry.js';
import type { Attributes } from '../native/link.js';
import { asRect } from '../native/values.js';
import { COLLECTIONS, roles } from '../roles.js';
import type { AttributeSource } from './bulk.js';
import type { Reader } from './reader.js';
import { statesOf } from './vocabulary.js';

export const ITEMS = roles('cell', 'listitem', 'treeitem', 'row');
const [EXTENTS, STATE] = [['Extents'], ['State']];

/**
 * Qt 5 calls every list visible and enabled, even that of a closed combo box. And in any Qt, a row that is filtered out
 * has the state of one that is scrolled out of view. But what is hidden has no size.
 */
export async function correctViews(
  source: AttributeSource,
  reader: Reader,
  handles: readonly Handle[],
  rows: readonly Attributes[],
  readings: readonly (Partial<Fields> | null)[],
): Promise<void> {
  const doubtful = handles.flatMap((handle, i) => {
    const [state, role] = [readings[i]?.state, reader.roleOf(handle)];
    const isList = COLLECTIONS.has(role);
    const isOutOfView = ITEMS.has(role) && !statesOf(rows[i]?.State).has('showing');
    return state?.visible && (isList || isOutOfView) ? { handle, names: EXTENTS, state, isList } : [];
  });
  const containers = doubtful.flatMap(({ handle, state, isList }) => {
    const parent = isList ? reader.ancestorsOf(handle).at(0) : undefined;
    return parent ? { handle: parent, names: STATE, state } : [];
  });
  const answers = await source.read([...containers, ...doubtful]);
  containers.forEach(({ state }, i) => (state.enabled &&= statesOf(answers[i]?.State).has('enabled')));
  doubtful.forEach(({ state, isList }, i) => {
    const frame = asRect(answers[containers.length + i]?.Extents);
    state.visible = isList ? !!frame && (frame.width > 0 || frame.height > 0) : hasArea(frame);
  });
}
