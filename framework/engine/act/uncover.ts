/** Clears the way to a control, for the pointer or for a picture. */
import type { Rect } from '../../driver/fields.js';
import type { RawElement } from '../../driver/raw-element.js';
import { AxspecError } from '../../base/errors.js';
import type { Deadline } from '../wait/deadline.js';
import type { AppSession } from '../session/session.js';
import { WINDOWS } from '../../driver/roles.js';
import { isInPopUp } from '../find/kinds.js';
import type { UiNode } from '../find/tree.js';
import { bottom, centre, hasArea, intersection, right } from '../../driver/geometry.js';
import type { Control } from '../query/element-query.js';
import { quote } from '../../base/wording.js';

/** Room for a window's title bar and shadow, which its frame may leave out. */
const MARGIN = 40;

const titleBarOf = (frame: Rect): Rect => ({ ...frame, y: frame.y - MARGIN, height: MARGIN });

async function isOnTop({ driver }: AppSession, window: UiNode, overlap: Rect): Promise<boolean> {
  const sought = driver.raw(window.handle);
  let element: RawElement | null = await driver.raw(driver.root).elementAt(centre(overlap));
  for (let level = 0; element && !element.equals(sought) && level < 200; level++)
    element = await element.parent();
  return element?.equals(sought) ?? false;
}

async function moveClear(
  session: AppSession,
  window: UiNode,
  frame: Rect,
  area: Rect,
  deadline: Deadline,
): Promise<void> {
  const places = [
    { x: right(area) + MARGIN },
    { y: bottom(area) + MARGIN },
    { x: area.x - frame.width - MARGIN },
  ];
  for (const place of places) {
    await session.change((driver) => driver.setFrame(window.handle, { ...frame, ...place }), {
      structure: false,
    });
    const clear = await session.watchFor(async () => {
      const now = (await session.peek(window.handle, 'frame'))?.frame;
      return !now || !intersection(now, area) || undefined;
    }, deadline.patience);
    if (clear) return;
  }
  throw new AxspecError(
    'platform',
    `The window ${quote(window.name)} covers the picture, and could not be moved away.`,
  );
}

/** Tool windows and dialogs stay above their parent when it is raised, so they are moved away while the body runs. */
export async function withUncovered<T>(
  session: AppSession,
  { node, search: { tree } }: Control,
  area: Rect,
  deadline: Deadline,
  body: () => Promise<T>,
): Promise<T> {
  // A pop-up is above every window.
  if (isInPopUp(node)) return body();
  const others = tree.root.children.filter(
    (top) =>
      WINDOWS.has(top.role) && ![node, ...node.ancestors()].some(({ handle }) => handle === top.handle),
  );
  const frames = await session.driver.read(
    others.map(({ handle }) => handle),
    ['frame'],
  );
  const moved: [UiNode, Rect][] = [];
  try {
    // Moving one may uncover the next.
    for (const window of [...others, ...others]) {
      const frame = frames[others.indexOf(window)]?.frame;
      const overlap = hasArea(frame) && (intersection(frame, area) ?? intersection(titleBarOf(frame), area));
      if (!overlap || moved.some(([some]) => some === window) || !(await isOnTop(session, window, overlap)))
        continue;
      moved.push([window, frame]);
      await moveClear(session, window, frame, area, deadline);
    }
    return await body();
  } finally {
    for (const [window, frame] of moved)
      await session.driver.setFrame(window.handle, frame).catch(() => undefined);
  }
}
