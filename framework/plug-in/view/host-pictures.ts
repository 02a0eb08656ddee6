/** Pictures of the editor from inside its host, for a system on which each picture of the screen starts a process. */
import { hasKind } from '../../base/errors.js';
import type { Capture } from '../../driver/driver.js';
import type { Rect } from '../../driver/fields.js';
import { intersection, onOneDisplay } from '../../driver/geometry.js';
import type { HostProcess, WindowPixels } from '../host/host-process.js';

/** The first has to load ScreenCaptureKit. */
const TIMEOUT = 2000;
/** After so many failures in a row, the host is not asked again. */
const MAX_FAILURES = 3;
const OPAQUE = 0xff000000;

/** `area` lies in `frame`, which is the window's. */
function cut({ width: stride, bgra }: WindowPixels, frame: Rect, area: Rect): Capture {
  const scale = stride / frame.width;
  const [left, top] = [(area.x - frame.x) * scale, (area.y - frame.y) * scale];
  const [width, height] = [area.width * scale, area.height * scale];
  const from = new DataView(bgra.buffer, bgra.byteOffset, bgra.length);
  const to = new Uint32Array(width * height);
  for (let y = 0, i = 0; y < height; y++) {
    const start = 4 * ((top + y) * stride + left);
    for (let x = 0; x < width; x++) to[i++] = OPAQUE | (from.getUint32(start + 4 * x) >>> 8);
  }
  return { area, width, height, data: Buffer.from(to.buffer), srgb: true };
}

/** A window that was resized meanwhile has other pixels than its frame says. */
function fits({ width, height, bgra }: WindowPixels, frame: Rect): boolean {
  const scale = width / frame.width;
  return Number.isInteger(scale) && height === frame.height * scale && bgra.length === 4 * width * height;
}

export class HostPictures {
  private failures = 0;
  private turn: Promise<unknown> = Promise.resolve();

  /** `windows` gives the frames of all windows of the host's process. */
  constructor(
    private readonly host: Pick<HostProcess, 'editorFrame' | 'pictureWindow'>,
    private readonly windows: () => Promise<Rect[]>,
  ) {}

  /** Undefined where only a picture of the screen will do. */
  take(area: Rect): Promise<Capture | undefined> {
    // They share one file.
    const taking = this.turn.then(() => this.takeNow(area));
    this.turn = taking.catch(() => undefined);
    return taking;
  }

  private async takeNow(wanted: Rect): Promise<Capture | undefined> {
    if (this.failures >= MAX_FAILURES) return undefined;
    const [frame, windows] = await Promise.all([this.host.editorFrame(), this.windows()]);
    const area = frame && onOneDisplay(wanted, [frame]);
    if (!area || Math.max(wanted.width - area.width, wanted.height - area.height) >= 1) return undefined;
    // The host's picture lacks a menu, a tooltip or a child window that lies over the editor.
    if (windows.filter((one) => intersection(one, area)).length !== 1) return undefined;
    const pixels = await this.host.pictureWindow(TIMEOUT).catch((error: unknown) => {
      if (!hasKind(error, 'hung')) throw error;
    });
    this.failures = pixels ? 0 : this.failures + 1;
    return pixels && fits(pixels, frame) ? cut(pixels, frame, area) : undefined;
  }
}
