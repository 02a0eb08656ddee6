/**
 * The footprints of many parameters in a few rounds. Each parameter moves in its own choice of the rounds, so the rounds
 * in which a cell changes tell whose it is. A cell that several parameters change does so in too many rounds.
 */
import { Cells } from './cells.js';
import { FOR_FRAME, FOR_INPUT, FOR_REDRAW, type Editor } from './editor.js';
import type { Subject } from './footprints.js';

/** Where the parameters are between two rounds, and at the end. */
export const MIDDLE = 0.5;

const bitsIn = (code: number): number => code.toString(2).replaceAll('0', '').length;

/** For each of so many parameters its rounds, as bits. All have equally many, so none is a part of another. */
function codesFor(count: number): { rounds: number; codes: number[] } {
  for (let rounds = 1; ; rounds++) {
    const all = Array.from({ length: 2 ** rounds }, (_, code) => code);
    const codes = all.filter((code) => bitsIn(code) === Math.max(1, rounds >> 1));
    if (codes.length >= count) return { rounds, codes: codes.slice(0, count) };
  }
}

export class Groups {
  /** All that has changed. */
  readonly changed: Cells;
  private readonly codes = new Map<Subject, number>();
  /** For each cell, the rounds in which it changed. */
  private readonly marks: Uint32Array;
  /** Something goes on moving after a change, as a graph that scrolls does. A change then proves no redraw. */
  private isRestless = false;

  private constructor(private readonly editor: Editor) {
    this.changed = new Cells(editor.size);
    this.marks = new Uint32Array(this.changed.counts.length);
  }

  /** It leaves the parameters at their middle. */
  static async measure(editor: Editor, subjects: readonly Subject[]): Promise<Groups> {
    const groups = new Groups(editor);
    const { rounds, codes } = codesFor(subjects.length);
    for (const [place, subject] of subjects.entries()) groups.codes.set(subject, codes[place] ?? 0);
    await groups.tour(
      subjects.filter(({ value }) => value !== MIDDLE),
      [MIDDLE],
      0,
    );
    for (let mark = 1; mark < 2 ** rounds; mark *= 2) {
      const moving = subjects.filter((_, place) => (codes[place] ?? 0) & mark);
      await groups.tour(moving, [0, 1, MIDDLE], mark);
    }
    return groups;
  }

  /** What it alone changes. */
  footprintOf(subject: Subject): Cells {
    const code = this.codes.get(subject);
    return this.changed.where((cell) => this.marks[cell] === code);
  }

  /** For each cell, how many of these parameters may be changing it. */
  sharesOf(subjects: readonly Subject[]): Cells {
    const codes = subjects.flatMap((subject) => this.codes.get(subject) ?? []);
    const shares = new Cells(this.editor.size);
    for (const [cell, mark] of this.marks.entries())
      if (mark) shares.counts[cell] = codes.filter((code) => (code & mark) === code).length;
    return shares;
  }

  private async tour(moving: readonly Subject[], stops: readonly number[], mark: number): Promise<void> {
    const { editor, marks } = this;
    if (moving.length === 0) return;
    const first = await editor.picture();
    let last = first;
    const look = async (): Promise<boolean> => {
      const now = await editor.picture();
      const changes = editor.changes(last, now);
      last = now;
      this.changed.add(changes);
      for (let cell = 0; cell < marks.length; cell++)
        if (changes.count(cell)) marks[cell] = (marks[cell] ?? 0) | mark;
      return changes.total > 0;
    };
    for (const stop of stops) {
      await Promise.all(moving.map(({ index }) => editor.host.set(index, stop)));
      if (this.isRestless) await editor.waitFor(() => false, FOR_FRAME);
      const before = last;
      // One patch may be a spectrogram that is still being drawn for the last stop.
      const isRedrawn = async (): Promise<boolean> =>
        (await look()) && editor.changes(before, last).patches(1).length > Math.min(moving.length / 2, 2);
      // The first change may be only a part of the redraw.
      if ((await isRedrawn()) || (await editor.waitFor(isRedrawn, FOR_REDRAW)))
        await editor.waitFor(async () => !(await look()), FOR_INPUT);
    }
    // A redraw that came late would count for the next round.
    const most = bitsIn(this.codes.values().next().value ?? 0);
    const isBack = (): boolean =>
      editor.changes(first, last).where((cell) => bitsIn(marks[cell] ?? 0) <= most).total === 0;
    if (!mark || this.isRestless || isBack()) return;
    let moves = 0;
    const settled = await editor.waitFor(async () => {
      moves += Number(await look());
      return isBack();
    }, FOR_REDRAW);
    this.isRestless = !settled && moves > 1;
  }
}
