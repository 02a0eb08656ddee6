/** What in an editor moves with the sound. */
import { AxspecError } from '../../base/errors.js';
import type { Capture } from '../../driver/driver.js';
import type { Rect } from '../../driver/fields.js';
import { joined } from '../../sound/audio.js';
import { noise } from '../../sound/signals.js';
import { CELL, Cells, grown } from '../../vision/cells.js';
import { SILENT, type Playing } from '../host/track.js';
import { Mouse } from '../operate/mouse.js';
import { FOR_CERTAIN, FOR_REDRAW, type EditorView, type Patience } from '../view/editor-view.js';
import { findNoise } from '../view/splash.js';

/** Loud enough for any meter, and with a quiet half so that a gate or a compressor moves too. */
const [LOUD, QUIET, BURST] = [-1, -30, 0.2];
const CHORD = [36, 60, 64, 67];
/** An analyser needs a few of its windows. */
const FOR_SOUND: Patience = { turns: 10, ms: 900 };
/** A fixed picture, such as a clip lamp's, is smaller than a cell or two. */
const MIN_CELLS = 2;
/** A slow meter falls by a pixel in this time. */
const FOR_REST: Patience = FOR_CERTAIN;

export interface Following {
  /** What moves with the sound, and not by itself. */
  moving: Rect[];
  /** Whether any of it has then come back to rest. */
  hasRested: boolean;
  /** What moves by itself. */
  restless: Rect[];
}

async function loudInput({ host }: EditorView): Promise<Playing> {
  const { inputs, takesNotes } = await host.track.ports();
  if (inputs === 0 && !takesNotes)
    throw new AxspecError('unsupported', `${host.plugIn.name} takes neither audio nor notes.`);
  const { sampleRate } = host.track.format;
  const signal =
    inputs > 0 ? joined(noise(sampleRate, LOUD, BURST), noise(sampleRate, QUIET, BURST)) : undefined;
  return { signal, notes: takesNotes ? CHORD : [] };
}

/** Its own view, whose idea of what moves by itself is not the search's. */
class Watch {
  constructor(
    private readonly view: EditorView,
    private readonly timeout: number,
  ) {}

  /** Stops the sound, and gives the picture once no more moves than does so by itself. */
  async silence(): Promise<{ picture: Capture; restless: Rect[] }> {
    const { view } = this;
    const end = performance.now() + this.timeout;
    const hasPlayed = view.host.events.some(({ type }) => type === 'input');
    await view.host.track.play(SILENT, 'stops playing');
    view.noise = [];
    // What an earlier sound has set going may still be falling.
    while (
      hasPlayed &&
      performance.now() < end &&
      (await view.waitForRedraw(await view.picture(), view.bounds, FOR_REDRAW))
    );
    view.noise = await findNoise(view);
    return { picture: await view.picture(), restless: [...view.noise] };
  }

  /** All that differs from the picture while that plays. */
  async changesWith(playing: Playing, quiet: Capture): Promise<Cells> {
    const { view } = this;
    const changed = new Cells(view.size);
    await view.host.track.play(playing, 'plays to see what moves');
    await view.waitFor(async () => void changed.add(await view.changesSince(quiet)), FOR_SOUND);
    return changed;
  }

  /** Whether one of the patches gets back most of its quiet look, and stays so. A peak may be held for good. */
  async comesToRest(changed: Cells, quiet: Capture): Promise<boolean> {
    const { view } = this;
    let [end, least] = [performance.now() + this.timeout, Infinity];
    await view.host.track.play(SILENT, 'stops playing');
    do {
      const now = await view.picture();
      const left = view.changes(quiet, now);
      // A meter that is still falling gets more time.
      if (left.total < least) [end, least] = [performance.now() + this.timeout, left.total];
      const back = changed
        .patches(1)
        .filter(({ cells }) => cells.filter((cell) => left.count(cell)).length <= cells.length / 2);
      const moved = new Cells(view.size);
      const areAllMoving = async (): Promise<boolean> => {
        moved.add(await view.changesSince(now));
        return back.every(({ frame }) => moved.totalIn(frame) > 0);
      };
      if (!(await view.waitFor(areAllMoving, FOR_REST))) return true;
      await view.letPass(FOR_REDRAW);
    } while (performance.now() < end);
    return false;
  }
}

const framesOf = (cells: Cells): Rect[] => cells.patches(2).map(({ frame }) => grown(frame, CELL));

async function thenPlayingOn<T>(view: EditorView, body: () => Promise<T>): Promise<T> {
  const { track } = view.host;
  const { playing } = track;
  await new Mouse(view).park();
  return body().finally(async () => {
    // Notes that the experiment holds too must begin anew.
    await track.play(SILENT, 'stops playing');
    if (playing !== SILENT) await track.play(playing, 'plays on');
  });
}

export function followingOf(view: EditorView, timeout: number): Promise<Following> {
  return thenPlayingOn(view, async () => {
    const watch = new Watch(view, timeout);
    const { picture, restless } = await watch.silence();
    const changed = await watch.changesWith(await loudInput(view), picture);
    const moving = changed.total >= MIN_CELLS ? framesOf(changed) : [];
    return { moving, restless, hasRested: moving.length > 0 && (await watch.comesToRest(changed, picture)) };
  });
}

/** What moves with the present sound or with a loud one, and not by itself. */
export function movingWithSound(view: EditorView, timeout: number): Promise<Rect[]> {
  const { playing } = view.host.track;
  return thenPlayingOn(view, async () => {
    const watch = new Watch(view, timeout);
    const { picture } = await watch.silence();
    const changed = await watch.changesWith(playing, picture);
    return framesOf(changed.add(await watch.changesWith(await loudInput(view), picture)));
  });
}
