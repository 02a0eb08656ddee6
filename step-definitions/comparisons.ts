import { CONTROLS } from '../framework/driver/roles.js';
import { KINDS, type Kind } from '../framework/engine/find/kinds.js';
import { splitPath } from '../framework/engine/find/names.js';
import type { Query } from '../framework/engine/find/query.js';
import { Then, When } from '../framework/gherkin/catalog.js';
import { currentApp } from '../framework/gherkin/world.js';
import { Locator } from '../framework/ui/locator.js';
import { check } from './check.js';

When(
  'I remember {ui-target} as {string}',
  'I remember the "Cutoff" knob in "Filter" as "before"',
  (target: Locator, name: string) => target.remember(name),
);

Then(
  '{ui-target} should be as in {string}',
  'the "Cutoff" knob in "Filter" should be as in "before"',
  (target: Locator, name: string) => check(target).toBeAsIn(name),
);

Then(
  '{ui-target} should not be as in {string}',
  'the "Cutoff" knob in "Filter" should not be as in "before"',
  (target: Locator, name: string) => check(target).not.toBeAsIn(name),
);

Then(
  '{ui-target} should be more than {ui-value}',
  'the "Cutoff" knob should be more than "1.2 kHz"',
  (target: Locator, limit: number | string) => check(target).toHaveValueAbove(limit),
);

Then(
  '{ui-target} should be less than {ui-value}',
  'the "Volume" fader should be less than "-6 dB"',
  (target: Locator, limit: number | string) => check(target).toHaveValueBelow(limit),
);

const stagesOf = (scope: string): Query =>
  splitPath(scope).map((name) => ({ type: 'scope', name, loose: true }));

function allOfKind(kind: Kind, scope: Query = []): Locator {
  const all = new Locator(currentApp().session, [...scope, { type: 'find', role: KINDS[kind], kind }]);
  return kind === 'control' ? all.filter({ predicate: ({ role }) => CONTROLS.has(role) }) : all;
}

Then('there should be {int} {ui-kinds}', 'there should be 2 windows', (count: number, kind: Kind) =>
  check(allOfKind(kind)).toHaveCount(count),
);

Then(
  'there should be {int} {ui-kinds} in {string}',
  'there should be 8 faders in "Mixer"',
  async (count: number, kind: Kind, scope: string) => {
    // A list that is gone is not an empty one.
    if (count === 0) await check(new Locator(currentApp().session, stagesOf(scope)).first()).toBeVisible();
    await check(allOfKind(kind, stagesOf(scope))).toHaveCount(count);
  },
);
