// Installs and loads xa11y, the nearest peer. It is no dependency of the package, so it goes under build/.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

const PEER = '@crowecawcaw/xa11y';
const VERSION = '0.13.0';
const FOLDER = resolve('build/bench');

/** Its addon asks for glibc 2.39 for symbols that are weak anyway. Marking the need as weak lets an older one load it. */
function allowOlderGlibc(path) {
  const needs = execFileSync('readelf', ['-V', path], { encoding: 'utf8' }).split('Version needs')[1];
  const [section, entry] = [/Offset: (0x\w+)/, /(0x\w+):\s+Name: GLIBC_2\.39/].map((pattern) =>
    Number(pattern.exec(needs)?.[1]),
  );
  if (Number.isNaN(entry)) return;
  const [WEAK, FLAGS_OFFSET, bytes] = [2, 4, readFileSync(path)];
  bytes.writeUInt16LE(WEAK, section + entry + FLAGS_OFFSET);
  writeFileSync(path, bytes);
}

export function loadPeer() {
  if (!existsSync(join(FOLDER, 'node_modules', PEER))) {
    mkdirSync(FOLDER, { recursive: true });
    execFileSync('npm', ['install', '--prefix', FOLDER, '--silent', `${PEER}@${VERSION}`], {
      stdio: 'inherit',
    });
    const addons = readdirSync(FOLDER, { recursive: true }).filter((name) =>
      /linux.*gnu.*\.node$/.test(name),
    );
    for (const name of addons) allowOlderGlibc(join(FOLDER, name));
  }
  return createRequire(join(FOLDER, 'index.js'))(PEER);
}
