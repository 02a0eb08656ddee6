/** Finds the drawn controls by experiment. A control is kept only where the mouse has moved its parameter. */
import type { Capture } from '../../driver/driver.js';
import type { Point, Rect } from '../../driver/fields.js';
import { containsPoint, distance, intersection, union } from '../../driver/geometry.js';
import type { Parameter } from '../../driver/plug-in/host.js';
import { areAlike, candidateAt, candidatesIn, type Candidate } from './candidates.js';
import { CELL, Cells, grown, thumbnailOf } from './cells.js';
import { FOR_CERTAIN, FOR_INPUT, FOR_REDRAW, type Editor } from './editor.js';
import { mayBePartial, widenFrames } from './extents.js';
import { findFootprints, findNoise, showsAny, type Subject } from './footprints.js';
import { Groups, MIDDLE } from './groups.js';
import { Hand } from './hand.js';
import type { Grip, Layout, Placement } from './layout.js';
import { operate } from './operate.js';
import { farFrom, levelsOf, puttingBack, resetParameters } from './scale.js';
import { scanFor } from './scan.js';
import { tryMouse, tryStepper, tryWheel, type Outcome } from './trial.js';

export interface Known {
  /** The parameters that have a published control. */
  published: ReadonlySet<number>;
  /** The frames of published controls, where the mouse is not tried. */
  taken: readonly Rect[];
  /** The controls that the config places, by their parameter. */
  placed: ReadonlyMap<number, Rect>;
}

/** With more parameters than this moving along, it is a list of presets. */
const MAX_LINKED = 1;
const MAX_READOUT_HEIGHT = 36;
/** Nobody clicks through more steps than this. */
const MAX_STEPPER = 256;

function placeOf({ frame }: Candidate, grip: Grip): Pick<Placement, 'frame' | 'lamp'> {
  const around = (point: Point): Rect => grown({ ...point, width: 0, height: 0 }, 8);
  if (grip.kind === 'step') return { frame: union([frame, around(grip.up), around(grip.down)]) };
  return grip.kind === 'cycle' && !containsPoint(frame, grip.at)
    ? { frame: around(grip.at), lamp: frame }
    : { frame };
}

/** A knob may take the mouse beside its picture. So where the scan has hit nothing that shows it, what does so nearby. */
function patchAt(place: Rect, footprint: Cells | undefined): Rect | undefined {
  if (footprint?.totalIn(grown(place, -CELL)) !== 0) return undefined;
  return footprint
    .patches(1)
    .map(({ frame }) => frame)
    .find((frame) => distance(frame, place) < 4 * CELL && Math.max(frame.width, frame.height) < 100);
}

class Search {
  private readonly controls = new Map<Subject, Placement>();
  private readonly suspects = new Map<Subject, Layout['suspects'][number]>();
  /** Controls that take another parameter along, as a stereo link does. They count if there is no better one. */
  private readonly linked = new Map<Subject, Placement>();
  private readonly candidates = new Map<Subject, Candidate[]>();
  /** The parameters that a suspect moves in place of its own. */
  private readonly strays = new Set<number>();
  private readonly deaf: number[] = [];
  private readonly footprints = new Map<Subject, Cells>();

  constructor(
    private readonly editor: Editor,
    private readonly start: readonly Parameter[],
    private readonly subjects: readonly Subject[],
    private readonly known: Known,
  ) {}

  async run(): Promise<Omit<Layout, 'noise' | 'thumbnail' | 'published'>> {
    const groups = await this.tryPlainKnobs();
    const all = groups.sharesOf([...this.controls.keys()]);
    for (const [subject, footprint] of await findFootprints(this.editor, this.missing, all))
      this.footprints.set(subject, footprint);
    for (const [subject, footprint] of this.footprints)
      this.candidates.set(subject, candidatesIn(footprint, all, this.knobs));
    await this.tryPlaced();
    await this.tryCandidates();
    await this.tryReadouts();
    for (const [subject, control] of this.linked)
      if (!this.controls.has(subject)) this.controls.set(subject, control);
    await this.scan();
    await this.findTwins();
    await this.widen();
    await this.turnBackDeaf();
    return {
      controls: this.subjects.flatMap((subject) => this.controls.get(subject) ?? []),
      suspects: [...this.suspects].flatMap(([subject, one]) =>
        one.twin || !this.controls.has(subject) ? one : [],
      ),
      deaf: this.deaf,
      shown: [...this.footprints.keys()].map(({ index }) => index),
      changing: all
        .add(groups.changed)
        .patches(1)
        .map(({ frame }) => frame),
    };
  }

  private get missing(): Subject[] {
    return this.subjects.filter((subject) => !this.controls.has(subject));
  }

  /** The missing ones that nothing on the screen is known to belong to. */
  private get unseen(): Subject[] {
    return this.missing.filter((subject) => !this.suspects.has(subject));
  }

  private get taken(): Rect[] {
    return [...this.known.taken, ...[...this.controls.values()].map(({ frame }) => frame)];
  }

  private get knobs(): Rect[] {
    return [...this.controls].flatMap(([{ levels }, { frame }]) => (levels ? [] : frame));
  }

  private isFree(at: Point): boolean {
    return !this.taken.some((frame) => containsPoint(frame, at));
  }

  /**
   * The fast way, which finds most knobs: the parameters are measured in groups, and each gets a trial or two. Those that
   * fail are measured one by one, as switches and lists are, since these may turn a page or grey out a panel.
   */
  private async tryPlainKnobs(): Promise<Groups> {
    const { editor, known } = this;
    const knobs = this.subjects.filter(({ index, levels }) => !levels && !known.placed.has(index));
    const groups = await Groups.measure(editor, knobs);
    const shares = groups.sharesOf(knobs);
    const atMiddle = this.start.map((one) =>
      knobs.some(({ index }) => index === one.index) ? { ...one, value: MIDDLE } : one,
    );
    const isFree = (at: Point): boolean =>
      this.isFree(at) && ![...known.placed.values()].some((frame) => containsPoint(frame, at));
    const tried = new Map<Subject, Point>();
    // The second time round, the knobs that were found show what the others look like.
    for (const subject of [...knobs, ...knobs]) {
      if (this.controls.has(subject)) continue;
      const footprint = groups.footprintOf(subject);
      const [best] = candidatesIn(footprint, shares, this.knobs);
      const earlier = tried.get(subject);
      if (!best?.own || !isFree(best.at) || (earlier && containsPoint(best.frame, earlier))) continue;
      tried.set(subject, best.at);
      const before = await editor.picture();
      const outcome = await tryMouse(editor, subject, best);
      if (outcome.others.length === 0 && this.keep(subject, best, outcome))
        this.footprints.set(subject, footprint);
      else await this.undo(outcome, before, atMiddle);
    }
    await editor.park();
    await resetParameters(editor.host, this.start);
    if (knobs.length > 0 && this.missing.length > 0) await editor.waitUntilStill();
    return groups;
  }

  /** Runs a trial, and undoes what it did: the values, and any menu or text field that it opened. */
  private async attempt(trial: () => Promise<Outcome>): Promise<Outcome> {
    const before = await this.editor.picture();
    const outcome = await trial();
    await this.undo(outcome, before, this.start);
    return outcome;
  }

  private async undo({ grip }: Outcome, before: Capture, values: readonly Parameter[]): Promise<void> {
    const { editor } = this;
    await editor.park();
    await resetParameters(editor.host, values);
    const isAsBefore = async (): Promise<boolean> =>
      editor.changes(before, await editor.picture()).total === 0;
    if (!grip && !(await editor.waitFor(isAsBefore, FOR_INPUT))) await editor.escape();
  }

  private keep(subject: Subject, candidate: Candidate, { grip, others }: Outcome): boolean {
    if (!grip) return false;
    const control = { parameter: subject.index, ...placeOf(candidate, grip), grip };
    if (others.length === 0) this.controls.set(subject, control);
    else if (
      others.length <= MAX_LINKED &&
      grip.kind === 'slide' &&
      this.isKnob(candidate) &&
      !this.linked.has(subject)
    )
      this.linked.set(subject, control);
    return others.length === 0;
  }

  /** And not a node on a curve, which moves two parameters too. */
  private isKnob({ own, frame }: Candidate): boolean {
    return own || Math.max(frame.width, frame.height) < 100;
  }

  private async tryPlaced(): Promise<void> {
    for (const subject of this.subjects) {
      const frame = this.known.placed.get(subject.index);
      if (!frame) continue;
      const inside = (this.candidates.get(subject) ?? []).filter(({ at }) => containsPoint(frame, at));
      let grip: Grip | undefined;
      for (const candidate of [candidateAt(frame), ...inside])
        grip ??= (await this.attempt(() => tryMouse(this.editor, subject, candidate))).grip;
      this.controls.set(subject, { parameter: subject.index, frame, grip });
      await this.noteIfDeaf(subject, frame);
    }
  }

  /** Each parameter's best comes before any second best, which may lie on another's control. */
  private async tryCandidates(): Promise<void> {
    const left = new Map([...this.candidates].map(([subject, list]) => [subject, [...list]]));
    for (let round = 0; this.missing.some((subject) => left.get(subject)?.length); round++) {
      for (const subject of this.missing) {
        const candidate = left.get(subject)?.shift();
        if (!candidate || !this.isFree(candidate.at)) continue;
        const outcome = await this.attempt(() => tryMouse(this.editor, subject, candidate));
        if (!this.keep(subject, candidate, outcome) && round === 0 && candidate.own)
          await this.suspect(subject, candidate, outcome);
      }
    }
  }

  /** It shows this parameter alone, and yet the mouse does not move this parameter there. */
  private async suspect(subject: Subject, candidate: Candidate, { grip, others }: Outcome): Promise<void> {
    const { frame } = candidate;
    const showsHere = ([other, footprint]: [Subject, Cells]): boolean =>
      others.includes(other.index) && footprint.totalIn(frame) > 0;
    if (grip || others.length > 1 || [...this.footprints].some(showsHere)) return;
    if (others.length === 0 && (subject.levels || !(await this.followsPointer(subject, candidate)))) return;
    for (const other of others) this.strays.add(other);
    this.suspects.set(subject, {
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

  /** A number that shows a parameter may have buttons beside it, or answer to the wheel. */
  private async tryReadouts(): Promise<void> {
    const { editor } = this;
    for (const subject of this.unseen) {
      const readout = this.candidates
        .get(subject)
        ?.find(({ own, at, frame }) => own && this.isFree(at) && frame.height <= MAX_READOUT_HEIGHT);
      if (!readout || this.linked.has(subject)) continue;
      const stepped = subject.levels ?? (subject.steps > 0 && subject.steps <= MAX_STEPPER);
      const outcome = stepped && (await this.attempt(() => tryStepper(editor, subject, readout, this.taken)));
      if (!outcome || !this.keep(subject, readout, outcome))
        this.keep(subject, readout, await this.attempt(() => tryWheel(editor, subject, readout)));
    }
  }

  private async scan(): Promise<void> {
    const { editor } = this;
    const unseen = this.unseen.filter(({ index }) => !this.strays.has(index));
    // The scan presses no switch.
    if (unseen.every(({ levels }) => levels?.length === 2)) return;
    const suspects = [...this.suspects.values()].map(({ frame }) => frame);
    const wanted = new Set(unseen.map(({ index }) => index));
    const places = await scanFor(editor, wanted, [...this.taken, ...suspects]);
    await resetParameters(editor.host, this.start);
    for (const subject of unseen) {
      const place = places.get(subject.index);
      if (!place || suspects.some((one) => intersection(one, place))) continue;
      const frame = patchAt(place, this.footprints.get(subject)) ?? place;
      const candidate = candidateAt(frame);
      if (!this.keep(subject, candidate, await this.attempt(() => tryMouse(editor, subject, candidate))))
        this.keep(subject, candidate, await this.attempt(() => tryWheel(editor, subject, candidate)));
      if (this.controls.has(subject)) await this.noteIfDeaf(subject, frame);
    }
  }

  private async noteIfDeaf({ index, value, levels }: Subject, frame: Rect): Promise<void> {
    const { editor } = this;
    const before = await editor.waitUntilStill(frame);
    await editor.host.set(index, farFrom(value, levels));
    if (!(await editor.waitForRedraw(before, frame, FOR_CERTAIN))) this.deaf.push(index);
    await editor.host.set(index, value);
  }

  private async widen(): Promise<void> {
    const partial = [...this.controls].flatMap(([subject, control]) => {
      const footprint = this.known.placed.has(subject.index) ? undefined : this.footprints.get(subject);
      return footprint && mayBePartial(control, footprint) ? control : [];
    });
    const others = this.taken.filter((frame) => !partial.some((one) => one.frame === frame));
    await widenFrames(this.editor, partial, others);
    await resetParameters(this.editor.host, this.start);
  }

  /** The host can't put back a control that ignores it. */
  private async turnBackDeaf(): Promise<void> {
    for (const [{ index, value, levels }, { grip, frame }] of this.controls) {
      if (!grip || !this.deaf.includes(index)) continue;
      await this.editor.host.set(index, farFrom(value, levels));
      await Hand.on(this.editor, index, (hand) =>
        operate(hand, grip, frame, levels, { value, isReached: () => Math.abs(hand.value - value) < 0.004 }),
      );
    }
  }

  /** Where one parameter has no control, two controls that are alike may both be on another. */
  private async findTwins(): Promise<void> {
    if (!this.unseen.some((subject) => !this.footprints.has(subject))) return;
    for (const [subject, { frame }] of this.controls) {
      const twin = this.candidates
        .get(subject)
        ?.find(
          (one) =>
            one.own &&
            this.isFree(one.at) &&
            areAlike(one.frame, frame, 1.25) &&
            !intersection(one.frame, frame),
        );
      const outcome = twin && (await this.attempt(() => tryMouse(this.editor, subject, twin)));
      if (twin && outcome?.grip && outcome.others.length === 0)
        this.suspects.set(subject, {
          parameter: subject.index,
          frame: twin.frame,
          grip: outcome.grip,
          twin: true,
        });
    }
  }
}

export async function searchEditor(editor: Editor, known: Known): Promise<Layout> {
  const { host, size } = editor;
  await editor.bringToFront();
  await editor.park();
  editor.noise = await findNoise(editor);
  const start = await host.parameters();
  const subjects = await Promise.all(
    start
      .filter(({ index }) => !known.published.has(index) || known.placed.has(index))
      .map(async (parameter) => ({ ...parameter, levels: await levelsOf(host, parameter) })),
  );
  const first = await editor.picture();
  // In an editor that publishes its controls, the parameters that are left mostly have none.
  const isComplete = async (): Promise<boolean> =>
    known.published.size > 0 &&
    known.placed.size === 0 &&
    !(await showsAny(editor, subjects, new Cells(size)));
  const found = await puttingBack(host, async () =>
    new Search(editor, start, (await isComplete()) ? [] : subjects, known).run(),
  );
  await editor.park();
  const last = await editor.waitUntilStill();
  const passing = editor
    .changes(first, last)
    .patches(1)
    .map(({ frame }) => frame);
  return {
    ...found,
    changing: [...found.changing, ...passing],
    noise: [...editor.noise],
    thumbnail: Buffer.from(thumbnailOf(size, last)).toString('base64'),
    published: [...known.published],
  };
}
