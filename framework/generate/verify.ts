/** Runs what was written, and marks what does not hold. */
import { join } from 'node:path';
import { ignoring } from '../base/errors.js';
import { phraseOf } from '../engine/find/address.js';
import { runUncancelled } from '../engine/scenario-context.js';
import { hasFailed, type PlannedTest, type TestResult } from '../results/result.js';
import { foldText } from '../text/fold-text.js';
import type { App } from '../ui/app.js';
import type { PlannedFeature, PlannedScenario } from './compose.js';
import { featureText } from './feature-text.js';
import { stepsOf } from './opening.js';
import { leavePage } from './pages.js';
import { remask } from './remask.js';
import { runFeatures } from './run-features.js';
import { pictureStep } from './steps.js';
import type { Visit } from './visit.js';

export interface Verification extends Visit {
  /** The folder that the features are meant for. */
  into: string;
  /** Where baselines are written meanwhile. */
  baselines: string;
  /** A scenario that fails or is interrupted must not leave its changes. */
  keepsChanges: boolean;
  progress: (line: string) => void;
}

const MAX_LINES = 8;
const ROUNDS = [
  'Running the scenarios',
  'Running them against their baselines',
  'Masking what differs from launch to launch',
];

/** Without what differs from run to run. */
function reasonOf(message: string): string {
  const lines = message
    .replace(/\d+ of \d+ pixels differ \(.*?\)/g, 'Some pixels differ')
    .replace(/ The baseline is .*| from \S*axspec-baselines\S*(?=:)/g, '')
    .split('\n');
  return (lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), '  ...'] : lines).join('\n');
}

/** Sets `wip` of each scenario that fails in any of its runs. Returns the controls that could not be put back. */
export async function verify(features: readonly PlannedFeature[], how: Verification): Promise<string[]> {
  const { into, support, signal, progress } = how;
  const byFile = new Map(features.map((feature) => [join(into, feature.file), feature]));
  const opening = stepsOf(how.opening);
  const scenarioOf = ({ file, name }: Pick<PlannedTest, 'file' | 'name'>): PlannedScenario | undefined =>
    byFile.get(file)?.scenarios.find(({ title }) => foldText(title) === name);
  const stuck = new Set<string>();
  const afterScenario = async (app: App, file: string, name: string): Promise<void> => {
    const page = scenarioOf({ file, name })?.page;
    if (!page || !how.keepsChanges) return;
    const left = await runUncancelled(() => leavePage(app, page)).catch(ignoring('crashed', 'hung'));
    for (const { target } of left ?? []) stuck.add(phraseOf(target));
  };

  const ran = new Set<PlannedScenario>();
  let again: PlannedScenario[] = [];
  for (const [round, heading] of ROUNDS.entries()) {
    const texts = new Map([...byFile].map(([file, feature]) => [file, featureText(feature, opening)]));
    const due = features
      .flatMap(({ scenarios }) => scenarios)
      .filter((some) => !ran.has(some) || again.includes(some));
    if (due.length === 0) break;
    let done = 0;
    const results = new Map<PlannedScenario, TestResult>();
    const finished = (result: TestResult): void => {
      const { test, status, failure } = result;
      const scenario = scenarioOf(test);
      if (!scenario || signal.aborted) return;
      const verdict = ran.has(scenario)
        ? 'It is not stable: it failed when it ran again'
        : 'It failed when it was generated';
      ran.add(scenario);
      results.set(scenario, result);
      if (status !== 'passed') scenario.wip = `${verdict}.\n${reasonOf(failure?.message ?? '')}`.trim();
      const rest = failure && scenario.rest?.(failure.message);
      const siblings = byFile.get(test.file)?.scenarios ?? [];
      if (rest) {
        siblings.splice(siblings.indexOf(scenario) + 1, 0, {
          title: `${scenario.title}, with ${rest.exceptions}`,
          steps: [...scenario.steps.slice(0, -1), rest.step],
          page: scenario.page,
        });
      }
      const count = `${String(++done).padStart(String(due.length).length)}/${due.length}`;
      progress(`  ${count} ${hasFailed(status) ? '✗' : '✓'} ${test.suites.join()} > ${test.name}`);
    };
    progress(heading);
    await runFeatures(texts, {
      support,
      signal,
      baselines: { folder: how.baselines, update: round === 0 },
      selects: (test) => due.some((scenario) => scenario === scenarioOf(test)),
      afterScenario,
      finished,
    });
    if (signal.aborted) break;
    again = round === 0 ? due.filter(({ hasBaseline, wip }) => hasBaseline && wip === undefined) : [];
    for (const [scenario, result] of round === 1 ? results : []) {
      const { picture, name = '' } = scenario.compares ?? {};
      if (!picture || !(await remask(picture, result, how.baselines, name))) continue;
      scenario.steps.splice(-1, 1, pictureStep(picture, name));
      scenario.wip = undefined;
      again.push(scenario);
    }
  }
  return [...stuck];
}
