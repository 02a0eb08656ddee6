/** The time of one search, of which a part is kept for the way back. */

/** A control that takes writes is back in about this many moves. */
const MOVES_BACK = 4;
/** One that goes by steps takes as long as it took to come, and a little more. */
const STEPS_BACK = 1.25;
/** After a converging move, the search has this many milliseconds to make another, or the time of so many moves. */
const GRACE = { ms: 1000, moves: 4 };

export interface Allowance {
  time: number;
  /** Moves that come nearer to the goal are not counted, until the search has taken this long. */
  maxTime?: number;
  /** It is the way back itself, and keeps no time for one. */
  isLast?: boolean;
}

export interface Move {
  took: number;
  /** At the pace of this move; `Infinity` if it came no nearer. */
  movesToGo: number;
  /** A write took the control straight to a value. */
  jumped: boolean;
  /** It brought a goal nearer that seems to exist. The search then goes on whatever the time, so a slow machine fails none. */
  converging: boolean;
}

export class SearchClock {
  private readonly start = performance.now();
  private readonly maxTime: number;
  private time: number;
  /** Those that had an effect, and the time that they took. */
  private moves = 0;
  private spent = 0;
  private slowest = 0;
  private jumps = false;
  private arrival = Infinity;
  private graceEnd = 0;

  constructor(private readonly allowance: Allowance) {
    this.time = allowance.time;
    this.maxTime = Math.max(allowance.time, allowance.maxTime ?? 0);
  }

  get elapsed(): number {
    return performance.now() - this.start;
  }

  /** What the search may still use. One that is on course to arrive in time needs no way back. */
  get left(): number {
    const wayBack = this.jumps ? Math.min(this.spent, MOVES_BACK * this.slowest) : this.spent * STEPS_BACK;
    const isOnCourse = this.arrival < this.time;
    const end = this.time - (this.allowance.isLast || isOnCourse ? 0 : wayBack);
    return Math.max(0, Math.max(end, this.graceEnd) - this.elapsed);
  }

  /** Whether that many more moves leave time for the way back. */
  allows(moves: number): boolean {
    return (1 + STEPS_BACK) * (this.spent + (moves * this.spent) / this.moves) < this.maxTime;
  }

  note({ took, movesToGo, jumped, converging }: Move): void {
    this.moves++;
    this.spent += took;
    this.slowest = Math.max(this.slowest, took);
    this.jumps ||= jumped;
    this.arrival = this.elapsed + (movesToGo * this.spent) / this.moves;
    const refunded = this.time + (1 + STEPS_BACK) * took;
    if (converging) this.graceEnd = this.elapsed + Math.max(GRACE.ms, GRACE.moves * took);
    if (converging || movesToGo < Infinity) this.time = Math.max(this.time, Math.min(this.maxTime, refunded));
  }
}
