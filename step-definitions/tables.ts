import type { DataTable } from '@cucumber/cucumber';
import { Then, When } from '../framework/gherkin/catalog.js';
import { applySettings, checkSettings, readSettings } from '../framework/gherkin/control-table.js';
import { placesOfTableRows } from '../framework/gherkin/hooks.js';
import { settingsOf, type Setting } from '../framework/gherkin/settings.js';
import { currentApp } from '../framework/gherkin/world.js';
import { dataRows } from '../framework/text/table-extras.js';
import { rowsOf } from './table-rows.js';

const TABLE = '\n  | control     | in   | value |\n  | Attack knob | DCA1 | 20    |';

function inFeature([columns = [], ...body]: string[][]): Promise<Setting[]> {
  const places = placesOfTableRows().slice(1);
  const rows = body.map((cells, i) => ({ cells, place: places[i] ?? `row ${i + 1}` }));
  return settingsOf({ columns, rows: dataRows(rows), typed: false }, 'The table', currentApp());
}

When('I set these controls:', `I set these controls:${TABLE}`, async (table: DataTable) =>
  applySettings(await inFeature(table.raw())),
);

When(
  'I change these controls:',
  'I change these controls:\n  | control     | in   | from | to |\n  | Attack knob | DCA1 | 0    | 20 |',
  async (table: DataTable) => {
    const rows = rowsOf(table, ['control', 'from', 'to'], ['in', 'within']);
    const settingsIn = (column: 'from' | 'to'): Promise<Setting[]> =>
      inFeature([
        ['control', 'in', 'value', 'within'],
        ...rows.map((row) => [row.control, row.in, row[column], row.within].map((cell = '') => cell)),
      ]);
    const [starts, goals] = [await settingsIn('from'), await settingsIn('to')];
    // Each is checked only when its turn comes, so it shows if an earlier one has disturbed it.
    for (const [i, goal] of goals.entries()) {
      await checkSettings(starts.slice(i, i + 1));
      await applySettings([goal]);
    }
  },
);

When('I set the controls from {string}', 'I set the controls from "presets.csv"', async (file: string) =>
  applySettings(await readSettings(file)),
);

Then('these controls should be:', `these controls should be:${TABLE}`, async (table: DataTable) =>
  checkSettings(await inFeature(table.raw())),
);

Then(
  'the controls should be as in {string}',
  'the controls should be as in "presets.csv"',
  async (file: string) => checkSettings(await readSettings(file)),
);
