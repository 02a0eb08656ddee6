// Editors that are made with neither JUCE nor DPF.
import { describe, it, vi } from 'vitest';
import { hostOf } from '../../framework/plug-in/hosted.js';
import { expect } from '../../framework/index.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';
import { Project } from '../support/project.js';

describe('an editor', () => {
  needsLinuxApps();

  it('has two knobs set in turn, though each takes a quick second press for a double click', async () => {
    // With a layout from the cache, a knob that doesn't answer is sought again, which would hide that.
    const app = await launchForTest('PingPongPan.lv2', { env: { FRESH: new Project().root } });
    for (const value of Array(6).fill([0.3, 0.7]).flat())
      for (const name of ['Frequency', 'Width']) {
        await app.getByRole('slider', { name }).setValue(value, { within: 0.03 });
      }
    await expect(app.parameter('Width')).toHaveValue(0.7, { within: 0.03 });
  });

  it('that greets with a modal dialog is operated all the same, and so is the switch for "enabled"', async () => {
    const app = await launchForTest('http://lsp-plug.in/plugins/lv2/comp_delay_mono');
    await app.locate('the "Temperature" knob').setValue(0.3, { within: 0.02 });
    await expect(app.parameter('Temperature')).toHaveValue(0.3, { within: 0.02 });
    // A plain drag takes one of its 10,000 steps for each point.
    const sent = vi.spyOn(app.session.driver.screen, 'send');
    await app.locate('the "Samples" knob').setValue(0.8, { within: 0.01 });
    await expect(app.parameter('Samples')).toHaveValue(0.8, { within: 0.01 });
    expect(sent.mock.calls.flat(2).filter(({ type, down }) => type === 'button' && down).length).toBeLessThan(
      8,
    );
    await app.locate('the "Bypass" checkbox').check();
    await expect(app.parameter('Bypass')).toHaveValue('On');
    expect(hostOf(app).events.filter(({ type }) => type === 'dismiss')).toMatchObject([
      { title: 'Update notification' },
    ]);
  });

  it("has a switch checked by its parameter's words, and refuses numbers that have lost their quotes", async () => {
    const app = await launchForTest('gx_tremolo.lv2');
    const [mode, mix, now] = [app.locate('the "Mode" checkbox'), app.parameter('Dry/Wet'), { timeout: 0 }];
    await mode.setValue('sine');
    await expect(app.parameter('Mode')).toHaveValue('sine');
    await expect(mode).toHaveValue('sine');
    await expect(expect(mode).not.toHaveValue('sine', now)).rejects.toThrow('found "on" ("sine")');
    await expect(expect(mix).toHaveValue(0, { within: 1 })).rejects.toThrow('is always 0 within 1');
    await expect(mix.setValue(0, { within: 1 })).rejects.toThrow('is always 0 within 1');
    await expect(expect(mix).not.toHaveValue(50)).rejects.toThrow('is never 50');
    await expect(app.parameter('Freq').setValue('12 Hz')).rejects.toThrow(/shows no unit[^]*write "12"/);
  });

  it('has answered to the mouse when a step ends, so a button that springs back is not taken to be on', async () => {
    const app = await launchForTest('http://lsp-plug.in/plugins/lv2/latency_meter');
    const trigger = app.getByRole('checkbox', { name: /^Trig/ });
    await expect(trigger.setValue(true)).rejects.toThrow('went back to "Off"');
    await expect(trigger.check()).rejects.toThrow('went back to "Off"');
    await trigger.press();
    for (const text of ['On', 'Off', 'On']) {
      await app.locate('the "Bypass" checkbox').click();
      await expect(app.parameter('Bypass')).toHaveValue(text, { timeout: 0 });
    }
  });

  it('that is still one pixel large has not opened yet', async () => {
    const app = await launchForTest('gx_chorus.lv2');
    await app.plugIn.closeEditor();
    // As x42-Autotune was on a busy machine: one grey pixel, and the host's black.
    const data = Buffer.alloc(400, Buffer.from([0, 0, 0, 255])).fill(61, 0, 3);
    vi.spyOn(app.session.driver.screen.driver, 'capture').mockResolvedValue({ width: 10, height: 10, data });
    await expect(app.plugIn.openEditor()).rejects.toThrow('shows only one pixel');
  });

  it('that is not there is said to be missing by inspect', async () => {
    const { output } = await new Project().axspec(['inspect', 'MaFreeverb.lv2', '--png', 'a.png']);
    expect(output).toMatch(/has no editor[^]*shows no window, so there is no picture/);
    expect(output).not.toContain('regions');
  });

  it('whose knobs turn only a short line is seen to follow the host between any two values', async () => {
    const app = await launchForTest('gx_chorus.lv2');
    for (const value of [0.2, 0.3, 0.7, 0.8]) {
      await app.parameter('Level').setValue(value);
      await expect(app.locate('the "Level" knob')).toHaveValue(value, { within: 0.001 });
    }
  });
});
