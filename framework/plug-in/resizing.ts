/** Resizes and scales an editor as a DAW does, and judges by the size and the picture that come of it. */
import { AxspecError, ExpectationError, ignoring } from '../base/errors.js';
import { indented } from '../base/wording.js';
import type { Capture } from '../driver/driver.js';
import type { Size } from '../driver/fields.js';
import { lengthOf, rgbAt } from '../vision/pixels.js';
import type { Editor } from './editor.js';
import { FOR_CERTAIN, type EditorView } from './view/editor-view.js';
import { sizeText } from './view/screen-size.js';

/** X11 has no larger window that can still be pictured quickly. */
const LARGEST = 8192;
/** An editor rounds its scaled size. */
const ROUNDING = 2;

const differBy = (a: Size, b: Size): number =>
  Math.max(Math.abs(a.width - b.width), Math.abs(a.height - b.height));

async function viewOf(editor: Editor): Promise<EditorView> {
  const view = await editor.view();
  if (view) return view;
  throw new AxspecError('usage', 'The plug-in shows no editor: that is closed, or it has none.');
}

/** An editor may answer late, and may take a size and then go back. */
async function viewOnceSized(editor: Editor, wanted: Size, by: number): Promise<EditorView> {
  const first = await viewOf(editor);
  await first.waitFor(async () => differBy((await viewOf(editor)).size, wanted) <= by, FOR_CERTAIN);
  await (await viewOf(editor)).waitUntilStill().catch(ignoring('permission'));
  return viewOf(editor);
}

/** Whether all pixels in the last column, or row, are black. */
function endsInBlack(picture: Capture, side: keyof Size): boolean {
  const { width, height } = picture.area;
  const along = Array.from({ length: side === 'width' ? height : width }, (_, place) => place);
  return along.every(
    (place) =>
      lengthOf(side === 'width' ? rgbAt(picture, width - 1, place) : rgbAt(picture, place, height - 1)) === 0,
  );
}

/** A plug-in's wrapper may take a size that its editor has not, and fill the rest with black. */
async function hasOnlyBeenPadded(before: Capture, view: EditorView): Promise<boolean> {
  const now = await view.picture();
  const sides = (['width', 'height'] as const).filter((side) => now.area[side] > before.area[side]);
  return sides.some((side) => endsInBlack(now, side) && !endsInBlack(before, side));
}

export async function resizeEditor(editor: Editor, wanted: Size): Promise<void> {
  if (![wanted.width, wanted.height].every((side) => Number.isInteger(side) && side >= 1 && side <= LARGEST))
    throw new AxspecError('usage', `A width and a height are whole numbers from 1 to ${LARGEST}.`);
  const before = await viewOf(editor);
  const picture = await before.picture().catch(ignoring('permission'));
  await before.host.resizeEditor(wanted);
  const view = await viewOnceSized(editor, wanted, 0);
  const isPadded = !!picture && (await hasOnlyBeenPadded(picture, view));
  if (differBy(view.size, wanted) === 0 && !isPadded) return;
  if (isPadded) await before.host.resizeEditor(before.size);
  const why = isPadded
    ? `Its window grew, but it left the new part black, and is ${sizeText(before.size)} again.`
    : differBy(view.size, before.size) === 0
      ? `It stayed at ${sizeText(before.size)}. That is its limit, or a host can't resize it.`
      : `It took ${sizeText(view.size)}.`;
  throw new ExpectationError(
    'wrong-value',
    `The editor can't be resized to ${sizeText(wanted)}.${indented([why])}`,
  );
}

export async function scaleEditor(editor: Editor, percent: number): Promise<void> {
  if (!(percent >= 25 && percent <= 400))
    throw new AxspecError('usage', `A scale is from 25 to 400 %, and not ${percent}.`);
  const { host, size, screen } = await viewOf(editor);
  const title = `The editor can't be scaled to ${percent} %.`;
  if (host.plugIn.format !== 'VST3' || screen.driver.platform === 'macos') {
    const why =
      screen.driver.platform === 'macos'
        ? 'On a Mac the system scales an editor, and no host does.'
        : 'Only a VST3 takes a new scale from its host.';
    throw new AxspecError('unsupported', `${title}${indented([why])}`);
  }
  const [earlier, growth] = [host.scale, percent / 100 / host.scale];
  const wanted = { width: size.width * growth, height: size.height * growth };
  await host.scaleEditor(percent / 100);
  const view = await viewOnceSized(editor, wanted, ROUNDING);
  if (differBy(view.size, wanted) <= ROUNDING) return;
  await host.scaleEditor(earlier);
  const why =
    differBy(view.size, size) === 0
      ? `It ignores its host's scale, and stayed at ${sizeText(size)}.`
      : `It took ${sizeText(view.size)}, where ${sizeText(wanted)} would be right.`;
  throw new ExpectationError('wrong-value', `${title}${indented([why])}`);
}
