/** The second half of the search: what the mouse does to a parameter at one place. */
import type { Point, Rect } from '../../driver/fields.js';
import { bottom, centre, containsPoint, right } from '../../driver/geometry.js';
import type { Candidate } from './candidates.js';
import { FOR_INPUT, FOR_REDRAW, type Editor } from './editor.js';
import { isSwitch, type Subject } from './footprints.js';
import { Hand } from './hand.js';
import type { Grip, Slide, Turn } from './layout.js';
import { Menu } from './menu.js';
import { farFrom, levelAt } from './scale.js';

export interface Outcome {
  /** Set if the parameter followed the mouse. */
  grip?: Grip;
  /** The other parameters that moved. */
  others: number[];
}

const SIDE = 16;
/** A knob with few values needs a long drag to take the next. */
const LONG_SIDE = 72;
const SQUARE = [
  [0, 0],
  [0, -1],
  [1, -1],
  [1, 0],
  [0, 0],
] as const;

const alike = (a: number, b: number): boolean =>
  a * b > 0 && Math.abs(a - b) < (0.6 * Math.abs(a + b)) / 2 + 1e-3;

/** What a drag round a square says: the values at the press, and after moves up, right, down and left. */
export function gripFrom(at: Point, side: number, values: readonly number[]): Slide | Turn | undefined {
  const [value = 0, ...rest] = values;
  const [up = 0, east = 0, down = 0, west = 0] = rest.map((next, i) => next - (values[i] ?? 0));
  // Only round a centre do a move to the right and a move down add up, where the move up did not undo them.
  if (alike(east, down) && !alike(up, -down))
    return { kind: 'turn', at, slope: (east + down) / (Math.PI / 2), value: value + up };
  // The way back counts first, since a knob may jump at its first move.
  const [x, y] = [-west || east, down || -up];
  if (x === 0 && y === 0) return undefined;
  const axis = Math.abs(x) > 1.5 * Math.abs(y) ? 'x' : 'y';
  return { kind: 'slide', axis, at, value, slope: { x, y }[axis] / side };
}

/** Most knobs follow a drag upwards. That spares the moves that change nothing, each of which has to be waited out. */
async function pullUp(hand: Hand, at: Point): Promise<Slide | undefined> {
  const up = (steps: number): Promise<number> => hand.move({ x: at.x, y: at.y - steps * SIDE });
  const first = await up(1);
  const { value } = hand;
  const second = first && (await up(2));
  // A fader may have jumped to the pointer with the first move.
  if (!second || !(alike(first, second) || alike(second, await up(3)))) return undefined;
  // A node on a curve gives itself away by moving another parameter now.
  await hand.editor.move({ x: at.x + 2 * SIDE, y: at.y - 2 * SIDE });
  return { kind: 'slide', axis: 'y', at, value: value - second, slope: -second / SIDE };
}

async function dragRoundSquare(
  hand: Hand,
  { at, frame }: Candidate,
  side: number,
): Promise<Grip | undefined> {
  const { editor } = hand;
  await editor.waitOutDoubleClick(at, frame);
  const values: number[] = [];
  const pulled = await editor.holding(at, async () => {
    const slide = side === SIDE ? await pullUp(hand, at) : undefined;
    if (slide) return slide;
    // If the pull has changed nothing, it was the first side of the square.
    const done = side === SIDE && hand.moved.length === 0 ? 2 : 0;
    for (const [place, [x, y]] of SQUARE.entries()) {
      const isDead = place === SQUARE.length - 1 && hand.moved.length === 0;
      if (place >= done && !isDead) await hand.move({ x: at.x + x * side, y: at.y + y * side });
      values.push(hand.value);
    }
    // A button that is let go of elsewhere is not pressed.
    if (hand.moved.length === 0) await editor.park();
    return undefined;
  });
  await hand.waitForGestureEnd();
  return pulled ?? gripFrom(at, side, values);
}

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
  private readonly others = new Set<number>();

  constructor(
    private readonly editor: Editor,
    private readonly subject: Subject,
    private readonly candidate: Candidate,
  ) {}

  async run(method: (trial: Trial) => Promise<Grip | undefined>): Promise<Outcome> {
    const grip = await method(this);
    return { grip, others: [...this.others] };
  }

  /** Unless it is `thorough`, it ends where a click on a stepped parameter's patch does nothing. */
  async anyGrip(thorough: boolean): Promise<Grip | undefined> {
    const { levels } = this.subject;
    if (!levels) return this.drag(SIDE);
    const middle = levels[Math.floor(levels.length / 2)] ?? 0;
    const clicked = await this.from(middle, (hand) => this.click(hand, levels));
    if (typeof clicked === 'object') return clicked;
    if (this.others.size > 0 || !(clicked ?? thorough)) return undefined;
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
      const change = await this.from(this.middle, (hand) => hand.click(at));
      // A switch may stand beside the lamp that shows it.
      if (change && isSwitch(this.subject) && (await this.from(1, (hand) => hand.click(at))))
        return { kind: 'cycle', at };
      if (change) found[change > 0 ? 'up' : 'down'] ??= at;
      if (found.up && found.down) return { kind: 'step', up: found.up, down: found.down };
      if (this.others.size > 0) break;
    }
    return undefined;
  }

  async wheel(): Promise<Grip | undefined> {
    const { at } = this.candidate;
    await this.editor.move(at);
    const change = await this.from(this.middle, (hand) => hand.act(() => this.editor.wheel(-1)));
    return change ? { kind: 'wheel', at } : undefined;
  }

  private get middle(): number {
    const { levels } = this.subject;
    return levels?.[Math.floor((levels.length - 1) / 2)] ?? 0.5;
  }

  /** Has the host set the value, and gives the editor time to show it. */
  private async from<T>(value: number, body: (hand: Hand) => Promise<T>): Promise<T> {
    const { editor, subject, candidate } = this;
    if (Math.abs((await editor.parameter(subject.index)).value - value) > 0.01) {
      const before = await editor.picture();
      await editor.host.set(subject.index, value);
      await editor.waitForRedraw(before, candidate.frame, FOR_REDRAW);
    }
    return Hand.on(editor, subject.index, async (hand) => {
      const result = await body(hand);
      for (const other of hand.others) this.others.add(other);
      return result;
    });
  }

  private drag(side: number, value = 0.5): Promise<Grip | undefined> {
    return this.from(value, async (hand) => {
      const grip = await dragRoundSquare(hand, this.candidate, side);
      if (grip || this.subject.levels || hand.others.length > 0) return grip;
      // Some switches have a continuous parameter, and some knobs a coarse one.
      const { at } = this.candidate;
      if (hand.moved.length > 0) return (await hand.click(at)) ? { kind: 'cycle', at } : undefined;
      return hand.heard.length > 0 ? dragRoundSquare(hand, this.candidate, LONG_SIDE) : undefined;
    });
  }

  private async click(hand: Hand, levels: number[]): Promise<Grip | 'moved' | undefined> {
    const { at } = this.candidate;
    const menu = await Menu.expect(this.editor, at, levels.length);
    if (await hand.click(at)) return (await this.goesRound(hand, levels)) ? { kind: 'cycle', at } : 'moved';
    const frame = hand.heard.length === 0 && (await menu.waitUntilOpen(FOR_REDRAW));
    if (hand.moved.includes(hand.index))
      return (await this.goesRound(hand, levels)) ? { kind: 'cycle', at } : 'moved';
    if (!frame) return undefined;
    const row = levelAt(levels, hand.value) === levels.length - 1 ? 0.3 : levels.length - 1;
    return (await menu.clickRow(hand, frame, row)) ? { kind: 'menu', at } : undefined;
  }

  /** One half of a stepper stops at the end of the range. */
  private async goesRound(hand: Hand, levels: number[]): Promise<boolean> {
    const click = (): Promise<void> => this.editor.click(this.candidate.at);
    for (let count = 0; count <= (levels.length - 1) / 2; count++)
      if (!(await hand.act(click, FOR_REDRAW))) return false;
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
          (await hand.act(() => this.editor.click(at), FOR_INPUT)) ? levelAt(levels, hand.value) : undefined,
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

/** Each leaves the parameters as the mouse left them. */
export function tryMouse(editor: Editor, subject: Subject, candidate: Candidate): Promise<Outcome> {
  return new Trial(editor, subject, candidate).run((trial) => trial.anyGrip(true));
}

export function tryClick(editor: Editor, subject: Subject, candidate: Candidate): Promise<Outcome> {
  return new Trial(editor, subject, candidate).run((trial) => trial.anyGrip(false));
}

export function tryWheel(editor: Editor, subject: Subject, candidate: Candidate): Promise<Outcome> {
  return new Trial(editor, subject, candidate).run((trial) => trial.wheel());
}

export function tryStepper(
  editor: Editor,
  subject: Subject,
  readout: Candidate,
  taken: readonly Rect[],
): Promise<Outcome> {
  const isFree = (point: Point): boolean =>
    containsPoint(editor.bounds, point) && !taken.some((frame) => containsPoint(frame, point));
  return new Trial(editor, subject, readout).run((trial) => trial.stepper(isFree));
}
