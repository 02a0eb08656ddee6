/** What a generated suite covers, what it leaves out, and what looks wrong with the app. */
import { capitalised, indented, plural, quote } from '../base/wording.js';
import { phraseOf } from '../engine/find/address.js';
import { MAX_MASKED, type PlannedFeature } from './compose.js';
import { NO_EDITOR } from '../ui/listing.js';
import type { Findings, Page } from './survey.js';

const MAX_NAMED = 3;

function some(names: readonly string[]): string {
  if (names.length <= MAX_NAMED + 1) return names.join(', ');
  return `${names.slice(0, MAX_NAMED).join(', ')}, and ${names.length - MAX_NAMED} more`;
}

class Reasons extends Map<string, string[]> {
  add(why: string, phrase: string): void {
    this.set(why, [...(this.get(why) ?? []), phrase]);
  }

  get total(): number {
    return [...this.values()].flat().length;
  }

  get lines(): string[] {
    return [...this].map(([why, phrases]) => `${capitalised(why)} (${phrases.length}): ${some(phrases)}`);
  }
}

const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`${heading}:${indented(lines)}`] : [];

function maskLines({ title, pictures }: Page): string[] {
  return pictures.flatMap(({ target, masks, maskedShare }) => {
    const picture = `picture of ${target ? phraseOf(target) : 'the window'}${title ? ` on ${quote(title)}` : ''}`;
    if (maskedShare > MAX_MASKED) return `The ${picture}, since nearly all of it moves`;
    return masks.length > 0 ? `${Math.ceil(100 * maskedShare)}% of the ${picture}, which is masked` : [];
  });
}

/** A scenario that is work in progress covers nothing. */
export function summaryOf(
  features: readonly PlannedFeature[],
  { pages, plugIn, leftOut, bugs }: Findings,
): string {
  const [checked, missed] = [new Reasons(), new Reasons()];
  const all = features.flatMap(({ scenarios }) => scenarios);
  const selected = all.flatMap(({ page, wip }) => (wip === undefined && page?.path.map(phraseOf)) || []);
  let operated = 0;
  for (const page of pages) {
    const scenarios = all.filter((scenario) => scenario.page === page);
    const sound = scenarios.filter(({ wip }) => wip === undefined);
    const moved = new Set(sound.flatMap(({ operates = [] }) => operates).map(phraseOf));
    const read = new Set(sound.flatMap(({ checks = [] }) => checks).map(phraseOf));
    const failing = new Set(scenarios.flatMap(({ operates = [] }) => operates).map(phraseOf));
    for (const { target, passedOver } of page.controls) {
      const phrase = phraseOf(target);
      const why =
        passedOver ??
        page.groups.find((group) => group.passedOver.has(phrase))?.passedOver.get(phrase) ??
        (failing.has(phrase)
          ? 'in a scenario that is @wip'
          : target.kind === 'tab'
            ? 'tabs that lead to no other page'
            : 'further radio buttons of a row');
      if (moved.has(phrase) || selected.includes(phrase)) operated++;
      else (read.has(phrase) ? checked : missed).add(why, phrase);
    }
  }
  const [covered, total] = [operated + checked.total, operated + checked.total + missed.total];
  const share = total > 0 ? ` (${Math.floor((100 * covered) / total)}%)` : '';
  const bare = plugIn?.hasEditor ? plugIn.withoutControl : [];
  const wip = features.flatMap(({ file, scenarios }) =>
    scenarios.flatMap(({ title, wip: why }) =>
      why === undefined ? [] : `${file}: ${title}${indented([why])}`,
    ),
  );
  return [
    `Covered ${covered} of ${plural(total, 'control')}${share}: ${operated} operated, ${checked.total} only checked.` +
      (plugIn ? ` Listed ${plural(plugIn.parameters.length, 'parameter')}.` : ''),
    ...(plugIn?.hasEditor === false ? [NO_EDITOR] : []),
    ...section('Only checked', checked.lines),
    ...section('Left out', [
      ...missed.lines,
      ...pages.flatMap(maskLines),
      ...Object.entries(leftOut).flatMap(([why, count]) =>
        count > 0 ? `${capitalised(why)} (${count})` : [],
      ),
      ...(bare.length > 0
        ? [`Parameters for which no control was found (${bare.length}): ${some(bare)}`]
        : []),
    ]),
    ...section('These may be bugs in the app', [...bugs, ...wip]),
  ].join('\n\n');
}
