import { AxspecError } from '../../base/errors.js';
import { currentScenario } from '../context/scenario-context.js';

export interface TimeoutOption {
  /** In milliseconds. By default the scenario's, which is 5,000 unless it is configured. */
  timeout?: number;
}

/** How long an app gets to react before another way is tried. */
const PATIENCE = 1000;

/** The time that one action or assertion has, in all. */
export class Deadline {
  readonly total: number;
  private readonly start = performance.now();

  constructor({ timeout = currentScenario().timeout }: TimeoutOption = {}) {
    if (typeof timeout !== 'number' || !(timeout >= 0)) {
      throw new AxspecError('usage', `A timeout is a number of milliseconds, not ${String(timeout)}.`);
    }
    this.total = timeout;
  }

  get left(): number {
    return Math.max(0, this.total - (performance.now() - this.start));
  }

  /** For a first try that has another behind it. */
  get patience(): number {
    return Math.min(PATIENCE, this.total / 3);
  }

  /** For a read-back, which deserves a chance even if finding the control took all the time. */
  get leftToVerify(): number {
    return Math.max(this.left, this.patience);
  }
}
