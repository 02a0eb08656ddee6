// The faults of ScreenCaptureKit, which JUCE passes on as no answer or as an empty image.
import { expect, it, vi } from 'vitest';
import { AxspecError } from '../../framework/base/errors.js';
import { HostPictures } from '../../framework/plug-in/view/host-pictures.js';

const FRAME = { x: 100, y: 50, width: 2, height: 1 };
const bgra = Buffer.from(Array.from({ length: 8 }, (_, pixel) => [pixel, 10, 20, 0]).flat());
const PIXELS = { width: 4, height: 2, bgra };

const picturesOf = (pictureWindow, windows = [FRAME]) =>
  new HostPictures({ editorFrame: async () => FRAME, pictureWindow }, async () => windows);

it('cuts an area out of a Retina window', async () => {
  const { data, width, height } = await picturesOf(async () => PIXELS).take({ ...FRAME, x: 101, width: 1 });
  expect([width, height, ...data]).toEqual([2, 2, ...[2, 3, 6, 7].flatMap((blue) => [20, 10, blue, 255])]);
});

it('leaves to the screen what lies outside the editor or under a menu, and a window that has another size', async () => {
  expect(await picturesOf(async () => PIXELS).take({ ...FRAME, width: 3 })).toBeUndefined();
  expect(await picturesOf(async () => PIXELS, [{ ...FRAME, x: 101 }, FRAME]).take(FRAME)).toBeUndefined();
  expect(await picturesOf(async () => ({ ...PIXELS, width: 2, height: 4 })).take(FRAME)).toBeUndefined();
});

it('stops asking a host that keeps failing, and passes on a crash', async () => {
  const hanging = vi.fn(() => Promise.reject(new AxspecError('hung', 'No answer')));
  const pictures = picturesOf(hanging);
  for (let count = 0; count < 5; count++) expect(await pictures.take(FRAME)).toBeUndefined();
  expect(hanging).toHaveBeenCalledTimes(3);
  await expect(
    picturesOf(() => Promise.reject(new AxspecError('crashed', 'Gone'))).take(FRAME),
  ).rejects.toThrow('Gone');
});
