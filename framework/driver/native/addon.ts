/** The addon as JavaScript sees it. */
import { types } from 'node:util';
import { AxspecError, messageOf, type ErrorKind } from '../../errors.js';
import { packageRoot } from '../../package-root.js';
import type { Handle, Point, Rect, Size } from '../fields.js';
import type { TextRange } from '../raw-element.js';

export interface NativeError {
  kind: ErrorKind;
  code: string;
  message: string;
}

export type NativeValue =
  | null
  | boolean
  | number
  | string
  | Point
  | Size
  | Rect
  | TextRange
  | { href: string }
  | Buffer
  | Handle
  | NativeError
  | NativeValue[];

export type Deliver = (
  notifications: [name: string, element: Handle | null][],
  overflowed: boolean,
  answers: [call: number, value: NativeValue][],
) => void;

export interface NativeConnection {
  send(call: number, operation: string, args: readonly unknown[]): void;
  keepAlive(keep: boolean): void;
  close(): void;
  handleCount(): number;
}

export interface Addon {
  /** For the plain, Shift and Command levels, the character of each key code. Only for the main thread. */
  keyboardLayout(): number[][];
  connect(desktop: Readonly<Record<string, string>>, timeout: number, deliver: Deliver): NativeConnection;
}

export function isHandle(value: unknown): value is Handle {
  return types.isExternal(value);
}

export function isNativeError(value: unknown): value is NativeError {
  return typeof value === 'object' && value !== null && 'kind' in value;
}

export function toError({ kind, code, message }: NativeError): AxspecError {
  return new AxspecError(kind, message, { code: code || undefined });
}

let loaded: Addon | undefined;

export async function loadAddon(): Promise<Addon> {
  const { default: load } = await import('node-gyp-build');
  try {
    return (loaded ??= load(packageRoot) as Addon);
  } catch (error) {
    throw new AxspecError('setup', `The addon can't be loaded: ${messageOf(error)}`, { cause: error });
  }
}
