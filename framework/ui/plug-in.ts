import { changePlugIn, hostOf } from '../plug-in/hosted.js';
import type { AppSession } from '../engine/session/session.js';

/** A parameter at one moment. `value` and `default` are normalised, from 0 to 1. */
export interface ParameterInfo {
  name: string;
  /** From 1, where several parameters have its name. */
  nth?: number;
  value: number;
  /** The plug-in's own text for the value, with its unit. */
  text: string;
  default: number;
  /** How many values it has, or 0 if it is continuous. */
  steps: number;
}

/** The plug-in that an app is, as its host has it. */
export class PlugIn {
  /** @internal */
  constructor(
    /** @internal */
    readonly session: AppSession,
  ) {}

  /** Those that a DAW would offer for automation, in the plug-in's order. */
  async parameters(): Promise<ParameterInfo[]> {
    const all = await hostOf(this).parameters();
    return all.map(({ name, nth, value, text, steps, default: usual }) => ({
      name,
      ...(nth && { nth }),
      value,
      text,
      default: usual,
      steps,
    }));
  }

  /** Destroys the editor. The plug-in keeps running. */
  closeEditor(): Promise<void> {
    return changePlugIn(this.session, 'Close the editor', (host) => host.closeEditor());
  }

  openEditor(): Promise<void> {
    return changePlugIn(this.session, 'Open the editor', (host) => host.openEditor());
  }

  /** Saves the state, makes a new instance, restores the state and opens the editor. */
  reload(): Promise<void> {
    return changePlugIn(this.session, 'Reload the plug-in', (host) => host.reload());
  }
}
