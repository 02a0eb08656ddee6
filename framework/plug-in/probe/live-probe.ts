/** The experiments of a search, on an open editor. */
import type { Point, Rect, Size } from '../../driver/fields.js';
import { centre } from '../../driver/geometry.js';
import type { Cells } from '../../vision/cells.js';
import { oddnessOf } from '../../vision/dimming.js';
import { shapesIn } from '../../vision/shapes.js';
import type { Candidate } from '../discover/candidates.js';
import type { Placement } from '../discover/layout.js';
import type { Method, Outcome, Probe, Subject } from '../discover/probe.js';
import { farFrom } from '../host/parameter-values.js';
import { Hand } from '../operate/hand.js';
import { FOR_CERTAIN, FOR_INPUT, FOR_REDRAW, type EditorView } from '../view/editor-view.js';
import { footprintsOf } from './footprints.js';
import type { Stage } from './stage.js';
import { changesOverRange, toursOf } from './tours.js';
import { runTrial } from './trial.js';

/** How far a blind drag goes each way. */
const PULL = 24;
/** From the press. Each is far enough from the last to turn any knob. */
const WANDERING = [
  [20, -30],
  [-20, -10],
  [30, -40],
] as const;

export class LiveProbe implements Probe {
  readonly size: Size;
  private readonly view: EditorView;

  constructor(private readonly stage: Stage) {
    this.view = stage.view;
    this.size = stage.view.size;
  }

  async toursOf(...[knobs, groups]: Parameters<Probe['toursOf']>): ReturnType<Probe['toursOf']> {
    await this.stage.goHome();
    const tours = await toursOf(this.view, knobs, groups);
    // A knob's trial starts from the middle anyway.
    await this.stage.stayHere();
    this.stage.unsteady.add(tours.all);
    return tours;
  }

  async footprintsOf(subjects: readonly Subject[], shared: Cells, taken: readonly Rect[]): Promise<Cells[]> {
    if (subjects.length > 0) await this.stage.goHome();
    return footprintsOf(this.stage, subjects, shared, taken);
  }

  async oddnessOf({ index, value, levels }: Subject, patches: readonly Rect[]): Promise<number[]> {
    const { view } = this;
    await this.stage.goHome();
    const run = async (): Promise<number[]> => {
      const before = await view.picture();
      await view.host.set(index, farFrom(value, levels));
      await view.waitForRedraw(before, view.bounds, FOR_REDRAW);
      return oddnessOf(before, await view.waitUntilStill(), patches);
    };
    return (await this.stage.undoing({ run, isUnderstood: () => true })).result;
  }

  async changesOverRange(knobs: readonly Placement[]): Promise<Cells[]> {
    const changes = await changesOverRange(this.view, knobs);
    await this.stage.goHome();
    await this.stage.resetParameters();
    return changes;
  }

  async followsHost({ index, value, levels }: Subject, frame: Rect): Promise<boolean> {
    const { view } = this;
    await this.stage.goHome();
    const before = await view.waitUntilStill(frame);
    await view.host.set(index, farFrom(value, levels));
    const follows = !!(await view.waitForRedraw(before, frame, FOR_CERTAIN));
    await this.stage.resetParameters();
    return follows;
  }

  async followsPointer({ index, value }: Subject, { at, frame }: Candidate): Promise<boolean> {
    const { view } = this;
    const { mouse } = this.stage;
    const wander = async (): Promise<boolean> => {
      for (const [x, y] of WANDERING) {
        const before = await view.waitUntilStill(frame);
        await mouse.move({ x: at.x + x, y: at.y + y });
        if (!(await view.waitForRedraw(before, frame, FOR_REDRAW))) return false;
      }
      return true;
    };
    const run = async (): Promise<boolean> => {
      // The first trial has left it somewhere, and only a change brings it back.
      for (const stop of [0, 0.5]) await view.host.set(index, stop);
      await mouse.waitOutDoubleClick(at, frame);
      const follows = await mouse.holding(at, () => wander().finally(() => mouse.park()));
      await view.host.set(index, farFrom(value, undefined));
      return follows;
    };
    const { result, changed } = await this.stage.undoing({ near: frame, run, isUnderstood: () => false });
    return result && !changed;
  }

  trial(method: Method, subject: Subject, candidate: Candidate, taken: readonly Rect[]): Promise<Outcome> {
    return this.withMouse(candidate.at, candidate.frame, () =>
      runTrial(this.view, method, subject, candidate, taken),
    );
  }

  async shapes(): Promise<Rect[]> {
    const { view } = this;
    await this.stage.goHome();
    return shapesIn(view.size, await view.picture(), view.noise);
  }

  pull(shape: Rect): Promise<Outcome> {
    const at = centre(shape);
    const pull = async ({ mouse, view }: Hand): Promise<void> => {
      await mouse.holding(at, async () => {
        for (const side of [1, -1]) {
          await mouse.move({ x: at.x + side * PULL, y: at.y - side * PULL });
          await view.letFramePass();
        }
        await mouse.park();
      });
    };
    return this.withMouse(at, shape, async () => ({ others: await this.answersTo(pull) }));
  }

  async roll(points: readonly Point[]): Promise<number[]> {
    const run = (): Promise<number[]> => this.answersTo(({ mouse }) => mouse.rollAt(points));
    return (await this.stage.undoing({ run, isUnderstood: () => true })).result;
  }

  private answersTo(act: (hand: Hand) => Promise<void>): Promise<number[]> {
    return Hand.on(this.view, -1, async (hand) => {
      await act(hand);
      await this.view.letPass(FOR_INPUT);
      return hand.moved;
    });
  }

  private async withMouse(at: Point, near: Rect, run: () => Promise<Outcome>): Promise<Outcome> {
    const { result, changed } = await this.stage.undoing({ near, run, isUnderstood: ({ grip }) => !!grip });
    return changed ? { ...result, sideEffect: { at, changed } } : result;
  }
}
