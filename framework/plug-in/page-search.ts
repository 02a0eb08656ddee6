/** Runs the search on the page that an editor shows. */
import type { Rect } from '../driver/fields.js';
import { Cells, thumbnailOf } from '../vision/cells.js';
import { candidateAt } from './discover/candidates.js';
import { DETECTORS } from './discover/detectors/all.js';
import type { Brief } from './discover/known.js';
import type { Layout, Placement } from './discover/layout.js';
import type { Probe, Subject } from './discover/probe.js';
import { layoutOf, search } from './discover/search.js';
import type { Host } from './host/host.js';
import { farFrom, levelsOf } from './host/parameter-values.js';
import { Hand } from './operate/hand.js';
import { Mouse } from './operate/mouse.js';
import { operate } from './operate/operate.js';
import { showsAny } from './probe/footprints.js';
import { LiveProbe } from './probe/live-probe.js';
import { Stage } from './probe/stage.js';
import { FOR_REDRAW, type EditorView } from './view/editor-view.js';
import { findNoise } from './view/splash.js';

/** About a pixel of a knob's way. */
const BACK = 0.004;

export interface Situation extends Pick<Brief, 'taken' | 'placed'> {
  /** The parameters that have a published control. */
  published: ReadonlySet<number>;
  /** No step has clicked or typed in the editor, so a new instance would show the same page. */
  isUntouched: boolean;
  /** What was found just before, while the editor had another size. */
  atOtherSize?: Layout;
}

export async function subjectsOf(host: Host): Promise<Subject[]> {
  const all = await host.parameters();
  return Promise.all(all.map(async (one) => ({ ...one, levels: await levelsOf(host, one) })));
}

/** The body gets a probe of the editor, which afterwards has the values and the state that it had. */
export async function withProbe<T>(
  view: EditorView,
  isUntouched: boolean,
  body: (probe: Probe) => Promise<T>,
): Promise<T> {
  await view.bringToFront();
  await new Mouse(view).park();
  const stage = await Stage.of(view, isUntouched);
  const result = await body(new LiveProbe(stage)).catch(async (error: unknown) => {
    await stage.finish().catch(() => undefined);
    throw error;
  });
  await stage.finish();
  return result;
}

/** The host can't put back a control that ignores it. */
async function turnBack(
  view: EditorView,
  { index, value, levels }: Subject,
  { grip, frame }: Placement,
): Promise<void> {
  if (!grip) return;
  await view.host.set(index, farFrom(value, levels));
  await Hand.on(view, index, (hand) =>
    operate(hand, grip, frame, levels, { value, isReached: () => Math.abs(hand.value - value) < BACK }),
  );
}

/** Those that showed at another size, if no others do now. That spares the search for controls that are not there. */
async function shownAsBefore(
  view: EditorView,
  sought: readonly Subject[],
  before: Layout | undefined,
): Promise<Subject[] | undefined> {
  if (!before || before.deaf.length + before.suspects.length > 0) return undefined;
  const shown = sought.filter(
    ({ index }) =>
      before.shown.includes(index) || before.controls.some(({ parameter }) => parameter === index),
  );
  const others = sought.filter((one) => !shown.includes(one));
  return others.length > 0 && (await showsAny(view, others, new Cells(view.size), FOR_REDRAW))
    ? undefined
    : shown;
}

export async function searchPage(view: EditorView, situation: Situation): Promise<Layout> {
  const { published, taken, placed, isUntouched } = situation;
  view.noise = [];
  view.noise = await findNoise(view);
  const sought = (await subjectsOf(view.host)).filter(
    ({ index }) => !published.has(index) || placed.has(index),
  );
  const first = await view.picture();
  const found = await withProbe(view, isUntouched, async (probe) => {
    // In an editor that publishes its controls, the parameters that are left mostly have none.
    const isComplete =
      published.size > 0 && placed.size === 0 && !(await showsAny(view, sought, new Cells(view.size)));
    const likely = isComplete ? [] : await shownAsBefore(view, sought, situation.atOtherSize);
    const brief = { subjects: likely ?? sought, taken, placed, mayPressBlindly: isUntouched };
    const known = await search(probe, brief, DETECTORS);
    for (const subject of sought.filter(({ index }) => known.deaf.has(index))) {
      const control = known.controls.get(subject.index);
      if (control) await turnBack(view, subject, control);
    }
    return layoutOf(known);
  });
  const last = await view.waitUntilStill();
  const passing = view
    .changes(first, last)
    .patches(1)
    .map(({ frame }) => frame);
  return {
    ...found,
    changing: [...found.changing, ...passing],
    noise: [...view.noise],
    thumbnail: Buffer.from(thumbnailOf(view.size, last)).toString('base64'),
    published: [...published],
  };
}

/** Seeks one control of a known page again, and leaves the others alone. */
export async function searchForOne(
  view: EditorView,
  layout: Layout,
  index: number,
  situation: Situation,
): Promise<Placement | undefined> {
  const subjects = (await subjectsOf(view.host)).filter((one) => one.index === index);
  const others: Rect[] = layout.controls.flatMap(({ parameter, frame }) =>
    parameter === index ? [] : frame,
  );
  const brief = {
    subjects,
    taken: [...situation.taken, ...others],
    placed: situation.placed,
    mayPressBlindly: false,
  };
  const known = await withProbe(view, situation.isUntouched, (probe) => search(probe, brief, DETECTORS));
  return known.controls.get(index);
}

/**
 * Repeats the experiments that showed a page's faults. A fault may come from a file or a variable that the cache's key
 * knows nothing of, and must not outlast its cure.
 */
export async function haveFaultsStayed(
  view: EditorView,
  layout: Layout,
  isUntouched: boolean,
): Promise<boolean> {
  const subjects = await subjectsOf(view.host);
  return withProbe(view, isUntouched, async (probe) => {
    for (const subject of subjects) {
      const isOwn = ({ parameter }: Placement): boolean => parameter === subject.index;
      const [suspect, control] = [layout.suspects.find(isOwn), layout.controls.find(isOwn)];
      const outcome = suspect && (await probe.trial('any', subject, candidateAt(suspect.frame), []));
      if (outcome && !!outcome.grip !== !!suspect.twin) return false;
      if (control && layout.deaf.includes(subject.index) && (await probe.followsHost(subject, control.frame)))
        return false;
    }
    return true;
  });
}
