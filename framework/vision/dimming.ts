/** Tells a power switch from the panel that it dims. */
import type { Capture } from '../driver/driver.js';
import type { Rect } from '../driver/fields.js';
import { bottom, right } from '../driver/geometry.js';
import { lengthOf, median, minus, rgbAt, type Rgb } from './pixels.js';

/** A smaller difference between two colours is smoothing or dithering. */
const VISIBLE = 12;

/** The mean colour of the pixels that differ, in each picture, less that of the pixels that stay. */
function inksOf(a: Capture, b: Capture, frame: Rect): [Rgb, Rgb] {
  const [before, after, rest]: [Rgb[], Rgb[], Rgb[]] = [[], [], []];
  for (let y = frame.y - 1; y <= bottom(frame); y++) {
    for (let x = frame.x - 1; x <= right(frame); x++) {
      const [one, other] = [rgbAt(a, x, y), rgbAt(b, x, y)];
      if (lengthOf(minus(one, other)) <= VISIBLE) rest.push(one);
      else [before, after].forEach((list, i) => list.push(i === 0 ? one : other));
    }
  }
  const each = (colours: Rgb[], sumUp: (channel: number[]) => number): Rgb =>
    [0, 1, 2].map((i) => sumUp(colours.map((colour) => colour[i] ?? 0))) as Rgb;
  const mean = (channel: number[]): number => channel.reduce((sum, n) => sum + n, 0) / (channel.length || 1);
  const ground = each(rest, median);
  return [minus(each(before, mean), ground), minus(each(after, mean), ground)];
}

/**
 * For each patch in which two pictures differ, how unlike the others its change is, from 0 to about 1. Dimming takes all
 * colours towards the background by one share, and a switch changes in a way of its own.
 */
export function oddnessOf(a: Capture, b: Capture, patches: readonly Rect[]): number[] {
  const inks = patches.map((frame) => inksOf(a, b, frame));
  const share = median(inks.map(([before, after]) => lengthOf(after) / (lengthOf(before) || 1)));
  return inks.map(([before, after]) => {
    const dimmed = before.map((channel) => channel * share) as Rgb;
    return lengthOf(minus(after, dimmed)) / (Math.max(lengthOf(after), lengthOf(dimmed)) || 1);
  });
}
