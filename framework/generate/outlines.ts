/** Folds scenarios that differ only in a name and some values into outlines. Pure logic. */
import { slugOf, numbering } from './naming.js';
import type { Scenario, Step } from './feature-text.js';

export interface Outline extends Scenario {
  /** The header, and a row for each scenario that it stands for. */
  examples?: string[][];
}

/** What stands in one place, in each of the scenarios. */
type Variants = string[];

/** A wider table is harder to read than the scenarios. */
const MAX_COLUMNS = 8;
const VALUE_COLUMNS = ['from', 'to', 'value', 'within', 'min', 'max'];

const tokensOf = (text: string): string[] => text.match(/[\p{L}\p{M}]+|\d+|[^]/gu) ?? [];
const isConstant = (variants: Variants): boolean => new Set(variants).size === 1;

/** Cuts the texts into parts, each of which is the same in all of them or not. */
function partsOf(texts: Variants): Variants[] {
  const all = texts.map(tokensOf);
  const at = (i: number): Variants => all.map((tokens) => tokens.at(i) ?? '');
  const shortest = Math.min(...all.map(({ length }) => length));
  if (all.every(({ length }) => length === shortest))
    return Array.from({ length: shortest }, (_, i) => at(i));
  let [head, tail] = [0, 0];
  while (head < shortest - 1 && isConstant(at(head))) head++;
  while (head + tail < shortest - 1 && isConstant(at(-tail - 1))) tail++;
  return [
    all.map((tokens) => tokens.slice(0, head).join('')),
    all.map((tokens) => tokens.slice(head, tokens.length - tail).join('')),
    all.map((tokens) => tokens.slice(tokens.length - tail).join('')),
  ];
}

/** Collects the columns of one outline. Each method gives the text with placeholders. */
class Examples {
  readonly columns = new Map<string, { name: string; variants: Variants }>();
  /** False once the scenarios have turned out to be about different things. */
  fits = true;
  private readonly nameOf = numbering(' ');

  /** `words` name the column, if it is a new one. */
  value(variants: Variants, words: string): string {
    if (isConstant(variants)) return variants[0] ?? '';
    const key = JSON.stringify(variants);
    const column = this.columns.get(key) ?? { name: this.nameOf(words), variants };
    this.columns.set(key, column);
    // A cell loses the space at its ends.
    this.fits &&= variants.every((text) => text === text.trim());
    return `<${column.name}>`;
  }

  title(texts: Variants): string {
    const wordsFor = (part: Variants): string => (part.every((text) => /^\d+$/.test(text)) ? 'n' : 'name');
    return partsOf(texts)
      .map((part) => this.value(part, wordsFor(part)))
      .join('');
  }

  /** It may differ only as the titles do, and as a baseline's name follows from those. */
  text(texts: Variants, title: Variants): string {
    const named = partsOf(title).flatMap((part) => [part.join('\n'), part.map(slugOf).join('\n')]);
    const parts = partsOf(texts);
    this.fits &&= parts.every((part) => isConstant(part) || named.includes(part.join('\n')));
    return parts.map((part) => this.value(part, 'file')).join('');
  }
}

const shapeOf = ({ steps }: Scenario): string =>
  JSON.stringify(
    steps.map(({ keyword, table, docString }) => [keyword, table?.map((row) => row.length), docString]),
  );

/** `undefined` if no outline stands for exactly these scenarios. */
function outlineOf(scenarios: readonly Scenario[]): Outline | undefined {
  const [first] = scenarios;
  // A "<" of the app's might be taken for a placeholder.
  const isPlain = ({ title, steps, wip }: Scenario): boolean =>
    wip === undefined && !JSON.stringify([title, steps]).includes('<');
  if (!first || !isConstant(scenarios.map(shapeOf)) || !scenarios.every(isPlain)) return undefined;
  const examples = new Examples();
  const titles = scenarios.map(({ title }) => title);
  const title = examples.title(titles);
  const steps = first.steps.map(({ table, ...step }, i): Step => {
    const alike = scenarios.map((scenario) => scenario.steps[i]);
    const cellAt = (row: number, column: number): string => {
      const cells = alike.map((some) => some?.table?.[row]?.[column] ?? '');
      const heading = table?.[0]?.[column] ?? '';
      if (row === 0 || !VALUE_COLUMNS.includes(heading)) return examples.text(cells, titles);
      const control = slugOf(table?.[row]?.[0] ?? '').split('-');
      return examples.value(cells, [...control.slice(0, -1), heading].join(' '));
    };
    const texts = alike.map((some) => some?.text ?? '');
    return {
      ...step,
      text: examples.text(texts, titles),
      table: table?.map((cells, row) => cells.map((_, column) => cellAt(row, column))),
    };
  });
  const columns = [...examples.columns.values()];
  if (!examples.fits || columns.length > MAX_COLUMNS) return undefined;
  const rows = scenarios.map((_, i) => columns.map(({ variants }) => variants[i] ?? ''));
  return { title, steps, examples: [columns.map(({ name }) => name), ...rows] };
}

/** An outline takes the place of the first of its scenarios. Its rows give the same titles and steps as they had. */
export function withOutlines(scenarios: readonly Scenario[]): Outline[] {
  const sets: { members: Scenario[]; text: Outline }[] = [];
  for (const scenario of scenarios) {
    const joined = sets.some((set) => {
      const outline = outlineOf([...set.members, scenario]);
      if (outline) Object.assign(set, { members: [...set.members, scenario], text: outline });
      return outline;
    });
    if (!joined) sets.push({ members: [scenario], text: scenario });
  }
  return sets.map(({ text }) => text);
}
