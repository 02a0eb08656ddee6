import type { DataTable } from '@cucumber/cucumber';
import { AxspecError } from '../framework/base/errors.js';
import { quote } from '../framework/base/wording.js';

/** A column that is misspelt, or there twice, would otherwise go unchecked. */
export function rowsOf(
  table: DataTable,
  needed: string[],
  optional: readonly string[],
): Record<string, string>[] {
  const [columns = [], first] = table.raw();
  const odd = columns.find((column) => ![...needed, ...optional].includes(column));
  const twice = columns.find((column, i) => columns.indexOf(column) < i);
  const absent = needed.find((column) => !columns.includes(column));
  const [problem] = [
    odd !== undefined && `a column ${quote(odd)}`,
    twice !== undefined && `a second column ${quote(twice)}`,
    absent !== undefined && `no column ${quote(absent)}`,
    !first && 'no rows',
  ].filter((some) => some !== false);
  if (problem === undefined) return table.hashes();
  throw new AxspecError(
    'usage',
    `The table has ${problem}. Its columns should be: ${needed.join(', ')}, and if you like: ${optional.join(', ')}.`,
  );
}
