/** Matchers that hold a control's value against a limit, or against one that was remembered. */
import { quote } from '../base/wording.js';
import type { TimeoutOption } from '../engine/wait/deadline.js';
import { isSameValue, recall, wholeValueOf, type Remembered } from '../engine/readout/named-values.js';
import { describeExpected, describeValue } from '../engine/values/compare.js';
import { limitOf, orderOf } from '../engine/values/order.js';
import type { Locator } from '../ui/locator.js';
import { assertControl, type Claim } from './assertion.js';

/** The judge gives a text where neither the claim nor its opposite can be told to hold. */
function assertValue(
  locator: Locator,
  claim: Claim,
  judge: (value: Remembered) => boolean | string,
): Promise<void> {
  return assertControl(locator, claim, ['name', 'value'], async (control) => {
    const value = await wholeValueOf(locator.query, control);
    if (!value) return { holds: false, found: 'no value that can be read', meaningless: true };
    const [holds, found = ''] = [judge(value), describeValue(value)];
    return typeof holds === 'string'
      ? { holds: false, found, meaningless: true, why: holds }
      : { holds, found };
  });
}

export function isBeyond(
  locator: Locator,
  negated: boolean,
  side: 'more' | 'less',
  limit: number | string,
  options?: TimeoutOption,
): Promise<void> {
  limitOf(limit);
  const claim = { should: `be ${side} than ${describeExpected(limit)}`, negated, options };
  return assertValue(locator, claim, (value) => {
    const order = orderOf(value, limit);
    return typeof order === 'string' ? order : order === (side === 'more' ? 1 : -1);
  });
}

export function isAsIn(
  locator: Locator,
  negated: boolean,
  name: string,
  options?: TimeoutOption,
): Promise<void> {
  const before = recall(name);
  const claim = { should: `be ${describeValue(before) ?? ''}, as in ${quote(name)}`, negated, options };
  return assertValue(
    locator,
    claim,
    (value) =>
      isSameValue(before, value) ?? "One is a raw number and the other a text, so they can't be compared.",
  );
}
