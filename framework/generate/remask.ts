/** What keeps still, but is drawn otherwise in each launch: a spectrogram of noise, or a tip of the day. */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { encodePng, type Bitmap } from '../base/png.js';
import { isMarkedSrgb } from '../base/png-chunks.js';
import type { Rect, Size } from '../driver/fields.js';
import { bottom, intersection, right } from '../driver/geometry.js';
import { Cells, grown } from '../vision/cells.js';
import { masked, scaleSuffix } from '../evidence/baselines/pixels.js';
import { toPixels } from '../evidence/bitmap.js';
import { allSteps, type TestResult } from '../results/result.js';
import { filesUnder } from '../run/discover.js';
import { MAX_SHARE } from './moving.js';
import type { Picture } from './survey.js';

/** Two launches don't show all that may differ. So a mask gets a margin, and its edges lie on a grid of that size. */
const MARGIN = 20;
/** In cells. */
const GAP = 6;

async function attached(result: TestResult, name: string): Promise<Bitmap | undefined> {
  const all = [result, ...allSteps(result)].flatMap(({ attachments }) => attachments);
  const body = all.find((some) => some.name === name)?.body;
  if (!body) return undefined;
  const { PNG } = await import('pngjs');
  const { width, height, data } = PNG.sync.read(Buffer.from(body));
  return { width, height, data, srgb: isMarkedSrgb(Buffer.from(body)) };
}

function withMargin(patch: Rect, { width, height }: Size): Rect {
  const loose = grown(patch, MARGIN / 2);
  const [x, y] = [Math.floor(loose.x / MARGIN) * MARGIN, Math.floor(loose.y / MARGIN) * MARGIN];
  const [end, foot] = [Math.ceil(right(loose) / MARGIN) * MARGIN, Math.ceil(bottom(loose) / MARGIN) * MARGIN];
  return intersection({ x, y, width: end - x, height: foot - y }, { x: 0, y: 0, width, height }) ?? patch;
}

/**
 * After a failed comparison, adds masks to the picture and to its baseline, whose path under `folder` ends in `name`.
 * False if too much differs for that.
 */
export async function remask(
  picture: Picture,
  result: TestResult,
  folder: string,
  name: string,
): Promise<boolean> {
  const [expected, actual] = [await attached(result, 'expected'), await attached(result, 'actual')];
  if (result.failure?.kind !== 'visual-change' || !expected || !actual) return false;
  const area = { x: 0, y: 0, ...picture.size };
  const before = { ...expected, area };
  const patches = Cells.differing(area, before, { ...actual, area }).patches(GAP);
  const masks = patches.map(({ frame }) => withMargin(frame, area));
  const cells = Cells.of(area, masks);
  const share = cells.total / cells.counts.length;
  const [path] = filesUnder(folder, { test: (file) => file.endsWith(join('/', name + scaleSuffix(before))) });
  if (share === 0 || share > MAX_SHARE || path === undefined) return false;
  const boxes = masks.map((mask) => toPixels(before, mask));
  await writeFile(path, await encodePng(masked(expected, boxes)));
  picture.masks.push(...masks);
  picture.maskedShare += share;
  return true;
}
