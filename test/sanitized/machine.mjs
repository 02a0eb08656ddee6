// The stand-in's whole Mac is a folder: its apps, its permissions and its counters.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../scripts/commands.mjs';
import { sanitizerVariables } from './variables.mjs';

const HERE = join(root, 'test/sanitized');
/** Each is played by stand-in/apps/<its name in lower case>.mjs. */
const SCRIPTED_APPS = ['AppKit', 'Mixer', 'Logic'];

export class Machine {
  folder = mkdtempSync(join(tmpdir(), 'axspec-mac-'));
  /** What puts a process on this Mac. */
  variables = { STAND_IN_DIR: this.folder, PATH: `${join(HERE, 'stand-in/bin')}:${process.env.PATH}` };
  #display;

  constructor() {
    this.reset();
    for (const name of SCRIPTED_APPS)
      this.install(name, [process.execPath, join(HERE, 'stand-in/apps', `${name.toLowerCase()}.mjs`)]);
  }

  bundleOf(name) {
    return join(this.folder, 'Applications', `${name}.app`);
  }

  /** Makes a command the app org.example.<name>. */
  install(name, command) {
    const contents = join(this.bundleOf(name), 'Contents');
    const keys = { CFBundleIdentifier: `org.example.${name}`, CFBundleExecutable: 'main' };
    const plist = Object.entries(keys).map(([key, text]) => `<key>${key}</key><string>${text}</string>`);
    const words = command.map((word) => `'${word.replaceAll("'", `'\\''`)}'`).join(' ');
    const script = `#!/bin/sh\nunset LD_PRELOAD NODE_OPTIONS\nEXECUTABLE="$0" exec ${words} "$@"\n`;
    mkdirSync(join(contents, 'MacOS'), { recursive: true });
    writeFileSync(join(contents, 'Info.plist'), plist.join(''));
    writeFileSync(join(contents, 'MacOS/main'), script, { mode: 0o755 });
  }

  /** Starts an X display, which real JUCE needs to draw on, and installs org.example.Probe. */
  async start() {
    const args = ['-displayfd', '1', '-screen', '0', '1440x900x24', '-nolisten', 'tcp', '-noreset'];
    this.#display = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
    const number = await new Promise((resolve, reject) => {
      this.#display.stdout.once('data', (line) => resolve(parseInt(line)));
      this.#display.once('error', reject).once('exit', () => reject(new Error('Xvfb did not start.')));
    });
    this.displayName = `:${number}`;
    this.install('Knobs', ['env', `DISPLAY=:${number}`, join(root, 'build/juce/knobs')]);
    this.install('Probe', ['env', `DISPLAY=:${number}`, join(root, 'build/juce/probe')]);
  }

  /** What the plug-in host needs: a display, the cache in which it has been built for Linux, and Linux's plug-ins. */
  get hostVariables() {
    return {
      DISPLAY: this.displayName,
      VST3_PATH: process.env.VST3_PATH ?? '/usr/lib/vst3',
      LV2_PATH: process.env.LV2_PATH ?? '/usr/lib/lv2',
      XDG_CACHE_HOME: process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
    };
  }

  reset() {
    for (const name of ['violations', 'denied', 'front', 'pictures'])
      writeFileSync(join(this.folder, name), '');
  }

  close() {
    this.#display?.kill();
    rmSync(this.folder, { recursive: true });
  }
}

/** The variables that make the command line take this machine for a Mac. */
export function asMacVariables() {
  // A config in TypeScript needs esbuild, which would look for a Mac's binary.
  const ESBUILD_BINARY_PATH = join(root, `node_modules/@esbuild/linux-${process.arch}/bin/esbuild`);
  return {
    ...sanitizerVariables(),
    ESBUILD_BINARY_PATH,
    NODE_OPTIONS: `--require "${join(HERE, 'as-macos.cjs')}"`,
  };
}
