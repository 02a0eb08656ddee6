/** A sound as levels by band and by time, and what differs between two such. */
import { partOf, type Audio } from './audio.js';
import { LONG_SECONDS, type Probe } from './probe.js';
import { bandPowers, BANDS } from './spectrum.js';

/** By names such as `noise, left` and `time, right`. Levels are in dB. */
export type Curves = Record<string, number[]>;

export interface Profile {
  levels: Curves;
  /** For a sound that is random: by how many dB each level strays from one rendering to the next. */
  spread?: Curves;
}

export interface Deviation {
  curve: string;
  index: number;
  expected: number;
  actual: number;
}

export const OVER_TIME = 'time';
export const TIME_STEP = 0.1;
/** Rounding on another machine may tip a level by 0.1. A boost of 1 dB in a narrow band of ZamEQ2 shows as 0.4. */
const TOLERANCE = 0.15;
/** So far below a sound's loudest level, a machine's rounding shows, and nothing is heard. */
const [RANGE, FLOOR] = [60, -100];
const MARGIN = 15;
/** A level that strays by more is not compared. */
const MAX_SPREAD = 3;
/** In standard deviations of a single rendering. Both sides are means of several, so chance never gets there. */
const CHANCE = 3;

const levelOf = (power: number): number => Math.max(FLOOR, 10 * Math.log10(power));
const mapped = (curves: Curves, change: (level: number, name: string, index: number) => number): Curves =>
  Object.fromEntries(
    Object.entries(curves).map(([name, levels]) => [
      name,
      levels.map((level, index) => change(level, name, index)),
    ]),
  );

/** `side` is left less right, which tells of width and of a channel that is turned round. */
function lanesOf({ channels }: Audio): Record<string, Float32Array> {
  const [left, right] = channels;
  if (!left || !right) return left ? { mono: left } : {};
  const side = left.map((sample, at) => sample - (right[at] ?? 0));
  const further = channels.slice(2).map((samples, i) => [`channel ${i + 3}`, samples] as const);
  return { left, right, side, ...Object.fromEntries(further) };
}

function curvesOf(audio: Audio, { parts }: Probe): Curves {
  const { sampleRate } = audio;
  const curves: Curves = {};
  for (const [lane, samples] of Object.entries(lanesOf(audio))) {
    const stretch = (from: number, to: number): Float32Array =>
      partOf({ sampleRate, channels: [samples] }, from, to).channels[0] ?? samples;
    for (const [part, [from, to]] of Object.entries(parts))
      curves[`${part}, ${lane}`] = bandPowers(stretch(from, to), sampleRate).map(levelOf);
    curves[`${OVER_TIME}, ${lane}`] = Array.from(
      { length: Math.round(LONG_SECONDS / TIME_STEP) },
      (_, step) => {
        const some = stretch(step * TIME_STEP, (step + 1) * TIME_STEP);
        return levelOf(some.reduce((sum, sample) => sum + sample * sample, 0) / Math.max(1, some.length));
      },
    );
  }
  return curves;
}

const floorOf = (levels: Curves): number =>
  Math.max(FLOOR, Math.max(...Object.values(levels).flat()) - RANGE);
const rounded = (decibels: number): number => Math.round(10 * decibels) / 10;

/** Of one rendering, or of several where the sound is random. */
export function profileOf(renderings: readonly Audio[], probe: Probe): Profile {
  const all = renderings.map((audio) => curvesOf(audio, probe));
  const [first = {}] = all;
  // Below what is compared, by more than one rendering is louder than another.
  const floor = Math.max(FLOOR, floorOf(first) - MARGIN);
  const at = (name: string, index: number): number[] =>
    all.map((curves) => Math.max(floor, curves[name]?.[index] ?? floor));
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  const levels = mapped(first, (_, name, index) => mean(at(name, index)));
  if (all.length === 1) return { levels: mapped(levels, rounded) };
  const own = mapped(levels, (level, name, index) =>
    Math.sqrt((mean(at(name, index).map((one) => (one - level) ** 2)) * all.length) / (all.length - 1)),
  );
  // So few renderings may agree by chance, which a level's neighbours will hardly do too.
  const spread = mapped(own, (_, name, index) =>
    Math.max(...(own[name] ?? []).slice(Math.max(0, index - 2), index + 3)),
  );
  return { levels: mapped(levels, rounded), spread: mapped(spread, rounded) };
}

export const isSilent = ({ levels }: Profile): boolean =>
  Object.values(levels)
    .flat()
    .every((level) => level <= FLOOR);

/** Of the levels that can be heard, the share that is steady enough to be compared. */
export function steadyShareOf({ levels, spread }: Profile): number {
  const floor = floorOf(levels) + 1;
  const heard = Object.entries(levels).flatMap(([name, curve]) =>
    curve.flatMap((level, index) => (level > floor ? (spread?.[name]?.[index] ?? 0) : [])),
  );
  return heard.length === 0 ? 1 : heard.filter((one) => one <= MAX_SPREAD).length / heard.length;
}

/** The largest first. Both must have the same curves. */
export function deviationsFrom({ levels, spread }: Profile, now: Profile): Deviation[] {
  const floor = Math.max(floorOf(levels), floorOf(now.levels));
  const beyond = ({ expected, actual }: Deviation): number =>
    Math.abs(Math.max(floor, actual) - Math.max(floor, expected));
  return Object.entries(levels)
    .flatMap(([curve, all]) =>
      all.map((expected, index) => ({ curve, index, expected, actual: now.levels[curve]?.[index] ?? FLOOR })),
    )
    .filter((one) => {
      // A sound that was steady must not excuse itself by being random now.
      const both = spread ? [spread, now.spread] : [];
      const strays = Math.max(0, ...both.map((curves) => curves?.[one.curve]?.[one.index] ?? 0));
      return strays <= MAX_SPREAD && rounded(beyond(one)) > TOLERANCE + CHANCE * strays;
    })
    .sort((a, b) => beyond(b) - beyond(a));
}

export const isOverTime = (curve: string): boolean => curve.startsWith(`${OVER_TIME},`);

/** Such as `1 kHz` or `0.8 s`. */
export function placeOf(curve: string, index: number): string {
  if (isOverTime(curve)) return `${rounded(index * TIME_STEP)} s`;
  const hertz = Number(BANDS[index]?.toPrecision(2));
  return hertz < 1000 ? `${hertz} Hz` : `${hertz / 1000} kHz`;
}
