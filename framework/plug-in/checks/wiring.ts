/** Each control of an editor with its parameter, and the experiment that shows whether the two are wired. */
import { hasKind } from '../../base/errors.js';
import { ordinal, quote } from '../../base/wording.js';
import type { Handle, Rect } from '../../driver/fields.js';
import { centre } from '../../driver/geometry.js';
import { choose } from '../../engine/act/choose.js';
import { drag } from '../../engine/act/mouse.js';
import { press } from '../../engine/act/press.js';
import { Addresses, phraseOf } from '../../engine/find/address.js';
import { wordFor } from '../../engine/find/kinds.js';
import { ElementQuery } from '../../engine/query/element-query.js';
import type { AppSession } from '../../engine/session/session.js';
import type { Deadline } from '../../engine/wait/deadline.js';
import { roleOf } from '../binding.js';
import type { Suspect } from '../discover/layout.js';
import type { Parameter } from '../host/host.js';
import { mentionOf, namesOf } from '../host/parameter-names.js';
import { automate, farFrom, levelsOf, parameterOf } from '../host/parameter-values.js';
import { editorOf } from '../hosted.js';
import type { Grip } from '../operate/grip.js';
import { Hand } from '../operate/hand.js';
import { Mouse } from '../operate/mouse.js';
import { nudge, operate } from '../operate/operate.js';
import { readShown, textOf } from '../published-search.js';
import { FOR_CERTAIN, FOR_REDRAW, type EditorView } from '../view/editor-view.js';
import { faultsOfMove } from './gestures.js';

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
/** Enough to move any published slider. */
const PULL = 20;
/** That of a knob that takes 200 points from end to end. */
const USUAL_SLOPE = 0.005;

class Bench {
  constructor(
    readonly view: EditorView,
    readonly parameters: readonly Parameter[],
  ) {}

  readonly nameOf = (index: number): string => mentionOf(this.parameterAt(index));

  parameterAt(index: number): Pick<Parameter, 'name' | 'nth'> {
    return this.parameters.find((one) => one.index === index) ?? { name: '' };
  }

  /** Tries the ways to move a control, until one changes any parameter. The one that does is judged. */
  async judgeMove(index: number, ways: readonly ((hand: Hand) => Promise<unknown>)[]): Promise<string[]> {
    const stepped = !!(await levelsOf(this.view.host, await parameterOf(this.view.host, index)));
    const judge = async (hand: Hand, way: (typeof ways)[number]): Promise<string[] | undefined> => {
      await way(hand);
      if (hand.moved.length === 0 && !(await this.view.waitFor(() => hand.moved.length > 0, FOR_REDRAW)))
        return undefined;
      await hand.waitForGestureEnd(FOR_CERTAIN);
      return faultsOfMove(hand.heard, hand.moved, index, this.nameOf, stepped, this.view.host.plugIn.format);
    };
    let faults: string[] | undefined;
    for (const way of ways)
      faults ??= await Hand.on(this.view, index, (hand) => judge(hand, way), FOR_REDRAW);
    await new Mouse(this.view).park();
    return faults ?? faultsOfMove([], [], index, this.nameOf, stepped);
  }

  async automate(index: number): Promise<void> {
    await automate(this.view.host, await parameterOf(this.view.host, index));
  }
}

function drawnWire(
  bench: Bench,
  placement: Suspect,
  parameter: Parameter,
  position: number | undefined,
  handle?: Handle,
): Wire {
  const { view } = bench;
  const { index, name } = parameter;
  const { frame, lamp = frame, grip, twin } = placement;
  const kind = wordFor(roleOf(parameter, grip?.kind === 'menu')).replace('slider', 'knob');
  const check = async (): Promise<string[]> => {
    const levels = await levelsOf(view.host, parameter);
    const moveBy =
      (way: Grip) =>
      (hand: Hand): Promise<void> =>
        operate(hand, way, frame, levels, nudge(hand, levels));
    // The search has no grip for a control that did not move its parameter.
    const guesses = (['y', 'x'] as const).map((axis): Grip => ({
      kind: 'slide',
      axis,
      slope: axis === 'x' ? USUAL_SLOPE : -USUAL_SLOPE,
      at: centre(frame),
      value: 0.5,
    }));
    const faults = await bench.judgeMove(index, (grip ? [grip] : guesses).map(moveBy));
    if (twin && faults.length === 0)
      return [`is a second control for that parameter, and may be meant for one that has none`];
    const before = await view.waitUntilStill(lamp);
    await bench.automate(index);
    return (await view.waitForRedraw(before, lamp, FOR_CERTAIN)) ? faults : [...faults, NO_REDRAW];
  };
  const which = twin ? 'other ' : position ? `${ordinal(position)} ` : '';
  return {
    title: `the ${which}${quote(name)} ${kind}`,
    names: namesOf(parameter),
    handle,
    index,
    frame,
    check,
  };
}

/** A combo box's options are taken to be its parameter's texts. */
async function waysToMove(
  { view }: Bench,
  query: ElementQuery,
  index: number,
  deadline: () => Deadline,
): Promise<(() => Promise<unknown>)[]> {
  const { node, now } = await query.waitForOne(deadline());
  if (now.state.checked !== undefined || node.role === 'button') return [() => press(query, deadline())];
  if (node.role !== 'combobox') {
    return [
      ...[PULL, -PULL].map((by) => () => drag(query, { x: by, y: -by }, {}, deadline())),
      ...(['increment', 'decrement'] as const).map(
        (step) => () => query.session.performAny(node.handle, step),
      ),
    ];
  }
  const parameter = await parameterOf(view.host, index);
  const [option = ''] = await view.host.textsFor(index, [
    farFrom(parameter.value, await levelsOf(view.host, parameter)),
  ]);
  const byArrow = (key: string) => async (): Promise<void> => {
    await query.session.performAny(node.handle, 'focus');
    await new Mouse(view).withKey(key, () => view.host.settle());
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
  const { view, parameters } = bench;
  const controls = await editorOf({ session }).matchPublished();
  const shows = new Map(controls.map(({ handle, links }) => [handle, links.map(({ index }) => index)]));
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
      const shownNow = async (): Promise<string | undefined> =>
        textOf((await readShown(session.driver, [handle]))[0]);
      const before = await shownNow();
      await bench.automate(index);
      const follows = async (): Promise<boolean> => (await shownNow()) !== before;
      return (await view.waitFor(follows, FOR_CERTAIN)) || (node.role === 'radio' && shown.includes(index))
        ? faults
        : [...faults, NO_REDRAW];
    };
    wires.push({
      title,
      names: [...names, ...namesOf(bench.parameterAt(index))],
      handle,
      index,
      frame,
      check,
    });
  }
  return { wires, leftOut };
}

/** `leftOut` has the published controls that can't be checked, each with the reason. */
export async function wiresOf(
  session: AppSession,
  view: EditorView,
  deadline: () => Deadline,
): Promise<{ wires: Wire[]; leftOut: string[] }> {
  const bench = new Bench(view, await view.host.parameters());
  const editor = editorOf({ session });
  const [controls, suspects] = [editor.placements, editor.layout?.suspects ?? []];
  const kindOf = ({ parameter, grip }: Suspect): string => {
    const own = bench.parameters.find(({ index }) => index === parameter);
    return own ? `${roleOf(own, grip?.kind === 'menu')} ${own.name}` : '';
  };
  const drawn = bench.parameters.flatMap((parameter) =>
    [...controls, ...suspects]
      .filter((placement) => placement.parameter === parameter.index)
      .map((placement) => {
        const namesakes = controls.filter((other) => kindOf(other) === kindOf(placement));
        const position = namesakes.length > 1 ? namesakes.indexOf(placement) + 1 : undefined;
        return drawnWire(
          bench,
          placement,
          parameter,
          position,
          editor.drawnControls()[controls.indexOf(placement)]?.handle,
        );
      }),
  );
  const { wires, leftOut } = await publishedWires(session, bench, deadline);
  return { wires: [...wires, ...drawn], leftOut };
}
