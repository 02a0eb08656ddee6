/** Tells a word that is printed at a slider's end, such as "Fast", from a readout that shows a word, such as "Saw". */
import type { Value } from '../../driver/fields.js';
import type { UiNode } from '../find/tree.js';

/** The lower end comes first. */
const OPPOSITES = (
  'slow fast,slower faster,min max,minimum maximum,low high,lo hi,less more,dry wet,quiet loud,soft loud,' +
  'quieter louder,soft hard,dark bright,short long,small large,narrow wide,left right,l r,off on,off full'
)
  .split(',')
  .map((pair) => pair.split(' '));

const UNIT = /^[([]?(db(fs)?|k?hz|m?s|sec(onds)?|%|ct|cents?|st|semi(tones)?|bpm|°|x|×|px|samples)[)\]]?$/;
/** A choice, which is no end of anything. */
const CHOICE =
  /^(auto|flat|sine?|tri(angle)?|saw(tooth)?|square|pulse|ramp|noise|random|hall|room|plate|spring|[lhb]pf?|(low|high|band)[ -]?pass|notch)$/;
/** What a scale shows in place of the number at one of its ends. */
const AT_AN_END = /^(off|on|muted?|bypass(ed)?|none|full|mono)$/;
/** As a part of the range. */
const NEAR_AN_END = 0.1;

const plain = (word: string): string => word.trim().toLowerCase().replace(/\.$/, '');

export const isUnit = (word: string): boolean => UNIT.test(plain(word));

/** Whether the word and its opposite stand on either side of the slider. `beside` are the slider's siblings, in order. */
export function marksAnEnd(word: UiNode, slider: UiNode, beside: readonly UiNode[]): boolean {
  const before = beside.findLast(({ index }) => index < slider.index);
  const after = beside.find(({ index }) => index > slider.index);
  if (!before || !after || (word !== before && word !== after)) return false;
  const ends = [plain(before.name), plain(after.name)];
  return OPPOSITES.some((pair) => pair.every((end) => ends.includes(end)));
}

/** A slider with more steps than this is no list of choices, so a quoted number is no choice's name either. */
const MAX_CHOICES = 24;

export const hasManySteps = ({ min = 0, max = 0, step = 0 }: Value): boolean =>
  (max - min) / Math.min(1, step || 1) > MAX_CHOICES;

/** `far-end`: it names the end that the slider is away from, which a readout does only on a reversed scale. */
export type WordKind = 'readout' | 'fixed' | 'far-end' | 'unknown';

/** What has stood beside one slider. */
export class WordHistory {
  private first: readonly string[] | undefined;
  private hasChanged = false;
  /** The lowest and the highest place at which its word was seen, from 0 to 1. */
  private lowest = Infinity;
  private highest = -Infinity;

  /** Before the slider is first moved. One of the texts may be its readout. */
  begin(texts: () => readonly string[], value: Value): void {
    if (this.first) return;
    this.first = texts();
    this.notePlace(value);
  }

  judge(word: string, value: Value): WordKind {
    this.begin(() => [word], value);
    this.hasChanged ||= !this.first?.includes(word);
    if (this.hasChanged || /[\d∞]/.test(word) || CHOICE.test(plain(word))) return 'readout';
    const place = this.notePlace(value);
    if (this.highest - this.lowest > 0.5) return 'fixed';
    if (AT_AN_END.test(plain(word)) && Math.min(place, 1 - place) <= NEAR_AN_END) return 'readout';
    const namesEnd = (end: 0 | 1): boolean => OPPOSITES.some((pair) => pair[end] === plain(word));
    return (namesEnd(1) && this.lowest < 0.5) || (namesEnd(0) && this.highest > 0.5) ? 'far-end' : 'unknown';
  }

  private notePlace({ number = NaN, min = NaN, max = NaN }: Value): number {
    const place = (number - min) / (max - min);
    if (Number.isFinite(place))
      [this.lowest, this.highest] = [Math.min(this.lowest, place), Math.max(this.highest, place)];
    return place;
  }
}
