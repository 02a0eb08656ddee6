/** An attribute as the type that it should have. Apps send anything, so each gives `undefined` otherwise. */
import type { Handle, Rect } from '../fields.js';
import { isHandle, type NativeValue } from './addon.js';

type Attribute = NativeValue | undefined;

export const asText = (value: Attribute): string | undefined =>
  typeof value === 'string' ? value : undefined;

export const asNumber = (value: Attribute): number | undefined =>
  typeof value === 'number' && !Number.isNaN(value) ? value : undefined;

export const asHandle = (value: Attribute): Handle | undefined => (isHandle(value) ? value : undefined);

export const asList = (value: Attribute): NativeValue[] => (Array.isArray(value) ? value : []);

export const asHandles = (value: Attribute): Handle[] => asList(value).filter(isHandle);

/** A rectangle, or a point and a size. */
export function asRect(...parts: Attribute[]): Rect | undefined {
  const { x, y, width, height } = Object.assign({}, ...parts) as Partial<Rect>;
  return x === undefined || y === undefined || width === undefined || height === undefined
    ? undefined
    : { x, y, width, height };
}
