import type { Point, Rect } from './fields.js';

/** Gaps that differ by no more than this look the same. */
export const SAME_GAP = 1;

export const right = (rect: Rect): number => rect.x + rect.width;
export const bottom = (rect: Rect): number => rect.y + rect.height;

export function centre(rect: Rect): Point {
  return { x: rect.x + rect.width / 2, y: rect.y + rect.height / 2 };
}

/** The width that two frames have in common; negative for a gap. */
export function overlapX(a: Rect, b: Rect): number {
  return Math.min(right(a), right(b)) - Math.max(a.x, b.x);
}

export function overlapY(a: Rect, b: Rect): number {
  return Math.min(bottom(a), bottom(b)) - Math.max(a.y, b.y);
}

export function hasArea(rect: Rect | null | undefined): rect is Rect {
  return !!rect && rect.width > 0 && rect.height > 0;
}

export function intersection(a: Rect, b: Rect): Rect | undefined {
  const common = {
    x: Math.max(a.x, b.x),
    y: Math.max(a.y, b.y),
    width: overlapX(a, b),
    height: overlapY(a, b),
  };
  return hasArea(common) ? common : undefined;
}

export function containsPoint(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.x && x < right(rect) && y >= rect.y && y < bottom(rect);
}

/** The shortest way from one frame's edge to the other's. */
export function distance(a: Rect, b: Rect): number {
  return Math.hypot(Math.min(0, overlapX(a, b)), Math.min(0, overlapY(a, b)));
}

/** The smallest rectangle round all of them. */
export function union(rects: readonly Rect[]): Rect {
  const [x, y] = [Math.min(...rects.map((rect) => rect.x)), Math.min(...rects.map((rect) => rect.y))];
  return { x, y, width: Math.max(...rects.map(right)) - x, height: Math.max(...rects.map(bottom)) - y };
}

/** The part of the area, in whole points, on the display that shows most of it. */
export function onOneDisplay(area: Rect, displays: readonly Rect[]): Rect | undefined {
  const [x, y] = [Math.round(area.x), Math.round(area.y)];
  const whole = { x, y, width: Math.round(right(area)) - x, height: Math.round(bottom(area)) - y };
  return displays
    .flatMap((display) => intersection(whole, display) ?? [])
    .sort((a, b) => b.width * b.height - a.width * a.height)[0];
}
