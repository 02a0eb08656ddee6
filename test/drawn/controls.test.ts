import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, it, onTestFinished, vi } from 'vitest';
import { watchHost } from '../../framework/cli/watch-host.js';
import { hostOf } from '../../framework/plug-in/hosted.js';
import { expect, launch } from '../../framework/index.js';
import { TONE } from '../hosting/tone.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';
import { Project } from '../support/project.js';

// The cache goes by the app's variables too, so this run starts without one.
const env = { RUN: randomUUID(), PLUGIN_BUGS: 'no-logo' };
const textsOf = async (app) =>
  Object.fromEntries((await app.plugIn.parameters()).map(({ name, text }) => [name, text]));

/** Where test/juce/plug-in/editor.cpp puts them. */
const PLACES = {
  Gain: ['slider', 20, 30, 90, 100],
  Pan: ['slider', 120, 30, 90, 100],
  Cutoff: ['slider', 230, 30, 90, 100],
  Mix: ['slider', 430, 30, 70, 280],
  Width: ['slider', 20, 175, 300, 30],
  Voices: ['slider', 335, 200, 90, 48],
  Invert: ['checkbox', 335, 280, 90, 24],
  Mode: ['combobox', 335, 40, 90, 24],
  Shape: ['combobox', 335, 120, 90, 24],
};

describe('drawn controls', () => {
  needsLinuxApps();
  let app;
  beforeAll(async () => {
    if (process.platform === 'linux') app = await launch(TONE, { env });
  });
  afterAll(() => app?.quit());

  it('are found beside a curve and a meter, and the state is put back', async () => {
    await app.parameter('Pan').setValue('40 %');
    const before = await textsOf(app);
    expect(await app.getByRole('slider').count()).toBe(6);
    expect(await textsOf(app)).toEqual(before);
    const origin = await app.getByRole('window').boundingBox();
    for (const [name, [role, x, y, width, height]] of Object.entries(PLACES)) {
      const box = await app.getByRole(role, { name }).boundingBox();
      const [left, top] = [box.x - origin.x - x, box.y - origin.y - y];
      const margins = [left, top, width - left - box.width, height - top - box.height];
      expect([name, Math.min(...margins) >= -4]).toEqual([name, true]);
    }
  });

  it.each([
    ['a vertical drag', 'Gain', '-6 dB', 0.2],
    ['a horizontal drag', 'Pan', '-50 %', 1],
    ['a circular drag', 'Cutoff', '5000 Hz', 50],
    ['a fader that jumps', 'Mix', '90 %', 0],
    ['a flat one', 'Width', '0 %', 0],
    ['a stepper', 'Voices', '6', 0],
    ['a switch', 'Invert', 'On', 0],
    ['a menu', 'Mode', 'Hot', 0],
    ['a button that goes round', 'Shape', 'Square', 0],
  ])('take a value from the mouse: %s', async (_, name, value, within) => {
    const { events } = hostOf(app);
    const { [name]: old, ...others } = await textsOf(app);
    const last = events.at(-1);
    await app.locate(`the "${name}" control`).setValue(value, { within });
    await expect(app.parameter(name)).toHaveValue(value, { within });
    await expect(app.parameter(name)).not.toHaveValue(old);
    expect(await textsOf(app)).toMatchObject(others);
    expect(events.slice(events.indexOf(last) + 1).filter(({ by }) => by === 'host')).toEqual([]);
  });

  it('are checked and chosen from as published ones are', async () => {
    await app.locate('the "Invert" checkbox').uncheck();
    await app.locate('the "Mode" combo box').selectOption('Warm');
    expect(await textsOf(app)).toMatchObject({ Invert: 'Off', Mode: 'Warm' });
  });

  it('have their gestures printed by inspect --watch', async () => {
    const [log, error] = ['log', 'error'].map((name) => vi.spyOn(console, name).mockReturnValue());
    onTestFinished(() => vi.restoreAllMocks());
    await app.locate('the "Invert" checkbox').uncheck();
    const stop = new AbortController();
    const watching = watchHost(app.session.driver, false, stop.signal);
    await vi.waitUntil(() => error.mock.calls.length > 0);
    await app.locate('the "Invert" checkbox').check();
    stop.abort();
    await watching;
    await app.locate('the "Invert" checkbox').uncheck();
    expect(log.mock.calls.map(([line]) => line.replace(/.* s {2}/, ''))).toEqual([
      'The plug-in begins a gesture on "Invert"',
      'The plug-in sets "Invert" to 1',
      'The plug-in ends a gesture on "Invert"',
    ]);
  });

  it('refuse a value that the parameter lacks, and stay', async () => {
    const before = await textsOf(app);
    await expect(app.locate('the "Gain" knob').setValue('30 dB')).rejects.toThrow(/can't be set to "30 dB"/);
    await expect(app.locate('the "Mode" combo box').selectOption('Cold')).rejects.toThrow(/"Clean", "Warm"/);
    expect(await textsOf(app)).toEqual(before);
  });

  it('follow the host, by a change too small to see as well', async () => {
    for (const value of ['12 dB', '12.1 dB']) {
      await app.parameter('Gain').setValue(value);
      await expect(app.locate('the "Gain" knob')).toHaveValue(value);
    }
  });

  it('prove no absence of what else is drawn, and their names are no texts', async () => {
    const soon = { timeout: 100 };
    for (const drawn of [
      app.getByText('Gain'),
      app.getByRole('button', { name: 'Square' }),
      app.getByRole('textbox'),
      app.getByRole('dialog'),
    ])
      await expect(expect(drawn).not.toBeVisible(soon)).rejects.toThrow(/Nothing can be said/);
    await expect(expect(app.getByText('Gain')).toBeVisible(soon)).rejects.toThrow(/No text/);
    await expect(expect(app).toBeWired({ ignore: [/./] })).rejects.toThrow(/all that were found are ignored/);
  });

  it('are enabled only if they answer to the mouse, and have no other state', async () => {
    const [before, now] = [await textsOf(app), { timeout: 0 }];
    const gain = app.locate('the "Gain" knob');
    await expect(gain).toBeEnabled();
    expect(await textsOf(app)).toEqual(before);
    await expect(gain).toHaveValue(before.Gain);
    await expect(expect(gain).not.toBeFocused(now)).rejects.toThrow(/only drawn/);
    // Input that never arrives is, to the test, a knob that has been disabled since the search.
    vi.spyOn(app.session.driver.screen, 'send').mockResolvedValue();
    onTestFinished(() => vi.restoreAllMocks());
    const invert = app.locate('the "Invert" checkbox');
    await expect(expect(invert).toBeEnabled(now)).rejects.toThrow(/does not answer to the mouse/);
    await expect(expect(invert).toBeDisabled(now)).rejects.toThrow(/can't read its state/);
  });

  it('are swept and found wired, and keep their values', async () => {
    const before = await textsOf(app);
    await expect(app.getByRole('slider', { name: /Cutoff|Mix|Voices/ })).toReachWholeRange();
    await expect(app).toBeWired();
    expect(await textsOf(app)).toEqual(before);
  });

  it('are not searched for again in a later launch', async () => {
    await app.quit();
    const again = await launchForTest(TONE, { env });
    expect(await again.getByRole('slider').count()).toBe(6);
    expect(hostOf(again).events.filter(({ parameter }) => parameter !== undefined)).toEqual([]);
  });

  it('are listed and drawn by inspect, with the parameters that have none', async () => {
    const config = { apps: { Tone: { command: TONE, env } } };
    const project = new Project({ 'axspec.config.cjs': `module.exports = ${JSON.stringify(config)};` });
    const { stdout } = await project.axspec(['inspect', 'Tone', '--png', 'tone.png']);
    expect(stdout).toMatch(/the "Cutoff" knob +"1000 Hz"/);
    expect(stdout).toMatch(/No control was found for 2 parameters.*\s+"Drift"\s+"Bypass"/);
    expect(readFileSync(project.path('tone.png')).includes('PNG')).toBe(true);
  });
});
