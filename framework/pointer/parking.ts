/** Where the pointer waits, since over a control it lights that up or brings a tooltip. */
import type { Driver } from '../driver/driver.js';
import type { Point, Rect } from '../driver/fields.js';
import { bottom, centre, containsPoint, onOneDisplay, right } from '../driver/geometry.js';

/** Clear of a window's border, which may light up. */
const GAP = 20;
/** At a screen's edge a hidden Dock or menu bar comes out, and a corner may lock the screen. */
const EDGE = 8;
/** The largest Dock, which may be on any side but the top, and the menu bar under a notch. */
const [DOCK, MENU_BAR] = [150, 44];

const ANY_PAGE = { x: 0, y: 0, width: Infinity, height: Infinity };

const inset = ({ x, y, width, height }: Rect, by: number, top: number): Rect => ({
  x: x + by,
  y: y + top,
  width: width - 2 * by,
  height: height - by - top,
});

/** Beside the window if there is room. Else on the first line of its top, which is neither a control nor the menu bar. */
export async function parkingPlace(
  driver: Pick<Driver, 'platform' | 'displays'>,
  window: Rect,
): Promise<Point> {
  const displays = (await driver.displays?.()) ?? [ANY_PAGE];
  const shown =
    onOneDisplay(
      window,
      displays.map((one) => inset(one, EDGE, EDGE)),
    ) ?? window;
  const { x, y } = centre(shown);
  const safe = displays.map((one) =>
    driver.platform === 'macos' ? inset(one, DOCK, MENU_BAR) : inset(one, GAP, GAP),
  );
  const beside = [
    { x: window.x - GAP, y },
    { x: right(window) + GAP, y },
    { x, y: window.y - GAP },
    { x, y: bottom(window) + GAP },
  ];
  return beside.find((at) => safe.some((one) => containsPoint(one, at))) ?? { x, y: shown.y + 1 };
}
