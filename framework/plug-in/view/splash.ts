/** What lies over a new editor for a while: JUCE's logo up to version 7, or a splash screen that fades. */
import { setTimeout as delay } from 'node:timers/promises';
import type { Capture } from '../../driver/driver.js';
import type { Point, Rect } from '../../driver/fields.js';
import { bottom, right } from '../../driver/geometry.js';
import { lengthOf, rgbAt } from '../../vision/pixels.js';
import { CELL, grown } from '../../vision/cells.js';
import { movingParts } from '../../vision/motion.js';
import { FOR_REDRAW, type EditorView, type Patience } from './editor-view.js';

/** The logo stands in the bottom right corner for two seconds, on a shade that ends in black, and fades for two more. */
const LOGO = { width: 130, height: 70, standsMs: 1500, goneMs: 4300 };
/** The side of the square that is black under it. */
const CORNER = 8;
/** What a busy machine may be late by. */
const MAX_FRAMES = 30;
/** In an editor that is younger, motion that is wider than a meter may be a splash screen. */
const [SPLASH_MS, WIDEST_METER] = [5000, 48];
/** Seven ticks of a meter at 20 Hz. */
const FOR_NOISE: Patience = { turns: 8, ms: 350 };
/** A change or two is the end of something earlier. */
const RESTLESS = { gap: 1, times: 3 };
const MIN_FRAMES = 2 * RESTLESS.times + 1;

/** A press there would open a browser. */
export function mayBeUnderLogo({ size, age }: EditorView, { x, y }: Point): boolean {
  return age < LOGO.goneMs && x > size.width - LOGO.width && y > size.height - LOGO.height;
}

/** It returns at once for anything but the new editor of a plug-in that may have the logo. */
export async function waitOutLogo(view: EditorView): Promise<void> {
  const { width, height } = view.size;
  const corner = { x: width - CORNER, y: height - CORNER, width: CORNER, height: CORNER };
  const { firstPicture: first } = view.screen;
  const isBlack = (picture: Capture): boolean =>
    [1, CORNER].every(
      (by) => lengthOf(rgbAt(picture, right(picture.area) - by, bottom(picture.area) - by)) === 0,
    );
  if (view.age > 2 * LOGO.goneMs || (first && !isBlack(first))) return;
  // The name of its class is in the binary, even in a stripped one. It is there when the logo is turned off too.
  if (!(await view.host.binaryHolds('JUCESplashScreen'))) return;
  if (view.age < LOGO.standsMs && !isBlack(await view.picture(corner))) return;
  await delay(Math.max(0, LOGO.goneMs - view.age));
  for (let frame = 0; frame < MAX_FRAMES; frame++)
    if (!(await view.waitForRedraw(await view.picture(), corner, FOR_REDRAW))) return;
}

/** What keeps changing while nothing is done. */
export async function watchForMotion(view: EditorView): Promise<Rect[]> {
  const frames: Capture[] = [await view.waitUntilStill()];
  await view.waitFor(async () => void frames.push(await view.picture()), FOR_NOISE);
  // Where pictures are slow, that time holds too few to tell a meter from the end of something.
  while (frames.length < MIN_FRAMES) frames.push(await view.picture());
  return movingParts(view.size, frames, RESTLESS).map((frame) => grown(frame, CELL / 2));
}

/** What changes by itself, once any splash screen has gone. */
export async function findNoise(view: EditorView): Promise<Rect[]> {
  await waitOutLogo(view);
  for (;;) {
    const isNew = view.age < SPLASH_MS;
    const noise = await watchForMotion(view);
    if (!isNew || noise.every(({ width, height }) => Math.min(width, height) <= WIDEST_METER)) return noise;
  }
}
