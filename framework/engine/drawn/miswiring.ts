/** The part of the search that notes what looks like a control but may be wired wrongly. */
import type { Rect } from '../../driver/fields.js';
import { intersection } from '../../driver/geometry.js';
import type { Attempt } from './attempt.js';
import { areAlike, type Candidate } from './candidates.js';
import type { Cells } from './cells.js';
import { FOR_CERTAIN, FOR_REDRAW, type Editor } from './editor.js';
import type { Findings } from './findings.js';
import type { Subject } from './footprints.js';
import { Hand } from './hand.js';
import { operate } from './operate.js';
import { farFrom } from './scale.js';
import { tryMouse, type Outcome } from './trial.js';

export class Miswiring {
  constructor(
    private readonly editor: Editor,
    private readonly found: Findings,
    private readonly attempt: Attempt,
  ) {}

  /** It shows this parameter alone, and yet the mouse does not move this parameter there. */
  async suspect(subject: Subject, candidate: Candidate, { grip, others }: Outcome): Promise<void> {
    const { frame } = candidate;
    const showsHere = ([other, footprint]: [Subject, Cells]): boolean =>
      others.includes(other.index) && footprint.totalIn(frame) > 0;
    if (grip || others.length > 1 || [...this.found.footprints].some(showsHere)) return;
    if (others.length === 0 && (subject.levels || !(await this.followsPointer(subject, candidate)))) return;
    for (const other of others) this.found.strays.add(other);
    this.found.suspects.set(subject, {
      parameter: subject.index,
      frame,
    });
  }

  /** Whether it is redrawn with each move of a drag, which a highlight or a text field is not. */
  private async followsPointer({ index, value }: Subject, { at, frame }: Candidate): Promise<boolean> {
    const { editor } = this;
    let redraws = 0;
    await editor.waitOutDoubleClick(at, frame);
    await this.attempt(async () => {
      // The first trial has left it somewhere, and only a change brings it back.
      for (const stop of [0, 0.5]) await editor.host.set(index, stop);
      await editor.holding(at, async () => {
        for (const [x, y] of [
          [20, -30],
          [-20, -10],
          [30, -40],
        ] as const) {
          const before = await editor.waitUntilStill(frame);
          await editor.move({ x: at.x + x, y: at.y + y });
          if (await editor.waitForRedraw(before, frame, FOR_REDRAW)) redraws++;
          else break;
        }
        await editor.park();
      });
      await editor.host.set(index, farFrom(value, undefined));
      return { others: [] };
    });
    return redraws === 3;
  }

  async noteIfDeaf({ index, value, levels }: Subject, frame: Rect): Promise<void> {
    const { editor } = this;
    const before = await editor.waitUntilStill(frame);
    await editor.host.set(index, farFrom(value, levels));
    if (!(await editor.waitForRedraw(before, frame, FOR_CERTAIN))) this.found.deaf.push(index);
    await editor.host.set(index, value);
  }

  /** The host can't put back a control that ignores it. */
  async turnBackDeaf(): Promise<void> {
    for (const [{ index, value, levels }, { grip, frame }] of this.found.controls) {
      if (!grip || !this.found.deaf.includes(index)) continue;
      await this.editor.host.set(index, farFrom(value, levels));
      await Hand.on(this.editor, index, (hand) =>
        operate(hand, grip, frame, levels, { value, isReached: () => Math.abs(hand.value - value) < 0.004 }),
      );
    }
  }

  /** Where one parameter has no control, two controls that are alike may both be on another. */
  async findTwins(): Promise<void> {
    if (!this.found.unseen.some((subject) => !this.found.footprints.has(subject))) return;
    for (const [subject, { frame }] of this.found.controls) {
      const twin = this.found.candidates
        .get(subject)
        ?.find(
          (one) =>
            one.own &&
            this.found.isFree(one.at) &&
            areAlike(one.frame, frame, 1.25) &&
            !intersection(one.frame, frame),
        );
      const outcome = twin && (await this.attempt(() => tryMouse(this.editor, subject, twin)));
      if (twin && outcome?.grip && outcome.others.length === 0)
        this.found.suspects.set(subject, {
          parameter: subject.index,
          frame: twin.frame,
          grip: outcome.grip,
          twin: true,
        });
    }
  }
}
