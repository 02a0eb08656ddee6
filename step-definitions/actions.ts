import { When } from '../framework/gherkin/catalog.js';
import { valueFor } from '../framework/gherkin/control-table.js';
import { textOfStep } from '../framework/gherkin/hooks.js';
import { currentApp } from '../framework/gherkin/world.js';
import type { Locator } from '../framework/ui/locator.js';

When('I press {ui-target}', 'I press the "Reset" button', (target: Locator) => target.press());

When(
  'I set {ui-target} to {ui-value}',
  'I set the "Cutoff" knob in "Filter" to 75',
  async (target: Locator, value: number | string) => {
    // A number is the step's last word, and has lost its spelling: 1,5 has become 1.5.
    const text = typeof value === 'number' ? textOfStep().split(' ').at(-1) : value;
    await target.setValue(await valueFor({ target, value, text: text || String(value) }));
  },
);

When(
  'I set {ui-target} to {ui-value} within {ui-number}',
  'I set the "Volume" fader in "Mixer > Kick" to "-6 dB" within 0.1',
  (target: Locator, value: number | string, within: number) => target.setValue(value, { within }),
);

When('I check {ui-target}', 'I check the "Metronome" checkbox', (target: Locator) => target.check());

When('I uncheck {ui-target}', 'I uncheck the "Metronome" checkbox', (target: Locator) => target.uncheck());

When('I select {ui-target}', 'I select the "Effects" tab', (target: Locator) => target.select());

When('I expand {ui-target}', 'I expand the "Drums" row', (target: Locator) => target.expand());

When('I collapse {ui-target}', 'I collapse the "Drums" row', (target: Locator) => target.collapse());

When(
  'I choose {string} from {ui-target}',
  'I choose "Saw" from the "Shape" combo box',
  (option: string, target: Locator) => target.selectOption(option),
);

When('I choose the menu {string}', 'I choose the menu "File > Save As..."', (path: string) =>
  currentApp().menu(path).choose(),
);

When(
  'I choose {string} from the context menu of {ui-target}',
  'I choose "Edit > Copy" from the context menu of the "Kick" row',
  (path: string, target: Locator) => target.chooseFromContextMenu(path),
);

When(
  'I fill {ui-target} with {string}',
  'I fill the "Name" text field with "Warm pad"',
  (target: Locator, text: string) => target.fill(text),
);

When('I focus {ui-target}', 'I focus the "Name" text field', (target: Locator) => target.focus());

When('I scroll to {ui-target}', 'I scroll to the "Kick" row', (target: Locator) =>
  target.scrollIntoViewIfNeeded(),
);

When(
  'I wait up to {ui-number} second(s) for {ui-target}',
  'I wait up to 60 seconds for the "Mixer" window',
  (seconds: number, target: Locator) => target.waitFor({ timeout: seconds * 1000 }),
);

When(
  'I wait up to {ui-number} second(s) for {ui-target} to disappear',
  'I wait up to 60 seconds for the "Bounce" dialog to disappear',
  (seconds: number, target: Locator) => target.waitFor({ state: 'hidden', timeout: seconds * 1000 }),
);

When('I close {ui-target}', 'I close the "Mixer" window', (target: Locator) => target.close());

When('I raise {ui-target}', 'I raise the "Mixer" window', (target: Locator) => target.raise());

When(
  'I move {ui-target} to {int}, {int}',
  'I move the "Mixer" window to 100, 200',
  (target: Locator, x: number, y: number) => target.moveTo({ x, y }),
);

When(
  'I resize {ui-target} to {int} by {int}',
  'I resize the "Mixer" window to 800 by 600',
  (target: Locator, width: number, height: number) => target.resize({ width, height }),
);

When('I put {string} on the clipboard', 'I put "Warm pad" on the clipboard', (text: string) =>
  currentApp().clipboard.write(text),
);
