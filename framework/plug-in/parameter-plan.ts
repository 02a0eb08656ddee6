/** What a step's value means on a parameter's scale. */
import { AxspecError } from '../base/errors.js';
import { indented, quote } from '../base/wording.js';
import { PLAIN_STATE, type Value } from '../driver/fields.js';
import type { SetRequest } from '../engine/act/own-setter.js';
import * as compare from '../engine/values/compare.js';
import { goalOf } from '../engine/values/goal.js';
import { readQuantities } from '../engine/values/quantity.js';
import type { Host, Parameter } from './host/host.js';
import { parameterOf } from './host/parameter-values.js';
import { adviceToQuote, refuseVacuous } from './normalised.js';
import { valueOfParameter } from './parameter-element.js';
import { findByAsking } from './value-for-text.js';

/** More texts than these are given as a range. */
const MAX_CHOICES = 24;
/** Baselines keep a number to seven digits. */
const ROUNDING = 1e-6;

function describeScale(seen: readonly Value[]): string {
  const texts = [...new Set(seen.map(({ text = '' }) => quote(text)))];
  return texts.length > MAX_CHOICES
    ? `It goes from ${texts[0]} to ${texts.at(-1)}.`
    : `It has: ${texts.join(', ')}.`;
}

interface Plan {
  /** The normalised value to aim for. */
  number: number;
  reached: (value: Value) => boolean;
  refuse: (why: string, ...more: string[]) => AxspecError;
}

/** Finds what is wanted on the scale of the parameter that the control shows, or rejects. Nothing moves. */
export async function planParameter(host: Host, parameter: Parameter, request: SetRequest): Promise<Plan> {
  const { query, control, wanted: given, within } = request;
  const { index, steps } = parameter;
  if (typeof given === 'boolean' && steps !== 2)
    throw new AxspecError('usage', `${query.title} is no switch, so it takes a number or a text.`);
  // The control of a switch is "on" or "off", or has its parameter's own words.
  const isBox = steps === 2 && control.node.role !== 'parameter';
  const on = isBox || typeof given === 'boolean' ? compare.asChecked(given) : undefined;
  const wanted = on === undefined ? (given as string | number) : Number(on);
  refuseVacuous(query.title, wanted, within);
  const tolerance = within ?? (typeof wanted === 'number' ? ROUNDING : 0);
  const reached = (value: Value): boolean =>
    compare.valueMatches(
      {
        role: 'parameter',
        name: '',
        state: PLAIN_STATE,
        value: { ...valueOfParameter(parameter), ...value },
      },
      wanted,
      tolerance,
    );
  const refuse = (why: string, ...more: string[]): AxspecError =>
    new AxspecError(
      'wrong-value',
      `${query.title} can't be set to ${compare.describeExpected(wanted, within)}${why}${indented(more)}`,
    );

  const byNumber = (number: number): number => {
    const clamped = Math.min(1, Math.max(0, number));
    const nearest = steps > 1 ? Math.round(clamped * (steps - 1)) / (steps - 1) : clamped;
    if (reached({ number: nearest })) return nearest;
    if (clamped === number)
      throw refuse(`: it has ${steps} steps, and the nearest is ${compare.formatNumber(nearest)}.`);
    throw refuse(': a number is the normalised value, from 0 to 1.', adviceToQuote(number));
  };
  const byText = async (text: string): Promise<number> => {
    const scale = { steps, textsFor: (values: readonly number[]) => host.textsFor(index, values) };
    // Any unit may turn up somewhere on the scale, which a word for a start allows for.
    const goal = goalOf(text, { number: 0, text: 'unknown' }, reached);
    const { best, seen = [] } = goal ? await findByAsking(scale, goal, await host.valueFor(index, text)) : {};
    const match = [best, ...seen].find((value) => value && reached(value));
    if (match?.number !== undefined) return match.number;
    const [sought] = readQuantities(text);
    const units = seen.flatMap((value) => readQuantities(value.text ?? '')).map(({ unit }) => unit);
    if (sought?.unit && units.length > 0 && !units.some(Boolean))
      throw refuse(': it shows no unit.', describeScale(seen), adviceToQuote(sought.written));
    const nearest = best?.text === undefined ? '' : ` The nearest value is ${quote(best.text)}.`;
    throw refuse(`.${nearest}`, describeScale(seen));
  };

  const number = typeof wanted === 'number' ? byNumber(wanted) : await byText(wanted);
  return { number, reached, refuse };
}

/** Sets it in one change, as automation does. A value that it doesn't have leaves it as it was. */
export async function setParameter(host: Host, index: number, request: SetRequest): Promise<void> {
  const { query, control } = request;
  const { handle } = control.node;
  const { number, reached, refuse } = await planParameter(host, await parameterOf(host, index), request);
  await query.session.write(handle, number);
  const { value } = await query.reread(control, 'value');
  if (!reached(value)) throw refuse(`. The plug-in made it ${compare.describeValue(value) ?? 'empty'}.`);
}
