import { join } from 'node:path';
import { launchForTest } from '../support/linux-apps.js';
import { REPO } from '../support/project.js';

export const EMBER = join(REPO, 'build/juce/Ember.vst3');

export const launchEmber = (...bugs) =>
  launchForTest(EMBER, { env: { PLUGIN_BUGS: ['no-logo', ...bugs].join() } });

export async function setAll(app, texts) {
  for (const [name, text] of Object.entries(texts)) await app.parameter(name).setValue(text);
}

/** A failing check does not wait. */
export const NOW = { timeout: 0 };
