import { Stop } from './commands.mjs';

/** Builds the plug-in host ahead of its first use, which then waits for no compiler. It needs dist/. */
export async function buildPlugInHost() {
  if (process.platform !== 'linux') return;
  const { ensureHost } = await import('../dist/framework/plug-in/host/build-host.js');
  const { findJuce } = await import('../dist/framework/plug-in/host/find-juce.js');
  try {
    await ensureHost(findJuce(undefined, '.'));
  } catch ({ message }) {
    throw new Stop(message);
  }
}
