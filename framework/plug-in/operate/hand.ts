/** The mouse on one parameter's control: each act waits for the host to hear of it. */
import type { Point } from '../../driver/fields.js';
import type { HostEvent } from '../host/host.js';
import { SAME } from '../host/parameter-values.js';
import { FOR_INPUT, type EditorView, type Patience } from '../view/editor-view.js';
import { Mouse } from './mouse.js';

/** How far Guitarix's knobs round the values that they send again. */
const ROUNDING = 0.02;

export class Hand {
  readonly mouse: Mouse;

  private constructor(
    readonly view: EditorView,
    readonly index: number,
    private readonly start: ReadonlyMap<number, number>,
    readonly heard: readonly HostEvent[],
    private readonly patience: Patience,
  ) {
    this.mouse = new Mouse(view);
  }

  static async on<T>(
    view: EditorView,
    index: number,
    body: (hand: Hand) => Promise<T>,
    patience = FOR_INPUT,
  ): Promise<T> {
    const start = new Map((await view.host.parameters()).map((one) => [one.index, one.value]));
    const heard: HostEvent[] = [];
    const stop = view.host.listen((event) => {
      if (event.by === 'plug-in' && event.parameter !== undefined) heard.push(event);
    });
    return body(new Hand(view, index, start, heard, patience)).finally(stop);
  }

  get value(): number {
    return this.valueOf(this.index);
  }

  /** The parameters that have had another value since the start, this one too. */
  get moved(): number[] {
    return this.movedBy(SAME);
  }

  /** An editor may send all its values again with each move, as its knobs have rounded them. */
  get others(): number[] {
    const least = this.moved.includes(this.index) ? ROUNDING : SAME;
    return this.movedBy(least).filter((index) => index !== this.index);
  }

  private movedBy(least: number): number[] {
    const moves = this.heard.filter(
      ({ parameter = -1, value }) =>
        value !== undefined && Math.abs(value - (this.start.get(parameter) ?? value)) > least,
    );
    return [...new Set(moves.flatMap(({ parameter }) => parameter ?? []))];
  }

  valueOf(index: number): number {
    const last = this.heard.findLast(({ type, parameter }) => type === 'change' && parameter === index);
    return last?.value ?? this.start.get(index) ?? NaN;
  }

  /** Does something, and gives the change of the value that follows. */
  async act(action: () => Promise<void>, patience = this.patience): Promise<number> {
    const [before, others] = [this.value, this.others.length];
    const changed = (): boolean => Math.abs(this.value - before) > SAME || this.others.length > others;
    await action();
    if (!changed()) await this.view.waitFor(changed, patience);
    return Math.abs(this.value - before) > SAME ? this.value - before : 0;
  }

  move(to: Point): Promise<number> {
    return this.act(() => this.mouse.move(to));
  }

  click(at: Point): Promise<number> {
    return this.act(() => this.mouse.click(at));
  }

  /** Resolves when the end of the gesture has come, or has had its time. */
  async waitForGestureEnd(patience = this.patience): Promise<void> {
    const count = (type: HostEvent['type']): number => this.heard.filter((one) => one.type === type).length;
    await this.view.waitFor(() => count('end') >= count('begin'), patience);
  }
}
