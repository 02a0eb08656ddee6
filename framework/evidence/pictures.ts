import { encodePng, type Bitmap } from '../base/png.js';
import type { Driver } from '../driver/driver.js';
import type { Rect } from '../driver/fields.js';
import type { EvidenceTarget } from '../engine/context/scenario-context.js';
import type { Tree, UiNode } from '../engine/find/tree.js';
import { hasArea, union } from '../driver/geometry.js';
import { textAttachment, type Attachment } from '../base/attachment.js';
import { crop, outline, toPixels } from './bitmap.js';

/** Of an ambiguity's candidates, this many get a picture of their own. All are outlined. */
const MAX_ELEMENT_PICTURES = 4;
const OUTLINE_POINTS = 3;

async function picture(name: string, bitmap: Bitmap): Promise<Attachment> {
  return { name, mediaType: 'image/png', body: await encodePng(bitmap) };
}

function framesOf(nodes: readonly (UiNode | undefined)[]): Rect[] {
  return nodes.map((node) => (node?.visible ? node.fields.frame : undefined)).filter(hasArea);
}

/** Names what a picture shows in place of the app. */
async function noteOfCovers(driver: Driver, frames: readonly Rect[]): Promise<Attachment[]> {
  const covers = new Set<string>();
  for (const frame of frames) {
    const cover = await driver.coverOver?.(frame, driver.root);
    if (cover) covers.add(cover.description);
  }
  const text = `The pictures also show ${[...covers].join(', and ')}.`;
  return covers.size > 0 ? [textAttachment('In front of the app', text)] : [];
}

/** The subject's elements, and their window with each outlined. Without a subject, the app's windows. */
export async function picturesOf(
  driver: Driver,
  tree: Tree,
  target: EvidenceTarget | undefined,
): Promise<Attachment[]> {
  const nodes = (target?.handles ?? [])
    .flatMap((handle) => tree.nodeOf(handle) ?? [])
    .filter((node) => node.visible);
  const marks = framesOf(nodes).map((frame) => target?.area?.(frame) ?? frame);
  const own = framesOf(
    nodes.flatMap((node) => [node.window(), node.ancestors().find(({ role }) => role === 'menu')]),
  );
  const windows =
    own.length > 0 ? own : framesOf(tree.root.children.filter(({ role }) => role !== 'menubar'));
  if (windows.length === 0) return [];

  const capture = await driver.capture(union(windows));
  const boxes = marks.map((mark) => toPixels(capture, mark));
  const crops = boxes.slice(0, MAX_ELEMENT_PICTURES).flatMap((box) => crop(capture, box) ?? []);
  for (const box of boxes)
    outline(capture, box, Math.round((OUTLINE_POINTS * capture.width) / capture.area.width));
  const number = (index: number): string => (crops.length > 1 ? ` ${index + 1}` : '');
  const note = await noteOfCovers(driver, windows);
  const pictures = await Promise.all([
    ...crops.map((bitmap, index) => picture(`Element${number(index)}: ${target?.title ?? ''}`, bitmap)),
    picture('Window', capture),
  ]);
  return [...note, ...pictures];
}
