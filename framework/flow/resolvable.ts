import { defer, from, isObservable, mergeMap, Observable, of } from 'rxjs';
import { runWithSignal } from '../engine/context/scenario-context.js';
import { Locator } from '../ui/locator.js';

/** A statement, an observable, a function, a promise, a locator, notifications, or any plain value. */
export type Resolvable = unknown;

export const AS_OBSERVABLE = Symbol('axspec.asObservable');

const has = <Key extends PropertyKey>(thing: unknown, key: Key): thing is Record<Key, () => unknown> =>
  thing instanceof Object && typeof Reflect.get(thing, key) === 'function';

/** UI calls that the function makes are cancelled when the subscriber leaves early. */
function calling(call: () => unknown): Observable<unknown> {
  return new Observable((subscriber) => {
    const leaving = new AbortController();
    let finished = false;
    const returned = runWithSignal(leaving.signal, call);
    const subscription = toObservable(returned).subscribe({
      next: (value) => subscriber.next(value),
      error: (error: unknown) => subscriber.error(error),
      complete: () => {
        finished = true;
        subscriber.complete();
      },
    });
    return () => {
      subscription.unsubscribe();
      if (!finished) leaving.abort(new Error('The statement was cancelled.'));
    };
  });
}

/** Unlike rxjs's own, it ends the iterator at once when the subscriber leaves, not at its next value. */
function iterating(iterable: AsyncIterable<unknown>): Observable<unknown> {
  return new Observable((subscriber) => {
    const iterator = iterable[Symbol.asyncIterator]();
    const subscription = from({ [Symbol.asyncIterator]: () => ({ next: () => iterator.next() }) }).subscribe(
      subscriber,
    );
    return () => {
      subscription.unsubscribe();
      void iterator.return?.();
    };
  });
}

/** Nothing starts before a subscription. A function is called with `params`, and a locator is waited for. */
export function toObservable(thing: Resolvable, params: readonly unknown[] = []): Observable<unknown> {
  if (has(thing, AS_OBSERVABLE)) return thing[AS_OBSERVABLE]() as Observable<unknown>;
  if (isObservable(thing)) return thing;
  if (typeof thing === 'function') return calling(() => Reflect.apply(thing, undefined, params));
  if (thing instanceof Locator) return calling(() => thing.waitFor()).pipe(mergeMap(() => of(thing)));
  if (has(thing, 'then'))
    return defer(() => Promise.resolve(thing)).pipe(mergeMap((value) => toObservable(value)));
  return has(thing, Symbol.asyncIterator) ? iterating(thing as AsyncIterable<unknown>) : of(thing);
}

export function toObservables(
  things: readonly Resolvable[],
  params?: readonly unknown[],
): Observable<unknown>[] {
  return things.map((thing) => toObservable(thing, params));
}
