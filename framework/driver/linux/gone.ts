/** Toolkits give the same errors for an attribute that they lack and for an element that is gone. Its state tells. */
import type { Handle } from '../fields.js';
import { isNativeError, toError } from '../native/addon.js';
import type { Attributes, Link, ReadRequest } from '../native/link.js';
import { statesOf } from './vocabulary.js';

const STATE = ['State'];

function isGone({ State }: Attributes = {}): boolean {
  if (State === undefined) return false;
  if (!isNativeError(State)) return statesOf(State).has('defunct');
  if (State.kind === 'platform') throw toError(State);
  return true;
}

function sortOut(handles: readonly Handle[], rows: readonly Attributes[]): [Set<Handle>, ReadRequest[]] {
  const gone = new Set<Handle>();
  const doubtful: ReadRequest[] = [];
  for (const [i, handle] of handles.entries()) {
    if (isGone(rows[i])) gone.add(handle);
    else if (isNativeError(Object.values(rows[i] ?? {}).at(-1))) doubtful.push({ handle, names: STATE });
  }
  return [gone, doubtful];
}

/** `rows` are what was just read of the elements. */
export async function findGone(
  link: Link,
  handles: readonly Handle[],
  rows: readonly Attributes[],
): Promise<Set<Handle>> {
  const [gone, doubtful] = sortOut(handles, rows);
  const states = await link.read(doubtful);
  for (const [i, { handle }] of doubtful.entries()) if (isGone(states[i])) gone.add(handle);
  return gone;
}
