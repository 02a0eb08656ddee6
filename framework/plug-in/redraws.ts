/** What a drawn control shows. After a change by the host, that is the old value until the control is redrawn. */
import type { Capture } from '../driver/driver.js';
import type { Rect } from '../driver/fields.js';
import type { Parameter } from './host/host.js';
import { FOR_CERTAIN, FOR_REDRAW, type EditorView } from './view/editor-view.js';
import { automate, SAME } from './host/parameter-values.js';

/** A smaller change may leave a knob that is made of a few dozen pictures as it was. */
const VISIBLE = 0.05;

/** How the editor looked while a parameter had a value. */
interface Sighting {
  parameter: Parameter;
  picture: Capture;
  /** The editor has been opened anew since. */
  reopened?: boolean;
  /** The value for which a redraw has been awaited in vain. */
  awaited?: number;
}

export class Redraws {
  private first: Sighting[] | undefined;
  private looking: Promise<Sighting[]> | undefined;
  /** From before the changes that have not been seen on the screen yet. */
  private readonly unconfirmed = new Map<number, Sighting>();

  /** Before the host changes that parameter, or any. */
  async beforeChange(view: EditorView, index?: number): Promise<void> {
    if (index !== undefined && this.unconfirmed.has(index)) return;
    for (const sighting of await this.look(view)) {
      const own = sighting.parameter.index;
      if ((index ?? own) === own && !this.unconfirmed.has(own)) this.unconfirmed.set(own, sighting);
    }
  }

  /** A new editor that fails to ask for the values looks as the first one did. */
  async beforeClosing(view: EditorView): Promise<void> {
    await this.look(view);
    for (const sighting of this.first ?? [])
      this.unconfirmed.set(sighting.parameter.index, { ...sighting, reopened: true });
  }

  /** Notes the first look, if there is none yet. */
  async begin(view: EditorView): Promise<void> {
    if (!this.first) await this.look(view);
  }

  confirm(index: number): void {
    this.unconfirmed.delete(index);
  }

  /** `deaf` is for a control that is known to ignore the host. It may set the parameter and put it back. */
  async shown(view: EditorView, now: Parameter, frame: Rect, deaf: boolean): Promise<Parameter> {
    const sighting = this.unconfirmed.get(now.index);
    if (!sighting) return now;
    const change = Math.abs(now.value - sighting.parameter.value);
    if (change > SAME && !(await this.isRedrawn(view, now, sighting, frame, deaf))) return sighting.parameter;
    this.confirm(now.index);
    return now;
  }

  private async isRedrawn(
    view: EditorView,
    now: Parameter,
    then: Sighting,
    frame: Rect,
    deaf: boolean,
  ): Promise<boolean> {
    if (deaf && !then.reopened) return false;
    if (view.changes(then.picture, await view.picture()).totalIn(frame) > 0) return true;
    if (then.awaited === now.value) return false;
    then.awaited = now.value;
    const slight = Math.abs(now.value - then.parameter.value) < VISIBLE;
    if (await view.waitForRedraw(then.picture, frame, slight ? FOR_REDRAW : FOR_CERTAIN)) return true;
    if (!slight) return false;
    // The picture is right if the control follows a large change, and comes back.
    const { host } = view;
    await automate(host, now);
    const far = await view
      .waitForRedraw(then.picture, frame, FOR_CERTAIN)
      .finally(() => host.set(now.index, now.value));
    return !!far && !!(await view.waitForRedraw(far, frame, FOR_CERTAIN));
  }

  /** Changes that are made together share one look, since none of them is sent before it has ended. */
  private look(view: EditorView): Promise<Sighting[]> {
    return (this.looking ??= this.lookNow(view).finally(() => (this.looking = undefined)));
  }

  private async lookNow(view: EditorView): Promise<Sighting[]> {
    const [parameters, picture] = await Promise.all([view.host.parameters(), view.picture()]);
    const sightings = parameters.map((parameter) => ({ parameter, picture }));
    this.first ??= sightings;
    return sightings;
  }
}
