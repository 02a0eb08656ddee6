import type { DataTable } from '@cucumber/cucumber';
import { AxspecError, ExpectationError } from '../framework/errors.js';
import { Then, When } from '../framework/gherkin/catalog.js';
import { currentApp } from '../framework/gherkin/world.js';
import { expect } from '../framework/matchers/expect.js';
import { goOnAfter } from '../framework/matchers/soft.js';
import { hasTag } from '../framework/gherkin/hooks.js';
import { targetFromCells } from '../framework/ui/find/target.js';
import type { Locator } from '../framework/ui/locator.js';
import { indented, quote } from '../framework/ui/wording.js';
import { parseValue } from './parameter-types.js';

const COLUMNS = ['control', 'in', 'value', 'within'];

interface Setting {
  target: Locator;
  value: number | string;
  within: number | undefined;
}

function settingsOf([header = [], ...rows]: readonly (readonly string[])[]): Setting[] {
  const names = header.map((name) => name.trim().toLowerCase());
  const refuse = (problem: string): never => {
    throw new AxspecError(
      'usage',
      `${problem} Its first row should be: | control | in | value | ("in" is optional).`,
    );
  };
  const odd = names.find((name, i) => !COLUMNS.includes(name) || names.indexOf(name) !== i);
  if (odd !== undefined)
    refuse(`The table can't have ${COLUMNS.includes(odd) ? 'a second' : 'a'} column ${quote(odd)}.`);
  for (const name of ['control', 'value'])
    if (!names.includes(name)) refuse(`The table has no column ${quote(name)}.`);
  if (rows.length === 0) refuse('The table has no rows of controls.');
  return rows.map((row) => {
    const [control = '', scope = '', value = '', within = ''] = COLUMNS.map((name) =>
      row[names.indexOf(name)]?.trim(),
    );
    const target = currentApp().locate(targetFromCells(control, scope));
    return {
      target,
      value: parseValue(value),
      within: within === '' ? undefined : Number(parseValue(within)),
    };
  });
}

const TABLE = '\n  | control     | in   | value |\n  | Attack knob | DCA1 | 20    |';

When('I set these controls:', `I set these controls:${TABLE}`, async (table: DataTable) => {
  for (const { target, value, within } of settingsOf(table.raw())) await target.setValue(value, { within });
});

Then('these controls should be:', `these controls should be:${TABLE}`, async (table: DataTable) => {
  const wrong: { error: ExpectationError; target: Locator }[] = [];
  for (const { target, value, within } of settingsOf(table.raw())) {
    // Once one row has waited in vain, the app has had its time.
    const options = { within, timeout: wrong.length > 0 ? 0 : undefined };
    await expect(target)
      .toHaveValue(value, options)
      .catch((error: unknown) => {
        if (!(error instanceof ExpectationError)) throw error;
        wrong.push({ error, target });
      });
  }
  const [first, second] = wrong;
  if (!first) return;
  // Looking at the first wrong control again makes it the one in the pictures.
  await first.target.count();
  const messages = wrong.map(({ error }) => error.message);
  const error = second
    ? new ExpectationError(first.error.kind, `${wrong.length} controls are wrong:${indented(messages)}`)
    : first.error;
  if (!hasTag('@soft')) throw error;
  await goOnAfter(error);
});
