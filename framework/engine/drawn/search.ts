/** Finds the drawn controls by experiment. A control is kept only where the mouse has moved its parameter. */
import type { Point, Rect } from '../../driver/fields.js';
import { containsPoint, distance, intersection } from '../../driver/geometry.js';
import type { Parameter } from '../../driver/plug-in/host.js';
import { attemptsFrom, undo, type Attempt } from './attempt.js';
import { candidateAt, candidatesIn, knobAt, withList, type Candidate } from './candidates.js';
import { CELL, Cells, grown, thumbnailOf } from './cells.js';
import type { Editor } from './editor.js';
import { mayBePartial, widenFrames } from './extents.js';
import { Findings } from './findings.js';
import { findFootprints, findNoise, isSwitch, showsAny, type Subject } from './footprints.js';
import { Groups, MIDDLE } from './groups.js';
import type { Grip, Layout } from './layout.js';
import { Miswiring } from './miswiring.js';
import { levelsOf, puttingBack, resetParameters } from './scale.js';
import { scanFor } from './scan.js';
import { tryClick, tryMouse, tryStepper, tryWheel } from './trial.js';

export interface Known {
  /** The parameters that have a published control. */
  published: ReadonlySet<number>;
  /** The frames of published controls, where the mouse is not tried. */
  taken: readonly Rect[];
  /** The controls that the config places, by their parameter. */
  placed: ReadonlyMap<number, Rect>;
}

const MAX_READOUT_HEIGHT = 36;
/** Nobody clicks through more steps than this. */
const MAX_STEPPER = 256;
/** A full trial of a stepped parameter takes over a second if it fails, so only so many of its patches get one. */
const FULL_TRIALS = 2;

/** A knob may take the mouse beside its picture. So where the scan has hit nothing that shows it, what does so nearby. */
function patchAt(place: Rect, footprint: Cells | undefined): Rect | undefined {
  if (footprint?.totalIn(grown(place, -CELL)) !== 0) return undefined;
  return footprint
    .patches(1)
    .map(({ frame }) => frame)
    .find((frame) => distance(frame, place) < 4 * CELL && Math.max(frame.width, frame.height) < 100);
}

class Search {
  private readonly found: Findings;
  private readonly attempt: Attempt;
  private readonly miswiring: Miswiring;

  constructor(
    private readonly editor: Editor,
    private readonly start: readonly Parameter[],
    subjects: readonly Subject[],
    private readonly known: Known,
  ) {
    this.found = new Findings(subjects, known.taken);
    this.attempt = attemptsFrom(editor, start);
    this.miswiring = new Miswiring(editor, this.found, this.attempt);
  }

  async run(): Promise<Omit<Layout, 'noise' | 'thumbnail' | 'published'>> {
    const groups = await this.tryPlainKnobs();
    const all = groups.sharesOf([...this.found.controls.keys()]);
    for (const [subject, footprint] of await findFootprints(this.editor, this.found.missing, all))
      this.found.footprints.set(subject, footprint);
    for (const [subject, footprint] of this.found.footprints)
      this.found.candidates.set(
        subject,
        withList(candidatesIn(footprint, all, this.found.knobs), footprint, subject.levels?.length ?? 0),
      );
    await this.tryPlaced();
    await this.tryCandidates();
    await this.tryReadouts();
    await this.trySwitchesFully();
    this.found.takeSecondChoices();
    await this.scan();
    await this.miswiring.findTwins();
    await this.widen();
    await this.miswiring.turnBackDeaf();
    return {
      controls: this.found.subjects.flatMap((subject) => this.found.controls.get(subject) ?? []),
      suspects: [...this.found.suspects].flatMap(([subject, one]) =>
        one.twin || !this.found.controls.has(subject) ? one : [],
      ),
      deaf: this.found.deaf,
      shown: [...this.found.footprints.keys()].map(({ index }) => index),
      changing: all
        .add(groups.changed)
        .patches(1)
        .map(({ frame }) => frame),
    };
  }

  /**
   * The fast way, which finds most knobs: the parameters are measured in groups, and each gets a trial or two. Those that
   * fail are measured one by one, as switches and lists are, since these may turn a page or grey out a panel.
   */
  private async tryPlainKnobs(): Promise<Groups> {
    const { editor, known } = this;
    const knobs = this.found.subjects.filter(({ index, levels }) => !levels && !known.placed.has(index));
    const groups = await Groups.measure(editor, knobs);
    const shares = groups.sharesOf(knobs);
    const atMiddle = this.start.map((one) =>
      knobs.some(({ index }) => index === one.index) ? { ...one, value: MIDDLE } : one,
    );
    const isFree = (at: Point): boolean =>
      this.found.isFree(at) && ![...known.placed.values()].some((frame) => containsPoint(frame, at));
    const tried = new Map<Subject, Point>();
    // The second time round, the knobs that were found show what the others look like.
    for (const subject of [...knobs, ...knobs]) {
      if (this.found.controls.has(subject)) continue;
      const footprint = groups.footprintOf(subject);
      const earlier = tried.get(subject);
      const best = candidatesIn(footprint, shares, this.found.knobs).find(
        ({ frame }) => !earlier || !containsPoint(frame, earlier),
      );
      if (!best?.own || !isFree(best.at)) continue;
      tried.set(subject, best.at);
      const before = await editor.picture();
      const outcome = await tryMouse(editor, subject, best);
      if (outcome.others.length === 0 && this.found.keep(subject, best, outcome, footprint))
        this.found.footprints.set(subject, footprint);
      else await undo(editor, outcome, before, atMiddle);
    }
    if (knobs.length === 0) return groups;
    await editor.park();
    await resetParameters(editor.host, this.start);
    if (this.found.missing.length > 0) await editor.waitUntilStill();
    return groups;
  }

  private async tryPlaced(): Promise<void> {
    for (const subject of this.found.subjects) {
      const frame = this.known.placed.get(subject.index);
      if (!frame) continue;
      const inside = (this.found.candidates.get(subject) ?? []).filter(({ at }) => containsPoint(frame, at));
      let grip: Grip | undefined;
      for (const candidate of [candidateAt(frame), ...inside])
        grip ??= (await this.attempt(() => tryMouse(this.editor, subject, candidate))).grip;
      this.found.controls.set(subject, { parameter: subject.index, frame, grip });
      await this.miswiring.noteIfDeaf(subject, frame);
    }
  }

  /** Each parameter's best comes before any second best, which may lie on another's control. */
  private async tryCandidates(): Promise<void> {
    const { candidates } = this.found;
    for (let round = 0; this.found.missing.some((subject) => candidates.get(subject)?.[round]); round++) {
      for (const subject of this.found.missing) {
        const candidate = candidates.get(subject)?.[round];
        if (!candidate || !this.found.isFree(candidate.at)) continue;
        const trial = subject.levels && (isSwitch(subject) || round >= FULL_TRIALS) ? tryClick : tryMouse;
        await this.tryCandidate(subject, candidate, trial, round);
      }
    }
  }

  /** Most switches take a click, so a drag or a row of places is tried on them last. */
  private async trySwitchesFully(): Promise<void> {
    for (let round = 0; round < FULL_TRIALS; round++) {
      for (const subject of this.found.unseen.filter(isSwitch)) {
        const candidate = this.found.candidates.get(subject)?.[round];
        if (candidate && this.found.isFree(candidate.at))
          await this.tryCandidate(subject, candidate, tryMouse, round);
      }
    }
  }

  private async tryCandidate(
    subject: Subject,
    candidate: Candidate,
    trial: typeof tryMouse,
    round: number,
  ): Promise<void> {
    const outcome = await this.attempt(() => trial(this.editor, subject, candidate));
    if (!this.found.keep(subject, candidate, outcome) && round === 0 && candidate.own)
      await this.miswiring.suspect(subject, candidate, outcome);
  }

  /** A number that shows a parameter may have buttons beside it, or answer to the wheel. */
  private async tryReadouts(): Promise<void> {
    const { editor } = this;
    for (const subject of this.found.unseen) {
      const readout = this.found.candidates
        .get(subject)
        ?.find(({ own, at, frame }) => own && this.found.isFree(at) && frame.height <= MAX_READOUT_HEIGHT);
      if (!readout || this.found.secondChoices.has(subject)) continue;
      const stepped = subject.levels ?? (subject.steps > 0 && subject.steps <= MAX_STEPPER);
      const outcome =
        stepped && (await this.attempt(() => tryStepper(editor, subject, readout, this.found.taken)));
      if (!outcome || !this.found.keep(subject, readout, outcome))
        this.found.keep(subject, readout, await this.attempt(() => tryWheel(editor, subject, readout)));
    }
  }

  private async scan(): Promise<void> {
    const { editor } = this;
    const unseen = this.found.unseen.filter(({ index }) => !this.found.strays.has(index));
    // The scan presses no switch.
    if (unseen.every(isSwitch)) return;
    const suspects = [...this.found.suspects.values()].map(({ frame }) => frame);
    const wanted = new Set(unseen.map(({ index }) => index));
    const places = await scanFor(editor, wanted, [...this.found.taken, ...suspects]);
    await resetParameters(editor.host, this.start);
    for (const subject of unseen) {
      const place = places.get(subject.index);
      if (!place || suspects.some((one) => intersection(one, place))) continue;
      const footprint = this.found.footprints.get(subject);
      const [knob, near] = [knobAt(place, footprint), patchAt(place, footprint) ?? place];
      const settles = async (frame: Rect, trial: typeof tryMouse): Promise<boolean> => {
        const candidate = candidateAt(frame);
        return this.found.keep(
          subject,
          candidate,
          await this.attempt(() => trial(editor, subject, candidate)),
        );
      };
      if (knob && (await settles(knob, tryMouse))) await this.miswiring.noteIfDeaf(subject, knob);
      else if ((await settles(near, tryMouse)) || (await settles(near, tryWheel)))
        await this.miswiring.noteIfDeaf(subject, near);
    }
  }

  private async widen(): Promise<void> {
    const partial = [...this.found.controls].flatMap(([subject, control]) => {
      const isWhole = this.known.placed.has(subject.index) || this.found.dials.has(subject);
      const footprint = isWhole ? undefined : this.found.footprints.get(subject);
      return footprint && mayBePartial(control, footprint) ? control : [];
    });
    const others = this.found.taken.filter((frame) => !partial.some((one) => one.frame === frame));
    await widenFrames(this.editor, partial, others);
    await resetParameters(this.editor.host, this.start);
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
