/** The way from an app to the plug-in that it is. */
import { AxspecError } from '../base/errors.js';
import type { Handle } from '../driver/fields.js';
import type { AppSession } from '../engine/session/session.js';
import type { Binding } from './binding.js';
import type { Editor } from './editor.js';
import type { Host } from './host/host.js';
import { PlugInDriver } from './plug-in-driver.js';

interface Owner {
  session: AppSession;
}

/** Undefined for any other app. */
export function asPlugIn({ session: { driver } }: Owner): PlugInDriver | undefined {
  return driver instanceof PlugInDriver ? driver : undefined;
}

function requirePlugIn(owner: Owner): PlugInDriver {
  const driver = asPlugIn(owner);
  if (driver) return driver;
  throw new AxspecError(
    'usage',
    `${owner.session.settings.name} is not a hosted plug-in. Launch a .vst3, .lv2 or .component bundle.`,
  );
}

export const hostOf = (owner: Owner): Host => requirePlugIn(owner).host;

export const editorOf = (owner: Owner): Editor => requirePlugIn(owner).editor;

/** Undefined for a control without a parameter, and for one that has not been matched to any yet. */
export function bindingOf(owner: Owner, handle: Handle): Binding | undefined {
  return asPlugIn(owner)?.editor.bindingOf(handle);
}

/** Runs a call to the host as a step. */
export function changePlugIn(
  session: AppSession,
  title: string,
  change: (host: Host) => Promise<void>,
): Promise<void> {
  return session.step(title, () => session.change(() => change(hostOf({ session })), { structure: true }));
}
