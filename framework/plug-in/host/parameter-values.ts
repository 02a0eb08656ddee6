/** The values that a parameter can take. */
import { AxspecError } from '../../base/errors.js';
import { foldText } from '../../text/fold-text.js';
import type { Host, Parameter } from './host.js';

/** A parameter with more values than this is operated as a continuous one. */
const MAX_LEVELS = 32;
/** With more steps than this, a parameter is a quantity and has no options. */
const MAX_OPTIONS = 256;
/** Enough to see each of a few texts. */
const SAMPLES = 129;
/** Values are sent as 32-bit numbers. */
export const SAME = 1e-5;

const spread = (count: number): number[] => Array.from({ length: count }, (_, i) => i / (count - 1));

/** All its values, if they are few. Many plug-ins state no steps, but have only a few texts. */
export async function levelsOf(host: Host, { index, steps }: Parameter): Promise<number[] | undefined> {
  if (steps > 1) return steps <= MAX_LEVELS ? spread(steps) : undefined;
  const count = new Set(await host.textsFor(index, spread(SAMPLES))).size;
  return count > 1 && count <= MAX_LEVELS / 2 ? spread(count) : undefined;
}

/** The place of the level that is nearest to the value. */
export function levelAt(levels: readonly number[], value: number): number {
  return Math.round(value * (levels.length - 1));
}

/** A value that looks as different as can be. The two ends of a knob may look alike. */
export function farFrom(value: number, levels: readonly number[] | undefined): number {
  if (!levels) return value < 0.5 ? value + 0.5 : value - 0.5;
  return levels[(levelAt(levels, value) + Math.floor(levels.length / 2)) % levels.length] ?? 0;
}

/** Its texts, if it states its steps. */
export async function choicesOf(host: Host, { index, steps }: Parameter): Promise<string[] | undefined> {
  if (steps < 2 || steps > MAX_OPTIONS) return undefined;
  return (await host.textsFor(index, spread(steps))).map(foldText).filter(Boolean);
}

export async function parameterOf(host: Host, index: number): Promise<Parameter> {
  const [found] = await host.parameters([index]);
  if (!found) throw new AxspecError('gone', 'The plug-in no longer has that parameter.');
  return found;
}

/** Has the host take the parameter far from its value. */
export async function automate(host: Host, parameter: Parameter): Promise<void> {
  await host.set(parameter.index, farFrom(parameter.value, await levelsOf(host, parameter)));
}
