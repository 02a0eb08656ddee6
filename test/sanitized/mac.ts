import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { macos } from '../../framework/driver/macos/platform.js';
import { findBundle } from '../../framework/plug-in/host/bundle.js';
import { attachNative, launchNative } from '../../framework/launch/open-native.js';
import { launchPlugIn, waitForHost } from '../../framework/launch/open-plug-in.js';
import { HostProcess } from '../../framework/plug-in/host/host-process.js';
import { App } from '../../framework/ui/app.js';
import { collectGarbage } from '../support/garbage.js';
import { asMacVariables, Machine } from './machine.mjs';
import { needsSanitizer, sanitizedAddon } from './sanitizer.js';
import { standInForScreenCaptureKit } from './stand-in/pictures.cjs';

export const machine = new Machine();
export const { folder } = machine;
Object.assign(process.env, machine.variables);

export const bundleOf = (name) => machine.bundleOf(name);
/** The variables for a run of the command line on the stand-in. */
export const onMac = asMacVariables;
export const native = () => ({ platform: macos, addon: sanitizedAddon('stand-in') });
export const deny = (permissions) => writeFileSync(join(folder, 'denied'), permissions);
const counters = join(folder, `counters-${process.pid}`);
const counter = (index) => (existsSync(counters) ? readFileSync(counters).readInt32LE(4 * index) : 0);
const liveObjects = () => counter(0);
/** How often `screencapture` has run in this test. */
export const screenPictures = () => readFileSync(join(folder, 'pictures')).length;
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

standInForScreenCaptureKit(HostProcess);

/** In the real host. */
export async function hostOnStandIn(path, variables = {}) {
  const bundle = findBundle(path, [folder]);
  const args = [await waitForHost(undefined, folder, bundle)];
  const env = { ...variables, DISPLAY: machine.displayName, LD_PRELOAD: '' };
  const request = { name: path, command: 'as-host', args, env, cwd: folder, bundle };
  return adopt(await launchPlugIn(request, connection(), native()), path);
}

export async function attachOnStandIn(app, more = {}) {
  return adopt(await attachNative(app, connection(more), native()), String(app));
}

/** After each test: no app saw a violation, and every Core Foundation object has been released. */
export function useStandIn() {
  needsSanitizer();
  beforeAll(async () => void (process.platform === 'linux' && (await machine.start())));
  beforeEach(() => machine.reset());
  afterEach(async () => {
    if (process.platform !== 'linux') return;
    await Promise.all(open.splice(0).map((app) => app.quit()));
    expect(readFileSync(join(folder, 'violations'), 'utf8')).toBe('');
    await expect.poll(() => (collectGarbage(), liveObjects()), { timeout: 10_000 }).toBe(0);
  });
  afterAll(() => machine.close());
}
