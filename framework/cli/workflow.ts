/** The GitHub workflow that `init` writes. */
import { AxspecError } from '../base/errors.js';
import type { AppConfig, UserConfig } from '../config/types.js';
import { DESKTOP_PROGRAMS } from '../desktop/programs.js';
import { ADDON_PACKAGES } from '../driver/native/build-addon.js';
import { HOST_PACKAGES } from '../plug-in/host/build-host.js';
import { findBundle } from '../plug-in/host/bundle.js';
import { template } from './project-files.js';

type Platform = 'macos' | 'linux';

const PLATFORMS = ['macos', 'linux'] as const;
const RUNNERS = { macos: ['macos-15', 'macos-26'], linux: ['ubuntu-24.04'] };
const MAC_BUNDLE = /\.(app|component)\/*$/i;
/** The distribution's JUCE, and OpenGL without a graphics card. */
const FOR_PLUG_INS = [...HOST_PACKAGES, 'juce-modules-source', 'libgl1-mesa-dri'];

function platformsOf(app: AppConfig, here: Platform): Platform[] {
  const named = PLATFORMS.filter((platform) => app[platform]);
  if (app.command === undefined) return named.length > 0 ? named : [here];
  // The common command is for a platform that has none of its own.
  const rest = PLATFORMS.filter((platform) => app[platform]?.command === undefined);
  const likely = MAC_BUNDLE.test(app.command) ? 'macos' : here;
  return [...named, ...rest.filter((platform) => rest.length === 1 || platform === likely)];
}

function isPlugIn(command: string): boolean {
  try {
    return findBundle(command, ['.']) !== undefined;
  } catch (error) {
    // A bundle that is not built yet, or that is for the other platform.
    if (error instanceof AxspecError) return true;
    throw error;
  }
}

const stepOn = (system: string, name: string, command: string): string[] => [
  `- name: ${name}`,
  `  if: runner.os == '${system}'`,
  `  run: ${command}`,
];

function setUpSteps(platforms: readonly Platform[], hosts: boolean): string[] {
  const packages = new Set([
    ...DESKTOP_PROGRAMS.map(({ aptPackage }) => aptPackage),
    'fonts-dejavu-core',
    ...ADDON_PACKAGES,
    ...(hosts ? FOR_PLUG_INS : []),
  ]);
  const apt = `sudo apt-get update && sudo apt-get install -y ${[...packages].join(' ')}`;
  const linux = platforms.includes('linux') ? stepOn('Linux', 'Install what axspec needs', apt) : [];
  if (!hosts) return linux;
  const cmake = stepOn('macOS', 'Install CMake', 'command -v cmake || brew install cmake');
  return [
    ...linux,
    ...(platforms.includes('macos') ? cmake : []),
    '# The plug-in host is built at first use. It fetches JUCE unless one is installed, or JUCE_DIR names yours.',
    '- uses: actions/cache@v4',
    '  with:',
    '    path: |',
    '      ~/.cache/axspec/host',
    '      ~/Library/Caches/axspec/host',
    "    key: axspec-host-${{ matrix.os }}-${{ hashFiles('package-lock.json') }}",
  ];
}

/** For the platforms that the apps are configured for. `launched` is an app's name or a command. */
export function workflowFor(
  launched: string,
  apps: UserConfig['apps'] = {},
  here: Platform = process.platform === 'darwin' ? 'macos' : 'linux',
): string {
  const all = Object.entries({ [launched]: launched, ...apps }).map(([name, entry]) => {
    const app: AppConfig = typeof entry === 'string' ? { command: entry } : entry;
    return app.macos?.command || app.linux?.command ? app : { command: name, ...app };
  });
  const wanted = all.flatMap((app) => platformsOf(app, here));
  const platforms = PLATFORMS.filter((platform) => wanted.includes(platform));
  const commands = all.flatMap((app) => [app, app.macos, app.linux].flatMap((some) => some?.command ?? []));
  const steps = setUpSteps(platforms, commands.some(isPlugIn));
  return template('workflow.yml', { RUNNERS: platforms.flatMap((platform) => RUNNERS[platform]) }).replace(
    /^( *)# Set-up\n/m,
    (_line, indent: string) => steps.map((line) => `${indent}${line}\n`).join(''),
  );
}
