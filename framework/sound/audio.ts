/** Audio as plain samples, and its levels. */
export interface Audio {
  sampleRate: number;
  /** All of one length. */
  channels: Float32Array[];
}

export const framesOf = ({ channels }: Audio): number => channels[0]?.length ?? 0;

export const toDecibels = (gain: number): number => 20 * Math.log10(gain);

export const toGain = (decibels: number): number => 10 ** (decibels / 20);

export const decibelText = (decibels: number): string =>
  `${Number.isFinite(decibels) ? Number(decibels.toFixed(2)) : '-∞'} dB`;

/** The peak of what is left of one, less the other, in dB. */
export function distance(a: Audio, b: Audio | undefined): number {
  let peak = 0;
  for (const [channel, samples] of a.channels.entries()) {
    const other = b?.channels[channel];
    for (let at = 0; at < samples.length; at++) {
      const size = Math.abs((samples[at] ?? 0) - (other?.[at] ?? 0));
      if (size > peak) peak = size;
    }
  }
  return toDecibels(peak);
}

/** In dB below full scale. */
export const peakOf = (audio: Audio): number => distance(audio, undefined);

export function partOf({ sampleRate, channels }: Audio, from: number, to = Infinity): Audio {
  const frameAt = (seconds: number): number => Math.round(seconds * sampleRate);
  return { sampleRate, channels: channels.map((samples) => samples.subarray(frameAt(from), frameAt(to))) };
}

/** One after the other. */
export function joined(first: Audio, ...others: Audio[]): Audio {
  const all = [first, ...others];
  const channels = first.channels.map((_, channel) => {
    const samples = new Float32Array(all.reduce((sum, one) => sum + framesOf(one), 0));
    all.reduce((at, one) => (samples.set(one.channels[channel] ?? [], at), at + framesOf(one)), 0);
    return samples;
  });
  return { sampleRate: first.sampleRate, channels };
}

/** The seconds until the first NaN or infinity, if there is one. */
export function brokenAt({ sampleRate, channels }: Audio): number | undefined {
  const places = channels.map((samples) => samples.findIndex((sample) => !Number.isFinite(sample)));
  return places.some((at) => at >= 0) ? Math.min(...places.filter((at) => at >= 0)) / sampleRate : undefined;
}

/** With 32-bit floats, so that it keeps what clips. */
export function wavOf(audio: Audio): Buffer {
  const [count, frames] = [audio.channels.length, framesOf(audio)];
  const file = Buffer.alloc(44 + 4 * count * frames);
  file.write('RIFF....WAVEfmt ');
  file.write('data', 36);
  const longs = {
    4: file.length - 8,
    16: 16,
    24: audio.sampleRate,
    28: 4 * count * audio.sampleRate,
    40: file.length - 44,
  };
  for (const [at, value] of Object.entries(longs)) file.writeUInt32LE(value, Number(at));
  for (const [at, value] of Object.entries({ 20: 3, 22: count, 32: 4 * count, 34: 32 }))
    file.writeUInt16LE(value, Number(at));
  for (const [channel, samples] of audio.channels.entries())
    samples.forEach((sample, frame) => file.writeFloatLE(sample, 44 + 4 * (frame * count + channel)));
  return file;
}
