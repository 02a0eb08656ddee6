/** Keeps what a search found, per user. A cache that can't be read or written only costs another search. */
import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { userCache } from '../base/user-cache.js';
import type { Layout } from './discover/layout.js';

/** Raise it when `Layout` changes, or the search learns to find more. */
const VERSION = 8;
const MAX_PAGES = 12;

const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32);

export class LayoutCache {
  private readonly path: string;

  /** `key` is everything that the layout depends on. */
  constructor(key: unknown) {
    this.path = userCache('drawn-controls', hashOf(JSON.stringify([VERSION, key])));
  }

  /** The file is a checksum, and a line of JSON. */
  async read(): Promise<Layout[]> {
    const [sum, json = ''] = (await readFile(this.path, 'utf8').catch(() => '')).split('\n');
    return sum === hashOf(json) ? (JSON.parse(json) as Layout[]) : [];
  }

  /** `outdated` is an entry that it takes the place of. */
  async add(layout: Layout, outdated?: Layout): Promise<void> {
    const others = (await this.read()).filter(({ thumbnail }) => thumbnail !== outdated?.thumbnail);
    const json = JSON.stringify([layout, ...others].slice(0, MAX_PAGES));
    const draft = `${this.path}.${randomUUID()}`;
    await mkdir(dirname(this.path), { recursive: true })
      .then(() => writeFile(draft, `${hashOf(json)}\n${json}`))
      .then(() => rename(draft, this.path))
      .catch(() => rm(draft, { force: true }).catch(() => undefined));
  }
}
