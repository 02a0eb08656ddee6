import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Bitmap } from '../driver/driver.js';
import { bringToFront } from './act/input.js';
import { reveal } from './act/reveal.js';
import type { Budget, TimeoutOption } from './engine.js';
import type { Sought } from './sought.js';

export interface ScreenshotOptions extends TimeoutOption {
  /** Also saves the PNG there. */
  path?: string;
}

export async function encodePng({ width, height, data }: Bitmap): Promise<Buffer> {
  const { PNG } = await import('pngjs');
  // One filter for all rows is several times faster than trying each, and flat GUIs compress as well with it.
  return PNG.sync.write(Object.assign(new PNG(), { width, height, data }), {
    filterType: 2,
    deflateLevel: 6,
  });
}

export async function screenshot(
  sought: Sought,
  options: ScreenshotOptions | undefined,
  budget: Budget,
): Promise<Buffer> {
  const { engine } = sought;
  const control = await sought.present(budget);
  // A modal dialog keeps its parent from the front, and is then part of the picture.
  if (!control.search.tree.nodes.some((node) => node.fields.state.modal))
    await bringToFront(engine, budget, control.node);
  const png = await encodePng(await engine.driver.capture((await reveal(sought, control, budget)).shown));
  if (options?.path !== undefined) {
    await mkdir(dirname(options.path), { recursive: true });
    await writeFile(options.path, png);
  }
  return png;
}
