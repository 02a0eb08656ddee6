/** Statements that test a value. A locator's value is whether it is visible, or with a clause its control's value. */
import { inspect, isDeepStrictEqual } from 'node:util';
import * as rx from 'rxjs';
import { ExpectationError } from '../base/errors.js';
import { Deadline } from '../engine/wait/deadline.js';
import { Locator } from '../ui/locator.js';
import { valueMatches, valueOf, type ExpectedValue } from '../engine/values/compare.js';
import { readValue } from '../engine/readout/readout.js';
import { NotYet } from '../engine/wait/waiter.js';
import { duration } from '../base/wording.js';
import { toObservable, type Resolvable } from './resolvable.js';
import { chain, type Next } from './sequences.js';
import { Statement } from './statement.js';

/** A function has no way to announce a change, so `WaitUntil` calls it this often. */
const POLL = 50;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- values are untyped on their way through a statement
type Predicate = (value: any) => boolean;

interface Verdict {
  value: unknown;
  holds: boolean;
}

abstract class Condition extends Statement {
  private test: { expected: unknown; equal: boolean } | Predicate | undefined;

  protected constructor(
    name: string,
    protected readonly subject: Resolvable,
  ) {
    super(name, () => this.run());
  }

  protected abstract run(): rx.Observable<unknown>;

  Is(expected: unknown): this {
    this.test = { expected, equal: true };
    return this.clause('Is');
  }

  IsNot(expected: unknown): this {
    this.test = { expected, equal: false };
    return this.clause('IsNot');
  }

  Matches(predicate: Predicate): this {
    this.test = predicate;
    return this.clause('Matches');
  }

  protected describe(value: unknown): string {
    const about = this.subject instanceof Locator ? `${String(this.subject)}: ` : '';
    return `${this.fullName()} was not met (${about}${value instanceof Locator ? 'not visible' : inspect(value)})`;
  }

  protected async judgeControl(locator: Locator): Promise<Verdict> {
    const { test } = this;
    const visible = await locator.isVisible();
    if (!test || !visible) return { value: locator, holds: visible };
    const control = await locator.query.waitForOne(new Deadline(), 'role', 'name', 'value');
    const { number, text } = valueOf(control.now);
    const value = number ?? text;
    if (typeof test === 'function') return { value, holds: test(value) };
    const expected = test.expected as ExpectedValue;
    const now = {
      ...control.now,
      value: await readValue(locator.query, control, expected, control.now.value),
    };
    return { value, holds: valueMatches(now, expected) === test.equal };
  }

  protected verdicts(): rx.Observable<Verdict> {
    const { subject, test } = this;
    if (subject instanceof Locator)
      return toObservable(() => this.judgeControl(subject)) as rx.Observable<Verdict>;
    const holds = (value: unknown): boolean => {
      if (!test) return Boolean(value);
      return typeof test === 'function'
        ? test(value)
        : isDeepStrictEqual(value, test.expected) === test.equal;
    };
    return toObservable(subject).pipe(rx.map((value) => ({ value, holds: holds(value) })));
  }

  protected firstVerdict(): rx.Observable<Verdict> {
    return this.verdicts().pipe(rx.take(1), rx.defaultIfEmpty({ value: undefined, holds: false }));
  }
}

export class Branch extends Condition {
  private readonly branches = { then: [] as Next[][], otherwise: [] as Next[][] };
  private current = this.branches.then;

  /** @internal */
  public constructor(subject: Resolvable) {
    super('If', subject);
  }

  /** After `Otherwise`, it goes on with that branch. */
  Then(...things: Next[]): this {
    this.current.push(things);
    return this.clause('Then');
  }

  Otherwise(...things: Next[]): this {
    (this.current = this.branches.otherwise).push(things);
    return this.clause('Otherwise');
  }

  protected run(): rx.Observable<unknown> {
    return this.firstVerdict().pipe(
      rx.concatMap(({ value, holds }) => {
        const stages = holds ? this.branches.then : this.branches.otherwise;
        return stages.length > 0 ? chain(rx.of([value]), stages) : rx.of(undefined);
      }),
    );
  }
}

export class Requirement extends Condition {
  private message: string | undefined;

  /** @internal */
  public constructor(subject: Resolvable) {
    super('Require', subject);
  }

  OrThrow(message: string): this {
    this.message = message;
    return this.clause('OrThrow');
  }

  protected run(): rx.Observable<unknown> {
    return this.verdicts().pipe(
      rx.defaultIfEmpty({ value: undefined, holds: false }),
      rx.map(({ value, holds }) => {
        if (!holds) throw new ExpectationError('wrong-value', this.message ?? `${this.describe(value)}.`);
        return value;
      }),
    );
  }
}

export class Wait extends Condition {
  /** @internal */
  public constructor(
    subject: Resolvable,
    private readonly timeout: number | undefined,
  ) {
    super('WaitUntil', subject);
  }

  protected run(): rx.Observable<unknown> {
    const { subject } = this;
    if (subject instanceof Locator)
      return toObservable(() => this.awaitControl(subject)).pipe(
        rx.map((verdict) => (verdict as Verdict).value),
      );
    return (
      typeof subject === 'function' ? this.verdicts().pipe(rx.repeat({ delay: POLL })) : this.verdicts()
    ).pipe(
      rx.filter(({ holds }) => holds),
      rx.take(1),
      rx.map(({ value }) => value),
      rx.throwIfEmpty(
        () => new ExpectationError('wrong-value', `${this.fullName()} was not met before its values ended.`),
      ),
    );
  }

  private awaitControl(locator: Locator): Promise<Verdict> {
    const { total } = new Deadline({ timeout: this.timeout });
    return locator.session.until(async () => {
      const verdict = await this.judgeControl(locator);
      return verdict.holds
        ? verdict
        : new NotYet(
            () =>
              new ExpectationError(
                'wrong-value',
                `${this.describe(verdict.value)} after ${duration(total)}.`,
              ),
          );
    }, total);
  }
}

/** Takes the thing's first value. */
export const If = (thing: Resolvable): Branch => new Branch(thing);

/** Fails at a value that doesn't pass, and if there is none. */
export const Require = (thing: Resolvable): Requirement => new Requirement(thing);

/** Gives the first value that passes. `timeout` is for a locator; anything else takes `timeoutAfter()`. */
export const WaitUntil = (thing: Resolvable, { timeout }: { timeout?: number } = {}): Wait =>
  new Wait(thing, timeout);
