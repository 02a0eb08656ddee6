import { mkdtempSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { watchFolder } from './watchdog.js';

export interface TempFolder {
  readonly path: string;
  remove(): Promise<void>;
}

/** Makes a folder that only this user can read. It goes when this process or worker thread ends, at the latest. */
export async function makeTempFolder(prefix: string, parent = tmpdir()): Promise<TempFolder> {
  await mkdir(parent, { recursive: true });
  // Synchronous, so that the thread can't exit between making the folder and having it watched.
  const path = mkdtempSync(`${resolve(parent)}/${prefix.replaceAll('/', '-')}`);
  const unwatch = watchFolder(path);
  return {
    path,
    async remove() {
      try {
        await rm(path, { recursive: true, force: true, maxRetries: 3 });
        unwatch();
      } catch {
        // An app left something read-only or is still writing. The watchdog deals with both.
      }
    },
  };
}
