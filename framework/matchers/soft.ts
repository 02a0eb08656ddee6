/** Going on after an error. */
import { hasKind } from '../base/errors.js';
import { currentScenario } from '../engine/context/scenario-context.js';
import { isAssertion } from './is-assertion.js';

/** Records a wrong expectation and lets the scenario go on. Any other error still ends it. */
export function goOnAfter(error: unknown): Promise<void> {
  if (!isAssertion(error)) throw error;
  return currentScenario().failSoftly(error);
}

/** The same matchers, `.not` and the like included, with soft failures. */
export function softly<Matchers extends object>(matchers: Matchers): Matchers {
  return new Proxy(matchers, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== 'function') return member instanceof Object ? softly(member) : member;
      return (...args: unknown[]): unknown => {
        try {
          const outcome: unknown = Reflect.apply(member, target, args);
          return outcome instanceof Promise ? outcome.catch(goOnAfter) : outcome;
        } catch (error) {
          return goOnAfter(error);
        }
      };
    },
  });
}

export type Outcome<T> =
  { ok: true; value: T; error?: undefined } | { ok: false; value?: undefined; error: Error };

/** Runs an action, and gives its outcome as a result where it would throw. */
export async function attempt<T>(action: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await action() };
  } catch (error) {
    if (hasKind(error, 'cancelled')) throw error;
    return { ok: false, error: error instanceof Error ? error : new Error(String(error)) };
  }
}
