/** What the mouse does to a parameter at one place. */
import type { Point, Rect } from '../../driver/fields.js';
import { bottom, centre, containsPoint, right } from '../../driver/geometry.js';
import type { Candidate } from '../discover/candidates.js';
import { isSwitch, type Method, type Outcome, type Subject } from '../discover/probe.js';
import { farFrom, levelAt, parameterOf } from '../host/parameter-values.js';
import type { Grip, MenuGrip } from '../operate/grip.js';
import { Hand } from '../operate/hand.js';
import { learnRow, withMenu } from '../operate/menu-choice.js';
import { Menu } from '../operate/menu.js';
import { FOR_INPUT, FOR_REDRAW, type EditorView } from '../view/editor-view.js';
import { LONG_SIDE, SIDE, tryDrag } from './drag-trial.js';

/** The rows that are tried of a new menu. The first may be a heading, and the last may open a dialog. */
const ROWS = [1, 0, 2];
/** A parameter whose text is the same over this share of its range has no more than some 250 steps. */
const FINE_STEP = 0.002;
/** A parameter that is nearer than this to where a trial starts is not moved first. */
const NEAR = 0.01;
/** The click has had its time already. */
const AT_ONCE = { turns: 1, ms: 0 };

/** The middle of each part, and of equal shares of the whole. */
function spotsIn({ frame, parts }: Candidate, count: number): Point[] {
  const shares = Array.from({ length: count }, (_, i) => (i + 0.5) / count);
  const middle = centre(frame);
  const row = shares.map((share) => ({ x: frame.x + share * frame.width, y: middle.y }));
  const column = shares.map((share) => ({ x: middle.x, y: frame.y + share * frame.height }));
  const even = frame.width > frame.height ? [...row, ...column] : [...column, ...row];
  return [...(parts.length > 1 ? parts.map(centre) : []), ...even];
}

class Trial {
  readonly others = new Set<number>();

  constructor(
    private readonly view: EditorView,
    private readonly subject: Subject,
    private readonly candidate: Candidate,
  ) {}

  /** Unless it is `thorough`, it ends where a click on a stepped parameter's patch does nothing. */
  async anyGrip(thorough: boolean): Promise<Grip | undefined> {
    const { levels } = this.subject;
    if (!levels) return this.drag(SIDE);
    const middle = levels[Math.floor(levels.length / 2)] ?? 0;
    const clicked = await this.from(middle, (hand) => this.click(hand, levels));
    if (typeof clicked === 'object') return clicked;
    if (this.others.size > 0 || clicked === 'opened' || !(clicked ?? thorough)) return undefined;
    // A place in a row of buttons takes its value again at each click, and so does a place on a fader.
    const picked =
      clicked === 'moved' || this.candidate.parts.length > 1 ? await this.pick(levels) : undefined;
    return (
      picked ??
      (await this.drag(LONG_SIDE, middle)) ??
      (clicked || !this.candidate.own ? undefined : this.pick(levels))
    );
  }

  /** Clicks beside a readout, where a stepper has its two buttons. */
  async stepper(isFree: (point: Point) => boolean): Promise<Grip | undefined> {
    const found: { up?: Point; down?: Point } = {};
    for (const at of placesBeside(this.candidate.frame).filter(isFree)) {
      const change = await this.from(this.middle, (hand) => this.clickBeside(hand, at));
      if (typeof change !== 'number') return change;
      // A switch may stand beside the lamp that shows it.
      if (change && isSwitch(this.subject) && (await this.from(1, (hand) => hand.click(at))))
        return { kind: 'cycle', at };
      if (change) found[change > 0 ? 'up' : 'down'] ??= at;
      if (found.up && found.down) return { kind: 'step', up: found.up, down: found.down };
      if (this.others.size > 0) break;
      // A button stays lit for a moment, and its going dark would look like a menu that the next click opens.
      if (change) await this.view.letPass(FOR_REDRAW);
    }
    return undefined;
  }

  /** The change of the value. A readout's menu may open beside it, which ends the trial with or without a grip. */
  private async clickBeside(hand: Hand, at: Point): Promise<number | MenuGrip | undefined> {
    const { levels = [0, 1] } = this.subject;
    const menu = await Menu.expect(hand, at, levels.length);
    const change = await hand.click(at);
    if (change || !(await menu.waitUntilOpen(AT_ONCE))) return change;
    if (this.subject.levels) return this.tryRows(hand, menu, levels);
    await menu.close({ isChosen: false });
    return undefined;
  }

  async wheel(): Promise<Grip | undefined> {
    const { at } = this.candidate;
    const change = await this.from(this.middle, async (hand) => {
      await hand.mouse.move(at);
      return hand.act(() => hand.mouse.wheel(-1));
    });
    return change ? { kind: 'wheel', at } : undefined;
  }

  private get middle(): number {
    const { levels } = this.subject;
    return levels?.[Math.floor((levels.length - 1) / 2)] ?? 0.5;
  }

  /** Has the host set the value, and gives the editor time to show it. */
  private async from<T>(value: number, body: (hand: Hand) => Promise<T>): Promise<T> {
    const { view, subject, candidate } = this;
    if (Math.abs((await parameterOf(view.host, subject.index)).value - value) > NEAR) {
      const before = await view.picture();
      await view.host.set(subject.index, value);
      await view.waitForRedraw(before, candidate.frame, FOR_REDRAW);
    }
    return Hand.on(view, subject.index, async (hand) => {
      const result = await body(hand);
      for (const other of hand.others) this.others.add(other);
      return result;
    });
  }

  private drag(side: number, value = 0.5): Promise<Grip | undefined> {
    return this.from(value, async (hand) => {
      const grip = await tryDrag(hand, this.candidate, side, await this.isCoarse());
      if (grip || this.subject.levels || hand.others.length > 0 || hand.moved.length === 0) return grip;
      // Some switches have a continuous parameter.
      return (await this.togglesTwice(hand)) ? { kind: 'cycle', at: this.candidate.at } : undefined;
    });
  }

  /** Whether a short drag may stay within one of its texts. */
  private async isCoarse(): Promise<boolean> {
    const texts = await this.view.host.textsFor(
      this.subject.index,
      [0, 1, 2].map((i) => 0.5 + i * FINE_STEP),
    );
    return this.candidate.own && !this.subject.levels && new Set(texts).size < texts.length;
  }

  /** A double click changes many a knob once, by resetting it. */
  private async togglesTwice(hand: Hand): Promise<boolean> {
    const { at, frame } = this.candidate;
    await hand.mouse.waitOutDoubleClick(at, frame);
    return !!(await hand.click(at)) && !!(await hand.click(at));
  }

  private async click(hand: Hand, levels: number[]): Promise<Grip | 'moved' | 'opened' | undefined> {
    const { at, frame } = this.candidate;
    await hand.mouse.waitOutDoubleClick(at, frame);
    const menu = await Menu.expect(hand, at, levels.length);
    const isOpen =
      !(await hand.click(at)) && hand.heard.length === 0 && (await menu.waitUntilOpen(FOR_REDRAW));
    if (hand.moved.includes(hand.index))
      return (await this.goesRound(hand, levels)) ? { kind: 'cycle', at } : 'moved';
    // Whatever it has opened, any further press would land on that.
    return isOpen ? ((await this.tryRows(hand, menu, levels)) ?? 'opened') : undefined;
  }

  /** Until one has chosen another value than the default, which a generated test can then choose. */
  private async tryRows(hand: Hand, open: Menu, levels: number[]): Promise<MenuGrip | undefined> {
    const grip: MenuGrip = {
      kind: 'menu',
      at: open.at,
      levels: levels.length,
      rows: open.rows.map(() => null),
    };
    const usual = levelAt(levels, this.subject.value);
    const isRegular = grip.rows.length === levels.length;
    const [first, ...more] = ROWS.filter(
      (row) => row < grip.rows.length && !(isRegular && row === levelAt(levels, hand.value)),
    );
    if (first !== undefined) await learnRow(hand, open, grip, levels, first);
    await open.close({ isChosen: first !== undefined });
    for (const row of more) {
      const isEnough = grip.rows.some((level) => level !== null && (isRegular || level !== usual));
      if (isEnough || hand.others.length > 0) break;
      await withMenu(hand, grip, (menu) => learnRow(hand, menu, grip, levels, row));
    }
    return grip.rows.some((level) => level !== null) ? grip : undefined;
  }

  /** One half of a stepper stops at the end of the range. */
  private async goesRound(hand: Hand, levels: number[]): Promise<boolean> {
    const click = async (): Promise<number> => {
      // An LV2 editor gets each value back from the host, and a click before that is lost.
      await hand.view.letFramePass();
      return hand.act(() => hand.mouse.click(this.candidate.at), FOR_REDRAW);
    };
    for (let count = 0; count <= (levels.length - 1) / 2; count++)
      if (!(await click()) && (levels.length === 2 || !(await click()))) return false;
    return true;
  }

  private async pick(levels: number[]): Promise<Grip | undefined> {
    const spots = new Map<number, Point>();
    let misses = 0;
    for (const at of spotsIn(this.candidate, levels.length)) {
      // From a value that has its place already, or else from two, since one of them may be this place's.
      const [known] = spots.keys();
      const starts = known === undefined ? [1, farFrom(1, levels)] : [levels[known] ?? 0];
      let level: number | undefined;
      for (const start of starts)
        level ??= await this.from(start, async (hand) =>
          (await hand.act(() => hand.mouse.click(at), FOR_INPUT)) ? levelAt(levels, hand.value) : undefined,
        );
      if (level !== undefined && !spots.has(level)) spots.set(level, at);
      else misses++;
      if (spots.size === levels.length)
        return { kind: 'pick', spots: levels.flatMap((_, i) => spots.get(i) ?? []) };
      if (this.others.size > 0 || misses > (spots.size > 0 ? levels.length : 1)) break;
    }
    return undefined;
  }
}

/** The distances, in points, are those of the steppers of JUCE, LSP and x42. */
function placesBeside(frame: Rect): Point[] {
  const { x, y } = centre(frame);
  const stacked = [-1, 1].flatMap((side) => [
    { x: x + side * 16, y: frame.y - 16 },
    { x: x + side * 16, y: bottom(frame) + 16 },
  ]);
  const inLine = [12, 32, 56].flatMap((gap) =>
    [-5, 5].flatMap((rise) => [
      { x: right(frame) + gap, y: y + rise },
      { x: frame.x - gap, y: y + rise },
    ]),
  );
  const further = [
    { x, y: bottom(frame) + 32 },
    { x, y: frame.y - 32 },
  ];
  return [...inLine.slice(0, 4), ...stacked, ...further, ...inLine.slice(4)];
}

/** It leaves the parameters as the mouse left them. */
export async function runTrial(
  view: EditorView,
  method: Method,
  subject: Subject,
  candidate: Candidate,
  taken: readonly Rect[],
): Promise<Outcome> {
  const trial = new Trial(view, subject, candidate);
  const isFree = (point: Point): boolean =>
    containsPoint(view.bounds, point) && !taken.some((frame) => containsPoint(frame, point));
  const ways = {
    any: () => trial.anyGrip(true),
    click: () => trial.anyGrip(false),
    stepper: () => trial.stepper(isFree),
    wheel: () => trial.wheel(),
  };
  const grip = await ways[method]();
  return { grip, others: [...trial.others] };
}
