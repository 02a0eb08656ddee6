import { currentApp } from '../framework/gherkin/world.js';
import { TARGET_PATTERN, unquote } from '../framework/ui/find/target.js';
import { soughtQuantity } from '../framework/ui/values/compare.js';

const NUMBER = String.raw`[-+−]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[-+]?\d+)?`;

/** A number is a raw value; anything else is a text. */
export function parseValue(text: string): number | string {
  if (/^".*"$/s.test(text)) return unquote(text);
  return new RegExp(`^${NUMBER}$`).test(text) ? (soughtQuantity(text)?.written ?? text) : text;
}

/** The names have a prefix, so that they don't clash with those of a project's own steps. */
export const PARAMETER_TYPES = [
  { name: 'ui-target', regexp: TARGET_PATTERN, transformer: (phrase: string) => currentApp().locate(phrase) },
  { name: 'ui-value', regexp: String.raw`${NUMBER}|"(?:[^"\\]|\\.)*"`, transformer: parseValue },
  { name: 'ui-number', regexp: NUMBER, transformer: parseValue },
  { name: 'ui-state', regexp: 'visible|enabled|checked|selected|focused|expanded', transformer: String },
  { name: 'ui-menu-state', regexp: 'checked|enabled', transformer: String },
];
