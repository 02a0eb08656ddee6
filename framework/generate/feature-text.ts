/** Features as data, and as text in which every name from the app stays what it is. */
import { ordinal, quote } from '../base/wording.js';
import { joinPath } from '../engine/find/names.js';
import { targetFromCells, type Target } from '../engine/find/target.js';
import { formatNumber } from '../engine/values/compare.js';
import { parseValue } from '../gherkin/step-values.js';
import { foldText } from '../text/fold-text.js';
import { withOutlines, type Outline } from './outlines.js';

export interface Step {
  keyword: 'Given' | 'When' | 'Then';
  text: string;
  table?: string[][];
  docString?: string;
}

export interface Scenario {
  title: string;
  steps: Step[];
  /** Why it is work in progress. */
  wip?: string;
}

export interface Feature {
  /** Without a folder. */
  file: string;
  title: string;
  /** The steps after those that open the app. */
  background: Step[];
  scenarios: Scenario[];
  /** Lines for the top of the file. */
  comment?: string[];
}

/** The cells `control` and `in`. */
export function cellsOf({ name, kind, position, scope = [] }: Target): string[] {
  const plain = `${name} ${kind}`;
  const read = targetFromCells(plain);
  const isClear = position === undefined && read.name === name && read.kind === kind;
  return [
    isClear ? plain : `${position ? `${ordinal(position)} ` : ''}${quote(name)} ${kind}`,
    joinPath(scope),
  ];
}

export function valueCell(value: number | string): string {
  if (typeof value === 'number') return formatNumber(value);
  return value !== '' && parseValue(value.trim()) === value ? value : quote(value);
}

/** Leaves out the columns that no row uses. */
export function tableOf(header: string[], rows: string[][]): string[][] {
  const isUsed = (_: string, column: number): boolean => rows.some((row) => (row[column] ?? '') !== '');
  return [header, ...rows].map((row) => header.map((_, column) => row[column] ?? '').filter(isUsed));
}

function tableLines(table: readonly string[][]): string[] {
  const rows = table.map((row) =>
    row.map((cell) => cell.replace(/[\\|]/g, '\\$&').replace(/\r\n?|\n/g, '\\n')),
  );
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => `| ${row.map((cell, column) => cell.padEnd(widthOf(column))).join(' | ')} |`);
}

function stepLines(steps: readonly Step[]): string[] {
  return steps.flatMap(({ keyword, text, table = [], docString }, i) => {
    const quoted = docString?.replaceAll('"""', String.raw`\"\"\"`).split('\n');
    const argument = quoted ? ['"""', ...quoted, '"""'] : tableLines(table);
    return [
      `    ${steps[i - 1]?.keyword === keyword ? 'And' : keyword} ${text}`,
      ...argument.map((line) => `      ${line}`),
    ];
  });
}

function scenarioLines({ title, steps, wip, examples }: Outline): string[] {
  const excuse = wip === undefined ? [] : [...wip.split(/\r\n?|\n/).map((line) => `# ${line}`), '@wip'];
  return [
    '',
    ...excuse.map((line) => `  ${line}`.trimEnd()),
    `  Scenario${examples ? ' Outline' : ''}: ${foldText(title)}`,
    ...stepLines(steps),
    ...(examples ? ['', '    Examples:', ...tableLines(examples).map((line) => `      ${line}`)] : []),
  ];
}

/** `opening` has the steps that open the app. */
export function featureText(
  { title, background, scenarios, comment = [] }: Omit<Feature, 'file'>,
  opening: readonly Step[],
): string {
  return [
    ...comment.map((line) => `# ${foldText(line)}`),
    `Feature: ${foldText(title)}`,
    ...(opening.length > 0 ? ['', '  Background:', ...stepLines([...opening, ...background])] : []),
    ...withOutlines(scenarios).flatMap(scenarioLines),
    '',
  ].join('\n');
}
