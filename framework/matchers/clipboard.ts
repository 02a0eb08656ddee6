import { AxspecError } from '../base/errors.js';
import { App } from '../ui/app.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import { quote } from '../base/wording.js';
import { objection, sentence } from './assertion.js';

export function clipboard(
  app: unknown,
  negated: boolean,
  expected: string,
  options?: TimeoutOption,
): Promise<void> {
  if (!(app instanceof App)) throw new AxspecError('usage', 'toHaveClipboard() takes an app.');
  const claim = { should: `be ${quote(expected)}`, negated, options };
  return app.session.step(sentence('the clipboard', claim), () => {
    const deadline = new Deadline(options);
    return app.session.until(async () => {
      const text = await app.clipboard.read();
      return objection(
        'the clipboard',
        claim,
        { holds: text.normalize() === expected.normalize(), found: quote(text) },
        deadline,
      );
    }, deadline.left);
  });
}
