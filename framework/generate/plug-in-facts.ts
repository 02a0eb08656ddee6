/** What the host knows of a plug-in. */
import type { Target } from '../engine/find/target.js';
import { isReadout } from '../engine/values/quantity.js';
import { describeParameters, type Described } from '../matchers/parameters.js';
import { mentionOf } from '../plug-in/host/parameter-names.js';
import { choicesOf } from '../plug-in/host/parameter-values.js';
import { asPlugIn } from '../plug-in/hosted.js';
import type { App } from '../ui/app.js';

export interface PlugInFacts {
  name: string;
  hasEditor: boolean;
  parameters: Described[];
  /** Of the parameters that are a choice between words. */
  choices: { target: Target; options: string[] }[];
  /** The parameters for which no control was found, as a sentence names them. */
  withoutControl: string[];
}

export const parameterTarget = ({ name, nth }: { name: string; nth?: number }): Target => ({
  name,
  kind: 'parameter',
  position: nth,
});

export async function plugInFacts(app: App): Promise<PlugInFacts | undefined> {
  const { host, editor } = asPlugIn(app) ?? {};
  if (!host || !editor) return undefined;
  const choices: PlugInFacts['choices'] = [];
  for (const parameter of (await host.parameters()).filter(({ steps }) => steps > 2)) {
    const options = (await choicesOf(host, parameter)) ?? [];
    if (!options.every(isReadout)) choices.push({ target: parameterTarget(parameter), options });
  }
  return {
    name: host.plugIn.name,
    hasEditor: host.plugIn.hasEditor,
    parameters: await describeParameters(host),
    choices,
    withoutControl: (await editor.parametersWithoutControl()).map(mentionOf),
  };
}
