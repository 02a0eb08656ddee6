import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Not in build/, which `node-gyp rebuild` wipes. */
const STAMPS = 'node_modules/.cache/axspec';

export function filesIn(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

/** Calls `make` unless the inputs and outputs are just as its last success left them. */
export async function unlessUpToDate(name, { inputs, outputs }, make) {
  const stamp = join(STAMPS, name);
  // Taken before the build, so that an edit made during it counts as a change.
  const sources = `${process.platform} ${process.arch} ${hashOf(inputs)}`;
  const state = () => `${sources} ${hashOf(outputs())}`;
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === state()) return;
  rmSync(stamp, { force: true });
  await make();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, state());
}

function hashOf(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesIn)) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}
