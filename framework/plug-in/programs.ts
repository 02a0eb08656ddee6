/** The programs that a plug-in lists to its host. */
import { AxspecError } from '../base/errors.js';
import { didYouMean, nearest } from '../base/suggestions.js';
import { indented, plural, quote } from '../base/wording.js';
import { foldText } from '../text/fold-text.js';
import type { Host } from './host/host.js';

const MAX_LISTED = 12;

/** Many plug-ins without any list one that has no name. */
export async function programsOf(host: Host): Promise<string[]> {
  const names = (await host.programs()).map(foldText);
  return names.some(Boolean) ? names : [];
}

export async function chooseProgram(host: Host, name: string): Promise<void> {
  const [names, wanted] = [await programsOf(host), foldText(name)];
  const [index, other] = names.flatMap((one, place) => (one === wanted ? place : []));
  if (index !== undefined && other === undefined) return host.chooseProgram(index);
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
