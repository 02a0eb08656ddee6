/** Drags a drawn control to a value, in as many strokes as it takes. */
import type { Point, Rect } from '../../driver/fields.js';
import { bottom, right } from '../../driver/geometry.js';
import { homeIn, SHORTEST_DRAG } from '../../pointer/homing.js';
import { FOR_INPUT } from '../view/editor-view.js';
import { longAxis, type Aim, type Slide, type Turn } from './grip.js';
import type { Hand } from './hand.js';

/** A field that takes 40 points for each of 200 steps needs 20. */
const MAX_STROKES = 32;
/** Far from a knob's centre, a point is a small angle. */
const RADIUS = 140;
/** The keys that make a drag finer or coarser, in one plug-in or another. */
const keysFor = ({ view }: Hand): string[] =>
  view.screen.driver.platform === 'macos' ? ['Meta', 'Shift', 'Control'] : ['Control', 'Shift'];
/** First guesses at what such a key does to the slope. LSP's make it ten times as steep. */
const [COARSER, FINER] = [10, 1 / 4];
/** A control stops at its end, so a move there goes a little further. */
const PAST_END = 3;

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
    await hand.view.letFramePass();
    const way = Math.sign((aim.value - hand.value) / path.slope) || 1;
    await hand.act(() => this.go(way * SHORTEST_DRAG), FOR_INPUT);
    const { coarseKey } = this;
    if (coarseKey && (await hand.mouse.withKey(coarseKey, () => this.homeIn(path.slope * COARSER))))
      return true;
    if (await this.homeIn(path.slope)) return true;
    for (const key of aim.rough || hand.moved.length === 0 ? [] : keysFor(hand)) {
      if (hand.others.length > 1 || (await aim.isReached())) break;
      await hand.mouse.withKey(key, () => this.homeIn(path.slope * FINER));
    }
    return false;
  }

  private async go(by: number): Promise<void> {
    this.travel = clamp(this.travel + by, ...this.path.limits);
    await this.hand.mouse.move(this.path.at(this.travel));
  }

  private homeIn(slope: number): Promise<boolean> {
    const { hand, path, aim } = this;
    const isLost = (): boolean => hand.others.length > 0 && !hand.moved.includes(hand.index);
    return homeIn(
      {
        miss: () => aim.value - hand.value,
        isOver: async () => isLost() || aim.isReached(),
        room: (by) =>
          clamp(this.travel + clamp(by, -path.maxMove, path.maxMove), ...path.limits) - this.travel,
        move: (by) => hand.act(() => this.go(by), Math.abs(by) > SHORTEST_DRAG ? undefined : FOR_INPUT),
        isAtEnd: () => hand.value === 0 || hand.value === 1,
        overshoot: aim.value === 0 || aim.value === 1 ? PAST_END : 0,
      },
      slope,
    );
  }
}

export async function dragTo(hand: Hand, grip: Slide | Turn, frame: Rect, aim: Aim): Promise<void> {
  const { mouse } = hand;
  const reach = await mouse.reach();
  const keys = keysFor(hand);
  /** How far the first stroke has taken the value. */
  let plain = Infinity;
  for (let stroke = 0; stroke < (aim.rough ? 1 : MAX_STROKES); stroke++) {
    const before = hand.value;
    const key = Math.abs(aim.value - before) > 2 * plain ? keys[0] : undefined;
    const path =
      grip.kind === 'turn' ? round(grip, frame, before, reach) : straight(grip, frame, before, reach);
    await mouse.waitOutDoubleClick(path.press, frame);
    const outOfRoom = await mouse.holding(path.press, () => new Stroke(hand, path, aim, key).run());
    await hand.waitForGestureEnd();
    const progress = Math.abs(hand.value - before);
    if (stroke === 0) plain = progress;
    if (key && progress < 2 * plain) keys.shift();
    if ((!key && (!outOfRoom || progress === 0)) || (await aim.isReached())) return;
  }
}
