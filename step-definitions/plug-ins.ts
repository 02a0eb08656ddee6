import type { DataTable } from '@cucumber/cucumber';
import { targetFromCells, type Target } from '../framework/engine/find/target.js';
import { Then, When } from '../framework/gherkin/catalog.js';
import { currentApp } from '../framework/gherkin/world.js';
import { check } from './check.js';
import { titleOf } from '../framework/plug-in/host/parameter-names.js';
import type { Locator } from '../framework/ui/locator.js';

/** One to a row, under an optional header. */
export function targetsIn(table: DataTable): Target[] {
  const cells = table.raw().map(([first = '']) => first);
  return cells
    .filter((cell, i) => i > 0 || !/^(parameter|control)$/i.test(cell))
    .map((cell) => targetFromCells(cell));
}

export const parameterNamed = ({ name, position }: Target): string =>
  position ? titleOf({ name, nth: position }) : name;

/** A number counts among the controls of its kind, and without a kind among the parameters. */
const controlNamed = (target: Target): string | Locator =>
  target.position && !['control', 'parameter'].includes(target.kind)
    ? currentApp().locate(target)
    : parameterNamed(target);

When('I close the editor', 'I close the editor', () => currentApp().plugIn.closeEditor());

When('I open the editor', 'I open the editor', () => currentApp().plugIn.openEditor());

When('I reload the plug-in', 'I reload the plug-in', () => currentApp().plugIn.reload());

When(
  'I resize the editor to {ui-number} by {ui-number}',
  'I resize the editor to 800 by 480',
  (width: number, height: number) => currentApp().plugIn.resizeEditor({ width, height }),
);

When('I scale the editor to {ui-number}( )%', 'I scale the editor to 200 %', (percent: number) =>
  currentApp().plugIn.scaleEditor(percent),
);

When('I choose the program {string}', 'I choose the program "Hall"', (name: string) =>
  currentApp().plugIn.chooseProgram(name),
);

Then('every control should be wired to its parameter', 'every control should be wired to its parameter', () =>
  check(currentApp()).toBeWired(),
);

Then(
  'every control should be wired to its parameter ignoring:',
  'every control should be wired to its parameter ignoring:\n  | control   |\n  | Sidechain |',
  (table: DataTable) => check(currentApp()).toBeWired({ ignore: targetsIn(table).map(controlNamed) }),
);

Then('every parameter should survive a reload', 'every parameter should survive a reload', () =>
  check(currentApp()).toSurviveReload(),
);

Then(
  'every parameter should survive a reload ignoring:',
  'every parameter should survive a reload ignoring:\n  | parameter |\n  | Freeze    |',
  (table: DataTable) => check(currentApp()).toSurviveReload({ ignore: targetsIn(table).map(parameterNamed) }),
);
