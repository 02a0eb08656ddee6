/** A number for a plug-in's parameter goes from 0 to 1. One that looks like a shown value has lost its quotes. */
import { AxspecError } from '../base/errors.js';
import { quote } from '../base/wording.js';
import type { ExpectedValue } from '../engine/values/compare.js';

export const adviceToQuote = (number: number): string =>
  `For the value that it shows, write ${quote(String(number))}.`;

/** Refuses a comparison whose outcome no value of the parameter could change. */
export function refuseVacuous(
  title: string,
  expected: ExpectedValue | RegExp,
  within = 0,
  negated = false,
): void {
  if (typeof expected !== 'number') return;
  const fault =
    within >= 1 && expected - within <= 0 && expected + within >= 1
      ? `is always ${expected} within ${within}`
      : negated && (expected - within > 1 || expected + within < 0) && `is never ${expected}`;
  if (!fault) return;
  throw new AxspecError(
    'usage',
    `${title} ${fault}: a number is the normalised value, from 0 to 1.\n  ${adviceToQuote(expected)}`,
  );
}
