import { describe, it } from 'vitest';
import { expect } from '../../framework/index.js';
import { TONE } from '../hosting/tone.js';
import { releasedProject } from '../generate/released.js';
import { hostOnStandIn, machine, onMac, useStandIn } from './mac.js';

describe('a hosted editor that publishes a tree, as JUCE does on a Mac', () => {
  useStandIn();

  it('has its own controls, matched to parameters by what they show', async () => {
    const app = await hostOnStandIn(TONE, { PLUGIN_BUGS: 'caption' });
    const level = app.locate('the "Level" knob');
    expect(await (await level.element()).attribute('AXRole')).toBe('AXSlider');
    await level.setValue('-6 dB');
    await expect(app.parameter('Gain')).toHaveValue('-6 dB');
    await expect(app).toBeWired();
    await expect(app.locate('the "Gain" knob')).toHaveValue('-6 dB');
    // A button whose title is the value.
    await app.locate('the "Shape" combo box').selectOption('Square');
    await expect(app.parameter('Shape')).toHaveValue('Square');
  });

  it("gives stock controls their parameters' names, kinds and units, and keeps their own", async () => {
    const app = await hostOnStandIn(TONE, { PLUGIN_CASES: 'stock' });
    for (const [target, name, value] of [
      ['the "Drive" knob', 'Drive', '15 dB'],
      ['the "Heat" knob', 'Drive', '3 dB'],
      ['the "Mix" knob', 'Mix', '25 %'],
      ['the "Filter" combo box', 'Filter', 'Highpass'],
      ['the "Boost" checkbox', 'Boost', 'On'],
      ['the "More" button', 'Boost', 'Off'],
    ]) {
      await app.locate(target).setValue(value);
      await expect(app.parameter(name)).toHaveValue(value);
      await expect(app.locate(target)).toHaveValue(value);
    }
    // A bare number is the published one.
    await app.locate('the "Mix" knob').setValue(7);
    await expect(app.parameter('Mix')).toHaveValue('70 %');
    await expect(app.locate('the "Mix" knob')).not.toHaveValue('25 %');
    await expect(app.locate('the "Filter" combo box')).toHaveValue('HP');

    await app.parameter('Tone').setValue('3000 Hz');
    await expect(
      expect(app.locate('the "Tone" knob')).toHaveValue('3000 Hz', { timeout: 0 }),
    ).rejects.toThrow('found "2500.0"');
    await expect(
      expect(app.locate('the "Tone" knob')).not.toHaveValue('2500 Hz', { timeout: 0 }),
    ).rejects.toThrow('It publishes no unit');
  });

  it('keeps the meaning of what a released axspec generated', async () => {
    const args = ['run', 'features/stock.feature', '--grep', 'defaults|options|Each control'];
    const { output } = await releasedProject().axspec(args, { ...onMac(), ...machine.hostVariables });
    expect(output).toContain('3 passed, 0 failed');
  });

  it('has its faults reported by caption', async () => {
    const app = await hostOnStandIn(TONE, {
      PLUGIN_BUGS: 'no-redraw,swapped-parameter,open-gesture,no-gesture',
    });
    const { message } = await expect(app)
      .toBeWired()
      .catch((error) => error);
    expect(message).toContain('4 of 9 are not');
    expect(message).toContain('The "Gain" knob is not redrawn when the host changes its parameter.');
    expect(message).toContain('The "Pan" knob changes the wrong parameter: "Gain", and not "Pan".');
    expect(message).toContain('The "Mix" fader begins a gesture and never ends it.');
    expect(message).toContain('The "Invert" checkbox changes its parameter with no gesture');
  });
});
