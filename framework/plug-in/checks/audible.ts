/** Which parameters change the sound. */
import type { Deadline } from '../../engine/wait/deadline.js';
import { distance, peakOf, type Audio } from '../../sound/audio.js';
import { deviationsFrom, profileOf, type Profile } from '../../sound/curves.js';
import type { Subject } from '../discover/probe.js';
import type { Host, Parameter } from '../host/host.js';
import { farFrom, levelAt, levelsOf } from '../host/parameter-values.js';
import { SILENCE } from './listening.js';
import { BrokenSound, soundTheSame, type Renderer, type Take, type Values } from './renderer.js';

/** Enough to know how far a random sound strays. */
const RANDOM_RENDERINGS = 6;
/** A change that is so many dB above what chance leaves is no chance. */
const ABOVE_CHANCE = 12;
/** Where other knobs are put. Neither is the middle, at which a gain is often 0 dB, nor an end, which may be silence. */
const [HIGH, LOW] = [0.7, 0.3];
/** Each costs two renderings or more. */
const [MAX_NEIGHBOURS, MAX_CHOICES] = [12, 32];
/** Of the second settings, so many get the long probe. */
const THOROUGH = 3;
/** Two values of a knob that are nearer may sound alike. */
const APART = 0.3;
/** Switches that take all else out of the sound. */
const DEAFENING = /bypass|mute|solo|listen|audition|freeze/i;

export interface Audibility {
  unheard: Parameter[];
  /** The sound differs from one rendering to the next, which may hide a small change. */
  isRandom: boolean;
  /** The time ran out before all settings were tried. */
  isCutShort: boolean;
  /** Nothing came out in any setting. */
  isSilent: boolean;
  /** At the present values. */
  audio: Audio;
}

/** How far a random sound strays. */
interface Chance {
  profile: Profile;
  distance: number;
}

/** The sound in one setting of all parameters. */
class Setting {
  private chance: Promise<Chance | undefined> | undefined;

  static async of(renderer: Renderer, take: Take): Promise<Setting> {
    return new Setting(renderer, take, await renderer.render(take));
  }

  private constructor(
    private readonly renderer: Renderer,
    private readonly take: Take,
    readonly audio: Audio,
  ) {}

  /** Undefined if the sound is not random. */
  chanceOf(): Promise<Chance | undefined> {
    const { renderer, audio } = this;
    return (this.chance ??= renderer.renderings(RANDOM_RENDERINGS, this.take, audio).then((all) =>
      all.length > 1
        ? {
            profile: profileOf(all, renderer.probe),
            distance: Math.max(...all.map((other) => distance(audio, other))),
          }
        : undefined,
    ));
  }

  valueOf({ index, value }: Subject): number {
    return this.take.values?.get(index) ?? value;
  }

  async isChangedBy(values: Values): Promise<boolean> {
    const { renderer } = this;
    const take = { ...this.take, values: new Map([...(this.take.values ?? []), ...values]) };
    const audio = await renderer.render(take);
    if (soundTheSame(this.audio, audio)) return false;
    const chance = await this.chanceOf();
    if (!chance || distance(this.audio, audio) > chance.distance + ABOVE_CHANCE) return true;
    const differs = (all: Audio[]): boolean =>
      deviationsFrom(chance.profile, profileOf(all, renderer.probe)).length > 0;
    // One rendering strays further than a mean does.
    if (!differs([audio])) return false;
    const all = [audio];
    while (all.length < RANDOM_RENDERINGS) all.push(await renderer.render(take));
    return differs(all);
  }
}

/** The likeliest to be heard comes first. */
function otherValues({ levels }: Subject, value: number): number[] {
  const all = [farFrom(value, levels), ...(levels ?? [0, 1])];
  return [...new Set(all)].filter((one) =>
    levels ? levelAt(levels, one) !== levelAt(levels, value) : Math.abs(one - value) > 0.01,
  );
}

/** Settings in which a parameter that depends on others may be heard, as a rate is with a depth. */
function secondSettings(all: readonly Subject[], unheard: readonly Subject[]): Values[] {
  const free = all.filter(({ name }) => !DEAFENING.test(name));
  const knobsAt = (value: number): [number, number][] =>
    free.flatMap(({ index, levels }) => (levels ? [] : [[index, value] as [number, number]]));
  const switchesOn = free.flatMap(({ index, levels }) =>
    levels?.length === 2 ? [[index, 1] as [number, number]] : [],
  );
  const raised = free.flatMap(({ index, levels, value }) =>
    !levels && (value < 0.01 || Math.abs(value - 0.5) < 0.01) ? [[index, HIGH] as [number, number]] : [],
  );
  const choices = free.flatMap((subject) =>
    subject.levels
      ? otherValues(subject, subject.value).map((value, rank) => ({
          rank,
          pair: [subject.index, value] as [number, number],
        }))
      : [],
  );
  // All knobs at once may be too much for a filter, or cancel out. What a parameter depends on is mostly listed near it.
  const awayFrom = ({ index }: Subject): number =>
    Math.min(...unheard.map((one) => Math.abs(one.index - index)));
  const neighbours = free
    .filter(({ levels }) => !levels)
    .sort((a, b) => awayFrom(a) - awayFrom(b))
    .slice(0, MAX_NEIGHBOURS)
    .map(({ index, value }): [number, number][] => [[index, farFrom(value, undefined)]]);
  const settings = [
    raised,
    [...raised, ...switchesOn],
    ...[HIGH, LOW].flatMap((value) => [knobsAt(value), [...knobsAt(value), ...switchesOn]]),
    ...neighbours,
    ...choices
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MAX_CHOICES)
      .flatMap(({ pair }) => [[pair], [...raised, pair]]),
  ];
  return [...new Map(settings.map((pairs) => [JSON.stringify(pairs), new Map(pairs)])).values()];
}

/** Where a setting has moved a parameter, its own value may be the only one that is far enough from there. */
function movedIn(setting: Setting, subject: Subject): number {
  const value = setting.valueOf(subject);
  return Math.abs(value - subject.value) > APART ? subject.value : farFrom(value, subject.levels);
}

/** Yields those that change the sound. Most are still unheard here, so they are ruled out together. */
async function* heardIn(setting: Setting, subjects: readonly Subject[]): AsyncGenerator<Subject> {
  const moved = new Map(subjects.map((one) => [one.index, movedIn(setting, one)]));
  if (subjects.length === 0 || !(await setting.isChangedBy(moved))) return;
  if (subjects.length === 1) return yield* subjects;
  const half = Math.ceil(subjects.length / 2);
  for (const part of [subjects.slice(0, half), subjects.slice(half)]) yield* heardIn(setting, part);
}

/** Rejects with `BrokenSound`. The plug-in's own instance is not touched. */
export async function audibilityOf(
  host: Host,
  renderer: Renderer,
  checked: readonly Parameter[],
  deadline: Deadline,
): Promise<Audibility> {
  const all = await Promise.all(
    renderer.parameters.map(async (one) => ({ ...one, levels: await levelsOf(host, one) })),
  );
  const unheard = new Set(all.filter(({ index }) => checked.some((one) => one.index === index)));
  const present = await Setting.of(renderer, {});
  const isRandom = !!(await present.chanceOf());
  let loudest = peakOf(present.audio);
  const result = (isCutShort: boolean): Audibility => ({
    unheard: [...unheard],
    isRandom,
    isCutShort,
    isSilent: loudest < SILENCE && unheard.size === checked.length,
    audio: present.audio,
  });

  for (const subject of unheard) {
    for (const value of otherValues(subject, subject.value)) {
      if (deadline.left === 0) return result(true);
      if ((await present.isChangedBy(new Map([[subject.index, value]]))) && unheard.delete(subject)) break;
    }
  }
  for (const [place, values] of secondSettings(all, [...unheard]).entries()) {
    if (unheard.size === 0) break;
    if (deadline.left === 0) return result(true);
    try {
      const setting = await Setting.of(renderer, {
        values,
        isThorough: place < THOROUGH,
        isPlaying: place < THOROUGH,
      });
      loudest = Math.max(loudest, peakOf(setting.audio));
      for await (const heard of heardIn(setting, [...unheard]))
        if (unheard.delete(heard) && deadline.left === 0) break;
    } catch (error) {
      // Such a setting may be one that nobody would choose, with all feedback turned up.
      if (!(error instanceof BrokenSound)) throw error;
    }
  }
  return result(deadline.left === 0);
}
