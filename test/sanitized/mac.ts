import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach, expect } from 'vitest';
import { macos } from '../../framework/driver/macos/platform.js';
import { attachNative, launchNative } from '../../framework/driver/native/open.js';
import { App } from '../../framework/ui/app.js';
import { collectGarbage } from '../support/garbage.js';
import { needsSanitizer, sanitizedAddon } from './sanitizer.js';

/** The stand-in's whole Mac: its apps, its permissions and its counters. */
export const folder = (process.env.STAND_IN_DIR = mkdtempSync(join(tmpdir(), 'axspec-mac-')));
process.env.PATH = `${join(__dirname, 'stand-in/bin')}:${process.env.PATH}`;

export const bundleOf = (name) => join(folder, 'Applications', `${name}.app`);
for (const name of ['AppKit', 'JUCE', 'Mixer']) {
  const contents = join(bundleOf(name), 'Contents');
  const script = join(__dirname, 'stand-in/apps', `${name.toLowerCase()}.mjs`);
  mkdirSync(join(contents, 'MacOS'), { recursive: true });
  const keys = { CFBundleIdentifier: `org.example.${name}`, CFBundleExecutable: 'main' };
  writeFileSync(
    join(contents, 'Info.plist'),
    Object.entries(keys)
      .map(([key, text]) => `<key>${key}</key><string>${text}</string>`)
      .join(''),
  );
  writeFileSync(
    join(contents, 'MacOS/main'),
    `#!/bin/sh\nEXECUTABLE="$0" exec '${process.execPath}' '${script}' "$@"\n`,
    { mode: 0o755 },
  );
}

export const native = () => ({ platform: macos, addon: sanitizedAddon('stand-in') });
export const deny = (permissions) => writeFileSync(join(folder, 'denied'), permissions);
const counters = join(folder, `counters-${process.pid}`);
const counter = (index) => (existsSync(counters) ? readFileSync(counters).readInt32LE(4 * index) : 0);
const liveObjects = () => counter(0);
export const roundTrips = () => counter(1);

const open = [];
const connection = (more) => ({
  desktop: {},
  launchTimeout: 20_000,
  replyTimeout: 5000,
  signal: new AbortController().signal,
  ...more,
});
const adopt = (driver, name) => open[open.push(new App(driver, { name })) - 1];

export async function launchOnStandIn(command, { args = [], env = {}, ...more } = {}) {
  return adopt(
    await launchNative({ name: command, command, args, env, cwd: folder }, connection(more), native()),
    command,
  );
}

export async function attachOnStandIn(app, more = {}) {
  return adopt(await attachNative(app, connection(more), native()), String(app));
}

/** After each test: no app saw a violation, and every Core Foundation object has been released. */
export function useStandIn() {
  needsSanitizer();
  beforeEach(() =>
    ['violations', 'denied', 'front'].forEach((name) => writeFileSync(join(folder, name), '')),
  );
  afterEach(async () => {
    if (process.platform !== 'linux') return;
    await Promise.all(open.splice(0).map((app) => app.quit()));
    expect(readFileSync(join(folder, 'violations'), 'utf8')).toBe('');
    await expect.poll(() => (collectGarbage(), liveObjects()), { timeout: 10_000 }).toBe(0);
  });
  afterAll(() => rmSync(folder, { recursive: true }));
}
