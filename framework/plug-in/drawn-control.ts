/** A parameter's control that is only drawn. The mouse moves it, and its pixels tell whether it has followed the host. */
import { AxspecError, elementIsGone } from '../base/errors.js';
import { indented, quote } from '../base/wording.js';
import { PLAIN_STATE, type Action, type Field, type Fields, type Handle } from '../driver/fields.js';
import type { SetRequest } from '../engine/act/own-setter.js';
import type { ElementQuery } from '../engine/query/element-query.js';
import { roleOf, type Binding } from './binding.js';
import type { Placement } from './discover/layout.js';
import type { Parameter } from './host/host.js';
import { mentionOf } from './host/parameter-names.js';
import { choicesOf, levelAt, levelsOf, parameterOf, SAME } from './host/parameter-values.js';
import { puttingBack, resetParameters } from './host/putting-back.js';
import type { Aim } from './operate/grip.js';
import { Hand } from './operate/hand.js';
import { nudge, operate } from './operate/operate.js';
import { valueOfParameter } from './parameter-element.js';
import { planParameter } from './parameter-plan.js';
import type { Redraws } from './redraws.js';
import type { SyntheticElement } from './synthetic.js';
import { FOR_REDRAW, type EditorView } from './view/editor-view.js';

const wentBack = (text: string): string => `It went back to ${quote(text)} when the mouse let go of it.`;

/** What a control needs of the editor that it is in. */
export interface Surroundings {
  readonly redraws: Redraws;
  view(): Promise<EditorView | undefined>;
  placementOf(index: number): Placement | undefined;
  isDeaf(index: number): boolean;
  /** For a control that did not answer. True if it has been found anew. */
  searchAgainFor(index: number): Promise<boolean>;
  /** The host's changes in the body are undone by its end, and so no redraw is owed for them. */
  experimenting<T>(body: () => Promise<T>): Promise<T>;
}

export class DrawnControl implements Binding, SyntheticElement {
  readonly handle = this as unknown as Handle;

  constructor(
    private readonly editor: Surroundings,
    readonly index: number,
  ) {}

  get sureLevels(): number[] | undefined {
    const grip = this.editor.placementOf(this.index)?.grip;
    if (grip?.kind !== 'menu' || grip.rows.length === grip.levels) return undefined;
    return grip.rows.filter((level) => level !== null);
  }

  async read(fields: readonly Field[]): Promise<Partial<Fields> | null> {
    const [view, placement] = [await this.editor.view(), this.editor.placementOf(this.index)];
    if (!view || !placement) return null;
    const parameter = await parameterOf(view.host, this.index);
    const role = roleOf(parameter, placement.grip?.kind === 'menu');
    const known = { role, name: parameter.name, frame: view.toScreen(placement.frame) };
    if (role !== 'checkbox' && !fields.includes('value')) return { ...known, state: PLAIN_STATE };
    const shown = await this.shownOf(view, parameter, placement);
    const state = role === 'checkbox' ? { ...PLAIN_STATE, checked: shown.value >= 0.5 } : PLAIN_STATE;
    return { ...known, state, value: valueOfParameter(shown) };
  }

  async shown(): Promise<Parameter> {
    const { view, placement } = await this.find();
    return this.shownOf(view, await parameterOf(view.host, this.index), placement);
  }

  /** Any other action is a click, which the engine makes itself. */
  async perform(action: Action): Promise<void> {
    const { host } = (await this.find()).view;
    const { name, steps, value } = await parameterOf(host, this.index);
    if (steps !== 2 || (action !== 'toggle' && action !== 'press'))
      throw new AxspecError('unsupported', `A drawn control has no action ${action}.`);
    const on = value < 0.5;
    const moved = await this.moveTo((hand) => ({
      value: Number(on),
      isReached: () => hand.value >= 0.5 === on,
    }));
    const now = await parameterOf(host, this.index);
    if (action === 'toggle' && moved.includes(this.index) && now.value >= 0.5 !== on)
      throw new AxspecError(
        'wrong-value',
        `The ${quote(name)} checkbox does not stay. ${wentBack(now.text)}`,
      );
  }

  /** Where the mouse fails, the host puts back whatever has moved. */
  async set(request: SetRequest): Promise<true> {
    const { index } = this;
    const { host } = (await this.find()).view;
    const now = (): Promise<Parameter> => parameterOf(host, index);
    const { number, reached, refuse } = await planParameter(host, await now(), request);
    const shown = request.control.now.value;
    const start = await now();
    if (reached(shown) && Math.abs((shown.number ?? 0) - start.value) <= SAME) return true;
    const before = await host.parameters();
    const held = { isReached: false };
    const moved = await this.moveTo((hand) => ({
      value: number,
      isReached: async () =>
        (held.isReached = hand.moved.includes(index) && reached(valueOfParameter(await now()))),
    }));
    const end = await now();
    if (moved.includes(index) && reached(valueOfParameter(end))) return true;
    await resetParameters(host, before);
    const isMenu = this.editor.placementOf(index)?.grip?.kind === 'menu';
    if (!moved.includes(index) && (await this.editor.searchAgainFor(index))) return this.set(request);
    const others = before.filter((one) => one.index !== index && moved.includes(one.index)).map(mentionOf);
    const isAsBefore = Math.abs(start.value - end.value) < SAME;
    const why = (): string[] => {
      if (!moved.includes(index) && others.length > 0)
        return [`The mouse changed ${others.join(' and ')} there.`];
      if (isMenu) return ['Its menu has no row that chooses that value, or did not open.'];
      if (!moved.includes(index)) return ['It did not answer to the mouse.'];
      if (isAsBefore && (held.isReached || start.steps === 2)) return [wentBack(end.text)];
      return [
        `The nearest value that the mouse reached is ${quote(end.text)}.`,
        'Allow for that with "within", or set the parameter.',
      ];
    };
    throw refuse(`.${indented(why())}`);
  }

  /** No word is read, so the mouse chooses each of them. Those of a menu come in the order of its rows. */
  async options({ title }: ElementQuery): Promise<string[]> {
    const { view, placement } = await this.find();
    const { host } = view;
    const { grip } = placement;
    const parameter = await parameterOf(host, this.index);
    const [choices, levels] = [await choicesOf(host, parameter), await levelsOf(host, parameter)];
    if (!choices || !levels) throw new AxspecError('usage', `${title} is no combo box, and has no options.`);
    return this.experiment(async () => {
      const offered = new Set<number>();
      // Its present value comes last, when the mouse has to bring it back.
      const start = levelAt(levels, parameter.value);
      for (const level of [...levels.keys()].map((i) => (start + i + 1) % levels.length)) {
        const isThere = (value: number): boolean => levelAt(levels, value) === level;
        await this.moveTo((hand) => ({ value: levels[level] ?? 0, isReached: () => isThere(hand.value) }));
        if (isThere((await parameterOf(host, this.index)).value)) offered.add(level);
      }
      const placeOf = (level: number): number => (grip?.kind === 'menu' ? grip.rows.indexOf(level) : level);
      return [...offered].sort((a, b) => placeOf(a) - placeOf(b)).flatMap((level) => choices[level] ?? []);
    });
  }

  /** Whether a short move changes its parameter. The host puts that back. */
  async answersToMouse(): Promise<boolean> {
    const { host } = (await this.find()).view;
    const levels = await levelsOf(host, await parameterOf(host, this.index));
    return this.experiment(async () =>
      (await this.moveTo((hand) => nudge(hand, levels))).includes(this.index),
    );
  }

  private async find(): Promise<{ view: EditorView; placement: Placement }> {
    const [view, placement] = [await this.editor.view(), this.editor.placementOf(this.index)];
    if (!view || !placement) throw elementIsGone();
    return { view, placement };
  }

  private shownOf(
    view: EditorView,
    parameter: Parameter,
    { frame, lamp = frame }: Placement,
  ): Promise<Parameter> {
    const { editor } = this;
    return editor.experimenting(() => editor.redraws.shown(view, parameter, lamp, editor.isDeaf(this.index)));
  }

  private async experiment<T>(body: () => Promise<T>): Promise<T> {
    const { view, placement } = await this.find();
    return puttingBack(view.host, async () => {
      const result = await body();
      await view.waitUntilStill(placement.frame);
      return result;
    });
  }

  /** Operates it with the mouse, and gives the parameters that moved. */
  private async moveTo(aimWith: (hand: Hand) => Aim): Promise<number[]> {
    const { editor, index } = this;
    const { view, placement } = await this.find();
    const { grip, frame } = placement;
    if (!grip) return [];
    await view.bringToFront();
    await editor.redraws.begin(view);
    const levels = await levelsOf(view.host, await parameterOf(view.host, index));
    const move = async (hand: Hand): Promise<number[]> => {
      await operate(hand, grip, frame, levels, aimWith(hand));
      // Letting go may change it again, as with a pitch wheel or a button that is on only while it is held.
      // The end of a drag's gesture shows that the editor has heard of that.
      const hasEnded = grip.kind === 'slide' && hand.heard.some(({ type }) => type === 'end');
      await hand.mouse.park();
      await (hasEnded ? view.host.settle() : view.host.waitForAnswer());
      // A knob that hides the pointer has put it back on itself by now.
      await hand.mouse.park();
      return hand.moved;
    };
    const moved = await editor.experimenting(() => Hand.on(view, index, move, FOR_REDRAW));
    if (moved.includes(index)) editor.redraws.confirm(index);
    return moved;
  }
}
