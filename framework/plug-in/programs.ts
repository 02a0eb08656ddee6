/** The programs that a plug-in lists to its host. */
import { AxspecError } from '../base/errors.js';
import { didYouMean, nearest } from '../base/suggestions.js';
import { indented, plural, quote } from '../base/wording.js';
import { currentScenario } from '../engine/context/scenario-context.js';
import { foldText } from '../text/fold-text.js';
import type { Host } from './host/host.js';
import { snapshotOf } from './host/putting-back.js';

const MAX_LISTED = 12;

/** Many plug-ins without any list one that has no name. */
export async function programsOf(host: Host): Promise<string[]> {
  const names = (await host.programs()).map(foldText);
  return names.some(Boolean) ? names : [];
}

/** A VST3 of DPF's takes a program in its controller, and its processor goes on with the old values. */
async function takeProgram(host: Host, index: number): Promise<void> {
  const before = await snapshotOf(host);
  await host.chooseProgram(index);
  const { parameters, state } = await snapshotOf(host);
  const changed = parameters.filter(({ value }, place) => value !== before.parameters[place]?.value);
  if (changed.length === 0 || state !== before.state) return;
  await Promise.all(changed.map((one) => host.set(one.index, one.value)));
  currentScenario().warn(
    `The program changed ${plural(changed.length, 'parameter')} of ${host.plugIn.name}, but not its saved state. So the host set them itself, which a DAW may not do.`,
  );
}

export async function chooseProgram(host: Host, name: string): Promise<void> {
  const [names, wanted] = [await programsOf(host), foldText(name)];
  const [index, other] = names.flatMap((one, place) => (one === wanted ? place : []));
  if (index !== undefined && other === undefined) return takeProgram(host, index);
  const { name: plugIn } = host.plugIn;
  if (index !== undefined)
    throw new AxspecError('ambiguous', `${plugIn} has several programs called ${quote(name)}.`);
  if (names.length === 0)
    throw new AxspecError(
      'not-found',
      `${plugIn} lists no programs to its host. Choose a preset in its editor.`,
    );
  const listed = `It has ${plural(names.length, 'program')}: ${names.slice(0, MAX_LISTED).map(quote).join(', ')}${names.length > MAX_LISTED ? ', …' : ''}`;
  throw new AxspecError(
    'not-found',
    `${plugIn} has no program ${quote(name)}.${indented([...didYouMean(nearest(name, names).map(quote)), listed])}`,
  );
}
