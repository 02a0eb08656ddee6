/** Brings a control to a value by whatever it answers to. Pure logic: the control is behind `Dial`. */
import type { Value } from '../../driver/fields.js';

/** No search takes more moves than this. */
export const MOST_MOVES = 2000;

export interface Dial {
  /** Each gives the value afterwards, which is the old one if nothing happened; `undefined` if unsupported. */
  write(value: number | string): Promise<Value | undefined>;
  nudge(up: boolean): Promise<Value | undefined>;
}

export interface Goal {
  reached(value: Value): boolean;
  /** How far the value is above the goal; `undefined` if that can't be told. */
  excess(value: Value): number | undefined;
  /** What is likely to lead straight there if it is written. */
  guesses: readonly (number | string)[];
  /** The goal is a shown value, so the raw number for it has to be searched for. */
  shown: boolean;
}

export const sameValue = (a: Value, b: Value): boolean => a.number === b.number && a.text === b.text;

class Approach {
  moves = 0;
  /** Whether any write has had an effect. */
  writable = false;
  private readonly seen: Value[];
  /** What was written to get each value. */
  private readonly causes = new Map<Value, number | string>();

  constructor(
    private readonly dial: Dial,
    private readonly goal: Goal,
    public now: Value,
  ) {
    this.seen = [now];
  }

  isDone(): boolean {
    return this.goal.reached(this.now) || this.moves >= MOST_MOVES;
  }

  miss(value: Value): number {
    return Math.abs(this.goal.excess(value) ?? Infinity);
  }

  /** The first of the nearest values so far. */
  get best(): Value {
    return this.seen.reduce((best, value) => (this.miss(value) < this.miss(best) ? value : best));
  }

  /** Whether the value changed. */
  private async move(sending: Promise<Value | undefined>): Promise<boolean> {
    this.moves++;
    const next = await sending;
    if (!next || sameValue(next, this.now)) return false;
    this.seen.push((this.now = next));
    return true;
  }

  async write(value: number | string): Promise<boolean> {
    const moved = await this.move(this.dial.write(value));
    this.writable ||= moved;
    if (moved) this.causes.set(this.now, value);
    return moved;
  }

  nudge(up: boolean): Promise<boolean> {
    return this.move(this.dial.nudge(up));
  }

  /** Some faders take one step towards what is written, so it is written for as long as that helps. */
  async insist(value: number | string, miss = (some: Value): number => this.miss(some)): Promise<void> {
    for (let before = this.now; !this.isDone() && (await this.write(value)); before = this.now) {
      if (!(miss(this.now) < miss(before) || miss(this.now) === Infinity) || miss(this.now) === 0) return;
    }
  }

  /** The raw numbers between which the goal lies, as far as the values so far tell. */
  private bracket(): { low: number; high: number } {
    const points = this.seen
      .flatMap((value) => {
        const excess = this.goal.excess(value);
        return value.number === undefined || excess === undefined ? [] : [{ raw: value.number, excess }];
      })
      .sort((a, b) => a.raw - b.raw);
    const rising = (points.at(-1)?.excess ?? 0) >= (points[0]?.excess ?? 0);
    const under = ({ excess }: { excess: number }): boolean => excess < 0 === rising;
    return {
      low: points.findLast(under)?.raw ?? this.now.min ?? -Infinity,
      high: points.find((point) => !under(point))?.raw ?? this.now.max ?? Infinity,
    };
  }

  /** Halves the raw range by the shown values. A fader that takes single steps narrows it too. */
  async search(): Promise<void> {
    const wasSeen = (raw: number): boolean => this.seen.some((value) => value.number === raw);
    let reach = this.now.step || 1;
    while (!this.isDone()) {
      const { low, high } = this.bracket();
      const end = [low, high].find((raw) => Number.isFinite(raw) && !wasSeen(raw));
      const span = (this.now.max ?? high) - (this.now.min ?? low);
      const open = high === Infinity ? low + (reach *= 2) : high - (reach *= 2);
      const middle = Number.isFinite(high - low) ? (low + high) / 2 : open;
      const roomLeft = !Number.isFinite(high - low) || high - low > Math.max(span * 1e-9, 1e-12);
      const known = this.seen.length;
      if (roomLeft && Number.isFinite(middle) && (await this.write(middle))) {
        const isNew = !this.seen.slice(0, known).some((value) => sameValue(value, this.now));
        if (isNew) continue;
        // It may be on its way through values that it has had before.
        await this.insist(middle, (value) => Math.abs((value.number ?? middle) - middle));
        const now = this.bracket();
        if (now.low !== low || now.high !== high) continue;
      }
      if (end === undefined || !(await this.write(end)) || (this.now.number !== end && wasSeen(end))) return;
    }
  }

  /** Steps towards the goal until it is reached or passed, or the control stops. */
  async step(): Promise<void> {
    let up = (this.goal.excess(this.now) ?? -1) < 0;
    let mayTurn = true;
    while (!this.isDone()) {
      const before = this.now;
      const moved = await this.nudge(up);
      const [was, is] = [this.goal.excess(before), this.goal.excess(this.now)];
      if (moved && was !== undefined && is !== undefined && was < 0 !== is < 0) {
        if (!this.isDone() && this.miss(before) <= this.miss(this.now)) await this.nudge(!up);
        return;
      }
      if (moved && this.miss(this.now) <= this.miss(before)) continue;
      if (!mayTurn) return;
      // The scale may run the other way.
      [up, mayTurn] = [!up, false];
    }
  }

  /** Goes back to the nearest value that it had. */
  async settle(): Promise<void> {
    const { best } = this;
    const back = best.number ?? this.causes.get(best) ?? best.text;
    if (
      this.isDone() ||
      back === undefined ||
      (this.miss(this.now) <= this.miss(best) && this.miss(best) !== Infinity)
    )
      return;
    if (this.writable)
      return this.insist(back, (value) => Math.abs((value.number ?? 0) - (best.number ?? 0)));
    const above = (value: Value): boolean => (value.number ?? 0) > (best.number ?? 0);
    for (
      const up = !above(this.now);
      !this.isDone() && !sameValue(this.now, best) && (await this.nudge(up));
    );
  }
}

/** Resolves with the control at the goal, or else at the nearest value that it reached. */
export async function converge(dial: Dial, goal: Goal, start: Value): Promise<Value> {
  const approach = new Approach(dial, goal, start);
  for (const guess of goal.guesses) await approach.insist(guess);
  if (goal.shown && start.number !== undefined) await approach.search();
  await approach.settle();
  if (!approach.writable || start.number === undefined) await approach.step();
  await approach.settle();
  return approach.now;
}
