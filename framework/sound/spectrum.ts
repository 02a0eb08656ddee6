/** Levels in bands of a third of an octave. */

/** The middles of the bands, from 25 Hz to 20 kHz. */
export const BANDS = Array.from({ length: 30 }, (_, band) => 1000 * 10 ** ((band - 16) / 10));

/** The share of a stretch that is faded in, and out. */
const FADE = 0.1;

/** In place, for a length that is a power of two. The result is in bit-reversed order. */
function transform(real: Float64Array, imaginary: Float64Array): void {
  for (let half = real.length / 2; half >= 1; half /= 2) {
    for (let k = 0; k < half; k++) {
      const [cos, sin] = [Math.cos((Math.PI * k) / half), -Math.sin((Math.PI * k) / half)];
      for (let a = k; a < real.length; a += 2 * half) {
        const b = a + half;
        const x = (real[a] ?? 0) - (real[b] ?? 0);
        const y = (imaginary[a] ?? 0) - (imaginary[b] ?? 0);
        real[a] = (real[a] ?? 0) + (real[b] ?? 0);
        imaginary[a] = (imaginary[a] ?? 0) + (imaginary[b] ?? 0);
        real[b] = x * cos - y * sin;
        imaginary[b] = x * sin + y * cos;
      }
    }
  }
}

function reversed(index: number, length: number): number {
  let result = 0;
  for (let bit = 1; bit < length; bit *= 2) result = 2 * result + (index & bit ? 1 : 0);
  return result;
}

/** The mean square of each band. A sine of full scale gives its band 0.5. */
export function bandPowers(samples: Float32Array, sampleRate: number): number[] {
  const length = 2 ** Math.ceil(Math.log2(samples.length));
  const [real, imaginary] = [new Float64Array(length), new Float64Array(length)];
  let weight = 0;
  samples.forEach((sample, at) => {
    const inwards = Math.min(at, samples.length - 1 - at) / (FADE * samples.length);
    const fade = inwards < 1 ? Math.sin((Math.PI / 2) * inwards) ** 2 : 1;
    real[at] = sample * fade;
    weight += fade * fade;
  });
  transform(real, imaginary);
  const binAt = (hertz: number): number => Math.min(length / 2, Math.ceil((hertz * length) / sampleRate));
  return BANDS.map((middle) => {
    let sum = 0;
    for (let bin = binAt(middle * 10 ** -0.05), end = binAt(middle * 10 ** 0.05); bin < end; bin++) {
      const at = reversed(bin, length);
      sum += (real[at] ?? 0) ** 2 + (imaginary[at] ?? 0) ** 2;
    }
    return (2 * sum) / (length * weight);
  });
}
