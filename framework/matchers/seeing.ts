import { ExpectationError } from '../base/errors.js';
import type { App } from '../ui/app.js';
import { confirmAbsence } from '../engine/absence/confirm-absence.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import type { Comparison } from '../engine/find/names.js';
import type { Locator } from '../ui/locator.js';
import { NotYet } from '../engine/wait/waiter.js';
import { duration, indented, quote } from '../base/wording.js';
import { asExpectation } from './assertion.js';

/** Whether any visible name, text or value of the app holds the text. It may stand in several places. */
export function seeing(
  app: App | Locator,
  negated: boolean,
  text: string | RegExp,
  options?: TimeoutOption & Comparison,
): Promise<void> {
  const { query } = app.getByText(text, {
    ignoreCase: options?.ignoreCase,
    ignoreAccents: options?.ignoreAccents,
  });
  const claim = `${typeof text === 'string' ? quote(text) : String(text)} should ${negated ? 'not ' : ''}be seen`;
  return app.session.step(claim, async () => {
    const deadline = new Deadline(options);
    const attempt = async (): Promise<NotYet | undefined> => {
      if (!negated) return query.appearance(deadline);
      const matches = await query.allForCertain();
      if (matches instanceof NotYet) return matches;
      if (matches.length === 0) return confirmAbsence(query);
      const places = matches.slice(0, 5).map(({ node }) => `${node.role} ${quote(node.name.slice(0, 200))}`);
      return new NotYet(
        () =>
          new ExpectationError(
            'wrong-value',
            `${claim}. After ${duration(deadline.total)} it is still in:${indented(places)}`,
          ),
      );
    };
    await app.session.until(attempt, deadline.left).catch(asExpectation);
  });
}
