import { setTimeout as delay } from 'node:timers/promises';
import { encodePng, type Bitmap } from '../base/png.js';
import type { Capture } from '../driver/driver.js';
import type { Rect } from '../driver/fields.js';
import { AxspecError, ExpectationError } from '../base/errors.js';
import {
  comparePixels,
  compareWithBaseline,
  differenceAttachments,
  isAllMasked,
  masked,
  maskedLike,
  readPixels,
  scaleSuffix,
  type Tolerance,
} from '../evidence/baselines/pixels.js';
import { Baseline } from '../evidence/baselines/store.js';
import { toPixels } from '../evidence/bitmap.js';
import { captureWhenClear } from '../engine/act/covers.js';
import { withUncovered } from '../engine/act/uncover.js';
import { currentScenario, currentSignal } from '../engine/context/scenario-context.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import { hasArea } from '../driver/geometry.js';
import { movingWithSound } from '../plug-in/checks/following.js';
import { asPlugIn } from '../plug-in/hosted.js';
import { tooLargeError } from '../plug-in/view/screen-size.js';
import { Cells } from '../vision/cells.js';
import type { Locator } from '../ui/locator.js';
import { bringIntoSight, parkPointer } from '../engine/act/screenshot.js';
import type { Control } from '../engine/query/element-query.js';
import { throwIfCancelled } from '../engine/wait/waiter.js';
import { duration, indented, quote } from '../base/wording.js';
import { asExpectation, sentence, type Claim } from './assertion.js';

export interface ScreenshotMatchOptions extends TimeoutOption, Tolerance {
  /** Every match of these is painted over, as a meter or a clock must be. */
  mask?: readonly Locator[];
}

/** No event tells that drawing is over, so frames are compared this far apart. A baseline gets longer to settle. */
const FRAME_GAP = 60;
const FRAME_GAP_FOR_UPDATE = 300;

async function framesOf(masks: readonly Locator[], deadline: Deadline): Promise<Rect[]> {
  const frames: Rect[] = [];
  for (const mask of masks) {
    await mask.first().query.waitForOne(deadline);
    const { search, matches } = await mask.query.all();
    await search.tree.load(
      matches.map(({ node }) => node),
      'frame',
    );
    frames.push(
      ...matches
        .map(({ node }) => node.fields.frame)
        .filter(hasArea)
        .map((frame) => mask.query.area(frame)),
    );
  }
  return frames;
}

async function requireWholeEditor(locator: Locator): Promise<void> {
  const view = await asPlugIn(locator)?.editor.view();
  const error = view && (await tooLargeError(view));
  if (error) throw error;
}

/** None unless a sound is being played to a plug-in. */
async function areasThatFollowSound(locator: Locator): Promise<Rect[]> {
  const plugIn = asPlugIn(locator);
  const view = plugIn?.host.track.isPlaying ? await plugIn.editor.view() : undefined;
  if (!view) return [];
  await view.bringToFront();
  const areas = await movingWithSound(view, currentScenario().timeout);
  const { total, counts } = Cells.of(view.size, areas);
  if (total > 0)
    currentScenario().log(
      `Masked ${Math.ceil((100 * total) / counts.length)} % of the editor, which moves with the sound.`,
    );
  return areas.map((area) => view.toScreen(area));
}

class ScreenshotComparison {
  constructor(
    private readonly locator: Locator,
    private readonly control: Control,
    private readonly claim: Claim,
    private readonly deadline: Deadline,
    private readonly hasFoundMasks: boolean,
  ) {}

  private async failure(
    error: ExpectationError | string,
    pictures: Parameters<typeof differenceAttachments>[0],
  ): Promise<Error> {
    this.locator.query.setEvidenceTarget([this.control.node.handle], await differenceAttachments(pictures));
    return typeof error === 'string'
      ? new ExpectationError('visual-change', `${sentence(this.locator, this.claim)}.${indented([error])}`)
      : error;
  }

  /** Takes frames until two in a row are equal, or three for a new baseline, and are what the claim says. */
  async compare(name: string, area: Rect, masks: readonly Rect[], tolerance: Tolerance): Promise<void> {
    const { driver } = this.locator.session;
    const signal = currentSignal();
    const capture = (): Promise<Capture> =>
      captureWhenClear(this.locator.query, this.control, area, this.deadline);
    const first = await capture();
    const boxes = masks.map((mask) => toPixels(first, mask));
    if (boxes.length > 0 && isAllMasked(masked(first, boxes))) {
      const why = 'The masks cover all of it, so nothing would be compared.';
      throw new AxspecError('usage', `${sentence(this.locator, this.claim)}.${indented([why])}`);
    }
    const baseline = new Baseline(name, driver.platform, scaleSuffix(first));
    const expected: Bitmap | undefined = baseline.exists
      ? masked(await readPixels(baseline), boxes)
      : undefined;
    const writing = baseline.updating && !this.claim.negated;
    const maskedAll = (picture: Capture): Capture =>
      masked(this.hasFoundMasks && expected && !writing ? maskedLike(picture, expected) : picture, boxes);

    let wrong: (() => Promise<Error>) | undefined;
    for (let before: Capture = maskedAll(first), round = 0, stills = 0; ; round++) {
      await delay(writing ? FRAME_GAP_FOR_UPDATE : FRAME_GAP);
      throwIfCancelled(signal);
      const last = this.deadline.left === 0 && round >= 2;
      const actual = maskedAll(await capture());
      const moving = await comparePixels(before, actual, tolerance);
      before = actual;
      if (moving && last) {
        // It did keep still for a while, and was wrong then.
        if (wrong) throw await wrong();
        const advice = `It never kept still for two frames in ${duration(this.deadline.total)}. Mask what moves.`;
        throw await this.failure(advice, { expected, actual, diff: moving.diff });
      }
      stills = moving ? 0 : stills + 1;
      // A busy app may skip a frame, and a wrong baseline lasts.
      if (stills < (writing ? 2 : 1)) continue;
      const difference = expected && (await compareWithBaseline(expected, actual, boxes, tolerance));
      if (writing) {
        const isFirst = await baseline.update(expected && !difference ? undefined : await encodePng(actual));
        return isFirst ? undefined : this.compare(name, area, masks, tolerance);
      }
      if (!expected) throw await this.failure(baseline.missing(), { actual });
      if (!difference !== this.claim.negated) return;
      wrong = () =>
        this.failure(
          [
            `${difference?.summary ?? 'It looks the same.'} The baseline is ${baseline.file}.`,
            ...baseline.secondUseNote,
          ].join('\n'),
          { expected, actual, diff: difference?.diff },
        );
      if (last) throw await wrong();
    }
  }
}

export function looksLike(
  locator: Locator,
  negated: boolean,
  name: string,
  options: ScreenshotMatchOptions = {},
): Promise<void> {
  const { session, query } = locator;
  // A bad name is refused before anything is done to the app.
  const claim = {
    should: `look like ${quote(new Baseline(name, session.driver.platform, '.png').name)}`,
    negated,
    options,
  };
  const { maxDiffPixels = 0, maxDiffPixelRatio = 0, threshold = 0 } = options;
  if (!(maxDiffPixels >= 0 && [maxDiffPixelRatio, threshold].every((share) => share >= 0 && share <= 1))) {
    throw new AxspecError(
      'usage',
      'maxDiffPixels is a number from 0 up; maxDiffPixelRatio and threshold are from 0 to 1.',
    );
  }
  return session.step(sentence(locator, claim), async () => {
    await session.driver.waitOutSplash?.();
    const withSound = await areasThatFollowSound(locator);
    const deadline = new Deadline(options);
    const control = await query.waitForOne(deadline).catch(asExpectation);
    const area = await bringIntoSight(query, control, deadline);
    const window = (await session.peek((control.node.window() ?? control.node).handle, 'frame'))?.frame;
    if (control.node.role === 'window') await requireWholeEditor(locator);
    await parkPointer(session, window ?? area);
    const masks = [...(await framesOf(options.mask ?? [], deadline)), ...withSound];
    query.setEvidenceTarget([control.node.handle]);
    await withUncovered(session, control, area, deadline, () =>
      new ScreenshotComparison(locator, control, claim, deadline, withSound.length > 0).compare(
        name,
        area,
        masks,
        options,
      ),
    );
  });
}
