// Records what a search sees of the test plug-in, for test/discover/: node scripts/record-searches.mjs [name...]
import { writeFileSync } from 'node:fs';
import { launch } from '../dist/framework/launch/launch.js';
import { closeRunResources } from '../dist/framework/launch/run-resources.js';
import { DETECTORS } from '../dist/framework/plug-in/discover/detectors/all.js';
import { search } from '../dist/framework/plug-in/discover/search.js';
import { editorOf } from '../dist/framework/plug-in/hosted.js';
import { subjectsOf, withProbe } from '../dist/framework/plug-in/page-search.js';
import { findNoise } from '../dist/framework/plug-in/view/splash.js';
import { recorder } from '../test/discover/recording.mjs';

const EDITORS = {
  tone: {},
  miswired: { PLUGIN_BUGS: 'no-redraw,wrong-parameter' },
  swapped: { PLUGIN_BUGS: 'swapped-parameter' },
  detached: { PLUGIN_BUGS: 'no-parameter' },
  panel: { PLUGIN_CASES: 'power,mode' },
  tabs: { PLUGIN_CASES: 'tabs,adder' },
  fields: { PLUGIN_CASES: 'coarse,short,linked' },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(EDITORS);
for (const name of wanted) {
  if (!EDITORS[name])
    throw new Error(`There is no editor "${name}". There are: ${Object.keys(EDITORS).join(', ')}.`);
  const app = await launch('build/juce/Tone.vst3', { env: EDITORS[name] });
  const editor = editorOf(app);
  const view = await editor.view();
  view.noise = await findNoise(view);
  const subjects = await subjectsOf(view.host);
  const record = async (live) => {
    const { probe, text } = recorder(live);
    await search(probe, { subjects, taken: [], placed: new Map(), mayPressBlindly: true }, DETECTORS);
    writeFileSync(`test/discover/recordings/${name}.jsonl`, text(subjects));
  };
  await editor.experimenting(() => withProbe(view, true, record));
  await app.quit();
  console.log(`Recorded ${name}`);
}
await closeRunResources();
