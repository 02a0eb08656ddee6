/** Dialogs that a process opens, and that are known only as X11 windows. */
import { pollUntil } from '../../base/poll.js';
import type { Link } from '../native/link.js';
import { allWindows, type XWindow } from './windows.js';

const TO_CLOSE = 1000;
const POLL = 15;

/** Gives a function that closes the modal dialogs that have come since, and resolves with their titles. */
export async function watchDialogs(link: Link, pid: number): Promise<() => Promise<string[]>> {
  const known = new Set((await allWindows(link)).map(({ id }) => id));
  // Small toolkits don't say which process a window is from.
  const isNew = (window: XWindow): boolean =>
    window.modal && !known.has(window.id) && [pid, 0].includes(window.pid);
  return async () => {
    const dialogs = (await allWindows(link)).filter(isNew);
    if (dialogs.length === 0) return [];
    for (const { id } of dialogs) await link.call('closeWindow', id);
    await pollUntil(async () => !(await allWindows(link)).some(isNew), TO_CLOSE, POLL);
    for (const { id } of dialogs) known.add(id);
    return dialogs.map(({ title }) => title);
  };
}
