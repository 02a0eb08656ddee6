import type { DataTable } from '@cucumber/cucumber';
import { AxspecError } from '../framework/base/errors.js';
import { parseNumber } from '../framework/gherkin/step-values.js';
import { Then, When } from '../framework/gherkin/catalog.js';
import { currentApp } from '../framework/gherkin/world.js';
import { restoreControls } from '../framework/index.js';
import { targetFromCells } from '../framework/engine/find/target.js';
import type { Locator } from '../framework/ui/locator.js';
import { check } from './check.js';

/** Rows of a control and an optional scope, under an optional header. */
function controlsIn(table: DataTable): Locator[] {
  const rows = table.raw().filter(([first], i) => i > 0 || first?.toLowerCase() !== 'control');
  return rows.map(([control = '', scope]) => currentApp().locate(targetFromCells(control, scope)));
}

const SIDES = ['x', 'y', 'width', 'height'];

/** Controls, and where the header has the columns for it, rectangles of what is pictured. */
function masksIn(table: DataTable, pictured: Locator): Locator[] {
  const [header = []] = table.raw();
  if (!header.includes('x')) return controlsIn(table);
  return table.hashes().map((row, i) => {
    if (row.control) return currentApp().locate(targetFromCells(row.control, row.in));
    const sides = SIDES.map((side) => parseNumber(row[side] ?? ''));
    const [x = NaN, y = NaN, width = NaN, height = NaN] = sides;
    if (sides.every(Number.isFinite)) return pictured.region({ x, y, width, height });
    throw new AxspecError('usage', `Row ${i + 1} needs a control, or a number each for ${SIDES.join(', ')}.`);
  });
}

const onlyWindow = (): Locator => currentApp().getByRole('window', { depth: 1 });

const TABLE = '\n  | control       | in    |\n  | Level control | Mixer |';

Then(
  '{ui-target} should look like {string}',
  'the "Filter" group should look like "filter"',
  (target: Locator, name: string) => check(target).toMatchScreenshot(name),
);

Then(
  '{ui-target} should look like {string} within {ui-number} pixels',
  'the "Filter" group should look like "filter" within 20 pixels',
  (target: Locator, name: string, maxDiffPixels: number) =>
    check(target).toMatchScreenshot(name, { maxDiffPixels }),
);

Then(
  '{ui-target} should look like {string} ignoring:',
  `the "Mixer" window should look like "mixer" ignoring:${TABLE}`,
  (target: Locator, name: string, table: DataTable) =>
    check(target).toMatchScreenshot(name, { mask: masksIn(table, target) }),
);

Then('the window should look like {string}', 'the window should look like "editor"', (name: string) =>
  check(onlyWindow()).toMatchScreenshot(name),
);

Then(
  'the window should look like {string} ignoring:',
  'the window should look like "editor" ignoring:\n  | x   | y  | width | height |\n  | 520 | 30 | 20    | 280    |',
  (name: string, table: DataTable) =>
    check(onlyWindow()).toMatchScreenshot(name, { mask: masksIn(table, onlyWindow()) }),
);

Then('the controls should match {string}', 'the controls should match "warm pad"', (name: string) =>
  check(currentApp()).toMatchControls(name),
);

Then(
  'the controls in {string} should match {string}',
  'the controls in "Filter" should match "filter"',
  (scope: string, name: string) => check(currentApp().within(scope)).toMatchControls(name),
);

Then(
  'the controls should match {string} ignoring:',
  `the controls should match "warm pad" ignoring:${TABLE}`,
  (name: string, table: DataTable) =>
    check(currentApp()).toMatchControls(name, { ignore: controlsIn(table) }),
);

Then(
  'the controls in {string} should match {string} ignoring:',
  `the controls in "Mixer" should match "mix" ignoring:${TABLE}`,
  (scope: string, name: string, table: DataTable) =>
    check(currentApp().within(scope)).toMatchControls(name, { ignore: controlsIn(table) }),
);

When('I restore the controls from {string}', 'I restore the controls from "warm pad"', (name: string) =>
  restoreControls(currentApp(), name),
);

Then('every knob/slider/fader should reach its whole range', 'every knob should reach its whole range', () =>
  check(currentApp().getByRole('slider')).toReachWholeRange(),
);

Then(
  'every knob/slider/fader should reach its whole range ignoring:',
  'every knob should reach its whole range ignoring:\n  | control     | in   |\n  | Volume knob | OUT1 |',
  (table: DataTable) =>
    check(currentApp().getByRole('slider')).toReachWholeRange({ ignore: controlsIn(table) }),
);

Then(
  'every knob/slider/fader in {string} should reach its whole range',
  'every knob in "Filter" should reach its whole range',
  (scope: string) => check(currentApp().within(scope).getByRole('slider')).toReachWholeRange(),
);
