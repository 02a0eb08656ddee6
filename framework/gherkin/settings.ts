/** Reads a table of controls and their values (control | in | value | within), and checks it whole. */
import { AxspecError, hasKind, ignoring } from '../base/errors.js';
import { nearest } from '../base/suggestions.js';
import { indented, plural, quote } from '../base/wording.js';
import type { Role } from '../driver/fields.js';
import { NUMERIC } from '../driver/roles.js';
import { Deadline } from '../engine/wait/deadline.js';
import { KINDS } from '../engine/find/kinds.js';
import { targetFromCells } from '../engine/find/target.js';
import { currentScenario } from '../engine/context/scenario-context.js';
import { asChecked, soughtQuantity, type ExpectedValue } from '../engine/values/compare.js';
import { isRemarksColumn, isTotalLabel } from '../text/table-extras.js';
import type { Table, TableRow } from '../text/table.js';
import type { App } from '../ui/app.js';
import type { Locator } from '../ui/locator.js';
import { isQuoted, parseNumber, parseValue } from './step-values.js';

const COLUMNS = ['control', 'in', 'value', 'within'];
export const NEEDED = ['control', 'value'];
/** To pass over one of these would change what a row means. */
const MEANINGFUL = /^(units?|einheit|unité|tolerance|toleranz|±|\+\/-|scope|group|section|panel|kind|type)$/;
const SPREADSHEET_ERROR = /^(#[\p{Lu}/0]+[!?]|#N\/?[AVD]|#{3,}|Err:\d{3})$/u;
const NO_VALUE = /^(n\/a|n\.a\.|na|nan|null|tbd|todo|k\.\s?a\.|[-–—?]*)$/i;
/** A guess, or a negative number as accountants write it. A knob would be searched for it as for a word. */
const NO_NUMBER = /^((about|approx\.?|ca\.?|~|≈) ?[-+−]?\d.*|\([\d.,]+\)|[\d.,]+[-−?])$/i;
const MAX_LISTED = 20;

export interface Setting {
  /** Such as `presets.csv:7`. */
  place: string;
  target: Locator;
  value: ExpectedValue;
  /** What a text field gets: the cell as it is written, so "1,5" and not 1.5. */
  text: string;
  within: number | undefined;
}

const usage = (message: string): AxspecError => new AxspecError('usage', message);

function checkColumns(names: readonly string[], title: string): void {
  const refuse = (problem: string): never => {
    throw usage(
      `${title} ${problem}. Its columns should be: control, value, and if need be in, within and remarks.`,
    );
  };
  const twice = COLUMNS.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
  if (twice !== undefined) refuse(`can't have a second column ${quote(twice)}`);
  const absent = COLUMNS.filter((name) => !names.includes(name));
  const others = names.filter((name) => !COLUMNS.includes(name) && !isRemarksColumn(name));
  const odd = others.find((name) => MEANINGFUL.test(name) || nearest(name, absent).length > 0);
  if (odd !== undefined) refuse(`can't have a column ${quote(odd)}`);
  for (const name of NEEDED) if (absent.includes(name)) refuse(`has no column ${quote(name)}`);
  for (const name of others)
    currentScenario().warn(`${title} has a column ${quote(name)}, which is not read.`);
}

/** The control, if it is there now. An earlier row may still bring it up. */
async function peek(target: Locator): Promise<{ role: Role; isCheckable: boolean } | undefined> {
  if (target.query.isRegion) return undefined;
  const found = await target.query.attempt(new Deadline({}), []).catch(ignoring('not-found', 'ambiguous'));
  const control = found?.control;
  return control && { role: control.node.role, isCheckable: control.now.state.checked !== undefined };
}

async function readRow(row: TableRow, names: readonly string[], typed: boolean, app: App): Promise<Setting> {
  const [control = '', scope = '', cell, tolerance = ''] = COLUMNS.map(
    (name) => (row.cells[names.indexOf(name)] ?? undefined) as ExpectedValue | undefined,
  );
  if (control === '' || cell === undefined || typeof cell === 'object')
    throw usage('The row needs a control and a value.');
  const within = tolerance === '' ? undefined : parseNumber(String(tolerance));
  if (within !== undefined && !(within >= 0))
    throw usage(`A tolerance is a number from 0 up, not ${quote(String(tolerance))}.`);
  const written = row.written?.[names.indexOf('value')] ?? String(cell);
  if (SPREADSHEET_ERROR.test(written)) throw usage(`${written} is a spreadsheet's error, not a value.`);

  const named = targetFromCells(String(control), String(scope));
  const target = app.locate(named);
  const now = await peek(target);
  if (!now && isTotalLabel(String(control)))
    throw usage(`There is no control ${quote(String(control))}. If this row is a total, remove it.`);
  const role = now?.role ?? KINDS[named.kind];
  const value = typed || typeof cell !== 'string' ? cell : parseValue(cell.trim());
  const needsValue = role === undefined || role === 'parameter' || NUMERIC.has(role);
  if (needsValue && [NO_VALUE, NO_NUMBER].some((pattern) => pattern.test(written.trim()))) {
    const advice = role ? '' : ` If it is a text field, call it ${quote(`${named.name} text field`)}.`;
    throw usage(
      `${written.trim() === '' ? 'An empty cell' : quote(written)} is no value for ${String(target)}.${advice}`,
    );
  }
  if (now?.isCheckable && asChecked(value) === undefined && value !== 'mixed')
    throw usage(`${quote(named.name)} can be "on" or "off", not ${quote(written)}.`);
  // It refuses a text that could mean two amounts.
  if (role && NUMERIC.has(role) && typeof value === 'string') soughtQuantity(value);
  const text = !typed && isQuoted(written) ? String(value) : written;
  return { place: row.place, target, value, text, within };
}

/** Refuses the table with every row that can't be right. `title` starts a sentence about it. */
export async function settingsOf(
  { columns, rows, typed }: Table,
  title: string,
  app: App,
): Promise<Setting[]> {
  const names = columns.map((name) => name.trim().toLowerCase());
  checkColumns(names, title);
  if (rows.length === 0) throw usage(`${title} has no rows of controls.`);
  const settings: Setting[] = [];
  const problems: string[] = [];
  for (const row of rows) {
    try {
      settings.push(await readRow(row, names, typed, app));
    } catch (error) {
      if (!hasKind(error, 'usage')) throw error;
      problems.push(`${row.place}: ${error.message}`);
    }
  }
  if (problems.length === 0) return settings;
  const list = indented(problems.slice(0, MAX_LISTED));
  throw usage(`${title} has ${plural(problems.length, 'bad row')}, so no control was changed:${list}`);
}
