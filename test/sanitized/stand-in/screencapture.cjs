// While a plug-in host is in front, it pictures the X display. Else each pixel's red and green are the low bytes of its
// point's x and y, in sRGB. With DISPLAY_P3, which names the form of the profile's curves, the pixels are in that profile.
const { execFileSync } = require('node:child_process');
const { appendFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { PNG } = require('pngjs');
const { onDisplay, profile, withProfile } = require('./display-p3.cjs');
const { enlarged, hostDisplay, mainScale } = require('./pictures.cjs');

const { DISPLAY_P3 } = process.env;
const [left, top, width, height] = process.argv
  .find((word) => word.startsWith('-R'))
  .slice(2)
  .split(',')
  .map(Number);
const scale = left >= 0 ? mainScale() : 1;

function pattern() {
  const pixels = Buffer.alloc(4 * width * height);
  for (let i = 0; i < width * height; i++)
    pixels.set([0, top + Math.floor(i / width), left + (i % width)], 4 * i);
  return pixels;
}

const display = left >= 0 && hostDisplay();
const grab = join(__dirname, '../../../build/sanitized/grab');
const pixels = display
  ? execFileSync(grab, [display, left, top, width, height], { maxBuffer: Infinity })
  : pattern();
for (let i = 0; i < pixels.length; i += 4) {
  const colour = [pixels[i + 2], pixels[i + 1], pixels[i]];
  [pixels[i], pixels[i + 1], pixels[i + 2]] = DISPLAY_P3 ? onDisplay(colour) : colour;
  pixels[i + 3] = 255;
}
const png = { width: width * scale, height: height * scale, data: enlarged(pixels, width, scale) };
const file = PNG.sync.write(png, { filterType: 0, deflateLevel: 1 });
writeFileSync(process.argv.at(-1), DISPLAY_P3 ? withProfile(file, profile(DISPLAY_P3)) : file);
appendFileSync(join(process.env.STAND_IN_DIR, 'pictures'), '.');
setTimeout(() => undefined, Math.max(0, Number(process.env.STAND_IN_SLOW_PICTURES ?? 0) - performance.now()));
