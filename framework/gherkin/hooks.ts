/** Gives each cucumber scenario its `ScenarioRun`. */
import {
  After,
  AfterStep,
  Before,
  BeforeStep,
  Status,
  type ITestStepHookParameter,
  type IWorld,
} from '@cucumber/cucumber';
import { ExpectationError } from '../base/errors.js';
import { STEP_PICTURE } from '../evidence/failure-evidence.js';
import { isInTestPlan } from '../results/allure/tags.js';
import { failureOf } from '../results/failure.js';
import type { Failure } from '../results/result.js';
import { redact, redactMetadata, redactStep } from '../results/secrets.js';
import { projectConfig } from '../config/load.js';
import type { Entries } from '../scenario/step-recorder.js';
import { ScenarioRun } from '../scenario/scenario-run.js';
import { activeRun } from '../run/run.js';
import { setAmbientScenario } from '../engine/context/scenario-context.js';
import { originalFile } from './feature-paths.js';
import { DocumentPlan } from './plan.js';
import { manageRunHooks, reportSetUpFailure, sharedApps, showSetUp } from './run-hooks.js';
import { sealNewSecrets } from './sealed-secrets.js';
import { encodeRecord, RECORD_TYPE, type StepRecord } from './step-record.js';
import { preferOwnSteps, putHooksOutermost, whenSupportHasLoaded } from './support-library.js';
import { fillInTmp } from './tmp-placeholder.js';
import { equipWorld } from './world.js';

/** Every wait of ours has a limit of its own. */
export const UNLIMITED = { timeout: -1 };
export const OWN_HOOK = 'axspec';

interface Running {
  scenarioRun: ScenarioRun;
  tags: string[];
  /** A failure has its evidence already. */
  explained: boolean;
  softFailuresSent: number;
  step?: ITestStepHookParameter;
}

let running: Running | undefined;

export function hasTag(tag: string): boolean {
  return running?.tags.includes(tag) ?? false;
}

/** The running step, without its keyword. */
export function textOfStep(): string {
  return running?.step?.pickleStep.text ?? '';
}

/** Where each row of the running step's table is written, such as `a.feature:7`. */
export function placesOfTableRows(): string[] {
  if (!running?.step) return [];
  const { gherkinDocument, pickle, pickleStep } = running.step;
  const { steps } = new DocumentPlan(gherkinDocument, pickle.uri).plan(pickle);
  const rows = steps.get(pickleStep.astNodeIds[0] ?? '')?.dataTable?.rows ?? [];
  return rows.map(({ location }) => `${originalFile(pickle.uri)}:${location.line}`);
}

async function explain(state: Running, failure: Pick<Failure, 'kind'>): Promise<void> {
  state.explained = true;
  state.scenarioRun.recorder.attach(...(await state.scenarioRun.gatherEvidence(failure)));
}

/** Hands what has happened to cucumber. Pictures go as plain attachments, so that any formatter shows them. */
function send(
  world: IWorld,
  entries: Entries & Pick<StepRecord, 'metadata'>,
  rest: Pick<StepRecord, 'failure' | 'forFailedHook' | 'setUpHook'>,
): void {
  // A World that doesn't extend cucumber's may have no way to attach.
  if (typeof world.attach !== 'function') return;
  const taken = {
    ...entries,
    failure: rest.failure,
    status: 'passed' as const,
    start: 0,
    stop: 0,
  };
  const { steps, attachments, failure } = redactStep(taken);
  // Of the pictures after its UI actions, a Gherkin step shows the last itself.
  const pictures = steps.flatMap((step) =>
    step.attachments.splice(
      0,
      step.attachments.at(-1)?.name === STEP_PICTURE && step.attachments.length === 1 ? 1 : 0,
    ),
  );
  attachments.push(...pictures.slice(-1));
  for (const { body, mediaType, name } of attachments) world.attach(body, { mediaType, fileName: name });
  const files = attachments.map(({ name, path, extension }) => ({ name, path, extension }));
  const [metadata = [], sealedSecrets] = [redactMetadata(entries.metadata), sealNewSecrets()];
  if (steps.length + files.length + metadata.length > 0 || failure || sealedSecrets) {
    const record = { ...rest, steps, failure, files, metadata, sealedSecrets };
    world.attach(encodeRecord(record), { mediaType: RECORD_TYPE });
  }
}

async function finish(world: IWorld, state: Running, failed: boolean): Promise<void> {
  const { scenarioRun } = state;
  if (failed) {
    const forFailedHook = !state.explained;
    if (forFailedHook) await explain(state, {});
    send(world, scenarioRun.recorder.take(), { forFailedHook });
    return;
  }
  try {
    await scenarioRun.settle();
  } catch (error) {
    const failure = failureOf(error, scenarioRun.config.root);
    await explain(state, failure);
    send(world, scenarioRun.recorder.take(), { failure });
    throw error;
  }
  send(world, scenarioRun.recorder.take(), {});
  const soft = scenarioRun.softFailure();
  if (soft) throw new ExpectationError(soft.kind ?? 'wrong-value', soft.message);
}

function failIfSetUpDid(world: IWorld): void {
  const hook = reportSetUpFailure();
  if (!hook) return;
  send(world, hook, { failure: hook.failure, setUpHook: hook.name });
  throw new Error(redact(hook.failure.message));
}

export function defineHooks(): void {
  manageRunHooks(OWN_HOOK);
  whenSupportHasLoaded((library) => {
    fillInTmp(library);
    preferOwnSteps(library);
    putHooksOutermost(library, OWN_HOOK);
  });

  Before({ ...UNLIMITED, name: OWN_HOOK }, async function (this: IWorld, { pickle, gherkinDocument }) {
    const run = activeRun();
    if (run?.stopping || pickle.steps.length === 0) return 'skipped';
    // A run of ours has made its selection already.
    if (!run && !isInTestPlan(new DocumentPlan(gherkinDocument, pickle.uri).plan(pickle).test))
      return 'skipped';
    failIfSetUpDid(this);
    const scenarioRun = new ScenarioRun(
      { name: pickle.name, file: originalFile(pickle.uri) },
      await projectConfig(),
      run?.signal,
    );
    running = {
      scenarioRun,
      tags: pickle.tags.map(({ name }) => name),
      explained: false,
      softFailuresSent: 0,
    };
    for (const app of sharedApps()) scenarioRun.borrow(app);
    setAmbientScenario(scenarioRun);
    equipWorld(this);
    showSetUp(scenarioRun.recorder);
    send(this, scenarioRun.recorder.take(), {});
    return undefined;
  });

  BeforeStep((step) => {
    if (running) running.step = step;
  });

  AfterStep(UNLIMITED, async function (this: IWorld, step) {
    if (!running) return;
    const { scenarioRun } = running;
    const failed = (step.result as typeof step.result | undefined)?.status === Status.FAILED;
    const failure = failed
      ? failureOf(step.error, scenarioRun.config.root)
      : scenarioRun.softFailures[running.softFailuresSent];
    running.softFailuresSent = scenarioRun.softFailures.length;
    if (failed && failure) await explain(running, failure);
    send(this, scenarioRun.recorder.take(), { failure });
  });

  After({ ...UNLIMITED, name: OWN_HOOK }, async function (this: IWorld, { result }) {
    const state = running;
    if (!state) return;
    try {
      await finish(this, state, result?.status === Status.FAILED);
    } finally {
      running = undefined;
      await state.scenarioRun.end(state.explained || state.scenarioRun.softFailures.length > 0);
      setAmbientScenario(undefined);
    }
  });
}
