/** Tells when an app has acted on input, by requests that have to queue behind it. */
import type { InputEvent } from '../driver.js';
import type { Handle } from '../fields.js';
import type { Link } from '../native/link.js';

/** Call it once the app has answered X11's ping, which Qt does before it acts on the input. */
export async function waitUntilHandled(
  link: Link,
  app: Handle,
  toolkit: string,
  events: readonly InputEvent[],
): Promise<void> {
  // The first request may be served in the same turn of the app's loop as the input, and before it.
  const waitForTurn = async (): Promise<void> => {
    await link.readOne(app, 'Role');
    await link.readOne(app, 'Role');
  };
  await waitForTurn();
  if (toolkit !== 'Qt' || !events.some(({ type }) => type === 'key' || type === 'text')) return;
  // Qt offers each key to the registry, for screen readers, and holds it back until that has answered.
  await link.readOne(await link.call<Handle>('system'), 'Role');
  await waitForTurn();
}
