/** The windows of all processes: which lie over an app, and which app is in front. */
import { ignoring } from '../../base/errors.js';
import type { Cover } from '../driver.js';
import type { Handle, Point, Rect } from '../fields.js';
import { bottom, centre, intersection, right } from '../geometry.js';
import type { Link } from '../native/link.js';
import { asHandle, asNumber } from '../native/values.js';

interface ScreenWindow {
  pid: number;
  owner: string;
  /** Empty without the Screen Recording permission. */
  title: string;
  frame: Rect;
}

/** The window server's frames may be rounded to whole points where those of Accessibility are not. */
const ROUNDING = 1;

/** Front to back. */
async function screenWindows(link: Link): Promise<ScreenWindow[]> {
  const rows = await link.call<[number, string, string, Rect][]>('windows');
  return rows.map(([pid, owner, title, frame]) => ({ pid, owner, title, frame }));
}

export async function windowsOf(link: Link, pid: number): Promise<Rect[]> {
  return (await screenWindows(link)).flatMap((window) => (window.pid === pid ? window.frame : []));
}

function encloses(outer: Rect, inner: Rect): boolean {
  const margins = [
    inner.x - outer.x,
    inner.y - outer.y,
    right(outer) - right(inner),
    bottom(outer) - bottom(inner),
  ];
  return margins.every((margin) => margin > -ROUNDING);
}

function asCover({ owner, title, frame }: ScreenWindow): Cover {
  return { description: `${title ? `the window ${JSON.stringify(title)}` : 'a window'} of ${owner}`, frame };
}

/** Another process may be hung, or may publish nothing. */
const unanswered = ignoring('hung', 'gone', 'platform', 'unsupported');

async function pidOf(link: Link, element: Handle | null | undefined): Promise<number | undefined> {
  return element ? asNumber((await link.readOne(element, 'pid')).pid) : undefined;
}

/** The process that a click there would go to. */
async function pidAt(link: Link, point: Point): Promise<number | undefined> {
  const system = await link.call<Handle>('system');
  return pidOf(link, await link.call<Handle | null>('elementAt', system, point).catch(unanswered));
}

/**
 * Other processes' windows that are above the app's in the area. The Dock and others keep empty windows that span a
 * display, so such a one is not `certain` to be a cover; nor is any where the app has no window, as in the menu bar.
 */
async function windowsOver(
  link: Link,
  ownPids: ReadonlySet<number>,
  area: Rect,
): Promise<(ScreenWindow & { certain: boolean })[]> {
  const touching = (await screenWindows(link)).filter(({ frame }) => intersection(frame, area));
  const own = touching.findIndex(({ pid, frame }) => ownPids.has(pid) && encloses(frame, area));
  const others = (own < 0 ? touching : touching.slice(0, own)).filter(({ pid }) => !ownPids.has(pid));
  const displays = others.length > 0 ? await link.call<Rect[]>('displays') : [];
  return others.map((window) => ({
    ...window,
    certain: own >= 0 && !displays.some((display) => encloses(window.frame, display)),
  }));
}

export async function coverAt(
  link: Link,
  ownPids: ReadonlySet<number>,
  point: Point,
): Promise<Cover | undefined> {
  const windows = await windowsOver(link, ownPids, { ...point, width: 1, height: 1 });
  if (windows.length === 0) return undefined;
  // A window may let clicks through.
  const hit = await pidAt(link, point);
  if (hit !== undefined && ownPids.has(hit)) return undefined;
  const found = windows.find(({ pid }) => pid === hit) ?? windows.find(({ certain }) => certain);
  return found && asCover(found);
}

export async function coverOver(
  link: Link,
  ownPids: ReadonlySet<number>,
  area: Rect,
): Promise<Cover | undefined> {
  for (const window of await windowsOver(link, ownPids, area)) {
    if (window.certain) return asCover(window);
    const part = intersection(window.frame, area) ?? area;
    const corners = [part.x + ROUNDING, right(part) - ROUNDING].flatMap((x) =>
      [part.y + ROUNDING, bottom(part) - ROUNDING].map((y) => ({ x, y })),
    );
    for (const point of [centre(part), ...corners])
      if ((await pidAt(link, point)) === window.pid) return asCover(window);
  }
  return undefined;
}

/** The system-wide element names no app that is Chromium-based or has no window. Then each is asked, front to back. */
export async function focusedPid(link: Link): Promise<number | undefined> {
  const system = await link
    .readOne(await link.call<Handle>('system'), 'AXFocusedApplication')
    .catch(unanswered);
  const named = await pidOf(link, asHandle(system?.AXFocusedApplication));
  if (named !== undefined) return named;
  const owners = (await screenWindows(link)).map(({ pid }) => pid);
  const rank = (pid: number): number => (owners.includes(pid) ? owners.indexOf(pid) : owners.length);
  for (const { pid, root } of (await link.apps()).sort((a, b) => rank(a.pid) - rank(b.pid))) {
    if ((await link.readOne(root, 'AXFrontmost').catch(unanswered))?.AXFrontmost === true) return pid;
  }
  return undefined;
}
