import type { Capture } from '../driver/driver.js';
import type { Rect } from '../driver/fields.js';
import { fillRect, MARK, outline, toPixels } from './bitmap.js';

/** Each digit is three dots wide and five high, one octal figure to a row. */
const DIGITS = ['75557', '26227', '71747', '71717', '55711', '74717', '74757', '71111', '75757', '75717'];

/** Outlines each frame, with its number from 1 in its corner. */
export function drawNumberedBoxes(capture: Capture, frames: readonly (Rect | null)[]): void {
  const scale = Math.round(capture.width / capture.area.width);
  const dot = 2 * scale;
  const boxes = frames.map((frame) => frame && toPixels(capture, frame));
  for (const box of boxes) if (box) outline(capture, box, scale);
  for (const [index, box] of boxes.entries()) {
    if (!box) continue;
    const digits = Array.from(String(index + 1), (digit) => DIGITS[Number(digit)] ?? '');
    fillRect(capture, { x: box.x, y: box.y, width: digits.length * 4 * dot, height: 6 * dot }, MARK);
    for (const [place, rows] of digits.entries()) {
      for (let i = 0; i < 15; i++) {
        const [row, column] = [Math.floor(i / 3), i % 3];
        const at = { x: box.x + scale + (place * 4 + column) * dot, y: box.y + scale + row * dot };
        if (Number(rows[row]) & (4 >> column))
          fillRect(capture, { ...at, width: dot, height: dot }, [255, 255, 255]);
      }
    }
  }
}
