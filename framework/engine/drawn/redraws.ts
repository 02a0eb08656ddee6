/** What a drawn control shows. After a change by the host, that is the old value until the control is redrawn. */
import type { Capture } from '../../driver/driver.js';
import type { Rect } from '../../driver/fields.js';
import type { Parameter } from '../../driver/plug-in/host.js';
import { FOR_CERTAIN, FOR_REDRAW, type Editor } from './editor.js';
import { farFrom, levelsOf, SAME } from './scale.js';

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
  async beforeChange(editor: Editor, index?: number): Promise<void> {
    if (index !== undefined && this.unconfirmed.has(index)) return;
    for (const sighting of await this.look(editor)) {
      const own = sighting.parameter.index;
      if ((index ?? own) === own && !this.unconfirmed.has(own)) this.unconfirmed.set(own, sighting);
    }
  }

  /** A new editor that fails to ask for the values looks as the first one did. */
  async beforeClosing(editor: Editor): Promise<void> {
    await this.look(editor);
    for (const sighting of this.first ?? [])
      this.unconfirmed.set(sighting.parameter.index, { ...sighting, reopened: true });
  }

  /** Notes the first look, if there is none yet. */
  async begin(editor: Editor): Promise<void> {
    if (!this.first) await this.look(editor);
  }

  confirm(index: number): void {
    this.unconfirmed.delete(index);
  }

  isConfirmed(index: number): boolean {
    return !this.unconfirmed.has(index);
  }

  /** `deaf` is for a control that is known to ignore the host. It may set the parameter and put it back. */
  async shown(editor: Editor, now: Parameter, frame: Rect, deaf: boolean): Promise<Parameter> {
    const sighting = this.unconfirmed.get(now.index);
    if (!sighting) return now;
    const change = Math.abs(now.value - sighting.parameter.value);
    if (change > SAME && !(await this.isRedrawn(editor, now, sighting, frame, deaf)))
      return sighting.parameter;
    this.confirm(now.index);
    return now;
  }

  private async isRedrawn(
    editor: Editor,
    now: Parameter,
    then: Sighting,
    frame: Rect,
    deaf: boolean,
  ): Promise<boolean> {
    if (deaf && !then.reopened) return false;
    if (editor.changes(then.picture, await editor.picture()).totalIn(frame) > 0) return true;
    if (then.awaited === now.value) return false;
    then.awaited = now.value;
    const slight = Math.abs(now.value - then.parameter.value) < VISIBLE;
    if (await editor.waitForRedraw(then.picture, frame, slight ? FOR_REDRAW : FOR_CERTAIN)) return true;
    if (!slight) return false;
    // The picture is right if the control follows a large change, and comes back.
    const { host } = editor;
    await host.set(now.index, farFrom(now.value, await levelsOf(host, now)));
    const far = await editor
      .waitForRedraw(then.picture, frame, FOR_CERTAIN)
      .finally(() => host.set(now.index, now.value));
    return !!far && !!(await editor.waitForRedraw(far, frame, FOR_CERTAIN));
  }

  /** Changes that are made together share one look, since none of them is sent before it has ended. */
  private look(editor: Editor): Promise<Sighting[]> {
    return (this.looking ??= this.lookNow(editor).finally(() => (this.looking = undefined)));
  }

  private async lookNow(editor: Editor): Promise<Sighting[]> {
    const [parameters, picture] = await Promise.all([editor.host.parameters(), editor.picture()]);
    const sightings = parameters.map((parameter) => ({ parameter, picture }));
    this.first ??= sightings;
    return sightings;
  }
}
