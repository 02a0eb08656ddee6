/** The X11 windows behind an app's top-level elements. */
import type { Handle, Rect } from '../fields.js';
import type { Link } from '../native/link.js';
import { asRect, asText } from '../native/values.js';

export interface XWindow {
  id: number;
  pid: number;
  title: string;
  frame: Rect;
  active: boolean;
  modal: boolean;
}

/** From the bottom of the stack up. */
export async function allWindows(link: Link): Promise<XWindow[]> {
  const rows = await link.call<[number, number, string, Rect, boolean, boolean][]>('windows');
  return rows.map(([id, pid, title, frame, active, modal]) => ({ id, pid, title, frame, active, modal }));
}

/** AT-SPI doesn't tell an element's window, so it is the one whose title and frame are most alike. */
export async function windowOf(
  link: Link,
  pid: number,
  top: Handle,
  attribute: string,
): Promise<{ window: XWindow; extents: Rect } | undefined> {
  const [windows, row] = await Promise.all([allWindows(link), link.readOne(top, 'Name', attribute)]);
  const extents = asRect(row[attribute]);
  if (!extents) return undefined;
  const name = asText(row.Name) ?? '';
  const unlikeness = ({ title, frame }: XWindow): number =>
    (title === name ? 0 : name !== '' && title.startsWith(name) ? 50 : 200) +
    Math.abs(frame.width - extents.width) +
    Math.abs(frame.height - extents.height) +
    (Math.abs(frame.x - extents.x) + Math.abs(frame.y - extents.y)) / 100;
  const [window] = windows
    .filter((some) => some.pid === pid)
    .reverse()
    .sort((a, b) => unlikeness(a) - unlikeness(b));
  return window && { window, extents };
}
