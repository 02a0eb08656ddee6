/** Builds `native/host/` at first use, into the user's cache. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { copyFile, mkdir, rename } from 'node:fs/promises';
import { availableParallelism, release, type } from 'node:os';
import { dirname, join } from 'node:path';
import { AxspecError, messageOf } from '../../base/errors.js';
import { packageRoot } from '../../base/package-root.js';
import { countAsSetUp } from '../../base/set-up-time.js';
import { userCache } from '../../base/user-cache.js';
import { duration, indented } from '../../base/wording.js';
import { startChild } from '../../process/child.js';
import { withFileLock } from '../../process/file-lock.js';
import { findCommand } from '../../process/find-command.js';
import { makeTempFolder } from '../../process/temp-folder.js';
import { MAC_PROCESSORS } from './architecture.js';
import type { Juce } from './find-juce.js';

const SOURCES = join(packageRoot, 'native/host');
const PROGRAM = 'axspec-host';
/** One job can take a gigabyte. */
const MAX_JOBS = 6;
/** Where the output is no terminal, progress gets a line for this many percent. */
const LOG_EVERY = 20;

export interface Tool {
  name: string;
  /** Undefined if it is missing. */
  path: string | undefined;
}

/** What building needs on Debian and Ubuntu. */
export const HOST_PACKAGES =
  'cmake make g++ git pkg-config libfreetype-dev libfontconfig-dev libx11-dev libxext-dev libxrender-dev libxcomposite-dev'.split(
    ' ',
  );

export function howToInstallTools(): string {
  return process.platform === 'darwin'
    ? 'xcode-select --install; brew install cmake'
    : `sudo apt-get install ${HOST_PACKAGES.join(' ')}`;
}

/** The programs that a build with that JUCE runs. */
export function toolsFor(juce: Juce): Tool[] {
  const first = (...names: string[]): string | undefined =>
    names.map((name) => findCommand(name)).find(Boolean);
  const compiler = process.env.CXX?.split(' ')[0];
  return [
    { name: 'CMake', path: first('cmake') },
    { name: 'C++ compiler', path: compiler ? first(compiler) : first('c++', 'g++', 'clang++') },
    { name: 'Ninja or Make', path: first('ninja', 'make') },
    ...(juce.tag ? [{ name: 'git', path: first('git') }] : []),
  ];
}

/** Where the host is, or will be. */
export function hostPath({ version, location, tag }: Juce, arch: string = process.arch): string {
  const hash = createHash('sha256').update(tag ? location : '');
  // On a Mac, what the host can do depends on the system that it is built on.
  if (type() === 'Darwin') hash.update(release().split('.', 2).join());
  for (const name of readdirSync(SOURCES).sort()) hash.update(name).update(readFileSync(join(SOURCES, name)));
  const key = [`juce-${version.replace(/[^\w.-]/g, '_')}`, arch, hash.digest('hex').slice(0, 12)];
  return userCache('host', key.join('-'), PROGRAM);
}

function causesIn(output: string): string[] {
  const lines = output.split('\n').filter((line) => line.trim() !== '');
  const first = lines.findIndex((line) => /\berror\b|fatal|undefined reference|cannot find/i.test(line));
  return (first < 0 ? lines.slice(-10) : lines.slice(first, first + 10)).map((line) => line.slice(0, 300));
}

async function runCMake(args: readonly string[], onPercent: (percent: number) => void): Promise<void> {
  const child = await startChild('cmake', args, { env: { ...process.env, NINJA_STATUS: '[%p] ' } });
  while (!(await child.waitForExit(500))) {
    const percent = [...child.output().matchAll(/^\[ *(\d+)%\]/gm)].at(-1)?.[1];
    if (percent) onPercent(Number(percent));
  }
  await child.stop(0);
  if (child.exit?.code !== 0) throw new Error(causesIn(child.output()).join('\n'));
}

export function cmakeOptions({ location, tag = '' }: Juce, arch: string = process.arch): string[] {
  return [
    ...['-G', findCommand('ninja') ? 'Ninja' : 'Unix Makefiles'],
    ...[`-DAXSPEC_JUCE=${location}`, `-DAXSPEC_JUCE_TAG=${tag}`],
    ...(process.platform === 'darwin' ? [`-DCMAKE_OSX_ARCHITECTURES=${MAC_PROCESSORS[arch] ?? arch}`] : []),
  ];
}

async function compile(juce: Juce, arch: string, target: string): Promise<void> {
  const missing = toolsFor(juce).flatMap(({ name, path }) => (path ? [] : name));
  if (missing.length > 0) throw new Error(`Not found: ${missing.join(', ')}.`);
  const { stderr } = process;
  const began = performance.now();
  const title = `Building the plug-in host with JUCE ${juce.version} from ${juce.location}. This is done once, and takes a few minutes.`;
  stderr.write(`${title}\n`);
  let logged = 0;
  const showProgress = (percent: number): void => {
    if (stderr.isTTY) stderr.write(`\r  ${percent}%\r`);
    else if (percent >= logged + LOG_EVERY) stderr.write(`  ${(logged = percent)}%\n`);
  };
  const work = await makeTempFolder('axspec-host-');
  try {
    await runCMake(['-S', SOURCES, '-B', work.path, ...cmakeOptions(juce, arch)], showProgress);
    const jobs = Number(process.env.CMAKE_BUILD_PARALLEL_LEVEL) || Math.min(MAX_JOBS, availableParallelism());
    await runCMake(['--build', work.path, '--parallel', String(jobs)], showProgress);
    // Others take the file's presence for a finished build.
    const draft = `${target}.${process.pid}`;
    await copyFile(join(work.path, PROGRAM), draft);
    await rename(draft, target);
    stderr.write(`Built the plug-in host in ${duration(performance.now() - began)}.\n`);
  } finally {
    await work.remove();
  }
}

async function buildOnce(juce: Juce, arch: string, target: string): Promise<string> {
  const sayWaiting = (): unknown =>
    process.stderr.write('Waiting for the plug-in host, which another process is building.\n');
  try {
    await mkdir(dirname(target), { recursive: true });
    await withFileLock(`${target}.lock`, sayWaiting, async () => {
      if (!existsSync(target)) await compile(juce, arch, target);
    });
    return target;
  } catch (error) {
    const advice = [
      `This installs what it needs: ${howToInstallTools()}`,
      "To use your own copy of JUCE, give its folder as the config's `juce`, or in JUCE_DIR.",
    ];
    throw new AxspecError(
      'setup',
      `The plug-in host could not be built with JUCE ${juce.version} from ${juce.location}.${indented([messageOf(error), ...advice])}`,
      { cause: error },
    );
  }
}

/** A build goes on when the scenario that asked for it ends, and one that failed is not tried again. */
const builds = new Map<string, Promise<string>>();

/** Resolves with the host's path. */
export function ensureHost(juce: Juce, arch: string = process.arch): Promise<string> {
  const target = hostPath(juce, arch);
  if (existsSync(target)) return Promise.resolve(target);
  const build = builds.get(target) ?? buildOnce(juce, arch, target);
  builds.set(target, build);
  return countAsSetUp(build);
}
