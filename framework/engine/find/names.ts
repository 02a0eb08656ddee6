import { foldText } from '../../text/fold-text.js';
import { quote } from '../../base/wording.js';

/** A whole name, a pattern, or a part of a name. */
export type TextMatch = string | RegExp | { contains: string } | { startsWith: string };

export interface Comparison {
  ignoreCase?: boolean;
  ignoreAccents?: boolean;
}

/** A name as it is read: also without mnemonic marks (`&File`, `_File`, `(&F)`) and a trailing colon. */
export function foldName(name: string): string {
  return foldText(name)
    .replace(/ ?\([&_][A-Z]\)/, '')
    .replace(/&+(?=[\p{L}\p{N}])/gu, '')
    .replaceAll('&&', '&')
    .replace(/(^| )_(?=\p{L})/u, '$1')
    .replace(/(?<=[^\s:]) ?[:：]$/, '');
}

export type TextTest = (text: string) => boolean;

export function compileMatch(match: TextMatch, comparison: Comparison = {}): TextTest {
  const loosen = (text: string): string => {
    const bare = comparison.ignoreAccents ? text.normalize('NFD').replace(/\p{Mn}/gu, '') : text;
    return comparison.ignoreCase ? bare.toUpperCase().toLowerCase() : bare;
  };
  const key = (text: string): string => loosen(foldName(text));
  if (match instanceof RegExp) {
    const flags = match.flags.replace(/[gy]/g, '') + (comparison.ignoreCase && !match.ignoreCase ? 'i' : '');
    const pattern = new RegExp(match.source, flags);
    return (text) => text !== '' && [text, foldName(text), key(text)].some((form) => pattern.test(form));
  }
  if (typeof match === 'string') {
    const sought = key(match);
    return (text) => key(text) === sought;
  }
  const part = loosen(foldText('contains' in match ? match.contains : match.startsWith));
  const holds = (text: string): boolean =>
    'contains' in match ? text.includes(part) : text.startsWith(part);
  return (text) => holds(loosen(foldText(text))) || holds(key(text));
}

export function describeMatch(match: TextMatch): string {
  if (typeof match === 'string') return quote(match);
  if (match instanceof RegExp) return String(match);
  return quote('contains' in match ? `…${match.contains}…` : `${match.startsWith}…`);
}

/** The parts of `"Mixer > Kick"`. A `>` with a backslash before it, or without spaces round it, is text. */
export function splitPath(path: string): string[] {
  return path.split(/\s+>\s+/).map((part) => part.trim().replaceAll('\\>', '>'));
}

export function joinPath(parts: readonly string[]): string {
  return parts.map((part) => part.replace(/(?<=^|\s)>(?=\s|$)/g, '\\>')).join(' > ');
}
