/** Each control of an editor with its parameter, and the experiment that shows whether the two are wired. */
import { hasKind } from '../../base/errors.js';
import { quote } from '../../base/wording.js';
import type { Handle, Rect } from '../../driver/fields.js';
import { centre } from '../../driver/geometry.js';
import type { Parameter } from '../../driver/plug-in/host.js';
import type { Deadline } from '../deadline.js';
import { roleOf } from '../drawn/control.js';
import { FOR_CERTAIN, FOR_REDRAW, type Editor } from '../drawn/editor.js';
import { faultsOfMove } from '../drawn/gestures.js';
import { Hand } from '../drawn/hand.js';
import type { Grip, Layout } from '../drawn/layout.js';
import { nudge, operate } from '../drawn/operate.js';
import { matchToParameters, readShown } from '../drawn/published.js';
import { farFrom, levelsOf } from '../drawn/scale.js';
import { ElementQuery } from '../element-query.js';
import { Addresses, phraseOf } from '../find/address.js';
import { wordFor } from '../find/kinds.js';
import type { AppSession } from '../session.js';
import { choose } from './choose.js';
import { drag } from './mouse.js';
import { press } from './press.js';
import { drawnControlsOf } from './set-drawn.js';

export interface Wire {
  /** As a step names the control. */
  title: string;
  /** Its own, and its parameter's. */
  names: string[];
  handle?: Handle;
  index: number;
  /** Relative to the editor. */
  frame: Rect;
  /** Each fault completes a sentence that starts with the title. It leaves the parameters changed. */
  check(): Promise<string[]>;
}

export const NO_REDRAW = 'is not redrawn when the host changes its parameter';
const PULL = 20;

class Bench {
  constructor(
    readonly editor: Editor,
    readonly parameters: readonly Parameter[],
  ) {}

  readonly nameOf = (index: number): string => this.parameters.find((one) => one.index === index)?.name ?? '';

  /** Tries the ways to move a control, until one changes any parameter. The one that does is judged. */
  async judgeMove(index: number, ways: readonly ((hand: Hand) => Promise<unknown>)[]): Promise<string[]> {
    const stepped = !!(await levelsOf(this.editor.host, await this.editor.parameter(index)));
    const judge = async (hand: Hand, way: (typeof ways)[number]): Promise<string[] | undefined> => {
      await way(hand);
      if (hand.moved.length === 0 && !(await this.editor.waitFor(() => hand.moved.length > 0, FOR_REDRAW)))
        return undefined;
      await hand.waitForGestureEnd(FOR_CERTAIN);
      return faultsOfMove(
        hand.heard,
        hand.moved,
        index,
        this.nameOf,
        stepped,
        this.editor.host.plugIn.format,
      );
    };
    let faults: string[] | undefined;
    for (const way of ways)
      faults ??= await Hand.on(this.editor, index, (hand) => judge(hand, way), FOR_REDRAW);
    await this.editor.park();
    return faults ?? faultsOfMove([], [], index, this.nameOf, stepped);
  }

  async automate(index: number): Promise<void> {
    const parameter = await this.editor.parameter(index);
    await this.editor.host.set(index, farFrom(parameter.value, await levelsOf(this.editor.host, parameter)));
  }
}

function drawnWire(bench: Bench, placement: Layout['suspects'][number], parameter: Parameter): Wire {
  const { editor } = bench;
  const { index, name } = parameter;
  const { frame, lamp = frame, grip, twin } = placement;
  const kind = wordFor(roleOf(parameter, placement)).replace('slider', 'knob');
  const check = async (): Promise<string[]> => {
    const levels = await levelsOf(editor.host, parameter);
    const moveBy =
      (way: Grip) =>
      (hand: Hand): Promise<void> =>
        operate(hand, way, frame, levels, nudge(hand, levels));
    // The search has no grip for a control that did not move its parameter.
    const guesses = (['y', 'x'] as const).map((axis): Grip => ({
      kind: 'slide',
      axis,
      slope: axis === 'x' ? 0.005 : -0.005,
      at: centre(frame),
      value: 0.5,
    }));
    const faults = await bench.judgeMove(index, (grip ? [grip] : guesses).map(moveBy));
    if (twin && faults.length === 0)
      return [`is a second control for that parameter, and may be meant for one that has none`];
    const before = await editor.waitUntilStill(lamp);
    await bench.automate(index);
    return (await editor.waitForRedraw(before, lamp, FOR_CERTAIN)) ? faults : [...faults, NO_REDRAW];
  };
  return { title: `the ${twin ? 'other ' : ''}${quote(name)} ${kind}`, names: [name], index, frame, check };
}

/** A combo box's options are taken to be its parameter's texts. */
async function waysToMove(
  { editor }: Bench,
  query: ElementQuery,
  index: number,
  deadline: () => Deadline,
): Promise<(() => Promise<unknown>)[]> {
  const { node, now } = await query.waitForOne(deadline());
  if (now.state.checked !== undefined) return [() => press(query, deadline())];
  if (node.role !== 'combobox') {
    return [
      ...[PULL, -PULL].map((by) => () => drag(query, { x: by, y: -by }, {}, deadline())),
      ...(['increment', 'decrement'] as const).map(
        (step) => () => query.session.performAny(node.handle, step),
      ),
    ];
  }
  const parameter = await editor.parameter(index);
  const [option = ''] = await editor.host.textsFor(index, [
    farFrom(parameter.value, await levelsOf(editor.host, parameter)),
  ]);
  const byArrow = (key: string) => async (): Promise<void> => {
    await query.session.performAny(node.handle, 'focus');
    await editor.withKey(key, () => editor.host.settle());
  };
  const byName = (): Promise<void> =>
    choose(query, option, deadline()).catch((error: unknown) => {
      if (!hasKind(error, 'not-found', 'wrong-value')) throw error;
    });
  return [byName, byArrow('ArrowDown'), byArrow('ArrowUp')];
}

async function publishedWires(
  session: AppSession,
  bench: Bench,
  deadline: () => Deadline,
): Promise<{ wires: Wire[]; leftOut: string[] }> {
  const { editor, parameters } = bench;
  const controls = await drawnControlsOf({ session }).published(editor);
  const shows = await matchToParameters(
    editor,
    controls.map(({ handle }) => handle),
  );
  const search = await session.cache.readTree({ hidden: false });
  const addresses = await Addresses.of(
    search,
    controls.flatMap(({ handle }) => search.tree.nodeOf(handle) ?? []),
  );
  const [wires, leftOut]: [Wire[], string[]] = [[], []];
  for (const { handle, frame } of controls) {
    const node = search.tree.nodeOf(handle);
    if (!node) continue;
    const [target, names] = [await addresses.targetOf(node), addresses.namesOf(node)];
    const title = target ? phraseOf(target) : `a ${wordFor(node.role)}`;
    const shown = shows.get(handle) ?? [];
    const named = parameters
      .filter(({ name }) => names.some(session.compile(name)))
      .map(({ index }) => index);
    // A caption counts against what the control shows only if no other control shows the parameter of that name.
    const index =
      named.find((one) => shown.includes(one)) ??
      named.find((one) => ![...shows.values()].flat().includes(one)) ??
      shown[0] ??
      named[0];
    const idle = !node.fields.state.enabled
      ? 'is disabled'
      : node.role === 'radio' && node.fields.state.checked && 'is selected';
    if (index === undefined || idle) {
      leftOut.push(`${title}, which ${idle || 'shows no parameter'}`);
      continue;
    }
    const query = new ElementQuery(session, [{ type: 'element', handle, title }]);
    const check = async (): Promise<string[]> => {
      const faults = await bench.judgeMove(index, await waysToMove(bench, query, index, deadline));
      const [before] = await readShown(editor, [handle]);
      await bench.automate(index);
      const follows = async (): Promise<boolean> => (await readShown(editor, [handle]))[0] !== before;
      return shown.includes(index) || (await editor.waitFor(follows, FOR_CERTAIN))
        ? faults
        : [...faults, NO_REDRAW];
    };
    wires.push({ title, names: [...names, bench.nameOf(index)], handle, index, frame, check });
  }
  return { wires, leftOut };
}

/** `leftOut` has the published controls that can't be checked, each with the reason. */
export async function wiresOf(
  session: AppSession,
  editor: Editor,
  deadline: () => Deadline,
): Promise<{ wires: Wire[]; leftOut: string[] }> {
  const bench = new Bench(editor, await editor.host.parameters());
  const { controls = [], suspects = [] } = drawnControlsOf({ session }).layout ?? {};
  const drawn = bench.parameters.flatMap((parameter) =>
    [...controls, ...suspects]
      .filter((placement) => placement.parameter === parameter.index)
      .map((placement) => drawnWire(bench, placement, parameter)),
  );
  const { wires, leftOut } = await publishedWires(session, bench, deadline);
  return { wires: [...wires, ...drawn], leftOut };
}
