/** Runs what was written, and marks what does not hold. */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { AxspecError, ignoring } from '../base/errors.js';
import { plural, quote } from '../base/wording.js';
import { phraseOf } from '../engine/find/address.js';
import { runUncancelled } from '../engine/context/scenario-context.js';
import { hasFailed, type PlannedTest, type TestResult } from '../results/result.js';
import { foldText } from '../text/fold-text.js';
import type { PlannedFeature, PlannedScenario } from './compose.js';
import { featureText } from './feature-text.js';
import { stepsOf } from './opening.js';
import { leavePage } from './pages.js';
import { remask } from './remask.js';
import { runApart } from './run-apart.js';
import { runFeatures } from './run-features.js';
import { pictureStep } from './steps.js';
import type { Visit } from './visit.js';
import { roughly, timeToRun, type Pace } from './estimate.js';

export interface Verification extends Visit {
  /** The folder that the features are meant for. */
  into: string;
  /** Where baselines are written meanwhile. */
  baselines: string;
  /** A scenario that fails or is interrupted must not leave its changes. */
  keepsChanges: boolean;
  /** Several of it can run at once, as a plug-in can. An app may hold a port, a device or a lock. */
  sharesNothing: boolean;
  pace: Pace;
  /** How many controls a check of all of them moves. */
  controls: number;
  progress: (line: string) => void;
}

const MAX_LINES = 16;
/** By the round, for a scenario with a baseline. */
const NOTES = ['', ' (against its baseline)', ' (with what differed masked)'];

/** Without what differs from run to run. */
function reasonOf(message: string): string {
  const lines = message
    .replace(/\d+ of \d+ pixels differ \(.*?\)/g, 'Some pixels differ')
    .replace(/ The baseline is .*| from \S*axspec-baselines\S*(?=:)/g, '')
    .replace(/makes \d+ gestures/g, 'makes several gestures')
    .replace(/\n +(No control was found for|Not checked): .*/g, '')
    .replace(/\n +In the row at .*/g, '')
    .split('\n');
  return (lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), '  ...'] : lines).join('\n');
}

/** Runs scenarios, and sets `wip` of each that fails in any of its runs. */
class Verifier {
  /** The phrases of the controls that could not be put back. */
  readonly stuck = new Set<string>();
  /** Those that have passed all their runs, or are known to fail. */
  readonly settled = new Set<PlannedScenario>();
  private readonly byFile: Map<string, PlannedFeature>;
  private readonly count = { done: 0, due: 0 };

  constructor(
    features: readonly PlannedFeature[],
    private readonly how: Verification,
  ) {
    this.byFile = new Map(features.map((feature) => [join(how.into, feature.file), feature]));
  }

  /** Once, and again for those that wrote a baseline. What that brings about runs too. */
  async runAll(scenarios: readonly PlannedScenario[], runner: typeof runFeatures): Promise<void> {
    this.count.due += scenarios.length + scenarios.filter(({ baseline }) => baseline).length;
    let due = scenarios;
    for (let round = 0; due.length > 0 && !this.how.signal.aborted; round++) {
      const next: PlannedScenario[] = [];
      for (const [scenario, result] of await this.runOnce(due, round, runner)) {
        const further = await this.sequelOf(scenario, result, round);
        if (further !== scenario) this.settled.add(scenario);
        if (further) next.push(further);
        this.count.due += Number(!!further) - Number(round === 0 && !!scenario.baseline);
      }
      due = next;
    }
  }

  private scenarioOf({ file, name }: Pick<PlannedTest, 'file' | 'name'>): PlannedScenario | undefined {
    return this.byFile.get(file)?.scenarios.find(({ title }) => foldText(title) === name);
  }

  private async runOnce(
    due: readonly PlannedScenario[],
    round: number,
    runner: typeof runFeatures,
  ): Promise<Map<PlannedScenario, TestResult>> {
    const { support, signal, opening, baselines, keepsChanges, progress } = this.how;
    const files = [...this.byFile];
    const results = new Map<PlannedScenario, TestResult>();
    const running = runner(
      new Map(files.map(([file, feature]) => [file, featureText(feature, stepsOf(opening))])),
      {
        support,
        signal,
        baselines: { folder: baselines, update: round === 0 },
        only: files.flatMap(([file, { scenarios }]) =>
          scenarios
            .filter((some) => due.includes(some))
            .map(({ title }) => ({ file, name: foldText(title) })),
        ),
        afterScenario: async (app, file, name) => {
          const page = this.scenarioOf({ file, name })?.page;
          if (!page || !keepsChanges) return;
          const left = await runUncancelled(() => leavePage(app, page)).catch(ignoring('crashed', 'hung'));
          for (const { target } of left ?? []) this.stuck.add(phraseOf(target));
        },
        finished: (result) => {
          const { test, status } = result;
          const scenario = this.scenarioOf(test);
          if (!scenario || signal.aborted) return;
          results.set(scenario, result);
          const total = String(this.count.due);
          const count = `${String(++this.count.done).padStart(total.length)}/${total}`;
          const note = scenario.baseline ? (NOTES[round] ?? '') : '';
          progress(`  ${count} ${hasFailed(status) ? '✗' : '✓'} ${test.suites.join()} > ${test.name}${note}`);
          for (const line of result.failure ? reasonOf(result.failure.message).split('\n') : [])
            progress(`      ${line}`);
        },
      },
    );
    // What has run by then still counts.
    await running.catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
    const missed = due.find((scenario) => !results.has(scenario));
    if (missed && !signal.aborted)
      throw new AxspecError('setup', `The scenario ${quote(missed.title)} was written, but did not run.`);
    return results;
  }

  /** Takes in the result, and gives what has to run because of it. */
  private async sequelOf(
    scenario: PlannedScenario,
    result: TestResult,
    round: number,
  ): Promise<PlannedScenario | undefined> {
    const { test, status, failure } = result;
    if (status === 'passed') return round === 0 && scenario.baseline ? scenario : undefined;
    const { picture, baseline: name = '' } = scenario;
    if (round === 1 && picture && (await remask(picture, result, this.how.baselines, name))) {
      scenario.steps.splice(-1, 1, pictureStep(picture, name));
      return scenario;
    }
    const verdict =
      round > 0 && scenario.baseline
        ? 'It is not stable: it failed when it ran again'
        : 'It failed when it was generated';
    scenario.wip = `${verdict}.\n${reasonOf(failure?.message ?? '')}`.trim();
    const rest = failure && scenario.rest?.(failure.message);
    if (!rest) return undefined;
    const sequel = {
      title: `${scenario.title}, with ${rest.exceptions}`,
      steps: [...(scenario.lead ?? []), ...rest.scenario.steps],
      operates: rest.scenario.operates,
      page: scenario.page,
    };
    const siblings = this.byFile.get(test.file)?.scenarios ?? [];
    siblings.splice(siblings.indexOf(scenario) + 1, 0, sequel);
    return sequel;
  }
}

export interface Verdict {
  /** The phrases of the controls that could not be put back. */
  stuck: string[];
  /** All scenarios, unless it was interrupted. */
  settled: ReadonlySet<PlannedScenario>;
}

/** Sets `wip` of each scenario that does not hold. */
export async function verify(features: readonly PlannedFeature[], how: Verification): Promise<Verdict> {
  const failure = new AbortController();
  const verifier = new Verifier(features, { ...how, signal: AbortSignal.any([how.signal, failure.signal]) });
  const all = features.flatMap(({ scenarios }) => scenarios);
  // A Mac has one desktop.
  const mayRunApart = how.sharesNothing && process.platform === 'linux' && availableParallelism() > 1;
  const apart = mayRunApart ? all.filter(({ isSlow }) => isSlow).slice(0, availableParallelism()) : [];
  const lanes = [all.filter((scenario) => !apart.includes(scenario)), ...apart.map((scenario) => [scenario])];
  how.progress(
    `Running ${plural(all.length, 'scenario')}, which takes ${roughly(timeToRun(lanes, how.controls, how.pace))}`,
  );
  await Promise.all(
    lanes.map((lane, i) =>
      verifier.runAll(lane, i === 0 ? runFeatures : runApart).catch((error: unknown) => failure.abort(error)),
    ),
  );
  if (!how.signal.aborted) failure.signal.throwIfAborted();
  return { stuck: [...verifier.stuck], settled: verifier.settled };
}
