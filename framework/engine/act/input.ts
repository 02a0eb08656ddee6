/** Real input, which goes to whatever is in front. */
import type { InputEvent } from '../../driver/driver.js';
import { AxspecError } from '../../base/errors.js';
import type { Deadline } from '../wait/deadline.js';
import type { AppSession } from '../session/session.js';
import { WINDOWS } from '../../driver/roles.js';
import { isInPopUp } from '../find/kinds.js';
import type { UiNode } from '../find/tree.js';
import { quote } from '../../base/wording.js';

/** A window inside another comes above its siblings as it takes the focus. */
async function raiseSubWindow(session: AppSession, { handle }: UiNode): Promise<void> {
  if ((await session.peek(handle, 'state'))?.state.focused === false)
    await session.performAny(handle, 'focus');
}

/** Brings the app to the front, with the node's window, and verifies it. */
export async function bringToFront(session: AppSession, deadline: Deadline, node?: UiNode): Promise<void> {
  await activateWindow(session, deadline, node);
  const line = node && !isInPopUp(node) ? [node, ...node.ancestors()] : [];
  const inner = line.find(({ fields }) => fields.state.subWindow);
  if (inner) await raiseSubWindow(session, inner);
}

async function activateWindow(session: AppSession, deadline: Deadline, node?: UiNode): Promise<void> {
  const { driver } = session;
  if (node?.role === 'parameter')
    throw new AxspecError(
      'unsupported',
      `The ${quote(node.name)} parameter is not on the screen. Name its control instead.`,
    );
  // Activating a window would close the pop-up that the node is in.
  const top = node && !isInPopUp(node) ? node.window() : undefined;
  const window = top && WINDOWS.has(top.role) ? top : undefined;
  if (await driver.isActive(window?.handle)) return;
  await session.change(() => driver.activate(window?.handle), { structure: false });
  if (
    await session.watchFor(
      async () => (await driver.isActive(window?.handle)) || undefined,
      deadline.leftToVerify,
    )
  )
    return;
  const what = window
    ? `The window ${quote(window.name)} of ${session.settings.name}`
    : session.settings.name;
  const { tree } = await session.cache.readTree({ hidden: false });
  const modal = tree.nodes.findLast(({ fields, handle }) => fields.state.modal && handle !== window?.handle);
  const cause = modal
    ? `The modal dialog ${quote(modal.name)} is in the way.`
    : 'A modal dialog or another app may be in the way.';
  throw new AxspecError('timeout', `${what} did not come to the front, so no input was sent. ${cause}`);
}

function releasesOf(events: readonly InputEvent[]): InputEvent[] {
  return events
    .flatMap((event) => ('down' in event && event.down ? [{ ...event, down: false }] : []))
    .reverse();
}

/** Posts the events. If that fails half-way, every key and button among them is let go. */
export async function post(session: AppSession, events: readonly InputEvent[]): Promise<void> {
  await session.change(
    (driver) =>
      driver.post(events).catch(async (error: unknown) => {
        for (const release of releasesOf(events)) await driver.post([release]).catch(() => undefined);
        throw error;
      }),
    { structure: true },
  );
}

export function holding(keys: readonly string[], events: readonly InputEvent[]): InputEvent[] {
  const presses = keys.map((key): InputEvent => ({ type: 'key', key, down: true }));
  return [...presses, ...events, ...releasesOf(presses)];
}
