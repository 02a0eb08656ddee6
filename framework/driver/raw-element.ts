import type { Point, Rect, Size } from './fields.js';

export interface TextRange {
  location: number;
  length: number;
}

export type RawValue =
  null | string | number | boolean | Point | Size | Rect | TextRange | URL | RawElement | RawValue[];

export interface RawNotification {
  /** Such as `AXValueChanged` or `object:property-change:accessible-value`. */
  name: string;
  element: RawElement;
  time: number;
}

/** An element in the platform's own terms. Nothing here waits or retries. */
export interface RawElement {
  attributeNames(): Promise<string[]>;
  /** `null` if the element lacks the attribute. */
  attribute(name: string): Promise<RawValue>;
  /** Many attributes in one round trip. */
  attributes<Name extends string>(...names: Name[]): Promise<Record<Name, RawValue>>;
  isSettable(name: string): Promise<boolean>;
  setAttribute(name: string, value: RawValue): Promise<void>;
  actionNames(): Promise<string[]>;
  perform(action: string): Promise<void>;
  parent(): Promise<RawElement | null>;
  childCount(): Promise<number>;
  /** All children, or one page of a huge list. */
  children(page?: { start: number; count: number }): Promise<RawElement[]>;
  /** The innermost element at a point of the screen. Ask an app's root, or the system's. */
  elementAt(point: Point): Promise<RawElement | null>;
  /** Whether the element still exists. */
  isValid(): Promise<boolean>;
  equals(other: RawElement): boolean;
  /**
   * The named notifications of this element (of any element, for an app's root), or all the usual ones.
   * It is listening once the promise resolves, and until the loop is left or the signal aborts.
   */
  observe(
    names?: readonly string[],
    options?: { signal?: AbortSignal },
  ): Promise<AsyncIterableIterator<RawNotification>>;
}
