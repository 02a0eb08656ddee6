import { AxspecError, elementIsGone } from '../../base/errors.js';
import { quote } from '../../base/wording.js';
import { PLAIN_STATE, type Action, type Field, type Fields, type Role } from '../../driver/fields.js';
import type { Parameter } from '../../driver/plug-in/host.js';
import { valueOfParameter } from '../../driver/plug-in/parameters.js';
import type { SyntheticElement } from '../../driver/plug-in/synthetic.js';
import type { Aim } from './drag.js';
import { FOR_REDRAW, type Editor } from './editor.js';
import { Hand } from './hand.js';
import type { Placement } from './layout.js';
import { nudge, operate } from './operate.js';
import type { Redraws } from './redraws.js';
import { levelsOf, puttingBack } from './scale.js';

/** With more steps than this, a parameter is a quantity and not a choice. */
const MAX_CHOICES = 16;

export function roleOf({ steps }: Parameter, { grip }: Placement): Role {
  if (steps === 2) return 'checkbox';
  return steps > 2 && (steps <= MAX_CHOICES || grip?.kind === 'menu') ? 'combobox' : 'slider';
}

export const wentBack = (text: string): string =>
  `It went back to ${quote(text)} when the mouse let go of it.`;

/** What a control needs of the editor that it is in. */
export interface Surroundings {
  readonly redraws: Redraws;
  editor(): Promise<Editor | undefined>;
  placementOf(index: number): Placement | undefined;
  isDeaf(index: number): boolean;
  /** The host's changes in the body are undone by its end, and so no redraw is owed for them. */
  experimenting<T>(body: () => Promise<T>): Promise<T>;
}

/** A parameter's control that is only drawn, as an element of the tree. */
export class DrawnControl implements SyntheticElement {
  readonly drawn = true;

  constructor(
    readonly surroundings: Surroundings,
    readonly index: number,
  ) {}

  async read(fields: readonly Field[]): Promise<Partial<Fields> | null> {
    const { surroundings, index } = this;
    const [editor, placement] = [await surroundings.editor(), surroundings.placementOf(index)];
    if (!editor || !placement) return null;
    const parameter = await editor.parameter(index);
    const role = roleOf(parameter, placement);
    const known = { role, name: parameter.name, frame: editor.toScreen(placement.frame) };
    if (role !== 'checkbox' && !fields.includes('value')) return { ...known, state: PLAIN_STATE };
    const shown = await surroundings.experimenting(() =>
      surroundings.redraws.shown(
        editor,
        parameter,
        placement.lamp ?? placement.frame,
        surroundings.isDeaf(index),
      ),
    );
    const state = role === 'checkbox' ? { ...PLAIN_STATE, checked: shown.value >= 0.5 } : PLAIN_STATE;
    return { ...known, state, value: valueOfParameter(shown) };
  }

  /** Any other action is a click, which the engine makes itself. */
  async perform(action: Action): Promise<void> {
    const editor = await this.surroundings.editor();
    if (!editor) throw elementIsGone();
    const { name, steps, value } = await editor.parameter(this.index);
    if (steps !== 2 || (action !== 'toggle' && action !== 'press'))
      throw new AxspecError('unsupported', `A drawn control has no action ${action}.`);
    const on = value < 0.5;
    const moved = await this.moveTo((hand) => ({
      value: Number(on),
      isReached: () => hand.value >= 0.5 === on,
    }));
    const now = await editor.parameter(this.index);
    if (action === 'toggle' && moved.includes(this.index) && now.value >= 0.5 !== on)
      throw new AxspecError(
        'wrong-value',
        `The ${quote(name)} checkbox does not stay. ${wentBack(now.text)}`,
      );
  }

  /** Whether a short move changes its parameter. The host puts that back. */
  async answersToMouse(): Promise<boolean> {
    const editor = await this.surroundings.editor();
    if (!editor) throw elementIsGone();
    const levels = await levelsOf(editor.host, await editor.parameter(this.index));
    return puttingBack(editor.host, async () => {
      const moved = await this.moveTo((hand) => nudge(hand, levels));
      await editor.waitUntilStill(this.surroundings.placementOf(this.index)?.frame);
      return moved.includes(this.index);
    });
  }

  /** Operates it with the mouse, and gives the parameters that moved. */
  async moveTo(aimWith: (hand: Hand) => Aim): Promise<number[]> {
    const { surroundings, index } = this;
    const [editor, placement] = [await surroundings.editor(), surroundings.placementOf(index)];
    if (!editor || !placement) throw elementIsGone();
    const { grip, frame } = placement;
    if (!grip) return [];
    await editor.bringToFront();
    await surroundings.redraws.begin(editor);
    const levels = await levelsOf(editor.host, await editor.parameter(index));
    const move = async (hand: Hand): Promise<number[]> => {
      await operate(hand, grip, frame, levels, aimWith(hand));
      await editor.park();
      // Letting go may change it again, as with a pitch wheel or a button that is on only while it is held.
      // The end of a drag's gesture shows that the editor has heard of that.
      const hasEnded = grip.kind === 'slide' && hand.heard.some(({ type }) => type === 'end');
      await (hasEnded ? editor.host.settle() : editor.driver.waitForAnswer());
      return hand.moved;
    };
    const moved = await Hand.on(editor, index, move, FOR_REDRAW);
    if (moved.includes(index)) surroundings.redraws.confirm(index);
    return moved;
  }
}
