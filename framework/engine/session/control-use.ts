/** Tells a watcher, if the run has one, which controls the tests use. */
import type { Handle } from '../../driver/fields.js';
import { VALUE_CONTROLS } from '../../driver/roles.js';
import type { UiNode } from '../find/tree.js';
import type { AppSession } from './session.js';

export type Use = 'operated' | 'checked';

export interface UseWatcher {
  /** Notes the controls that the app shows now. It never rejects. */
  look(session: AppSession): Promise<void>;
  /** Gives a function that records a use of that control, even after it has gone. */
  identify(session: AppSession, element: { handle: Handle; name?: string }): Promise<(use: Use) => void>;
}

interface Query {
  session: AppSession;
}

let watcher: UseWatcher | undefined;
const lastMatch = new WeakMap<Query, (use: Use) => void>();
/** For a query that is being set: whether its first match still is as it was then. */
const isUnchanged = new WeakMap<Query, (() => Promise<boolean>) | undefined>();

export function watchUse(given: UseWatcher): void {
  watcher = given;
}

export async function noteShown(session: AppSession): Promise<void> {
  await watcher?.look(session);
}

/** `undefined` if it has none that can be read. */
async function settingOf(session: AppSession, { handle, role }: UiNode): Promise<string | undefined> {
  const now = await session.peek(handle, 'state', 'value').catch(() => null);
  if (!now || now.state.secret) return undefined;
  const { checked, selected } = now.state;
  const hasOne = VALUE_CONTROLS.has(role) || role === 'parameter' || role === 'tab' || checked !== undefined;
  return hasOne ? JSON.stringify([now.value, checked, selected]) : undefined;
}

export async function noteMatch(query: Query, node: UiNode): Promise<void> {
  if (!watcher) return;
  lastMatch.set(query, await watcher.identify(query.session, node));
  if (!isUnchanged.has(query) || isUnchanged.get(query)) return;
  const before = await settingOf(query.session, node);
  isUnchanged.set(
    query,
    async () => before !== undefined && before === (await settingOf(query.session, node)),
  );
}

export async function noteUse(session: AppSession, handles: readonly Handle[], use: Use): Promise<void> {
  if (watcher) for (const handle of handles) (await watcher.identify(session, { handle }))(use);
}

/** If the body succeeds, the query's last match in it counts as used. */
export async function usingMatch<T>(query: Query, use: Use, body: () => Promise<T>): Promise<T> {
  lastMatch.delete(query);
  const result = await body();
  lastMatch.get(query)?.(use);
  return result;
}

/** For an action that sets the query's match. If that had the value already, it was only checked. */
export async function settingMatch(query: Query, body: () => Promise<void>): Promise<void> {
  lastMatch.delete(query);
  isUnchanged.set(query, undefined);
  try {
    await body();
    lastMatch.get(query)?.((await isUnchanged.get(query)?.()) ? 'checked' : 'operated');
  } finally {
    isUnchanged.delete(query);
  }
}
