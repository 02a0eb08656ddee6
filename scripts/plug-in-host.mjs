// These need dist/.
import { Stop } from './commands.mjs';

async function withJuce(body) {
  const host = await import('../dist/framework/plug-in/host/build-host.js');
  const { findJuce } = await import('../dist/framework/plug-in/host/find-juce.js');
  try {
    return await body(host, findJuce(undefined, '.'));
  } catch ({ message }) {
    throw new Stop(message);
  }
}

/** Builds the plug-in host ahead of its first use, which then waits for no compiler. */
export const buildPlugInHost = () => withJuce(({ ensureHost }, juce) => ensureHost(juce));

/** What gives another CMake project the host's JUCE and processor. */
export const juceOptions = () => withJuce(({ cmakeOptions }, juce) => cmakeOptions(juce));
