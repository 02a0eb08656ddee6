import { hasTag } from '../framework/gherkin/hooks.js';
import { expect } from '../framework/matchers/expect.js';

/** `expect` for steps: in a scenario that is tagged `@soft`, a failure lets the later steps run. */
export function check(subject: unknown): ReturnType<typeof expect> {
  return hasTag('@soft') ? expect.soft(subject) : expect(subject);
}
