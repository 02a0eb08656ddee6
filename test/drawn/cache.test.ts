import { randomUUID } from 'node:crypto';
import { describe, it, vi } from 'vitest';
import { expect } from '../../framework/index.js';
import { hostOf } from '../../framework/plug-in/hosted.js';
import { TONE } from '../hosting/tone.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';

/** The names of the parameters that the host has changed, which is what a search does. */
async function touchedIn(app) {
  const all = await hostOf(app).parameters();
  const changes = hostOf(app).events.filter(({ by, type }) => by === 'host' && type === 'change');
  return [...new Set(changes.map(({ parameter }) => all.find(({ index }) => index === parameter).name))];
}

describe('what a search has found', () => {
  needsLinuxApps();

  it('is kept though a control is suspect or does not answer, and only that one is looked at again', async () => {
    // The cache can't know of a variable that axspec itself was given.
    const launchWith = async (bugs, env) => {
      vi.stubEnv('PLUGIN_BUGS', `no-logo,${bugs}`);
      return launchForTest(TONE, { env }).finally(() => vi.unstubAllEnvs());
    };
    const env = { RUN: randomUUID() };
    const first = await launchWith('no-parameter', env);
    expect(await first.getByRole('slider').count()).toBe(5);
    await first.quit();

    const second = await launchWith('no-parameter', env);
    await second.locate('the "Gain" knob').setValue('6 dB', { within: 1 });
    expect(await touchedIn(second)).toEqual([]);
    expect(await second.getByRole('slider').count()).toBe(5);
    expect((await touchedIn(second)).filter((name) => name !== 'Pan')).toEqual([]);

    // Input that never arrives is, to the test, a switch that is disabled just now.
    const deafness = vi.spyOn(second.session.driver.screen, 'send').mockResolvedValue();
    await expect(second.locate('the "Invert" checkbox').setValue('on')).rejects.toThrow('did not answer');
    deafness.mockRestore();
    expect((await touchedIn(second)).filter((name) => name !== 'Pan')).toEqual(['Invert']);
    await second.locate('the "Invert" checkbox').check();
    await second.quit();

    const cured = await launchWith('', env);
    await cured.locate('the "Pan" knob').setValue('50 %', { within: 2 });
    await expect(cured.parameter('Pan')).toHaveValue('50 %', { within: 2 });
  });
});
