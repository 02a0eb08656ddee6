import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Rect } from '../../driver/fields.js';
import { encodePng } from '../../base/png.js';
import { captureWhenClear } from './covers.js';
import type { AppSession } from '../session/session.js';
import { bringToFront, post } from './input.js';
import { reveal } from './reveal.js';
import type { Deadline, TimeoutOption } from '../wait/deadline.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { parkingPlace } from '../../pointer/parking.js';

export interface ScreenshotOptions extends TimeoutOption {
  /** Also saves the PNG there. */
  path?: string;
}

/** The part of the screen that shows the control, once its window is on top. */
export async function bringIntoSight(
  query: ElementQuery,
  control: Control,
  deadline: Deadline,
): Promise<Rect> {
  // A modal dialog keeps its parent from the front.
  if (!control.search.tree.nodes.some((node) => node.fields.state.modal))
    await bringToFront(query.session, deadline, control.node);
  return (await reveal(query, control, deadline)).shown;
}

export async function parkPointer(session: AppSession, window: Rect): Promise<void> {
  return post(session, [{ type: 'move', to: await parkingPlace(session.driver, window) }]);
}

export async function screenshot(
  query: ElementQuery,
  options: ScreenshotOptions | undefined,
  deadline: Deadline,
): Promise<Buffer> {
  const control = await query.waitForOne(deadline);
  const area = await bringIntoSight(query, control, deadline);
  const png = await encodePng(await captureWhenClear(query, control, area, deadline));
  if (options?.path !== undefined) {
    await mkdir(dirname(options.path), { recursive: true });
    await writeFile(options.path, png);
  }
  return png;
}
