// How this Mac pictures a plug-in's editor.
//   STAND_IN_SCALE          1 or 2: the pixels for each point of the main display. Each of the editor's is repeated.
//   STAND_IN_SLOW_PICTURES  The host gets no picture, and each of the screen takes at least so many milliseconds.
const fs = require('node:fs');

const mainScale = () => Number(process.env.STAND_IN_SCALE || 2);

function enlarged(bytes, width, scale) {
  const from = new Uint32Array(new Uint8Array(bytes).buffer);
  const to = new Uint32Array(from.length * scale * scale);
  for (let row = 0, i = 0; row < from.length; row += width) {
    const start = i;
    for (let x = 0; x < width; x++) for (let copy = 0; copy < scale; copy++) to[i++] = from[row + x];
    for (let copy = 1; copy < scale; copy++, i += width * scale)
      to.copyWithin(i, start, start + width * scale);
  }
  return Buffer.from(to.buffer);
}

/** The host's code is the same as on a Mac, but X gives it one pixel for each point. */
function standInForScreenCaptureKit(HostProcess) {
  const { pictureWindow } = HostProcess.prototype;
  HostProcess.prototype.pictureWindow = async function (timeout) {
    const pixels = process.env.STAND_IN_SLOW_PICTURES ? undefined : await pictureWindow.call(this, timeout);
    const scale = mainScale();
    return (
      pixels && {
        width: pixels.width * scale,
        height: pixels.height * scale,
        bgra: enlarged(pixels.bgra, pixels.width, scale),
      }
    );
  };
}

/** That of the app in front, if it is a plug-in host. */
function hostDisplay() {
  const read = (name) => fs.readFileSync(`${process.env.STAND_IN_DIR}/${name}`, 'utf8');
  try {
    return read(`${read('front')}.host`);
  } catch {
    return undefined;
  }
}

module.exports = { enlarged, hostDisplay, mainScale, standInForScreenCaptureKit };
