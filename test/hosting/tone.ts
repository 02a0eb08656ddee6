import { join } from 'node:path';
import { REPO } from '../support/project.js';

/** Our own VST3, from test/juce/plug-in. `npm run setup` builds it. */
export const TONE = join(REPO, 'build/juce/Tone.vst3');

export const withBugs = (...bugs) => ({ env: { PLUGIN_BUGS: ['no-logo', ...bugs].join() } });
