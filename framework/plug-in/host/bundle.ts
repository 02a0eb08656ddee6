/** Finds the bundle that a test names, and refuses what can't be hosted, before anything is built or started. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, extname, join } from 'node:path';
import { findDataFile } from '../../base/data-file.js';
import { AxspecError } from '../../base/errors.js';
import { didYouMean, nearest } from '../../base/suggestions.js';
import { indented, quote } from '../../base/wording.js';
import { canRun, describeTarget, targetsOf } from './architecture.js';
import { libraryFolders, pathsIn } from './folders.js';
import { plugInsOf } from './lv2-manifest.js';

const FORMATS = { '.vst3': 'VST3', '.lv2': 'LV2', '.component': 'AudioUnit' } as const;
type Extension = keyof typeof FORMATS;

const OTHER_FORMATS: Record<string, string> = {
  '.clap': 'a CLAP plug-in',
  '.appex': 'an AUv3, which runs in a process of its own and only once its app is installed',
  '.vst': 'a VST2 plug-in',
  '.aaxplugin': 'an AAX plug-in',
  '.so': 'a bare library, such as a VST2 or LADSPA plug-in',
  '.dll': 'a Windows library, such as a VST2 plug-in',
};

export interface Bundle {
  format: (typeof FORMATS)[Extension];
  path: string;
  /** The one for this machine. */
  binary?: string;
  /** The processor of that binary, in Node's words. The host must be for the same one. */
  arch?: string;
  /** For LV2: the plug-ins to choose from. */
  uris?: string[];
}

const stem = (path: string): string => basename(path, extname(path));

export function cannotLaunch(name: string, why: string, advice: readonly string[] = []): AxspecError {
  return new AxspecError('launch', `${quote(name)} can't be launched: ${why}${indented(advice)}`);
}

/** Where plug-ins of that format are installed. */
function usualFolders(extension: Extension): string[] {
  const word = extension.slice(1);
  const own = (process.env[`${word.toUpperCase()}_PATH`] ?? '').split(delimiter).filter(Boolean);
  const onMac = `Library/Audio/Plug-Ins/${word === 'component' ? 'Components' : word.toUpperCase()}`;
  const system = ['/usr/local', '/usr'].flatMap(libraryFolders);
  return process.platform === 'darwin'
    ? [...own, join(homedir(), onMac), join('/', onMac)]
    : [...own, join(homedir(), extension), ...system.map((folder) => join(folder, word))];
}

function byUri(uri: string): Bundle | undefined {
  for (const path of usualFolders('.lv2').flatMap(pathsIn)) {
    const found = plugInsOf(path).find((plugIn) => plugIn.uri === uri);
    if (found) return checked(uri, { format: 'LV2', path, uris: [uri] }, found.binary ? [found.binary] : []);
  }
  if (/^urn:/i.test(uri))
    throw cannotLaunch(uri, 'no installed LV2 plug-in has that URI.', [
      'Give the path of its bundle, or set LV2_PATH.',
    ]);
  return undefined;
}

/** A VST3 has a folder for each architecture. */
function binariesIn(bundle: string): string[] {
  return pathsIn(join(bundle, 'Contents'))
    .filter((folder) => /\/MacOS$|-(linux|win)$/.test(folder))
    .flatMap(pathsIn)
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
}

function checked(name: string, bundle: Bundle, binaries: readonly string[]): Bundle {
  const absent = binaries.find((file) => !existsSync(file));
  if (absent) throw cannotLaunch(name, `its binary ${absent} does not exist.`);
  const here = `${process.platform} ${process.arch}`;
  const built = [...new Set(binaries.flatMap(targetsOf))];
  const target = built.includes(here) ? here : built.find(canRun);
  // What is not built for a Mac at all is left to its loader.
  const judged = process.platform === 'darwin' ? built.filter((one) => one.startsWith('darwin')) : built;
  if (!target && judged.length > 0)
    throw cannotLaunch(
      name,
      `it is built for another architecture: ${built.map(describeTarget).join(', ')}. This is ${describeTarget(here)}.`,
      here === 'darwin arm64' && built.includes('darwin x64')
        ? ['Build it for arm64 too, or install Rosetta: softwareupdate --install-rosetta']
        : [],
    );
  const fitting = binaries.filter((file) => target && targetsOf(file).includes(target));
  const named = (file: string): boolean => stem(file) === stem(bundle.path);
  return { ...bundle, arch: target?.split(' ')[1], binary: fitting.find(named) ?? fitting[0] ?? binaries[0] };
}

function byPath(name: string, extension: Extension, folders: readonly string[]): Bundle {
  const places = name.includes('/') ? folders : [...folders, ...usualFolders(extension)];
  const path = findDataFile(name, ...places);
  if (!existsSync(path)) {
    const searched = name.includes('/') ? [dirname(path)] : places;
    const siblings = searched
      .flatMap(pathsIn)
      .map((file) => basename(file))
      .filter((file) => extname(file) === extension);
    const near = nearest(basename(name), siblings);
    throw cannotLaunch(name, `there is no bundle ${path}.`, [
      ...(name.includes('/')
        ? []
        : [`Nor is it in ${usualFolders(extension).filter(existsSync).join(', ') || 'a usual folder'}.`]),
      ...didYouMean(near.map(quote)),
    ]);
  }
  const format = FORMATS[extension];
  if (format === 'AudioUnit' && process.platform !== 'darwin')
    throw cannotLaunch(name, 'an Audio Unit needs a Mac.', ['Launch its VST3 or LV2 build.']);
  if (format === 'LV2') {
    const plugIns = plugInsOf(path);
    if (plugIns.length === 0)
      throw cannotLaunch(name, `${path} has no manifest.ttl that declares a plug-in.`);
    const binaries = plugIns.flatMap(({ binary }) => binary ?? []);
    return checked(name, { format, path, uris: plugIns.map(({ uri }) => uri) }, binaries);
  }
  const isFile = statSync(path).isFile();
  const bundle = checked(name, { format, path }, isFile ? [path] : binariesIn(path));
  if (isFile) throw cannotLaunch(name, `${path} is a file, and a bundle is a folder.`);
  if (!bundle.binary) throw cannotLaunch(name, `${path} has no binary under Contents.`);
  if (process.platform === 'linux' && stem(bundle.binary) !== stem(path))
    throw cannotLaunch(
      name,
      `its binary ${basename(bundle.binary)} doesn't have the name of the bundle, so no host finds it.`,
    );
  return bundle;
}

/** Undefined if the command is no plug-in. A relative path is sought in those folders. */
export function findBundle(command: string, folders: readonly string[]): Bundle | undefined {
  if (/^(urn:|[a-z][a-z\d+.-]*:\/\/)/i.test(command)) return byUri(command);
  const name = command.replace(/(?<=.)\/+$/, '');
  const extension = extname(name).toLowerCase();
  if (extension in FORMATS) return byPath(name, extension as Extension, folders);
  const other = OTHER_FORMATS[extension];
  if (other)
    throw cannotLaunch(name, `it is ${other}.`, [
      'axspec hosts .vst3, .lv2 and .component bundles. Launch one of those builds.',
    ]);
  return undefined;
}

/** Whether the text is in the code of the bundle. */
export async function anyBinaryHolds({ path }: Bundle, text: string): Promise<boolean> {
  for (const file of readdirSync(path, { recursive: true, encoding: 'utf8' })) {
    if (!/\.(so|dylib)$|MacOS\/[^/]+$/.test(file)) continue;
    if ((await readFile(join(path, file)).catch(() => undefined))?.includes(text)) return true;
  }
  return false;
}

/** Changes when any file of the bundle does. */
export function fingerprintOf({ path }: Bundle): string {
  const hash = createHash('sha256');
  for (const file of readdirSync(path, { recursive: true, encoding: 'utf8' }).sort()) {
    const stats = statSync(join(path, file), { throwIfNoEntry: false });
    if (stats?.isFile()) hash.update(JSON.stringify([file, stats.size, stats.mtimeMs]));
  }
  return hash.digest('hex');
}
