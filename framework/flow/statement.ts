import * as rx from 'rxjs';
import { AxspecError } from '../base/errors.js';
import { currentSignal } from '../engine/context/scenario-context.js';
import { throwIfCancelled } from '../engine/wait/waiter.js';
import { duration } from '../base/wording.js';
import { AS_OBSERVABLE, toObservable, toObservables, type Resolvable } from './resolvable.js';
import { StatementDefinition } from './statement-definition.js';

type Observer = Partial<rx.Observer<unknown>>;

/** An observer without `error` lets rxjs throw it, which fails the scenario that is running. */
let observerFactory = (): Observer => ({});

/** Asynchronous work, described now and run later: by `now()`, by `after()`, by `await`, or by a scenario that returns it. */
export class Statement implements PromiseLike<unknown> {
  static readonly toObservable = toObservable;
  static readonly toObservables = toObservables;

  static named(name: string): StatementDefinition {
    return new StatementDefinition(name, (source) => new Statement(name, source));
  }

  static is(thing: unknown): thing is Statement {
    return thing instanceof Statement;
  }

  /** Gives a new default observer; or sets the factory for those, and gives the one before. */
  static defaultObserverFactory(): Observer;
  static defaultObserverFactory(factory: () => Observer): () => Observer;
  static defaultObserverFactory(factory?: () => Observer): Observer | (() => Observer) {
    if (!factory) return observerFactory();
    const before = observerFactory;
    observerFactory = factory;
    return before;
  }

  private readonly operators: rx.MonoTypeOperatorFunction<unknown>[] = [];
  private readonly clauses: string[] = [];
  private ownLabel: string | undefined;
  private timer: rx.Subscription | undefined;

  /** @internal */
  constructor(
    private readonly ownName: string,
    private readonly source: () => Resolvable,
  ) {}

  name(): string {
    return this.ownName;
  }

  /** Its label if it has one, else its name with its clauses, such as `If.Then.Otherwise`. */
  fullName(): string {
    return this.ownLabel ?? [this.ownName, ...this.clauses].join('.');
  }

  label(): string | undefined;
  label(label: string): this;
  label(label?: string): this | string | undefined {
    if (label === undefined) return this.ownLabel;
    this.ownLabel = label;
    return this;
  }

  /** Goes on with what the handler gives for an error. */
  catch(handler: (error: unknown) => Resolvable): this {
    return this.apply(rx.catchError((error: unknown) => toObservable(handler, [error])));
  }

  /** Calls the handler when it has completed or failed, and waits for that. After a cancellation it only calls it. */
  finally(handler: () => Resolvable): this {
    return this.apply((source) =>
      rx.defer(() => {
        let called = false;
        const last = rx.defer(() => ((called = true), toObservable(handler))).pipe(rx.ignoreElements());
        return source.pipe(
          rx.catchError((error: unknown) =>
            rx.concat(
              last,
              rx.throwError(() => error),
            ),
          ),
          rx.concatWith(last),
          rx.finalize(() => called || last.subscribe()),
        );
      }),
    );
  }

  /** Prints each value, the error and the completion to stderr. */
  debug(label?: string): this {
    const print =
      (event: string) =>
      (...values: unknown[]) =>
        console.error('%s', `${label ?? this.fullName()}: ${event}`, ...values);
    return this.apply(rx.tap({ next: print('next'), error: print('error'), complete: print('complete') }));
  }

  thenDelay(ms: number): this {
    return this.apply(rx.delay(ms));
  }

  /** Lets other pending work run before it goes on. */
  thenYield(): this {
    return this.apply(rx.observeOn(rx.asyncScheduler));
  }

  /** Unless it has ended by then, it is cancelled, and goes on with `next`; or fails, with `next` if that is a text. */
  timeoutAfter(
    ms: number | (() => number),
    next?: Resolvable,
    scheduler: rx.SchedulerLike = rx.asyncScheduler,
  ): this {
    return this.apply((source) =>
      rx.defer(() => {
        const limit = typeof ms === 'function' ? ms() : ms;
        const message =
          typeof next === 'string' ? next : `${this.fullName()} timed out after ${duration(limit)}.`;
        const instead =
          next === undefined || typeof next === 'string'
            ? rx.throwError(() => new AxspecError('timeout', message))
            : toObservable(next);
        let expired = false;
        const expiry = rx.timer(limit, scheduler).pipe(rx.tap(() => (expired = true)));
        return source.pipe(
          rx.takeUntil(expiry),
          rx.concatWith(rx.defer(() => (expired ? instead : rx.EMPTY))),
        );
      }),
    );
  }

  /** Each subscription runs the statement anew. A start that `after()` has planned is called off, unless it is to be preserved. */
  toObservable(preserveTimer = false): rx.Observable<unknown> {
    if (!preserveTimer) this.timer?.unsubscribe();
    return this.operators.reduce(
      (source, operator) => operator(source),
      rx.defer(() => toObservable(this.source())),
    );
  }

  /** @internal */
  [AS_OBSERVABLE](): rx.Observable<unknown> {
    return this.toObservable();
  }

  /** Runs it. Unsubscribing cancels it, and so does the end of the scenario. */
  now(
    observer?: Observer | Observer['next'],
    error?: Observer['error'],
    complete?: Observer['complete'],
  ): rx.Subscription {
    const given =
      typeof observer === 'object'
        ? observer
        : (observer ?? error ?? complete) && { next: observer, error, complete };
    return untilScenarioEnds(this.toObservable()).subscribe(given ?? observerFactory());
  }

  after(
    ms: number,
    observer: Observer = observerFactory(),
    scheduler: rx.SchedulerLike = rx.asyncScheduler,
  ): rx.Subscription {
    const source = this.toObservable();
    const planned = new rx.Subject<void>();
    this.timer = new rx.Subscription(() => planned.next());
    const start = rx.timer(ms, scheduler).pipe(rx.takeUntil(planned));
    return untilScenarioEnds(start.pipe(rx.concatMap(() => source))).subscribe(observer);
  }

  /** Runs it, and resolves to its last value. */
  then<A = unknown, B = never>(
    onValue?: ((value: unknown) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    const signal = currentSignal();
    const last = rx.lastValueFrom(untilScenarioEnds(this.toObservable()), { defaultValue: undefined });
    return last.then((value) => (throwIfCancelled(signal), value)).then(onValue, onError);
  }

  protected clause(name: string): this {
    this.clauses.push(name);
    return this;
  }

  private apply(operator: rx.MonoTypeOperatorFunction<unknown>): this {
    this.operators.push(operator);
    return this;
  }
}

function untilScenarioEnds(source: rx.Observable<unknown>): rx.Observable<unknown> {
  const signal = currentSignal();
  return signal.aborted ? rx.EMPTY : source.pipe(rx.takeUntil(rx.fromEvent(signal, 'abort')));
}
