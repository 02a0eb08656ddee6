import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The paths in a folder. None if it is missing or can't be read, as is common for a place to search. */
export function pathsIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** Where libraries are installed under a prefix. Debian has a folder for each architecture. */
export function libraryFolders(prefix: string): string[] {
  const lib = join(prefix, 'lib');
  return [lib, join(prefix, 'lib64'), ...pathsIn(lib).filter((folder) => /-linux-\w+$/.test(folder))];
}
