/** Which JUCE the host is built with. */
import { existsSync, readFileSync } from 'node:fs';
import { release } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { AxspecError } from '../../base/errors.js';
import { libraryFolders, pathsIn } from './folders.js';

const PINNED = { url: 'https://github.com/juce-framework/JUCE.git', tag: '8.0.12' };
const GIT_URL = /^([a-z]+:\/\/[^#]+|\w+@[\w.-]+:[^#]+)(?:#(.+))?$/i;

export interface Juce {
  version: string;
  /** A git URL, a source tree, or the folder of an installed `JUCEConfig.cmake`. */
  location: string;
  /** Set for a git URL. */
  tag?: string;
}

function inFolder(location: string): Juce | undefined {
  const [file, pattern] = existsSync(join(location, 'JUCEConfig.cmake'))
    ? ['JUCEConfigVersion.cmake', /set\(PACKAGE_VERSION "([\d.]+)"/]
    : ['CMakeLists.txt', /project\(\s*JUCE\s+VERSION\s+([\d.]+)/];
  const path = join(location, file);
  const version = existsSync(path) ? pattern.exec(readFileSync(path, 'utf8'))?.[1] : undefined;
  return version === undefined ? undefined : { version, location };
}

const compare = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

/** The newest first. */
function installedUnder(prefix: string): Juce[] {
  return libraryFolders(prefix)
    .flatMap((folder) => pathsIn(join(folder, 'cmake')))
    .flatMap((folder) => (/\/JUCE[^/]*$/.test(folder) ? (inFolder(folder) ?? []) : []))
    .sort((a, b) => compare(b.version, a.version));
}

/** The oldest JUCE that works on this machine, and why. Darwin 20 is macOS 11, and 24 is macOS 15. */
function oldest(): { version: string; where: string } {
  const darwin = process.platform === 'darwin' ? parseInt(release()) : 0;
  if (darwin >= 24)
    return { version: '8.0.2', where: " on macOS 15 and later, where an older one can't picture an editor" };
  if (darwin >= 20)
    return { version: '7.0.6', where: " on a Mac, where an older one hides an editor's controls" };
  return { version: '7', where: '' };
}

/** A branch's name says nothing of its version. */
const isRecent = ({ version }: Juce): boolean =>
  !/^\d+\.\d/.test(version) || compare(version, oldest().version) >= 0;

function chosen(source: string, value: string, root: string): Juce {
  const [, url, tag = PINNED.tag] = GIT_URL.exec(value) ?? [];
  const folder = resolve(root, value);
  const juce = url ? { version: tag, location: url, tag } : (inFolder(folder) ?? installedUnder(folder)[0]);
  if (juce && isRecent(juce)) return juce;
  const { version, where } = oldest();
  const fault = juce
    ? `that is JUCE ${juce.version}, and the plug-in host needs ${version} or later${where}. Name such a one, or none: ${PINNED.tag} is then fetched`
    : existsSync(folder)
      ? "it holds neither JUCE's source nor an installed JUCE"
      : 'there is no such folder';
  throw new AxspecError('setup', `${source} names ${url ? value : folder}, but ${fault}.`);
}

/** `configured` is the config's `juce`, and `root` the project's folder. */
export function findJuce(configured: string | undefined, root: string): Juce {
  const { JUCE_DIR, CMAKE_PREFIX_PATH = '' } = process.env;
  if (configured) return chosen("The config's `juce`", configured, root);
  if (JUCE_DIR) return chosen('JUCE_DIR', JUCE_DIR, '.');
  const prefixes = [...CMAKE_PREFIX_PATH.split(delimiter), '/usr/local', '/opt/homebrew', '/usr'];
  const installed = prefixes.filter(Boolean).flatMap(installedUnder).find(isRecent);
  return installed ?? { version: PINNED.tag, location: PINNED.url, tag: PINNED.tag };
}
