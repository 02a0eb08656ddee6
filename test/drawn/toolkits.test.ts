// Editors that are made with neither JUCE nor DPF.
import { describe, it } from 'vitest';
import { hostOf } from '../../framework/engine/act/plug-in.js';
import { expect } from '../../framework/index.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';

describe('an editor', () => {
  needsLinuxApps();

  it('that greets with a modal dialog is operated all the same, and so is the switch for "enabled"', async () => {
    const app = await launchForTest('http://lsp-plug.in/plugins/lv2/comp_delay_mono');
    await app.locate('the "Temperature" knob').setValue(0.3, { within: 0.02 });
    await expect(app.parameter('Temperature')).toHaveValue(0.3, { within: 0.02 });
    await app.locate('the "Bypass" checkbox').check();
    await expect(app.parameter('Bypass')).toHaveValue('On');
    expect(hostOf(app).events.filter(({ type }) => type === 'dismiss')).toMatchObject([
      { title: 'Update notification' },
    ]);
  });

  it('whose knobs turn only a short line is seen to follow the host between any two values', async () => {
    const app = await launchForTest('gx_chorus.lv2');
    for (const value of [0.2, 0.3, 0.7, 0.8]) {
      await app.parameter('Level').setValue(value);
      await expect(app.locate('the "Level" knob')).toHaveValue(value, { within: 0.001 });
    }
  });
});
