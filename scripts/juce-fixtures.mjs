import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { runOrStop } from './commands.mjs';
import { juceOptions } from './plug-in-host.mjs';

const OUT = 'build/juce';

/** Builds test/juce on the system's JUCE, or on a Mac its plug-in alone. Only what has changed is compiled. */
export async function buildJuceFixtures() {
  const failure = 'The JUCE fixtures did not build. `npm run setup` installs what they need.';
  if (!['build.ninja', 'Makefile'].some((name) => existsSync(`${OUT}/${name}`))) {
    console.log('Building the JUCE fixtures');
    const source =
      process.platform === 'darwin'
        ? ['test/juce/plug-in', ...(await juceOptions())]
        : ['test/juce', '-G', 'Ninja'];
    await runOrStop(failure, 'cmake', ['-B', OUT, '-S', ...source]);
  }
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? availableParallelism();
  await runOrStop(failure, 'cmake', ['--build', OUT, '--parallel', `${jobs}`]);
}
