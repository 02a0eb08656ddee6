import { FOR_TEST } from './apt-packages.mjs';
import { main } from './commands.mjs';
import { buildJuceFixtures } from './juce-fixtures.mjs';
import { buildPlugInHost } from './plug-in-host.mjs';
import { setUp } from './stages.mjs';

await main(async () => {
  await setUp(FOR_TEST, buildJuceFixtures, buildPlugInHost);
  console.log('Everything is set up.');
});
