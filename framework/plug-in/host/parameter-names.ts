/** A plug-in may give several parameters one name, such as "Drive" for each of its bands. */
import { ordinal, quote } from '../../base/wording.js';
import type { Parameter } from './host.js';

/** By index, the number of each parameter that shares its name. */
export function nthsOf(all: readonly Pick<Parameter, 'index' | 'name'>[]): Map<number, number> {
  const byName = new Map<string, number[]>();
  for (const { index, name } of all) byName.set(name, [...(byName.get(name) ?? []), index]);
  const shared = [...byName.values()].filter(({ length }) => length > 1);
  return new Map(shared.flatMap((indices) => indices.map((index, i) => [index, i + 1])));
}

type Named = Pick<Parameter, 'name' | 'nth'>;

/** As a step has it after "the": `"Gain"`, or `2nd "Drive"`. */
export function titleOf({ name, nth }: Named): string {
  return nth ? `${ordinal(nth)} ${quote(name)}` : quote(name);
}

/** As it stands by itself in a sentence: `"Gain"`, or `the 2nd "Drive"`. */
export function mentionOf(parameter: Named): string {
  return `${parameter.nth ? 'the ' : ''}${titleOf(parameter)}`;
}

/** What a list or the config may call it. The plain name stands for all that have it. */
export function namesOf(parameter: Named): string[] {
  return parameter.nth ? [parameter.name, titleOf(parameter)] : [parameter.name];
}
