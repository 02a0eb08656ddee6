/** Baselines of pixels. */
import { readFile } from 'node:fs/promises';
import { encodePng, type Bitmap } from '../../base/png.js';
import type { Capture } from '../../driver/driver.js';
import type { Rect } from '../../driver/fields.js';
import { isMarkedSrgb } from '../../base/png-chunks.js';
import { messageOf } from '../../base/errors.js';
import type { Attachment } from '../../base/attachment.js';
import { fillRect } from '../bitmap.js';
import type { Baseline } from './store.js';

export interface Tolerance {
  /** How many pixels may differ. By default, none. */
  maxDiffPixels?: number;
  /** The same as a share, from 0 to 1. */
  maxDiffPixelRatio?: number;
  /** How far apart two colours may be and still count as the same, from 0 to 1. By default 0.05. */
  threshold?: number;
}

export interface Difference {
  summary: string;
  diff?: Bitmap;
}

const MASK = [255, 0, 255] as const;

export function scaleSuffix({ width, area }: Capture): string {
  const scale = Math.round((width / area.width) * 4) / 4;
  return scale === 1 ? '.png' : `@${scale}x.png`;
}

export function masked<Picture extends Bitmap>(picture: Picture, masks: readonly Rect[]): Picture {
  const copy = { ...picture, data: Buffer.from(picture.data) };
  for (const mask of masks) fillRect(copy, mask, MASK);
  return copy;
}

/** With whatever is masked in the model too. That is for masks that axspec finds, which vary a little from run to run. */
export function maskedLike<Picture extends Bitmap>(picture: Picture, model: Bitmap): Picture {
  if (picture.width !== model.width || picture.height !== model.height) return picture;
  const data = Buffer.from(picture.data);
  for (let at = 0; at < data.length; at += 4)
    if (MASK.every((value, i) => model.data[at + i] === value)) data.set(MASK, at);
  return { ...picture, data };
}

export function isAllMasked({ data }: Bitmap): boolean {
  return data.every((value, i) => i % 4 === 3 || value === MASK[i % 4]);
}

export async function readPixels(baseline: Baseline): Promise<Bitmap> {
  const { PNG } = await import('pngjs');
  try {
    const png = await readFile(baseline.path);
    const { width, height, data } = PNG.sync.read(png);
    return { width, height, data, srgb: isMarkedSrgb(png) };
  } catch (error) {
    throw baseline.unusable(`is damaged: it is no PNG that can be read (${messageOf(error)}).`);
  }
}

/** A baseline that is not marked as sRGB has the colours that its display gave, and is compared in those. */
export async function compareWithBaseline(
  expected: Bitmap,
  actual: Capture,
  masks: readonly Rect[],
  tolerance: Tolerance,
): Promise<Difference | undefined> {
  if (expected.srgb || !actual.srgb) return comparePixels(expected, actual, tolerance);
  const unconverted = masked({ ...actual, data: actual.unconverted ?? actual.data }, masks);
  const difference = await comparePixels(expected, unconverted, tolerance);
  if (!difference?.diff) return difference;
  const note =
    'This baseline is in the colours of the display that it was made on; a new one would be in sRGB.';
  return { ...difference, summary: `${difference.summary} ${note}` };
}

/** `undefined` if they look the same. */
export async function comparePixels(
  expected: Bitmap,
  actual: Bitmap,
  tolerance: Tolerance,
): Promise<Difference | undefined> {
  const { width, height } = actual;
  if (expected.width !== width || expected.height !== height) {
    return {
      summary: `Its size is ${width} by ${height} pixels, where the baseline's is ${expected.width} by ${expected.height}.`,
    };
  }
  if (expected.data.equals(actual.data)) return undefined;
  const { default: pixelmatch } = await import('pixelmatch');
  const { maxDiffPixels = 0, maxDiffPixelRatio = 0, threshold = 0.05 } = tolerance;
  const data = Buffer.alloc(actual.data.length);
  // A knob's thin pointer is all anti-aliasing, so that counts too.
  const count = pixelmatch(expected.data, actual.data, data, width, height, { threshold, includeAA: true });
  if (count <= Math.max(maxDiffPixels, maxDiffPixelRatio * width * height)) return undefined;
  const share = Number(((100 * count) / (width * height)).toPrecision(2));
  return {
    summary: `${count} of ${width * height} pixels differ (${share}%).`,
    diff: { width, height, data },
  };
}

/** Each picture by itself, and all in the form of Allure's screen diff. */
export async function differenceAttachments(pictures: {
  expected?: Bitmap;
  actual: Bitmap;
  diff?: Bitmap;
}): Promise<Attachment[]> {
  const present = Object.entries<Bitmap | undefined>(pictures).flatMap(([name, bitmap]) =>
    bitmap ? [{ name, bitmap }] : [],
  );
  const files = await Promise.all(
    present.map(async ({ name, bitmap }) => ({
      name,
      mediaType: 'image/png',
      body: await encodePng(bitmap),
    })),
  );
  if (!pictures.expected) return files;
  const links = Object.fromEntries(
    files.map(({ name, body }) => [name, `data:image/png;base64,${body.toString('base64')}`]),
  );
  return [
    {
      name: 'Screen diff',
      mediaType: 'application/vnd.allure.image.diff',
      body: Buffer.from(JSON.stringify(links)),
    },
    ...files,
  ];
}
