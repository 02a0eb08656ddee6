import { AxspecError } from '../../base/errors.js';
import { quote } from '../../base/wording.js';
import { compileMatch, foldName, type Comparison, type TextMatch, type TextTest } from './names.js';

/** Lets a test that names things in English run on an app in another language. */
export class Dictionary {
  private readonly entries = new Map<string, Set<string>>();

  constructor(pairs: Iterable<readonly [english: string, translation: string]> = []) {
    for (const [english, translation] of pairs) {
      const key = foldName(english);
      if (key !== '' && translation.trim() !== '')
        this.entries.set(key, (this.entries.get(key) ?? new Set()).add(foldName(translation)));
    }
  }

  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  translationsOf(english: string): string[] {
    return [...(this.entries.get(foldName(english)) ?? [])];
  }

  /** A name that has no translation stands for itself. */
  translate(english: string): string {
    const all = this.translationsOf(english);
    if (all.length <= 1) return all[0] ?? english;
    throw new AxspecError(
      'ambiguous',
      `The translation of ${quote(english)} is ambiguous: it may be ${all.map(quote).join(' or ')}. Leave out the file that doesn't apply, or write the one that you mean.`,
    );
  }

  /** A pattern or a part of a name also matches the translation of every English text that it matches. */
  readonly compile = (match: TextMatch, comparison: Comparison = {}): TextTest => {
    const exact =
      typeof match === 'string' &&
      (this.entries.has(foldName(match)) || !(comparison.ignoreCase ?? comparison.ignoreAccents));
    if (exact) return compileMatch(this.translate(match), comparison);
    const own = compileMatch(match, comparison);
    const part = typeof match === 'object' && 'contains' in match;
    const translated = [...this.entries]
      .flatMap(([english, translations]) => (own(english) ? [...translations] : []))
      .map((text) => compileMatch(part ? { contains: text } : text, comparison));
    return (text) => own(text) || translated.some((test) => test(text));
  };
}
