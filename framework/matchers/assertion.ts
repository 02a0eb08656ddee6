/** The retrying that every matcher shares. */
import type { Field } from '../driver/fields.js';
import { AxspecError, ExpectationError, hasKind, type ErrorKind } from '../base/errors.js';
import { usingMatch } from '../engine/session/control-use.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import { Locator } from '../ui/locator.js';
import type { MenuItem } from '../ui/menu-item.js';
import type { Control } from '../engine/query/element-query.js';
import { NotYet } from '../engine/wait/waiter.js';
import { capitalised, duration, indented } from '../base/wording.js';

type Described = Locator | MenuItem | string;

export interface Claim {
  /** What follows "should", such as "be 80". */
  should: string;
  negated: boolean;
  options: TimeoutOption | undefined;
}

export interface Verdict {
  holds: boolean;
  /** What is there, for the message. */
  found: string;
  /** The claim makes no sense for this control, so its opposite doesn't hold either. */
  meaningless?: boolean;
  /** A further line for the message. */
  why?: string;
}

export function sentence(subject: Described, { should, negated }: Claim): string {
  return `${capitalised(String(subject))} should ${negated ? 'not ' : ''}${should}`;
}

/** `undefined` if the verdict bears the claim out. */
export function objection(
  subject: Described,
  claim: Claim,
  verdict: Verdict,
  deadline: Deadline,
  kind: ErrorKind = 'wrong-value',
): NotYet | undefined {
  if (verdict.holds !== claim.negated && !verdict.meaningless) return undefined;
  const expected = `${claim.negated ? 'not ' : ''}${claim.should.replace(/^(be|have) /, '')}`;
  const details = indented([
    `Expected ${expected}, found ${verdict.found} after ${duration(deadline.total)}.`,
    ...(verdict.why ? [verdict.why] : []),
  ]);
  return new NotYet(() => new ExpectationError(kind, `${sentence(subject, claim)}.${details}`));
}

/** A control that isn't there is a wrong expectation, where for an action it is an error. */
export function asExpectation(error: unknown): never {
  throw hasKind(error, 'not-found') ? new ExpectationError('not-found', error.message) : error;
}

export function requireLocator(received: unknown, matcher: string): Locator {
  if (received instanceof Locator) return received;
  const hint = received instanceof Promise ? 'a promise; leave out the call that made it' : typeof received;
  throw new AxspecError('usage', `${matcher}() takes a locator, not ${hint}.`);
}

/** Runs the attempts as one step, until one has no objection. */
export function retry(
  locator: Locator,
  claim: Claim,
  attempt: (deadline: Deadline) => Promise<NotYet | undefined>,
): Promise<void> {
  return locator.session.step(sentence(locator, claim), async () => {
    const deadline = new Deadline(claim.options);
    await usingMatch(locator.query, 'checked', () =>
      locator.session.until(() => attempt(deadline), deadline.left),
    ).catch(asExpectation);
  });
}

/** A claim about the only match. Without a match, neither it nor its opposite holds. */
export function assertControl<F extends Field>(
  locator: Locator,
  claim: Claim,
  fields: readonly F[],
  judge: (control: Control<F>) => Verdict | Promise<Verdict>,
): Promise<void> {
  return retry(locator, claim, async (deadline) => {
    const outcome = await locator.query.attempt(deadline, fields);
    return outcome.control ? objection(locator, claim, await judge(outcome.control), deadline) : outcome.why;
  });
}
