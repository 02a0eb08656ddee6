import type { Point } from '../driver/fields.js';
import type { AppSummary, NativeSystem } from './native-system.js';
import type { RawElement } from '../driver/raw-element.js';
import { AxspecError } from '../base/errors.js';
import { DEFAULT_TIMEOUT } from '../engine/context/scenario-context.js';
import type { App } from '../ui/app.js';
import { attach } from './launch.js';
import { awaitDesktop } from './open-driver.js';

let current: { key: string; opening: Promise<NativeSystem> } | undefined;

export async function nativeSystem(): Promise<NativeSystem> {
  const [variables, { NativeSystem }] = await Promise.all([awaitDesktop(), import('./native-system.js')]);
  const key = JSON.stringify(variables);
  if (current?.key !== key) {
    current?.opening.then(
      (old) => old.close(),
      () => undefined,
    );
    current = { key, opening: NativeSystem.open(variables, DEFAULT_TIMEOUT) };
  }
  return current.opening;
}

/** The desktop as a whole. */
export const system = {
  /** Whether this process may drive other apps. With `prompt`, macOS asks the user if it may not. */
  async isTrusted({ prompt = false } = {}): Promise<boolean> {
    return (await (await nativeSystem()).permissions(prompt)).every(
      ({ granted, essential }) => granted || !essential,
    );
  },

  async apps(): Promise<AppSummary[]> {
    return (await nativeSystem()).apps();
  },

  /** Attaches to the app that is in front. */
  async focusedApp(): Promise<App> {
    const pid = await (await nativeSystem()).focusedPid();
    if (pid === undefined) throw new AxspecError('not-found', 'No app has the focus.');
    return attach(pid);
  },

  /** The system-wide element. */
  async root(): Promise<RawElement> {
    return (await nativeSystem()).root();
  },

  async elementAt(point: Point): Promise<RawElement | null> {
    return (await system.root()).elementAt(point);
  },
};
