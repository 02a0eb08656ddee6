/** Names for files, titles and columns. */
import { foldText } from '../text/fold-text.js';

const MAX_SLUG = 40;
const MAX_TITLE = 60;

/** For a file's name, on any file system. */
export function slugOf(text: string): string {
  const words =
    text
      .normalize()
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return Array.from(words.join('-')).slice(0, MAX_SLUG).join('').replace(/-$/, '');
}

export function shortened(text: string): string {
  const letters = Array.from(foldText(text));
  return letters.length > MAX_TITLE ? `${letters.slice(0, MAX_TITLE).join('')}...` : letters.join('');
}

/** Gives each name once, and then with a number. */
export function numbering(separator: string): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let free = name;
    for (let number = 2; taken.has(free); number++) free = `${name}${separator}${number}`;
    taken.add(free);
    return free;
  };
}
