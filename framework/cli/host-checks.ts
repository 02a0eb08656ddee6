/** What `doctor` says about hosting plug-ins. */
import { existsSync } from 'node:fs';
import { AxspecError, messageOf } from '../base/errors.js';
import type { Size } from '../driver/fields.js';
import { hostPath, howToInstallTools, toolsFor } from '../plug-in/host/build-host.js';
import { findJuce, type Juce } from '../plug-in/host/find-juce.js';
import { howToEnlarge, sizeText } from '../plug-in/view/screen-size.js';

interface HostCheck {
  name: string;
  /** Throws the fix. */
  run: () => unknown;
}

const failing = (name: string, fix: string): HostCheck => ({
  name,
  run: () => Promise.reject(new AxspecError('setup', fix)),
});
const passing = (name: string): HostCheck => ({ name, run: () => undefined });

/** Few editors open larger than this. */
const ROOMY = { width: 1280, height: 800 };

/** The host opens its window on the main display, which is the first. */
export function displayCheck([main]: readonly Size[]): HostCheck {
  const name = `A screen of ${sizeText(ROOMY)} points or more`;
  if (main && main.width >= ROOMY.width && main.height >= ROOMY.height)
    return passing(`${name}: ${sizeText(main)}`);
  const found = main
    ? `This one is ${sizeText(main)}, and a larger editor can't be tested on it.`
    : 'There is none.';
  return failing(name, `${found} ${howToEnlarge(process.platform === 'darwin' ? 'macos' : 'linux')}`);
}

export function hostChecks(configured: string | undefined, root: string): HostCheck[] {
  let juce: Juce;
  try {
    juce = findJuce(configured, root);
  } catch (error) {
    return [failing('JUCE', messageOf(error))];
  }
  const tools = toolsFor(juce).map(({ name, path }) =>
    path ? passing(name) : failing(name, `It was not found. This installs it: ${howToInstallTools()}`),
  );
  const state = existsSync(hostPath(juce)) ? 'is built' : 'will be built at first use';
  const place = `${juce.tag ? 'fetched from' : 'in'} ${juce.location}`;
  return [...tools, passing(`JUCE ${juce.version}, ${place}. The plug-in host ${state}`)];
}
