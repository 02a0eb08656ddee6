/** Pictures through the system's `screencapture`: the functions of Quartz for it are gone from macOS 15 on. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { AxspecError } from '../../base/errors.js';
import { runChild } from '../../process/child.js';
import { findCommand } from '../../process/find-command.js';
import { makeTempFolder } from '../../process/temp-folder.js';
import type { Capture } from '../driver.js';
import type { Rect } from '../fields.js';
import { onOneDisplay } from '../geometry.js';
import { profileOf } from '../../base/png-chunks.js';
import { toSrgb } from './srgb.js';

const TIME_LIMIT = 20_000;

/** A picture is in the colours of its display, and carries that display's profile. */
function coloursOf(png: Buffer, pixels: Buffer): Pick<Capture, 'data' | 'srgb' | 'unconverted'> {
  const profile = profileOf(png);
  if (!profile) return { data: pixels, srgb: true };
  const data = toSrgb(pixels, profile);
  return data ? { data, srgb: true, unconverted: pixels } : { data: pixels };
}

/** The caller has checked the permission: without it, the picture would show only the wallpaper. */
export async function captureScreen(displays: readonly Rect[], wanted: Rect): Promise<Capture> {
  // Displays differ in scale, so a picture is of one only.
  const area = onOneDisplay(wanted, displays);
  if (!area) throw new AxspecError('platform', 'The area is not on any display.');
  const folder = await makeTempFolder('axspec-capture-');
  try {
    const file = join(folder.path, 'area.png');
    const args = ['-x', '-t', 'png', `-R${area.x},${area.y},${area.width},${area.height}`, file];
    const { output } = await runChild(findCommand('screencapture') ?? '/usr/sbin/screencapture', args, {
      timeoutMs: TIME_LIMIT,
    });
    const png = await readFile(file).catch(() => {
      throw new AxspecError('platform', `screencapture made no picture. ${output}`.trim());
    });
    const { width, height, data } = (await import('pngjs')).PNG.sync.read(png);
    return { area, width, height, ...coloursOf(png, data) };
  } finally {
    await folder.remove();
  }
}
