/** The list of a hosted plug-in's parameters, on which users' saved automation depends. */
import { AxspecError, ExpectationError } from '../base/errors.js';
import { indented, quote } from '../base/wording.js';
import type { Host, Parameter } from '../plug-in/host/host.js';
import { hostOf } from '../plug-in/hosted.js';
import { foldText } from '../text/fold-text.js';
import { App } from '../ui/app.js';
import { titleOf } from '../plug-in/host/parameter-names.js';

/** The plug-in's own texts for its default, and for the values 0, 0.5 and 1. What is left out is not compared. */
export interface ParameterRow {
  /** Of several that share a name, `2nd "Drive"` is the second. The plain name is the next one in the list. */
  name: string;
  default?: string;
  min?: string;
  middle?: string;
  max?: string;
}

export const PARAMETER_TEXTS = ['default', 'min', 'middle', 'max'] as const;

export type Described = Required<ParameterRow> & Pick<Parameter, 'nth'>;

export async function describeParameters(host: Host): Promise<Described[]> {
  const describe = async ({ index, name, nth, default: usual }: Parameter): Promise<Described> => {
    const texts = (await host.textsFor(index, [usual, 0, 0.5, 1])).map(foldText);
    const [atDefault = '', min = '', middle = '', max = ''] = texts;
    return { name: foldText(name), nth, default: atDefault, min, middle, max };
  };
  return Promise.all((await host.parameters()).map(describe));
}

function differences(expected: readonly ParameterRow[], actual: readonly Described[]): string[] {
  const unmatched = [...actual];
  const order: number[] = [];
  const lines = expected.flatMap((row) => {
    const found = unmatched.find((one) => [one.name, one.nth && titleOf(one)].includes(foldText(row.name)));
    if (!found) return `${/^\d+\w\w ".*"$/.test(row.name) ? row.name : quote(row.name)} is missing.`;
    unmatched.splice(unmatched.indexOf(found), 1);
    order.push(actual.indexOf(found));
    return PARAMETER_TEXTS.flatMap((key) => {
      const text = foldText(row[key] ?? found[key]);
      return text === found[key] ? [] : `${titleOf(found)}, ${key}: ${quote(text)} → ${quote(found[key])}`;
    });
  });
  const moved = actual[order.find((place, i) => place < (order[i - 1] ?? 0)) ?? -1];
  return [
    ...lines,
    ...unmatched.map((one) => `${titleOf(one)} is new.`),
    ...(moved ? [`The order has changed: ${titleOf(moved)} comes earlier.`] : []),
  ];
}

export function hasParameters(
  app: unknown,
  negated: boolean,
  expected: readonly ParameterRow[],
): Promise<void> {
  if (!(app instanceof App)) throw new AxspecError('usage', 'toHaveParameters() takes an app.');
  if (negated) throw new AxspecError('usage', 'toHaveParameters() has no opposite.');
  const claim = `${app.name} should have these parameters`;
  return app.session.step(claim, async () => {
    const lines = differences(expected, await describeParameters(hostOf(app)));
    if (lines.length > 0)
      throw new ExpectationError('wrong-value', `${claim}. What differs:${indented(lines)}`);
  });
}
