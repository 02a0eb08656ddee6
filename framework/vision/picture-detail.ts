/** Tells a picture of lines, such as a waveform, from one that has letters, knobs or buttons in it. */
import type { Capture } from '../driver/driver.js';

/** Borders and gradients have hardly any corners. A word or a knob has dozens. */
const MIN_CORNERS = 20;
const MIN_CONTRAST = 24;
/** In pixels. Text shows at the finest, and softly shaded knobs at the coarser. */
const STRIDES = [1, 6];
/** In points. Anything thinner is a tick, a bar or a playhead. */
const MIN_MARK = 5;
/** From one point to the next. A background's gradient is gentler. */
const MIN_SLOPE = 3;
/** In a picture with more ink or shading than this, marks run into each other. */
const MAX_SHARE = { inked: 0.7, shaded: 0.15 };

type Colour = readonly [number, number, number];

const contrast = (a: Colour, b: Colour): number =>
  Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
const differ = (a: Colour, b: Colour): boolean => contrast(a, b) >= MIN_CONTRAST;

const colourAt = ({ data, width }: Capture, x: number, y: number): Colour => {
  const at = 4 * (y * width + x);
  return [data[at] ?? 0, data[at + 1] ?? 0, data[at + 2] ?? 0];
};

const scaleOf = (capture: Capture): number => capture.width / capture.area.width;

/** Whether more than borders and gradients is drawn, away from a margin in points. */
export function hasDetail(capture: Capture, points: number): boolean {
  const margin = Math.ceil(points * scaleOf(capture));
  return STRIDES.some((stride) => {
    let corners = 0;
    for (let y = margin; y < capture.height - margin && corners < MIN_CORNERS; y += stride) {
      for (let x = margin; x < capture.width - margin; x += stride) {
        const own = colourAt(capture, x, y);
        if (differ(own, colourAt(capture, x - stride, y)) && differ(own, colourAt(capture, x, y - stride)))
          corners++;
      }
    }
    return corners >= MIN_CORNERS;
  });
}

function commonest(colours: readonly Colour[]): Colour | undefined {
  const counts = new Uint32Array(1 << 12);
  let [best, most]: [Colour | undefined, number] = [undefined, 0];
  for (const colour of colours) {
    const bin = ((colour[0] >> 4) << 8) | (colour[1] & 0xf0) | (colour[2] >> 4);
    const count = (counts[bin] = (counts[bin] ?? 0) + 1);
    if (count > most) [best, most] = [colour, count];
  }
  return best;
}

/** Whether it is off the line through the two, on which the blended pixels of a smoothed curve lie. */
function isThirdColour(colour: Colour, from: Colour, to: Colour): boolean {
  const [r, g, b] = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
  const along = (colour[0] - from[0]) * r + (colour[1] - from[1]) * g + (colour[2] - from[2]) * b;
  const part = Math.max(0, along / (r * r + g * g + b * b));
  return differ(colour, [from[0] + part * r, from[1] + part * g, from[2] + part * b]);
}

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The bounds of each connected shape. It clears the mask as it goes. */
function* shapesIn(mask: boolean[], width: number): Generator<Box> {
  for (let start = mask.indexOf(true); start >= 0; start = mask.indexOf(true, start)) {
    const box = { left: width, top: Math.floor(start / width), right: 0, bottom: 0 };
    const open = [start];
    mask[start] = false;
    for (let at = open.pop(); at !== undefined; at = open.pop()) {
      const x = at % width;
      box.left = Math.min(box.left, x);
      box.right = Math.max(box.right, x + 1);
      box.bottom = Math.max(box.bottom, (at - x) / width + 1);
      for (let row = Math.max(at - width, x); row <= at + width && row < mask.length; row += width) {
        for (let next = row - Math.min(x, 1); next <= row + Math.min(width - 1 - x, 1); next++) {
          if (mask[next]) open.push(next);
          mask[next] = false;
        }
      }
    }
    yield box;
  }
}

/**
 * Whether there may be a shape that stands by itself, as a letter or a knob does. A curve that runs across is none,
 * nor is a thin stroke. Shapes that keep within `rim` points of an edge don't count.
 */
export function hasMarks(capture: Capture, rim: number): boolean {
  const scale = scaleOf(capture);
  const [width, height] = [Math.floor(capture.width / scale), Math.floor(capture.height / scale)];
  const colours = Array.from({ length: width * height }, (_, at) =>
    colourAt(capture, Math.floor((at % width) * scale), Math.floor(Math.floor(at / width) * scale)),
  );
  const background = commonest(colours);
  if (!background) return false;
  const inked = colours.map((colour) => differ(colour, background));
  const inks = colours.filter((_, at) => inked[at]);
  const ink = commonest(inks);
  if (!ink) return false;
  const shaded = colours.filter((colour, at) => {
    const slope = contrast(colour, colours[at - 1] ?? colour);
    return slope >= MIN_SLOPE && slope < MIN_CONTRAST;
  });
  if (inks.length > colours.length * MAX_SHARE.inked || shaded.length > colours.length * MAX_SHARE.shaded)
    return true;

  const isMark = ({ left, top, right, bottom }: Box): boolean => {
    const [across, down] = [right - left, bottom - top];
    const isCurve = across >= 0.9 * width || (across >= width / 2 && across >= 1.5 * down);
    const isOnRim = Math.min(right, bottom, width - left, height - top) <= rim;
    return Math.min(across, down) >= MIN_MARK && !isCurve && !isOnRim;
  };
  const isEdge = (colour: Colour, at: number): boolean =>
    (at % width > 0 && differ(colour, colours[at - 1] ?? colour)) ||
    differ(colour, colours[at - width] ?? colour);
  // A mark on a panel has its own outline, and one that touches a curve has its own colour.
  const masks = [
    () => inked,
    () => colours.map(isEdge),
    () => colours.map((colour) => isThirdColour(colour, background, ink)),
  ];
  return masks.some((mask) => [...shapesIn(mask(), width)].some(isMark));
}
