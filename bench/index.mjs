// `npm run bench`, or with the names of some of its parts. Linux only.
import { FOR_TEST } from '../scripts/apt-packages.mjs';
import { main, run, Stop } from '../scripts/commands.mjs';
import { buildJuceFixtures } from '../scripts/juce-fixtures.mjs';
import { setUp } from '../scripts/stages.mjs';

/** Each is loaded once there is a build to import. */
const PARTS = {
  peer: async () => (await import('./against-peer.mjs')).againstPeer(),
  corners: async () => (await import('./corners.mjs')).corners(),
  suites: async () => (await import('./suites.mjs')).suites(),
  calls: async () => (await import('./ax-calls.mjs')).axCalls(),
  specs: async () => (await import('./specs.mjs')).specs(),
  scale: async () => (await import('./scale.mjs')).scale(),
  launch: async () => (await import('./plug-in-launch.mjs')).plugInLaunch(),
  drawn: async () => (await import('./drawn-controls.mjs')).drawnControls(),
  sound: async () => (await import('./sound.mjs')).sound(),
  generate: async () => (await import('./generate.mjs')).generate(),
};

await main(async (args) => {
  const names = args.length > 0 ? args : Object.keys(PARTS);
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown)
    throw new Stop(`There is no benchmark "${unknown}". There are: ${Object.keys(PARTS).join(', ')}`);
  await setUp(FOR_TEST, buildJuceFixtures);
  if (names.length === 1) return PARTS[names[0]]().then(() => 0);
  // Each has a process of its own, or it would measure the memory that the others have left.
  for (const name of names) {
    const { status } = await run(process.execPath, [...process.execArgv, process.argv[1], name]);
    if (status !== 0) return 1;
  }
  return 0;
});
