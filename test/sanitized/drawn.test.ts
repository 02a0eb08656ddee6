import { PNG } from 'pngjs';
import { describe, it, onTestFinished, vi } from 'vitest';
import { expect } from '../../framework/index.js';
import { editorOf } from '../../framework/plug-in/hosted.js';
import { findNoise } from '../../framework/plug-in/view/splash.js';
import { setsEachKnob } from '../drawn/toolkit-knobs.js';
import { TONE } from '../hosting/tone.js';
import { hostOnStandIn, screenPictures, useStandIn } from './mac.js';

function withVariable(name, value) {
  vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
}

describe('drawn controls on the Mac path', () => {
  useStandIn();

  it('are found and set in an editor that publishes nothing, by Retina pictures from its host', async () => {
    const app = await hostOnStandIn('/usr/lib/vst3/ZaMaximX2.vst3');
    expect(await app.getByRole('slider').count()).toBe(3);
    await app.locate('the "Threshold" knob').setValue('-12 dB', { within: 0.5 });
    await expect(app.parameter('Threshold')).toHaveValue('-12 dB', { within: 0.5 });
    const window = app.getByRole('window');
    expect(PNG.sync.read(await window.screenshot()).width).toBe(2 * (await window.info()).frame.width);
    expect(screenPictures()).toBe(0);
  });

  it('are set though they lock the pointer, go round, or need Command', async () => {
    withVariable('STAND_IN_SCALE', '1');
    await setsEachKnob(await hostOnStandIn(TONE, { PLUGIN_CASES: 'toolkits' }));
  });

  it('are not confused with a meter where the host gets no picture, and those of the screen are slow', async () => {
    withVariable('STAND_IN_SLOW_PICTURES', '350');
    const app = await hostOnStandIn(TONE, { PLUGIN_BUGS: 'no-logo' });
    const [meter, ...others] = await findNoise(await editorOf(app).view());
    expect([Math.round(meter.x / 10), others]).toEqual([52, []]);
  });
});
