/** Which parameters change the sound. */
import { peakOf, type Audio } from '../../sound/audio.js';
import { deviationsFrom, profileOf, type Profile } from '../../sound/curves.js';
import type { Host, Parameter } from '../host/host.js';
import { farFrom, levelAt, levelsOf } from '../host/parameter-values.js';
import { SILENCE } from './listening.js';
import { BrokenSound, distance, soundTheSame, type Renderer, type Take, type Values } from './renderer.js';

/** Enough to know how far a random sound strays. */
const RANDOM_RENDERINGS = 6;
/** A change that is so many dB above what chance leaves is no chance. */
const ABOVE_CHANCE = 12;
/** Where other knobs are put. Neither is the middle, at which a gain is often 0 dB, nor an end, which may be silence. */
const [HIGH, LOW] = [0.7, 0.3];
/** Each costs two renderings or more. */
const MAX_CHOICES = 48;
/** Switches that take all else out of the sound. */
const DEAFENING = /bypass|mute|solo|listen|audition|freeze/i;

interface Subject extends Parameter {
  levels: number[] | undefined;
}

export interface Audibility {
  unheard: Parameter[];
  /** The sound differs from one rendering to the next, which may hide a small change. */
  isRandom: boolean;
  /** Nothing came out in any setting. */
  isSilent: boolean;
  /** At the present values. */
  audio: Audio;
}

/** The sound in one setting of all parameters. */
class Setting {
  private readonly profile: Profile | undefined;
  private readonly chance: number;

  static async of(renderer: Renderer, take: Take): Promise<Setting> {
    return new Setting(renderer, take, await renderer.renderings(RANDOM_RENDERINGS, take));
  }

  private constructor(
    private readonly renderer: Renderer,
    private readonly take: Take,
    readonly renderings: [Audio, ...Audio[]],
  ) {
    const [first, ...others] = renderings;
    this.profile = others.length > 0 ? profileOf(renderings, renderer.probe) : undefined;
    this.chance = Math.max(...others.map((other) => distance(first, other)));
  }

  valueOf({ index, value }: Subject): number {
    return this.take.values?.get(index) ?? value;
  }

  async isChangedBy(values: Values): Promise<boolean> {
    const { renderer, profile } = this;
    const take = { ...this.take, values: new Map([...(this.take.values ?? []), ...values]) };
    const [first] = this.renderings;
    const audio = await renderer.render(take);
    if (!profile) return !soundTheSame(first, audio);
    if (distance(first, audio) > this.chance + ABOVE_CHANCE) return true;
    const differs = (all: Audio[]): boolean =>
      deviationsFrom(profile, profileOf(all, renderer.probe)).length > 0;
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
function secondSettings(all: readonly Subject[]): Values[] {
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
  const settings = [
    raised,
    [...raised, ...switchesOn],
    ...[HIGH, LOW].flatMap((value) => [knobsAt(value), [...knobsAt(value), ...switchesOn]]),
    ...choices
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MAX_CHOICES)
      .map(({ pair }) => [...raised, pair]),
  ];
  return [...new Map(settings.map((pairs) => [JSON.stringify(pairs), new Map(pairs)])).values()];
}

/** Those that change the sound. Most are still unheard here, so they are ruled out together. */
async function heardIn(setting: Setting, subjects: readonly Subject[]): Promise<Subject[]> {
  const moved = new Map(subjects.map((one) => [one.index, farFrom(setting.valueOf(one), one.levels)]));
  if (subjects.length === 0 || !(await setting.isChangedBy(moved))) return [];
  if (subjects.length === 1) return [...subjects];
  const half = Math.ceil(subjects.length / 2);
  return [
    ...(await heardIn(setting, subjects.slice(0, half))),
    ...(await heardIn(setting, subjects.slice(half))),
  ];
}

/** Rejects with `BrokenSound`. The plug-in's own instance is not touched. */
export async function audibilityOf(
  host: Host,
  renderer: Renderer,
  checked: readonly Parameter[],
): Promise<Audibility> {
  const all = await Promise.all(
    renderer.parameters.map(async (one) => ({ ...one, levels: await levelsOf(host, one) })),
  );
  const present = await Setting.of(renderer, {});
  const isSilent = ({ renderings: [first] }: Setting): boolean => peakOf(first) < SILENCE;
  let hasSounded = !isSilent(present);
  const isHeard = async (subject: Subject): Promise<boolean> => {
    for (const value of otherValues(subject, subject.value))
      if (await present.isChangedBy(new Map([[subject.index, value]]))) return true;
    return false;
  };
  let unheard: Subject[] = [];
  for (const subject of all.filter(({ index }) => checked.some((one) => one.index === index)))
    if (await isHeard(subject)) hasSounded = true;
    else unheard.push(subject);
  for (const [place, values] of secondSettings(all).entries()) {
    if (unheard.length === 0) break;
    try {
      const setting = await Setting.of(renderer, { values, isThorough: place < 3 });
      hasSounded ||= !isSilent(setting);
      const heard = await heardIn(setting, unheard);
      unheard = unheard.filter((one) => !heard.includes(one));
    } catch (error) {
      // Such a setting may be one that nobody would choose, with all feedback turned up.
      if (!(error instanceof BrokenSound)) throw error;
    }
  }
  return {
    unheard,
    isRandom: present.renderings.length > 1,
    isSilent: !hasSounded,
    audio: present.renderings[0],
  };
}
