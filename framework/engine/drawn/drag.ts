/** Drags a drawn control to a value. The button stays down while the pointer homes in on what the host hears. */
import type { Point, Rect } from '../../driver/fields.js';
import { bottom, right } from '../../driver/geometry.js';
import { longAxis } from './candidates.js';
import { FOR_INPUT } from './editor.js';
import type { Hand } from './hand.js';
import type { Slide, Turn } from './layout.js';

/** Some knobs take one step of thousands for each point. */
const MAX_STROKES = 32;
const MAX_MOVES = 24;
/** Toolkits take a shorter drag for a click. */
const FIRST_MOVE = 6;
/** Far from a knob's centre, a point is a small angle. */
const RADIUS = 140;
/** The keys that make a drag finer or coarser, in one plug-in or another. */
const KEYS = ['Control', 'Shift'];
const COARSER = 10;

/** The line that the pointer follows, by the points that it has gone along it. */
interface Path {
  press: Point;
  at(travel: number): Point;
  /** The change of the value for each point. */
  slope: number;
  /** How far it can go, backwards and forwards. */
  limits: [number, number];
  maxMove: number;
}

const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

function straight({ axis, at, slope, value: gripped }: Slide, frame: Rect, value: number, reach: Rect): Path {
  const ends = (rect: Rect): [number, number] =>
    axis === 'x' ? [rect.x, right(rect)] : [rect.y, bottom(rect)];
  const press = { ...at };
  if (longAxis(frame) === axis) {
    const [low, high] = ends(frame);
    const span = Math.min(high - low, Math.abs(1 / slope));
    press[axis] = Math.round(
      clamp(at[axis] + (value - gripped) * span * Math.sign(slope), low + 3, high - 3),
    );
  }
  const [low, high] = ends(reach);
  return {
    press,
    at: (travel) => ({ ...press, [axis]: press[axis] + travel }),
    slope,
    limits: [low - press[axis], high - 1 - press[axis]],
    maxMove: Infinity,
  };
}

function round({ at, slope, value: atTop }: Turn, frame: Rect, value: number, reach: Rect): Path {
  const radius =
    Math.min(RADIUS, at.x - reach.x, at.y - reach.y, right(reach) - at.x, bottom(reach) - at.y) - 1;
  const start = (value - atTop) / slope;
  const on = (distance: number, angle: number): Point => ({
    x: at.x + distance * Math.sin(angle),
    y: at.y - distance * Math.cos(angle),
  });
  return {
    press: on(Math.max(8, Math.min(frame.width, frame.height) * 0.35), start),
    at: (travel) => on(radius, start + travel / radius),
    slope: slope / radius,
    limits: [(-Math.PI - start) * radius + 1, (Math.PI - start) * radius - 1],
    // A knob can't tell which way round a longer move went.
    maxMove: 2 * radius,
  };
}

export interface Aim {
  value: number;
  isReached(): boolean | Promise<boolean>;
  /** One stroke and no keys, for a check of the gesture. */
  rough?: boolean;
}

class Stroke {
  private travel = 0;

  constructor(
    private readonly hand: Hand,
    private readonly path: Path,
    private readonly aim: Aim,
    /** A key that may make the drag coarser. */
    private readonly coarseKey: string | undefined,
  ) {}

  /** Whether the pointer ran out of room. */
  async run(): Promise<boolean> {
    const { hand, path, aim } = this;
    await hand.editor.host.settle();
    const way = Math.sign((aim.value - hand.value) / path.slope) || 1;
    await hand.act(() => this.go(way * FIRST_MOVE), FOR_INPUT);
    const { coarseKey } = this;
    if (coarseKey && (await hand.editor.withKey(coarseKey, () => this.homeIn(path.slope * COARSER))))
      return true;
    if (await this.homeIn(path.slope)) return true;
    for (const key of aim.rough || hand.moved.length === 0 ? [] : KEYS) {
      if (hand.others.length > 1 || (await aim.isReached())) break;
      await hand.editor.withKey(key, () => this.homeIn(path.slope / 4));
    }
    return false;
  }

  private async go(by: number): Promise<void> {
    this.travel = clamp(this.travel + by, ...this.path.limits);
    await this.hand.editor.move(this.path.at(this.travel));
  }

  private async homeIn(firstSlope: number): Promise<boolean> {
    const { hand, path, aim } = this;
    const isEnd = aim.value === 0 || aim.value === 1;
    let [slope, stalls, crossings] = [firstSlope, 0, 0];
    for (let move = 0; move < MAX_MOVES && crossings < 2 && stalls < 5 && !(await aim.isReached()); move++) {
      if (hand.others.length > 0 && !hand.moved.includes(hand.index)) break;
      const [miss, from] = [aim.value - hand.value, this.travel];
      const length = Math.max(1, Math.round(Math.abs(miss / slope))) * 2 ** stalls + (isEnd ? 3 : 0);
      const by = Math.sign(miss / slope) * Math.min(length, path.maxMove);
      if (clamp(from + by, ...path.limits) === from) return miss !== 0;
      const change = await hand.act(() => this.go(by), length > FIRST_MOVE ? undefined : FOR_INPUT);
      const measured = change / (this.travel - from);
      stalls = change === 0 ? stalls + 1 : 0;
      // A value that has stopped at an end says too little about the slope.
      if (measured * slope > 0 && hand.value > 0 && hand.value < 1) slope = measured;
      const crossed = (aim.value - hand.value) * miss < 0;
      if (crossed && (hand.value === 0 || hand.value === 1)) slope = 2 * measured;
      if (crossed && length <= 2) crossings++;
    }
    return false;
  }
}

export async function dragTo(hand: Hand, grip: Slide | Turn, frame: Rect, aim: Aim): Promise<void> {
  const { editor } = hand;
  const reach = await editor.reach();
  const keys = [...KEYS];
  /** How far the first stroke has taken the value. */
  let plain = Infinity;
  for (let stroke = 0; stroke < (aim.rough ? 1 : MAX_STROKES); stroke++) {
    const before = hand.value;
    const key = Math.abs(aim.value - before) > 2 * plain ? keys[0] : undefined;
    const path =
      grip.kind === 'turn' ? round(grip, frame, before, reach) : straight(grip, frame, before, reach);
    await editor.waitOutDoubleClick(path.press, frame);
    const outOfRoom = await editor.holding(path.press, () => new Stroke(hand, path, aim, key).run());
    await hand.waitForGestureEnd();
    const progress = Math.abs(hand.value - before);
    if (stroke === 0) plain = progress;
    if (key && progress < 2 * plain) keys.shift();
    if ((!key && (!outOfRoom || progress === 0)) || (await aim.isReached())) return;
  }
}
