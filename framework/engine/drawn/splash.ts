/** JUCE's logo, which up to version 7 may lie over the bottom right corner of a new editor. */
import { setTimeout as delay } from 'node:timers/promises';
import { ignoring } from '../../base/errors.js';
import type { Driver } from '../../driver/driver.js';
import { PlugInDriver } from '../../driver/plug-in/plug-in-driver.js';
import { Editor, FOR_REDRAW } from './editor.js';

/** It stands still for two seconds, on a shade that ends in black, and fades for two more. */
const STANDS_MS = 1500;
const GONE_MS = 4300;
const CORNER = 8;
const MAX_FRAMES = 30;

async function outlast(editor: Editor): Promise<void> {
  const { width, height } = editor.size;
  const corner = { x: width - CORNER, y: height - CORNER, width: CORNER, height: CORNER };
  const { data } = await editor.picture(corner);
  const isBlack = data.every((shade, i) => i % 4 === 3 || shade === 0);
  if (!isBlack && editor.age < STANDS_MS) return;
  await delay(Math.max(0, GONE_MS - editor.age));
  // On a busy machine it is late.
  for (let frame = 0; frame < MAX_FRAMES; frame++)
    if (!(await editor.waitForRedraw(await editor.picture(), corner, FOR_REDRAW))) return;
}

/** It returns at once for anything but the new editor of a plug-in that may have the logo. */
export async function waitOutSplash(driver: Driver): Promise<void> {
  const editor = driver instanceof PlugInDriver ? await Editor.of(driver) : undefined;
  if (!editor || editor.age > 2 * GONE_MS || !(await editor.mayHaveLogo())) return;
  await outlast(editor).catch(ignoring('permission'));
}
