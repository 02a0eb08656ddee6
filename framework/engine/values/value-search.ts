/** The moves of one search, and what they have shown. Pure logic: the control is behind `Dial`. */
import type { Value } from '../../driver/fields.js';
import { sameValue, type Goal } from './goal.js';
import { isClose } from './quantity.js';
import { isConverging, liesBetweenSteps } from './reach.js';
import { SearchClock } from './search-clock.js';
import { shownQuantity } from './separators.js';

/** No search takes more moves than this. */
const MAX_MOVES = 2000;

export interface Dial {
  /**
   * Each waits for the effect, for `time` at most. It gives the value afterwards, which is the old one if nothing
   * happened; `undefined` if unsupported.
   */
  write(value: number | string, time: number): Promise<Value | undefined>;
  nudge(up: boolean, time: number): Promise<Value | undefined>;
  /** Text is typed into it, so it reads a number in the unit that it shows. */
  readonly typed: boolean;
  /** What earlier searches have found out: the worth, in the base unit, of a 1 that is written as text. */
  readonly known: { scale?: number };
}

/** A raw number, and how far above the goal it took the control. */
export interface Sample {
  raw: number;
  excess: number;
}

/** The nearest samples on either side of the goal. One sample alone is taken to lie on a rising scale. */
export function bracket(samples: readonly Sample[]): { low?: Sample; high?: Sample } {
  const sorted = samples.toSorted((a, b) => a.raw - b.raw);
  const rising = (sorted.at(-1)?.excess ?? 0) >= (sorted[0]?.excess ?? 0);
  const under = ({ excess }: Sample): boolean => excess < 0 === rising;
  return { low: sorted.findLast(under), high: sorted.find((sample) => !under(sample)) };
}

export class ValueSearch {
  readonly seen: Value[];
  /** Whether any write has had an effect. */
  writable = false;
  private moves = 0;

  constructor(
    readonly dial: Dial,
    readonly goal: Goal,
    public now: Value,
    readonly clock = new SearchClock({ time: Infinity }),
  ) {
    this.seen = [now];
  }

  /** Whether it has shown decibels. */
  get isLevel(): boolean {
    return this.seen.some((value) => shownQuantity(value)?.unit.startsWith('dB'));
  }

  get excess(): number | undefined {
    return this.goal.excess(this.now);
  }

  /** The first of the nearest values so far. Where no distance can be told, that is where it started. */
  get best(): Value {
    return this.seen.reduce((best, value) => (this.miss(value) < this.miss(best) ? value : best));
  }

  isDone(): boolean {
    return this.goal.reached(this.now) || this.moves >= MAX_MOVES || this.clock.left === 0;
  }

  miss(value: Value): number {
    return Math.abs(this.goal.excess(value) ?? Infinity);
  }

  /** Whether the goal lies between that value and the present one. */
  hasPassedGoalSince(before: Value): boolean {
    const [was, is] = [this.goal.excess(before), this.excess];
    return was !== undefined && is !== undefined && was < 0 !== is < 0;
  }

  /** Whether it has had the present value before. */
  isRevisiting(): boolean {
    return this.seen.slice(0, -1).some((value) => sameValue(value, this.now));
  }

  /** Takes in a value that the control has come to without a move. */
  notice(value: Value): void {
    if (!sameValue(value, this.now)) this.seen.push((this.now = value));
  }

  /** Whether the value changed. `written` is what `send` writes, if anything. */
  async move(
    send: (time: number) => Promise<Value | undefined>,
    written?: number | string,
  ): Promise<boolean> {
    if (this.isDone()) return false;
    this.moves++;
    const [before, began] = [this.now, performance.now()];
    const next = await send(this.clock.left);
    if (!next || sameValue(next, before)) return false;
    this.seen.push((this.now = next));
    this.writable ||= written !== undefined;
    const gain = this.miss(before) - this.miss(next);
    const stride = Math.abs((next.number ?? NaN) - (before.number ?? NaN));
    const isLong = stride > Math.max(1, next.step ?? 0) || !Number.isInteger(stride);
    const jumped =
      written !== undefined &&
      (next.number === undefined || (isLong && isClose(next.number, Number(written), 1)));
    const isInVain = !this.writable && liesBetweenSteps(this.goal, this.seen);
    const movesToGo = gain > 0 && !isInVain ? this.miss(next) / gain : Infinity;
    const converging = !isInVain && isConverging(this.goal, this.seen);
    this.clock.note({ took: performance.now() - began, movesToGo, jumped, converging });
    return true;
  }

  write(value: number | string, maxWait = Infinity): Promise<boolean> {
    return this.move((time) => this.dial.write(value, Math.min(time, maxWait)), value);
  }

  nudge(up: boolean): Promise<boolean> {
    return this.move((time) => this.dial.nudge(up, time));
  }

  /** Some faders take one step towards what is written, so it is written for as long as that helps. */
  async insist(number: number, miss = (value: Value): number => this.miss(value)): Promise<void> {
    for (let before = this.now; !this.isDone() && (await this.write(number)); before = this.now) {
      if (!(miss(this.now) < miss(before) || miss(this.now) === Infinity) || miss(this.now) === 0) return;
    }
  }

  async insistOnRaw(raw: number): Promise<void> {
    const side = Math.sign(raw - (this.now.number ?? raw));
    // A control that rounds the number up is as near as it gets.
    if (side !== 0) await this.insist(raw, ({ number = raw }) => Math.max(0, (raw - number) * side));
  }
}
