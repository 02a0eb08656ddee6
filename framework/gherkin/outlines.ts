/** Outlines that run less, or something else, than they seem to. */
import type { GherkinDocument, Scenario } from '@cucumber/messages';
import { quote } from '../base/wording.js';
import { gherkin } from './installed-gherkin.js';
import { partsOf } from './plan.js';

export interface OutlineFault {
  line: number;
  problem: string;
  isError: boolean;
}

const PLACEHOLDER = /<([^<>\s/](?:[^<>]*[^<>\s])?)>/g;

function placeholdersOf({ name, location, steps }: Scenario) {
  const texts = [
    { value: name, location, mayBeMarkup: false },
    ...steps.flatMap(({ text, location, dataTable, docString }) => [
      ...[{ value: text, location }, ...(dataTable?.rows.flatMap(({ cells }) => cells) ?? [])].map(
        (cell) => ({ value: cell.value, location: cell.location, mayBeMarkup: false }),
      ),
      ...(docString ? [{ value: docString.content, location: docString.location, mayBeMarkup: true }] : []),
    ]),
  ];
  return texts.flatMap(({ value, location: { line }, mayBeMarkup }) =>
    [...value.matchAll(PLACEHOLDER)]
      .map(([, placeholder = '']) => ({ placeholder, line }))
      .filter(({ placeholder }) => !mayBeMarkup || !value.includes(`</${placeholder.split(' ')[0] ?? ''}>`)),
  );
}

function faultsOf(scenario: Scenario): OutlineFault[] {
  const { keyword, name, location, examples } = scenario;
  if (examples.every(({ tableBody }) => tableBody.length === 0)) {
    const effect = examples.length > 0 ? 'does not run' : 'runs once, as it is written';
    const problem = `${keyword} ${quote(name)} has no rows of examples, so it ${effect}.`;
    return [{ line: location.line, problem, isError: false }];
  }
  return examples.flatMap(({ tableHeader, tableBody, location: { line: at } }) => {
    if (tableBody.length === 0) {
      const problem = `These examples of ${quote(name)} have no rows, so they don't run.`;
      const hint = tableHeader ? ' The first line of a table names its columns.' : '';
      return [{ line: at, problem: problem + hint, isError: false }];
    }
    const columns = tableHeader?.cells.map(({ value }) => value) ?? [];
    return placeholdersOf(scenario)
      .filter(({ placeholder }) => !columns.includes(placeholder))
      .map(({ placeholder, line }) => {
        const twin = columns.find((column) => column.toLowerCase() === placeholder.toLowerCase());
        const start = `No column of line ${tableHeader?.location.line ?? line} fills <${placeholder}>`;
        const end = twin ? `: ${quote(twin)} differs in case.` : ', so it stays as it is written.';
        return { line, problem: start + end, isError: twin !== undefined };
      });
  });
}

export function findOutlineFaults(document: GherkinDocument): OutlineFault[] {
  const dialect = gherkin.dialects[document.feature?.language ?? 'en'];
  const isOutline = ({ keyword, examples }: Scenario): boolean =>
    examples.length > 0 ||
    (!!dialect?.scenarioOutline.includes(keyword) && !dialect.scenario.includes(keyword));
  return partsOf(document).flatMap(({ scenario }) =>
    scenario && isOutline(scenario) ? faultsOf(scenario) : [],
  );
}
