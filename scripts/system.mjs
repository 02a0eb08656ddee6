import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FOR_COMPILER } from './apt-packages.mjs';
import { isOnPath, run, runOrStop, Stop, works } from './commands.mjs';

const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** A package is not needed where its job is done by something installed in another way. */
const STAND_INS = {
  'default-jre-headless': () =>
    works('java', '-version') || works(join(process.env.JAVA_HOME ?? '/', 'bin/java'), '-version'),
  chromium: () => BROWSERS.some(isOnPath),
  'pkg-config': () => isOnPath('pkg-config'),
  'clang-format-19': () =>
    isOnPath('clang-format-19') || (isOnPath('clang-format') && !aptHas('clang-format-19')),
};

/** Installs what the builds need. If more is missing, it gives a function that installs the rest. */
export async function prepareSystem(packages) {
  if (process.platform === 'darwin') return checkXcodeTools();
  if (process.platform !== 'linux')
    throw new Stop(`axspec runs on macOS and Linux, not on ${process.platform}.`);
  if (isOnPath('apt-get')) return installWithApt(packages);
  console.log(
    'This machine has no apt, so system packages are not checked or installed.\n' +
      `  If a step fails, install your distribution's equivalents of: ${packages.join(' ')}`,
  );
}

function checkXcodeTools() {
  if (!works('xcode-select', '--print-path'))
    throw new Stop('The addon needs the Xcode command line tools. Install them with: xcode-select --install');
  if (!isOnPath('cmake')) throw new Stop('The plug-in host needs CMake. Install it with: brew install cmake');
}

async function installWithApt(packages) {
  const missing = notInstalled(packages).filter((name) => !STAND_INS[name]?.());
  if (missing.length === 0) return;
  if (missing.includes('chromium') && isUbuntu()) {
    throw new Stop(
      "The tests need Chrome or Chromium. Ubuntu's Chromium is a snap, which can't read the tests' files.\n" +
        '  Install Google Chrome, and run this again.',
    );
  }
  const byHand = `As root, run: apt-get update && apt-get install ${missing.join(' ')}`;
  const [command, ...aptGet] = [...asRoot(byHand), 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get'];

  console.log(`Installing system packages: ${missing.join(' ')}`);
  // One unreachable source fails the update, though the others may have all that we need.
  const update = await run(command, [...aptGet, 'update', '-qq'], { quiet: true });
  if (update.status !== 0) console.error(update.output.trim());
  const names = missing.map((name) => (name === 'clang-format-19' && !aptHas(name) ? 'clang-format' : name));
  const install = async (some) => {
    if (some.length === 0) return;
    const args = ['install', '-y', '-qq', '--no-remove', '-o', 'DPkg::Lock::Timeout=300', ...some];
    await runOrStop(`The system packages could not be installed. ${byHand}`, command, [...aptGet, ...args]);
  };
  await install(names.filter((name) => FOR_COMPILER.includes(name)));
  return () => install(names.filter((name) => !FOR_COMPILER.includes(name)));
}

function notInstalled(packages) {
  const format = '--showformat=${db:Status-Status} ${Package}\n';
  const { stdout } = spawnSync('dpkg-query', ['--show', format, ...packages], { encoding: 'utf8' });
  const lines = (stdout ?? '').split('\n');
  return packages.filter((name) => !lines.includes(`installed ${name}`));
}

function asRoot(byHand) {
  if (process.getuid() === 0) return [];
  if (!isOnPath('sudo')) throw new Stop(`System packages are missing, and there is no sudo. ${byHand}`);
  // Without a terminal, nobody can answer a prompt for a password.
  return process.stdin.isTTY ? ['sudo'] : ['sudo', '-n'];
}

function aptHas(name) {
  return works('apt-cache', 'show', name);
}

function isUbuntu() {
  return existsSync('/etc/os-release') && /^ID="?ubuntu"?$/m.test(readFileSync('/etc/os-release', 'utf8'));
}
