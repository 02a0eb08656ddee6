import { FOR_START } from './apt-packages.mjs';
import { main, run } from './commands.mjs';
import { buildPlugInHost } from './plug-in-host.mjs';
import { setUp } from './stages.mjs';

const EXAMPLES =
  process.platform === 'darwin'
    ? ['features/macos']
    : ['features/linux/synth.feature', 'features/linux/plug-in.feature'];

const axspec = (...args) => run(process.execPath, ['bin/axspec.js', ...args]);

await main(async (runOptions) => {
  await setUp(FOR_START, buildPlugInHost);
  const { status } = await axspec('run', ...EXAMPLES, ...runOptions);
  await axspec('report');
  return status;
});
