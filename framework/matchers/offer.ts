/** Matchers about the values that a control offers. */
import { AxspecError } from '../base/errors.js';
import { plural, quote } from '../base/wording.js';
import { readOptions } from '../engine/act/choose.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import type { Control } from '../engine/query/element-query.js';
import { formatNumber } from '../engine/values/compare.js';
import { isClose } from '../engine/values/quantity.js';
import type { Locator } from '../ui/locator.js';
import { assertControl } from './assertion.js';
import { optionsByParameter } from '../plug-in/checks/control-values.js';

async function optionsOf({ query }: Locator, control: Control, options?: TimeoutOption): Promise<string[]> {
  const deadline = new Deadline(options);
  const offered = await optionsByParameter(query, control, deadline);
  if (offered) return offered;
  if (control.node.role !== 'combobox')
    throw new AxspecError('usage', `${query.title} is no combo box, and has no options.`);
  return readOptions(query, deadline);
}

export function hasOptions(
  locator: Locator,
  negated: boolean,
  expected: readonly string[] | number,
  options?: TimeoutOption,
): Promise<void> {
  const describe = (list: readonly string[] | number): string =>
    typeof list === 'number' ? plural(list, 'option') : list.map(quote).join(', ');
  return assertControl(
    locator,
    { should: `have ${describe(expected)}`, negated, options },
    [],
    async (control) => {
      const found = await optionsOf(locator, control, options);
      if (found.length === 0) return { holds: false, found: 'no option that can be read', meaningless: true };
      if (typeof expected === 'number')
        return { holds: found.length === expected, found: describe(found.length) };
      const same = expected.every((option, i) => locator.session.compile(option)(found[i] ?? ''));
      return { holds: same && found.length === expected.length, found: describe(found) };
    },
  );
}

export function hasRange(
  locator: Locator,
  negated: boolean,
  expected: { min: number; max: number },
  options?: TimeoutOption,
): Promise<void> {
  const describe = (min: number, max: number): string => `${formatNumber(min)} to ${formatNumber(max)}`;
  const claim = { should: `have the range ${describe(expected.min, expected.max)}`, negated, options };
  return assertControl(locator, claim, ['value'], ({ now: { value } }) => {
    const { min, max } = value;
    if (min === undefined || max === undefined)
      return { holds: false, found: 'no stated range', meaningless: true };
    const isShownAs = (end: number, sought: number): boolean =>
      isClose(end, sought) || formatNumber(end) === formatNumber(sought);
    return { holds: isShownAs(min, expected.min) && isShownAs(max, expected.max), found: describe(min, max) };
  });
}
