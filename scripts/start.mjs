import { FOR_START } from './apt-packages.mjs';
import { main, run } from './commands.mjs';
import { buildJuceFixtures } from './juce-fixtures.mjs';
import { buildPlugInHost } from './plug-in-host.mjs';
import { setUp } from './stages.mjs';

const EXAMPLES =
  process.platform === 'darwin'
    ? ['features/macos']
    : ['features/linux/synth.feature', 'features/linux/plug-in.feature'];

const axspec = (...args) => run(process.execPath, ['bin/axspec.js', ...args]);

await main(async (runOptions) => {
  // A Mac has no package of plug-ins, so its example is our own.
  await setUp(FOR_START, buildPlugInHost, ...(process.platform === 'darwin' ? [buildJuceFixtures] : []));
  const { status } = await axspec('run', ...EXAMPLES, ...runOptions);
  await axspec('report');
  return status;
});
