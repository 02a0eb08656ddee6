/** Matchers about what is there. */
import { confirmAbsence } from '../engine/absence/confirm-absence.js';
import type { TimeoutOption } from '../engine/wait/deadline.js';
import type { Locator } from '../ui/locator.js';
import { NotYet } from '../engine/wait/waiter.js';
import { plural } from '../base/wording.js';
import { objection, retry, type Claim } from './assertion.js';

export function visibility(locator: Locator, negated: boolean, options?: TimeoutOption): Promise<void> {
  const claim: Claim = { should: 'be visible', negated, options };
  return retry(locator, claim, async (deadline) => {
    if (negated) {
      const matches = await locator.query.allForCertain();
      if (matches instanceof NotYet) return matches;
      if (matches.length === 0) return confirmAbsence(locator.query);
      const visible = matches.filter(({ node }) => node.visible).length;
      return objection(
        locator,
        claim,
        { holds: visible > 0, found: visible === 1 ? 'it visible' : `${visible} visible` },
        deadline,
      );
    }
    const outcome = await locator.query.attempt(deadline, []);
    if (!outcome.control) return outcome.why;
    const holds = outcome.control.node.visible && outcome.control.now.state.visible;
    return objection(locator, claim, { holds, found: 'it hidden' }, deadline);
  });
}

export function count(
  locator: Locator,
  negated: boolean,
  expected: number,
  options?: TimeoutOption,
): Promise<void> {
  const claim: Claim = {
    should: `have ${expected} ${expected === 1 ? 'match' : 'matches'}`,
    negated,
    options,
  };
  return retry(locator, claim, async (deadline) => {
    const matches = await locator.query.allForCertain({ exact: true });
    if (matches instanceof NotYet) return matches;
    if (matches.length === 0 && (expected === 0) !== negated) return confirmAbsence(locator.query);
    return objection(
      locator,
      claim,
      { holds: matches.length === expected, found: plural(matches.length, 'element') },
      deadline,
    );
  });
}
