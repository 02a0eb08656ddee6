// Habits of real plug-ins that are no bugs. test/juce/plug-in/cases.h describes them.
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { describe, it } from 'vitest';
import { expect } from '../../framework/index.js';
import { hostOf } from '../../framework/plug-in/hosted.js';
import { TONE } from '../hosting/tone.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';
import { Project } from '../support/project.js';
import { setsEachKnob } from './toolkit-knobs.js';

const NOW = { timeout: 0 };

async function launchCases(...cases) {
  // The log's name is new each time, and so nothing is in the cache.
  const log = new Project().path(randomUUID());
  const app = await launchForTest(TONE, { env: { PLUGIN_CASES: cases.join(), PLUGIN_LOG: log } });
  const textOf = async (name) => (await app.plugIn.parameters()).find((one) => one.name === name).text;
  return { app, textOf, didHarm: () => existsSync(log) };
}

describe('a sound editor', () => {
  needsLinuxApps();

  it('is left on its page and in its state by a search that has pressed a tab and added a band', async () => {
    const { app } = await launchCases('tabs', 'adder');
    const look = async () => [await hostOf(app).saveState(), await app.getByRole('window').screenshot()];
    const before = await look();
    expect(await app.getByRole('slider').count()).toBe(1);
    expect(await look()).toEqual(before);
    await expect(app).toBeWired({ ignore: ['Back', 'Hidden', 'Bypass'] });
  });

  it('has knobs set that lock the pointer, go round, or need a key', async () => {
    await setsEachKnob((await launchCases('toolkits')).app);
  });

  it('that is wider than the screen has the knobs in sight set, and passes no check of the others', async () => {
    const { app, textOf } = await launchCases('wide');
    const why = /The editor is 2140 by 240 points and the screen only 1920 by 1200[^]*at least 2140 by 1200/;
    await expect(app.getByRole('slider').count()).rejects.toThrow(why);
    await expect(expect(app.locate('the "Far" knob')).not.toBeVisible()).rejects.toThrow(why);
    await expect(expect(app.getByRole('window')).toMatchScreenshot('wide')).rejects.toThrow(why);
    await app.locate('the "Near" knob').setValue('70', { within: 1 });
    expect(Math.round((await textOf('Near')) / 10)).toBe(7);
  });

  it('passes the sweep with a knob that overshoots, and with a field that takes 40 pixels for each step', async () => {
    const { app, textOf } = await launchCases('overshoot', 'coarse');
    await expect(app.getByRole('slider')).toReachWholeRange();
    await app.locate('the "Pitch" knob').setValue('7');
    await app.locate('the "Level" knob').setValue('1.00');
    expect([await textOf('Pitch'), await textOf('Level')]).toEqual(['7', '1.00']);
  });

  it('has each row chosen from menus that are shuffled or short, and is left with no menu open', async () => {
    const { app, textOf, didHarm } = await launchCases('shuffled', 'short', 'overshoot');
    const [model, mallet] = ['Model', 'Mallet'].map((name) => app.locate(`the "${name}" combo box`));
    for (const option of ['Drum', 'Plate', 'Beam', 'Bell', 'String']) {
      await model.selectOption(option);
      expect(await textOf('Model')).toBe(option);
    }
    await mallet.selectOption('Wood');
    await expect(mallet.selectOption('Spare 2')).rejects.toThrow('has no row that chooses that value');
    expect([await textOf('Mallet'), didHarm()]).toEqual(['Wood', false]);
    await expect(app).toBeWired({ ignore: ['Bypass'] });
    await expect(model).toHaveOptions(['Bell', 'String', 'Drum', 'Plate', 'Beam']);
    await expect(mallet).toHaveOptions(['Impulse', 'Metal', 'Wood']);
    expect(didHarm()).toBe(false);
  });

  it('has no row clicked for a value without one, while it shows another such value', async () => {
    const { app, didHarm } = await launchCases('short');
    const mallet = app.locate('the "Mallet" combo box');
    await expect(mallet).toBeVisible();
    await app.parameter('Mallet').setValue('Spare 1');
    await expect(mallet.selectOption('Spare 2')).rejects.toThrow('has no row that chooses that value');
    expect(didHarm()).toBe(false);
  });

  it('has its power switch found, and loses only the knob that a mode hides', async () => {
    const { app, textOf, didHarm } = await launchCases('power', 'mode');
    const [blend, route] = [app.locate('the "Blend" knob'), app.locate('the "Route" combo box')];
    await app.locate('the "Power" checkbox').uncheck();
    expect([await textOf('Power'), didHarm()]).toEqual(['Off', false]);
    await expect(blend).toHaveValue('20.0');
    await route.selectOption('Serial');
    await expect(expect(blend).toHaveValue('20.0', NOW)).rejects.toThrow('No knob "Blend"');
    await expect(app.locate('the "Rate" knob')).toHaveValue('20.0');
    await app.parameter('Route').setValue('Parallel');
    await expect(blend).toBeVisible();
  });

  it('has parameters of one name told apart', async () => {
    const { app } = await launchCases('namesakes');
    await app.locate('the 2nd "Drive" knob').setValue('70', { within: 1 });
    const drives = (await app.plugIn.parameters()).filter(({ name }) => name === 'Drive');
    expect(drives.map(({ nth, value }) => [nth, Number(value.toFixed(1))])).toEqual([
      [1, 0.2],
      [2, 0.7],
      [3, 0.2],
    ]);
    const rows = [{ name: 'Drive' }, { name: '3rd "Drive"', max: '1' }, { name: 'Bypass' }];
    await expect(expect(app).toHaveParameters(rows)).rejects.toThrow(
      /3rd "Drive", max: "1" → "100.0"\s+2nd "Drive" is new/,
    );
    await expect(expect(app).toBeWired({ ignore: ['1st "Drive"', '2nd "Drive"'] })).rejects.toThrow(
      'No control was found for: the 3rd "Drive", "Bypass".',
    );
  });
});
