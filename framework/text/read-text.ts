import { readFile } from 'node:fs/promises';
import { AxspecError, messageOf } from '../errors.js';

/** Reads one of the user's text files. `shownAs` is its name in messages. */
export async function readText(path: string, shownAs: string): Promise<string> {
  try {
    return (await readFile(path, 'utf8')).replace(/^\uFEFF/, '');
  } catch (error) {
    throw new AxspecError('usage', `${shownAs} can't be read: ${messageOf(error)}`, { cause: error });
  }
}
