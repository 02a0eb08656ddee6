import { When } from '../framework/gherkin/catalog.js';
import { currentApp } from '../framework/gherkin/world.js';
import type { Locator } from '../framework/ui/locator.js';

const held = (keys: string): { modifiers: string[] } => ({
  modifiers: keys.split('+').map((key) => key.trim()),
});

When('I click {ui-target}', 'I click the "Play" button', (target: Locator) => target.click());

When('I double-click {ui-target}', 'I double-click the "Cutoff" knob in "Filter"', (target: Locator) =>
  target.dblclick(),
);

When('I right-click {ui-target}', 'I right-click the "Kick" row', (target: Locator) =>
  target.click({ button: 'right' }),
);

When(
  'I click {ui-target} at {int}, {int}',
  'I click the "Keyboard" control at 40, 10',
  (target: Locator, x: number, y: number) => target.click({ position: { x, y } }),
);

When(
  'I click {ui-target} holding {string}',
  'I click the "Snare" row holding "Shift"',
  (target: Locator, keys: string) => target.click(held(keys)),
);

When('I point at {ui-target}', 'I point at the "Play" button', (target: Locator) => target.hover());

When(
  'I drag {ui-target} by {int}, {int}',
  'I drag the "Cutoff" knob in "Filter" by 0, -40',
  (target: Locator, x: number, y: number) => target.dragBy(x, y),
);

When(
  'I drag {ui-target} by {int}, {int} holding {string}',
  'I drag the "Volume" fader by 0, 20 holding "Shift"',
  (target: Locator, x: number, y: number, keys: string) => target.dragBy(x, y, held(keys)),
);

When(
  'I drag {ui-target} to {ui-target}',
  'I drag the "Kick" row to the "Pad 1" button',
  (target: Locator, goal: Locator) => target.dragTo(goal),
);

When(
  'I scroll {ui-target} up by {int}',
  'I scroll the "Cutoff" knob in "Filter" up by 3',
  (target: Locator, notches: number) => target.wheel(0, -notches),
);

When(
  'I scroll {ui-target} down by {int}',
  'I scroll the "Presets" table down by 3',
  (target: Locator, notches: number) => target.wheel(0, notches),
);

When('I type {string}', 'I type "Warm pad"', (text: string) => currentApp().keyboard.type(text));

When('I press the keys {string}', 'I press the keys "Mod+S"', (keys: string) =>
  currentApp().keyboard.press(keys),
);
