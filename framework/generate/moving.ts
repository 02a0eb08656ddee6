/** What changes in a window by itself, and so has to be masked. The same app should give the same masks. */
import { setTimeout as delay } from 'node:timers/promises';
import type { Capture } from '../driver/driver.js';
import type { Rect, Size } from '../driver/fields.js';
import { bottom, hasArea, intersection, right } from '../driver/geometry.js';
import { bringIntoSight, parkPointer } from '../engine/act/screenshot.js';
import { Deadline } from '../engine/wait/deadline.js';
import { CELL, Cells, grown } from '../vision/cells.js';
import { holdsClock } from '../engine/find/lasting-names.js';
import type { Target } from '../engine/find/target.js';
import type { Tree, UiNode } from '../engine/find/tree.js';
import { currentSignal } from '../engine/context/scenario-context.js';
import { throwIfCancelled } from '../engine/wait/waiter.js';
import type { Locator } from '../ui/locator.js';
import { movingParts } from '../vision/motion.js';

/** A control, or a rectangle of the window. */
export type Mask = Target | Rect;

export interface Masking {
  /** The window's, in points. */
  size: Size;
  masks: Mask[];
  /** From 0 to 1. */
  maskedShare: number;
}

/** A new page may fade in. After that, a clock ticks and a caret blinks at least once in the time of the frames. */
const [FADE, FRAMES, FRAME_GAP] = [400, 20, 60];
/** An element that takes more of the window than this holds more than what moves. */
export const MAX_SHARE = 0.25;
const ANY_MOTION = { gap: 2, times: 1 };

const areaOf = ({ width, height }: Rect): number => width * height;

function covers(outer: Rect, inner: Rect): boolean {
  const common = intersection(grown(outer, CELL), inner);
  return !!common && areaOf(common) >= areaOf(inner) - 1;
}

async function film(window: Locator): Promise<{ area: Rect; frames: Capture[] }> {
  const { query, session } = window;
  const deadline = new Deadline(undefined);
  const area = await bringIntoSight(query, await query.waitForOne(deadline), deadline);
  await parkPointer(session, area);
  const frames: Capture[] = [];
  while (frames.length < FRAMES) {
    await delay(frames.length === 0 ? FADE : FRAME_GAP);
    throwIfCancelled(currentSignal());
    frames.push({ ...(await session.driver.capture(area)), area: { ...area, x: 0, y: 0 } });
  }
  return { area, frames };
}

/** A meter is not seen at every level. So a patch takes in all round it that has only the colours that come and go. */
function wholeOf(patch: Rect, frames: readonly Capture[], first: Capture): Rect {
  const scale = first.width / first.area.width;
  const colourAt = ({ data }: Capture, x: number, y: number): number =>
    data.readUIntBE((Math.floor(y * scale) * first.width + Math.floor(x * scale)) * 4, 3);
  const pointsOf = (rect: Rect): [number, number][] =>
    Array.from({ length: areaOf(rect) }, (_, i) => [
      rect.x + (i % rect.width),
      rect.y + Math.floor(i / rect.width),
    ]);
  const bounds = { x: 0, y: 0, width: Math.floor(first.area.width), height: Math.floor(first.area.height) };
  const colours = new Set<number>();
  let [left, top, end, foot] = [Infinity, Infinity, 0, 0];
  for (const [x, y] of pointsOf(intersection(patch, bounds) ?? bounds)) {
    const own = new Set(frames.map((frame) => colourAt(frame, x, y)));
    if (own.size === 1) continue;
    own.forEach((colour) => colours.add(colour));
    [left, top, end, foot] = [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(end, x + 1),
      Math.max(foot, y + 1),
    ];
  }
  if (colours.size === 0) return patch;
  const isAlike = (line: Rect): boolean =>
    !!intersection(line, bounds) && pointsOf(line).every(([x, y]) => colours.has(colourAt(first, x, y)));
  const row = (y: number): Rect => ({ x: left, y, width: end - left, height: 1 });
  const column = (x: number): Rect => ({ x, y: top, width: 1, height: foot - top });
  while (isAlike(row(top - 1))) top--;
  while (isAlike(row(foot))) foot++;
  while (isAlike(column(left - 1))) left--;
  while (isAlike(column(end))) end++;
  return { x: left, y: top, width: end - left, height: foot - top };
}

function whole(rect: Rect): Rect {
  const [x, y] = [Math.max(0, Math.floor(rect.x)), Math.max(0, Math.floor(rect.y))];
  return { x, y, width: Math.ceil(right(rect)) - x, height: Math.ceil(bottom(rect)) - y };
}

/** `node` is the window in the tree. `targetOf` gives the words for a control, if it has any that last. */
export async function masksOf(
  window: Locator,
  { tree, node }: { tree: Tree; node: UiNode },
  targetOf: (node: UiNode) => Target | undefined,
): Promise<Masking> {
  const { area, frames } = await film(window);
  const [first] = frames;
  const size = { width: Math.round(area.width), height: Math.round(area.height) };
  if (!first) return { size, masks: [], maskedShare: 0 };
  const origin = node.fields.frame ?? area;
  const parts = tree.descendants(node).flatMap((part) => {
    const { frame } = part.fields;
    if (!hasArea(frame)) return [];
    return { part, frame: { ...frame, x: frame.x - area.x, y: frame.y - area.y } };
  });
  const seen = movingParts(area, frames, ANY_MOTION).map((patch) => {
    // A panel that draws a lamp itself is not masked with its captions and controls.
    const holdsMore = (holder: UiNode): boolean =>
      !targetOf(holder) &&
      parts.some(({ part, frame }) => part !== holder && holder.holds(part) && !intersection(frame, patch));
    const holders = parts.filter(
      ({ part, frame }) =>
        areaOf(frame) <= MAX_SHARE * areaOf(area) && covers(frame, patch) && !holdsMore(part),
    );
    const [smallest] = holders.toSorted((a, b) => areaOf(a.frame) - areaOf(b.frame));
    return smallest ?? { part: undefined, frame: wholeOf(patch, frames, first) };
  });
  // A clock may show only minutes, a caret may stop blinking, and a status bar's message goes after some seconds.
  const isClock = ({ name, children }: UiNode): boolean => children.length === 0 && holdsClock(name);
  // A page replaces a clock's text at each tick, which then has no frame to read. What holds it stays.
  const holdsOnlyClock = ({ children }: UiNode, frame: Rect): boolean =>
    children.length === 1 && children.every(isClock) && areaOf(frame) <= MAX_SHARE * areaOf(area);
  const always = parts.filter(
    ({ part, part: { role, fields }, frame }) =>
      isClock(part) ||
      holdsOnlyClock(part, frame) ||
      (role === 'textbox' && holdsClock(fields.value?.text ?? '')) ||
      (fields.state.focused && fields.state.editable && areaOf(frame) <= MAX_SHARE * areaOf(area)) ||
      (role === 'status' && frame.width > area.width / 2 && bottom(frame) > area.height - frame.height),
  );
  const known = always.filter(({ part }) => !always.some((some) => some.part === part.parent));
  // What lies in one of those is not always seen to move.
  const others = seen.filter(({ frame }) => !known.some((some) => covers(some.frame, frame)));
  const masks = [...others, ...known]
    .toSorted((a, b) => a.frame.y - b.frame.y || a.frame.x - b.frame.x)
    .map(({ part, frame }) => {
      const placed = { ...frame, x: frame.x + area.x - origin.x, y: frame.y + area.y - origin.y };
      return (part && targetOf(part)) ?? whole(placed);
    });
  const hidden = Cells.of(
    area,
    [...others, ...known].map(({ frame }) => frame),
  );
  return {
    size,
    masks: [...new Map(masks.map((mask) => [JSON.stringify(mask), mask])).values()],
    maskedShare: hidden.total / hidden.counts.length,
  };
}
