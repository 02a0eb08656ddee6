import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { expect as expectUi } from '../../framework/matchers/expect.js';
import { launchBench, launchForTest, needsLinuxApps } from '../support/linux-apps.js';

const SOON = { timeout: 600 };
const launchMore = (toolkit) => launchBench(toolkit, { env: { MORE: '1' } });
needsLinuxApps();

describe.each(['qt', 'qt5'])('on %s', (toolkit) => {
  it("knobs that are all given their group box's name go by their labels", async () => {
    const reverb = (await launchMore(toolkit)).within('Reverb');
    expect(await reverb.locate('the "Room" knob').value()).toBe(1);
    expect(await reverb.locate('the "Reverb" knob').value()).toBe(2);
    expect(await reverb.locate('the "Freeze & hold" button').count()).toBe(1);
  });

  it('a spin box that has only a text is read by it, and takes in what is set', async () => {
    const app = await launchMore(toolkit);
    const length = app.locate('the "Length" spin button');
    await expectUi(length).toHaveValue(4);
    await expectUi(length).not.toHaveValue(0);
    await length.setValue(8);
    await expect.poll(() => app.output()).toContain('8 bars');
    await expect(length.setValue(20, SOON)).rejects.toThrow('The nearest value it reached is "16"');
  });

  it("a strip goes by its name, a tab's page by the tab, and a fader by the readout under it", async () => {
    const app = await launchMore(toolkit);
    await app.locate('the "Volume" fader in "Mixer > Keys"').setValue('-6 dB');
    const faders = await app.within('Mixer').getByRole('slider', { name: 'Volume' }).all();
    expect(await Promise.all(faders.map((fader) => fader.value()))).toEqual([0, -60]);
    await expect(app.locate('the "Pan" knob in "Keys"').setValue('-6 dB')).rejects.toThrow(
      'does not show that unit',
    );
  });
});

describe('on gtk', () => {
  it('a slider is set by the value that it draws, and a spin box takes in what it is filled with', async () => {
    const app = await launchMore('gtk');
    await app.locate('the "Trim" slider').setValue('-6 dB');
    await expectUi(app.locate('the "Trim" slider')).toHaveValue(-6, { within: 0.05 });
    await app.locate('the "Voices" spin button').fill('7');
    expect(await app.locate('the "Voices" spin button').value()).toBe(7);
  });

  it('what has been scrolled into view is visible, however far down', async () => {
    const app = await launchMore('gtk');
    await app.locate('the "Option 1" checkbox').wheel(0, 60);
    await app.locate('the "Option 30" checkbox').check();
    await expectUi(app.locate('the "Option 1" checkbox')).not.toBeVisible();
  });

  it("a menu button's menu is chosen from", async () => {
    const app = await launchMore('gtk');
    await app.locate('the "More" button').selectOption('Init');
    await expectUi(app).toContainText('Fresh');
    await expectUi(app.locate('the "Init" menu item')).not.toBeVisible();
  });

  it('a row holds the texts of all its cells and no others, in view or not', async () => {
    const app = await launchBench('gtk');
    for (const n of [2, 55]) {
      const row = app.locate(`the "Track ${n}" row`);
      await expectUi(row).toHaveText(`Track ${n} -${n} dB`);
      await expectUi(row).not.toContainText(`-${n + 1} dB`);
    }
  });

  it('keys reach a modal dialog that a press has opened', async () => {
    const app = await launchBench('gtk');
    await app.getByName('Ask').press();
    await app.locate('the "Question" dialog').raise();
    await app.keyboard.press('Escape');
    await expectUi(app.locate('the "Question" dialog')).not.toBeVisible();
  });
});

describe('on gtk4', () => {
  const launchPopovers = () =>
    launchForTest('/usr/bin/python3', { args: [join(__dirname, '../apps/popovers_gtk4.py')] });

  it('menus and drop-downs are chosen from', async () => {
    const app = await launchPopovers();
    await app.menu('File > Save').choose();
    await expectUi(app).toContainText('Chose Save');
    await app.locate('the "More" button').selectOption('Init');
    await expectUi(app).toContainText('Chose Init');
    for (const mode of ['HP', 'BP']) {
      await app.locate('the "Mode" combo box').selectOption(mode);
      expect(await app.locate('the "Mode" combo box').value()).toBe(mode);
    }
  });

  it('a slider is set by the value that it draws, and a control far down is scrolled to', async () => {
    const app = await launchPopovers();
    await app.locate('the "Gain" slider').setValue('-6 dB');
    expect(await app.locate('the "Gain" slider').value()).toBeCloseTo(-6, 0);
    await app.locate('the "Option 50" checkbox').check();
    expect(await app.getByRole('checkbox', { checked: true }).text()).toBe('Option 50');
  });
});
