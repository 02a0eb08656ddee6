import type { Capture } from '../driver/driver.js';

export type Rgb = [number, number, number];

/** The colour at a point, which is in the terms of the picture's `area`. */
export function rgbAt({ data, area, width, height }: Capture, x: number, y: number): Rgb {
  const scale = width / area.width;
  const column = Math.min(width - 1, Math.max(0, Math.floor((x - area.x) * scale)));
  const row = Math.min(height - 1, Math.max(0, Math.floor((y - area.y) * scale)));
  const i = (row * width + column) * 4;
  return [data[i] ?? 0, data[i + 1] ?? 0, data[i + 2] ?? 0];
}

export const minus = (a: Rgb, b: Rgb): Rgb => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

export const lengthOf = (colour: Rgb): number => Math.hypot(...colour);

export function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? 0;
}
