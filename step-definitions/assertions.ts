import { Then } from '../framework/gherkin/catalog.js';
import { currentApp } from '../framework/gherkin/world.js';
import type { Locator } from '../framework/ui/locator.js';
import { check } from './check.js';

const MATCHERS = {
  visible: 'toBeVisible',
  enabled: 'toBeEnabled',
  checked: 'toBeChecked',
  selected: 'toBeSelected',
  focused: 'toBeFocused',
  expanded: 'toBeExpanded',
} as const;

type StateWord = keyof typeof MATCHERS;

Then(
  '{ui-target} should be {ui-value}',
  'the "Cutoff" knob in "Filter" should be 50',
  (target: Locator, value: number | string) => check(target).toHaveValue(value),
);

Then(
  '{ui-target} should be {ui-value} within {ui-number}',
  'the "Volume" fader should be "-6 dB" within 0.1',
  (target: Locator, value: number | string, within: number) => check(target).toHaveValue(value, { within }),
);

Then(
  '{ui-target} should not be {ui-value}',
  'the "Cutoff" knob in "Filter" should not be 0',
  (target: Locator, value: number | string) => check(target).not.toHaveValue(value),
);

Then(
  '{ui-target} should be {ui-state}',
  'the "About" dialog should be visible',
  (target: Locator, state: StateWord) => check(target)[MATCHERS[state]](),
);

Then(
  '{ui-target} should not be {ui-state}',
  'the "Reset" button should not be enabled',
  (target: Locator, state: StateWord) => check(target).not[MATCHERS[state]](),
);

Then(
  '{ui-target} should contain {string}',
  'the "Kick" row should contain "Audio"',
  (target: Locator, text: string) => check(target).toContainText(text),
);

Then('I should see {string}', 'I should see "Saved"', (text: string) =>
  check(currentApp()).toContainText(text),
);

Then('I should not see {string}', 'I should not see "Error"', (text: string) =>
  check(currentApp()).not.toContainText(text),
);

Then(
  'the menu {string} should be {ui-menu-state}',
  'the menu "View > Mixer" should be checked',
  (path: string, state: StateWord) => check(currentApp().menu(path))[MATCHERS[state]](),
);

Then(
  'the menu {string} should not be {ui-menu-state}',
  'the menu "Edit > Undo" should not be enabled',
  (path: string, state: StateWord) => check(currentApp().menu(path)).not[MATCHERS[state]](),
);

Then('the clipboard should hold {string}', 'the clipboard should hold "Warm pad"', (text: string) =>
  check(currentApp()).toHaveClipboard(text),
);
