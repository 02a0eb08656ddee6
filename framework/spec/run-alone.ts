import { fullName, type TestResult } from '../results/result.js';
import { projectConfig } from '../config/load.js';
import { currentSignal } from '../engine/context/scenario-context.js';
import type { Definition } from './definition.js';
import { casesOf, exclusiveCases, type Case } from './plan.js';
import { passes, type Filter, type Report, type ScenarioOutcome } from './report.js';
import { Runner, withoutBody } from './runner.js';
import { catchingStrays, currentOwner } from './stray-errors.js';

/** A row answers to its scenario's filter by either name, and is a level below it too. */
function isSelected({ test, template, row }: Case, filters: readonly Filter[]): boolean {
  const [own, below] = filters.slice(test.suites.length);
  const groupsPass = test.suites.every((name, level) => passes(filters[level], name));
  return (
    groupsPass && (passes(own, test.name) || passes(own, template)) && (!row || passes(below, test.name))
  );
}

function reportOf(results: Iterable<TestResult>): Report {
  const scenarios = [...results].map(({ test, status, failure }): ScenarioOutcome => ({
    name: fullName(test),
    status: status === 'broken' ? 'aborted' : status,
    ...(failure && { message: failure.message }),
  }));
  const count = (status: ScenarioOutcome['status']): number =>
    scenarios.filter((some) => some.status === status).length;
  const [passed, failed, aborted] = [count('passed'), count('failed'), count('aborted')];
  return {
    passed,
    failed,
    aborted,
    skipped: count('skipped'),
    ok: passed > 0 && failed + aborted === 0,
    scenarios,
  };
}

export async function runAlone(definition: Definition, filters: readonly Filter[]): Promise<Report> {
  const filtered = casesOf(definition, definition.location?.file ?? '').filter((one) =>
    isSelected(one, filters),
  );
  const exclusive = exclusiveCases(filtered);
  const cases = exclusive.length > 0 ? exclusive : filtered;
  const bodiless = cases.find(({ body, settings }) => !body && settings.skip === undefined);
  if (bodiless) throw withoutBody(bodiless);

  const outer = currentOwner();
  const results = new Map<string, TestResult>();
  const strays: unknown[] = [];
  let open = true;
  const runner = new Runner({
    config: await projectConfig(),
    options: {},
    signal: currentSignal(),
    stopping: false,
    started: () => undefined,
    finished: (result) => {
      // Once the report is out, only the scenario round this run can still take a failure.
      if (open) results.set(result.test.id, result);
      else outer?.(new Error(`${fullName(result.test)}: ${result.steps.at(-1)?.failure?.message ?? ''}`));
    },
  });
  await catchingStrays(
    (error) => strays.push(error),
    () => runner.run(cases),
  ).finally(() => (open = false));
  if (strays.length > 0) throw strays[0];
  return reportOf(results.values());
}
