import type { DataTable } from '@cucumber/cucumber';
import { targetFromCells } from '../framework/engine/find/target.js';
import { Then } from '../framework/gherkin/catalog.js';
import { parseNumber } from '../framework/gherkin/step-values.js';
import { currentApp } from '../framework/gherkin/world.js';
import { PARAMETER_TEXTS } from '../framework/matchers/parameters.js';
import type { Locator } from '../framework/ui/locator.js';
import { check } from './check.js';
import { rowsOf } from './table-rows.js';

Then(
  '{ui-target} should offer:',
  'the "Shape" combo box should offer:\n  | Sine | Saw | Square |',
  (target: Locator, table: DataTable) => check(target).toHaveOptions(table.raw().flat().filter(Boolean)),
);

Then(
  '{ui-target} should offer {int} option(s)',
  'the "Key" combo box should offer 128 options',
  (target: Locator, count: number) => check(target).toHaveOptions(count),
);

Then(
  'these controls should have these ranges:',
  'these controls should have these ranges:\n  | control     | in   | min | max |\n  | Attack knob | DCA1 | 0   | 100 |',
  async (table: DataTable) => {
    for (const { control = '', in: scope, min = '', max = '' } of rowsOf(
      table,
      ['control', 'min', 'max'],
      ['in'],
    )) {
      const target = currentApp().locate(targetFromCells(control, scope));
      await check(target).toHaveRange({ min: parseNumber(min), max: parseNumber(max) });
    }
  },
);

Then(
  'the plug-in should have these parameters:',
  'the plug-in should have these parameters:\n  | parameter | default | min    | middle | max   |\n  | Gain      | 0 dB    | -24 dB | 0 dB   | 24 dB |',
  (table: DataTable) =>
    check(currentApp()).toHaveParameters(
      rowsOf(table, ['parameter'], PARAMETER_TEXTS).map(({ parameter = '', ...texts }) => ({
        name: parameter,
        ...texts,
      })),
    ),
);
