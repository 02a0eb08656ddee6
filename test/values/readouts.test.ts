import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runWithSignal } from '../../framework/engine/context/scenario-context.js';
import { readControls } from '../../framework/evidence/baselines/control-state.js';
import { launch } from '../../framework/launch/launch.js';
import { closeRunResources } from '../../framework/launch/run-resources.js';
import { expect as expectUi } from '../../framework/matchers/expect.js';
import { needsLinuxApps } from '../support/linux-apps.js';

const NOW = { timeout: 0 };
const SOON = { timeout: 1500 };
const file = (name) => join(__dirname, '../apps', name);
const python = (name) => ({ command: '/usr/bin/python3', args: [file(name)] });

afterAll(closeRunResources);

/** One launch for the tests round it. They are judged by the raw values that the app prints. */
function useApp(options) {
  let app;
  beforeAll(async () => {
    if (process.platform === 'linux' || !options.args) app = await launch('Readouts', options);
  });
  afterAll(() => app?.quit());
  const printed = (name) =>
    [...app.output().matchAll(new RegExp(`\\b${name}=(.*)`, 'g'))].map(([, value]) => value);
  return {
    control: (name) =>
      app.locate(`the "${name}" ${/Clock|Kit|Mono|Preset/.test(name) ? 'combo box' : 'control'}`),
    printed,
    expectAt: (name, raw) => expect.poll(() => printed(name).at(-1), { interval: 10 }).toBe(String(raw)),
  };
}

describe('on Qt', () => {
  needsLinuxApps();
  const { control, printed, expectAt } = useApp(python('readouts_qt.py'));

  it('a quoted number is what the readout shows', async () => {
    await expect(expectUi(control('Fine')).toHaveValue('2', NOW)).rejects.toThrow('found "0.0002" (2)');
    await expect(expectUi(control('Root')).toHaveValue('60', NOW)).rejects.toThrow('found "C3" (60)');
    await control('Fine').setValue('2');
    await expectAt('Fine', 20000);
  });

  it('a word that has not been seen to change bears out no check', async () => {
    const unsure = 'may be the value or a fixed label';
    for (const [name, text] of [
      ['Speed', 'Fast'],
      ['Colour', 'Sparkly'],
      ['Size', '0'],
      ['Space', 'Booth'],
    ]) {
      for (const check of [expectUi(control(name)), expectUi(control(name)).not])
        await expect.soft(check.toHaveValue(text, NOW)).rejects.toThrow(unsure);
    }
    for (const name of ['Speed', 'Trim', 'Colour']) await expectUi(control(name)).toHaveValue('10', NOW);
    await expect(control('Size').setValue('1')).rejects.toThrow('It is back at "Booth"');
    await expectAt('Size', 0);
  });

  it('a move tells a readout from a fixed word', async () => {
    await control('Space').setValue('Booth');
    await expectAt('Space', 10);
    await expectUi(control('Space')).toHaveValue('Booth', NOW);
    await control('Size').setValue(1);
    await expectUi(control('Size')).toHaveValue('Club');
    await control('Voices').setValue('3');
    await expectAt('Voices', 2);
    await expect(control('Speed').setValue('Fast', SOON)).rejects.toThrow('is a fixed label');
    await expectAt('Speed', 10);
  });

  it('a combo box that shows nothing does not read as its label', async () => {
    expect([await control('Kit').value(), await control('Mono').value()]).toEqual(['', 'Mono']);
  });

  it('a one-line field takes a tab and a line break', async () => {
    await control('Title').fill('a\tb\nc');
    await expectAt('Title', String.raw`'a\tb\nc'`);
  });

  it('a fixed word at the end of a slider is no readout', async () => {
    for (const name of ['Speed', 'Colour', 'Wow']) {
      await control(name).setValue('70', SOON);
      await expectAt(name, 70);
    }
    await expect(expectUi(control('Wow')).toHaveValue('Fast', NOW)).rejects.toThrow('found 70');
    await expect(expectUi(control('Wave')).toHaveValue('0', NOW)).rejects.toThrow('found "Sine"');
  });

  it('thousands are told by the raw number, or by what else the control shows, or refused', async () => {
    for (const name of ['Cutoff', 'Swiss', 'French']) {
      await expectUi(control(name)).toHaveValue('1200 Hz', NOW);
      await expectUi(control(name)).not.toHaveValue('1.2 Hz', NOW);
    }
    const air = control('Air');
    await expectUi(air).toHaveValue('1,200 Hz', NOW);
    for (const check of [expectUi(air), expectUi(air).not])
      await expect(check.toHaveValue('1.2 Hz', NOW)).rejects.toThrow('could mean 1.2 or 1200');
    await air.setValue('5 kHz');
    await expectAt('Air', 50);
  });

  it.each([
    ['Rate', '1/16T', 1],
    ['Rate', '1/4.', 8],
    ['Rate', '1/8D', 6],
    ['Pan', 'R12', 12],
    ['Pan', 'C', 0],
    ['Pan', '50L', -50],
    ['Balance', '50R', 50],
    ['Balance', 'C', 0],
    ['Ratio', 'inf:1', 201],
    ['Ratio', '4:1', 40],
    ['Root', 'C#3', 61],
    ['Root', 'Bb-1', 22],
    ['Level', '-inf dB', 0],
    ['Level', '-30 dB', 300],
    ['Low cut', '20 Hz', 20],
    ['Tilt', 'Flat', 0],
    ['Tilt', '-1 %', -1],
    ['Swiss', '2 500 Hz', 2500],
    ['French', "2'500", 2500],
    ['Cutoff', '5000 Hz', '5000.0'],
    ['Clock', '22050', 22050],
    ['Clock', '48000', 48000],
    ['Clock', '96000', 96000],
  ])('%s is set to %s', async (name, text, raw) => {
    await control(name).setValue(text);
    await expectAt(name, raw);
    await expectUi(control(name)).toHaveValue(text, NOW);
  });

  it('a word is found, and left again', async () => {
    await control('Wave').setValue('Saw');
    await expect.poll(() => Math.floor(printed('Wave').at(-1) / 250)).toBe(2);
    await expect(expectUi(control('Wave')).not.toHaveValue('Saw', NOW)).rejects.toThrow('found "Saw"');
    await control('Low cut').setValue('Off');
    await expect.poll(() => Number(printed('Low cut').at(-1))).toBeLessThan(20);
    await control('Low cut').setValue('80 Hz');
    await expectAt('Low cut', 80);
  });

  it.each([
    ['Level', '+20 dB', 'reached is "+12.0 dB" (720).\n  It is back at "-30.0 dB" (300).'],
    ['Level', '-6.02 dB', 'reached is "-6.0 dB" (540).'],
    ['Level', 33.3, 'reached is 33.'],
    ['Level', 'Loud', 'It stays at "-30.0 dB"'],
    ['Wave', 'Noise', 'Square'],
    ['Root', 'C9', 'reached is "G8"'],
    ['Code', 'too long', 'It is back at "abc".'],
  ])('%s is put back after %s', async (name, value, message) => {
    const [start, before] = [await control(name).value(), printed(name).length];
    await expect(control(name).setValue(value, SOON)).rejects.toThrow(message);
    await expectAt(name, start);
    expect(printed(name).length).toBeGreaterThan(before);
    if (value === 'Loud') expect(Math.max(...printed(name).slice(before))).toBe(start);
  });

  it('a slow knob is turned back when the time is up, or the step is cancelled', async () => {
    await expect(control('Glide').setValue('3000 ms', SOON)).rejects.toThrow(
      /did not end within the timeout of 1.5 s.\n {2}It is back at "0 ms"/,
    );
    await expectAt('Glide', 0);
    // At 20 ms a move, there and back fit into the timeout.
    expect(printed('Glide').length).toBeLessThanOrEqual(1500 / 20);

    const stop = new AbortController();
    const setting = runWithSignal(stop.signal, () => control('Glide').setValue(900, { timeout: 60_000 }));
    await expect.poll(() => Number(printed('Glide').at(-1)), { interval: 10 }).toBeGreaterThan(3);
    stop.abort(new Error('It was cancelled.'));
    await expect(setting).rejects.toThrow('cancelled');
    await expectAt('Glide', 0);
  });

  it('a slow knob that keeps coming nearer to a text gets there after the timeout', async () => {
    // At 20 ms a move, this takes longer than a second on any machine.
    await control('Glide').setValue('60 ms', { timeout: 1000 });
    await expectAt('Glide', 60);
  });
});

describe('on GTK', () => {
  needsLinuxApps();
  const { control, expectAt } = useApp(python('readouts_gtk.py'));

  it('a word that a slider draws is set, and an editable combo box is typed into', async () => {
    await control('Wave').setValue('Saw');
    await expectAt('Wave', 2);
    await expect(control('Wave').setValue('Noise', SOON)).rejects.toThrow('It is back at "Saw"');
    await expectAt('Wave', 2);
    for (const rate of ['22050', '48000']) {
      await control('Clock').setValue(rate);
      await expectAt('Clock', rate);
    }
  });

  it('an editable combo box keeps its name in a baseline when a text is typed', async () => {
    const preset = control('Preset');
    await preset.setValue('Warm');
    const { search, matches } = await preset.query.all();
    expect(await readControls(search, [matches[0].node])).toMatchObject([{ name: 'Preset', value: 'Warm' }]);
  });
});

describe('on a page', () => {
  const { control, printed, expectAt } = useApp({ command: file('readouts.html') });

  it('words and notes are set, and an editable combo box is typed into', async () => {
    for (const [name, text, raw] of [
      ['Wave', 'Saw', 2],
      ['Root', 'Bb-1', 22],
      ['Clock', '22050', 22050],
    ]) {
      await control(name).setValue(text);
      await expectAt(name, raw);
    }
  });

  it('a knob that can only be dragged is dragged back', async () => {
    await expect(control('Drive').setValue('120 %', { timeout: 9000 })).rejects.toThrow('reached is "100 %"');
    await expectAt('Drive', 20);
    expect(printed('Drive')).toContain('100');
  });
});
