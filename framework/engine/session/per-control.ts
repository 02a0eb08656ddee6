import type { Handle } from '../../driver/fields.js';
import type { UiNode } from '../find/tree.js';
import type { AppSession } from './session.js';

const MAX_CONTROLS = 2000;

/** Qt may give the handle of a control that is gone to a new one. A main window's title changes, so it is left out. */
function identityOf(node: UiNode): string {
  const dialog = node.ancestors().find(({ role }) => role === 'dialog');
  return JSON.stringify([
    node.role,
    node.name,
    node.depth,
    node.parent?.children.indexOf(node),
    dialog?.name,
  ]);
}

/**
 * Keeps what has been learnt about each control of an app. It holds on to the handles: one that nobody holds is made
 * anew, and a weak map would then forget at the whim of the garbage collector.
 */
export function perControl<T>(create: () => T): (session: AppSession, node: UiNode) => T {
  const bySession = new WeakMap<AppSession, Map<Handle, { identity: string; known: T }>>();
  return (session, node) => {
    const kept = bySession.get(session) ?? new Map<Handle, { identity: string; known: T }>();
    const identity = session.driver.platform === 'linux' ? identityOf(node) : '';
    const earlier = kept.get(node.handle);
    const entry = earlier?.identity === identity ? earlier : { identity, known: create() };
    bySession.set(session, kept.set(node.handle, entry));
    const [oldest] = kept.keys();
    if (oldest && kept.size > MAX_CONTROLS) kept.delete(oldest);
    return entry.known;
  };
}
