/** Picks another value for a control through its parameter, so that the parameter has it, on every platform. */
import { readQuantities } from '../engine/values/quantity.js';
import type { Host, Parameter } from '../plug-in/host/host.js';
import { levelAt, levelsOf } from '../plug-in/host/parameter-values.js';
import { gridFor, roundUp, sharesFrom, toGrid, type Choice } from './other-value.js';

/** The mouse finds a drawn knob's value to this share of its travel. */
const MOUSE = 0.02;
const DIGITS = /[-+]?\d+(\.\d+)?/;

/** As a table has it. */
export function settingOf({ steps, value, text }: Parameter): Choice['value'] {
  return steps === 2 ? (value < 0.5 ? 'off' : 'on') : text || value;
}

async function otherLevel(
  host: Host,
  parameter: Parameter,
  levels: number[],
  allowed?: readonly number[],
): Promise<Choice | undefined> {
  const texts = await host.textsFor(parameter.index, levels);
  const present = levelAt(levels, parameter.value);
  const [aim] = sharesFrom(parameter.value);
  const [level] = [...levels.keys()]
    .filter((one) => one !== present && (allowed?.includes(one) ?? true))
    .filter(
      (one) =>
        texts[one] !== '' &&
        texts[one] !== parameter.text &&
        texts.indexOf(texts[one] ?? '') === texts.lastIndexOf(texts[one] ?? ''),
    )
    .sort((a, b) => Math.abs((levels[a] ?? 0) - aim) - Math.abs((levels[b] ?? 0) - aim));
  if (level !== undefined) return { value: texts[level] ?? '' };
  // It has no words that tell its values apart.
  const other = levels.find((_, one) => one !== present && (allowed?.includes(one) ?? true));
  return texts.every((text) => text === '') && other !== undefined ? { value: other } : undefined;
}

/** The text near that share of the range: a round one, if the parameter has it. */
async function otherAmount(
  host: Host,
  { index, text: present }: Parameter,
  aim: number,
): Promise<Choice | undefined> {
  const [text = '', ...near] = await host.textsFor(index, [
    aim,
    aim + MOUSE,
    aim + 2 * MOUSE,
    aim + 4 * MOUSE,
  ]);
  const [here] = readQuantities(text);
  if (!here || Number(DIGITS.exec(text)?.[0]) !== here.written) return undefined;
  // The next text may be a whole step away.
  const gap = near
    .map((next) => readQuantities(next)[0])
    .map((there) => (there?.unit === here.unit ? Math.abs(there.amount - here.amount) / here.factor : 0))
    .find((size) => size > 0 && size < Infinity);
  if (!gap) return undefined;
  const within = roundUp(gap);
  const round = text.replace(DIGITS, String(toGrid(here.written, gridFor(within))));
  const [taken = ''] = await host.textsFor(index, [await host.valueFor(index, round)]);
  const isHad = readQuantities(taken)[0]?.amount === readQuantities(round)[0]?.amount;
  const value = isHad ? round : text;
  const [[from], [to]] = [readQuantities(present), readQuantities(value)];
  // A row that would hold with the control left alone checks nothing.
  const isNear =
    from && to && from.unit === to.unit && Math.abs(from.amount - to.amount) <= 2 * within * to.factor;
  return isNear ? undefined : { value, within };
}

/** `allowed` are the only levels to choose from, if given. Undefined if it has no other value. */
export async function otherParameterValue(
  host: Host,
  parameter: Parameter,
  allowed?: readonly number[],
): Promise<Choice | undefined> {
  if (parameter.steps === 2) return { value: parameter.value < 0.5 ? 'on' : 'off' };
  const levels = await levelsOf(host, parameter);
  if (levels && (allowed ?? levels.length * MOUSE * 2 < 1))
    return otherLevel(host, parameter, levels, allowed);
  const aims = sharesFrom(parameter.value);
  for (const aim of aims) {
    const choice = await otherAmount(host, parameter, aim);
    if (choice) return choice;
  }
  const [text] = await host.textsFor(parameter.index, [aims[0]]);
  return text && text === parameter.text ? undefined : { value: aims[0], within: MOUSE };
}
