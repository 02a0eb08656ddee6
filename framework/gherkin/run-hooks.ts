/**
 * Runs BeforeAll and AfterAll hooks as a spec's are run: in a `ScenarioRun` that owns their apps and explains their
 * failures. Left to itself, cucumber ends at such a failure with no result for any scenario.
 */
import { relative } from 'node:path';
import { promisify } from 'node:util';
import { supportCodeLibraryBuilder, wrapPromiseWithTimeout } from '@cucumber/cucumber';
import { ExpectationError } from '../base/errors.js';
import { projectConfig } from '../config/load.js';
import { setAmbientScenario } from '../engine/context/scenario-context.js';
import { closeRunResources } from '../launch/run-resources.js';
import { failureOf } from '../results/failure.js';
import { allSteps, blankOutcome, type Failure, type StepResult } from '../results/result.js';
import { redactStep } from '../results/secrets.js';
import { activeRun } from '../run/run.js';
import { ScenarioRun } from '../scenario/scenario-run.js';
import { SetUpRecord } from '../scenario/set-up-record.js';
import type { StepRecorder } from '../scenario/step-recorder.js';
import type { App } from '../ui/app.js';
import { whenSupportHasLoaded, type Library } from './support-library.js';

type Code = (this: unknown, callback?: (error?: unknown) => void) => unknown;
type FailedHook = StepResult & { failure: Failure };

/** What we use of cucumber's definition of a hook. `on` is new in cucumber 13. */
interface Hook {
  code: Code;
  options: { timeout?: number; name?: string; on?: string };
  uri: string;
  line: number;
}

/** Starts a line that names a picture, in the error with which the hooks end. */
export const PICTURE_LINE = '\nPicture: ';

let shared: ScenarioRun | undefined;
let setUp = new SetUpRecord();
let failedSetUp: FailedHook | undefined;
/** The failures that no result shows yet. */
let unreported: FailedHook[] = [];

/** The apps that BeforeAll hooks have opened. */
export function sharedApps(): App[] {
  return shared?.liveApps ?? [];
}

/** Adds what the BeforeAll hooks have recorded. */
export function showSetUp(recorder: StepRecorder): void {
  setUp.showIn(recorder);
}

/** The BeforeAll hook that failed. The caller reports it as the failure of a scenario. */
export function reportSetUpFailure(): FailedHook | undefined {
  unreported = unreported.filter((hook) => hook !== failedSetUp);
  return failedSetUp;
}

/** The hooks behind the error with which the hooks ended, if they ran in this thread. */
export function takeFailedHooks(): FailedHook[] {
  return unreported.splice(0);
}

/** Calls the hook by cucumber's rules: a parameter is a callback, and a negative timeout is none. */
async function call(code: Code, context: unknown, timeout: number): Promise<void> {
  const called = Promise.resolve((code.length === 1 ? promisify(code) : code).call(context));
  const message = `function timed out, ensure the hook ends within ${timeout} milliseconds`;
  await (timeout < 0 ? called : wrapPromiseWithTimeout(called, timeout, message));
}

/** Gives a function that runs the hook, and resolves to its failure. */
function takeOver(hook: Hook, kind: string, library: Library) {
  const { code, options, uri, line } = hook;
  const name = `${kind} hook${options.name ? ` "${options.name}"` : ''}`;
  // Our limit stands in for cucumber's, which would leave no time for pictures.
  hook.options = { ...options, timeout: -1 };
  return async (context: unknown): Promise<FailedHook | undefined> => {
    const config = await projectConfig();
    shared ??= new ScenarioRun({ name: 'run hooks', file: uri }, config, activeRun()?.signal);
    const start = Date.now();
    setAmbientScenario(shared);
    try {
      await call(code, context, options.timeout ?? library.defaultTimeout);
      const soft = shared.softFailure();
      if (soft) return failed(soft, shared);
      setUp.keep(shared.recorder, name, start);
      return undefined;
    } catch (error) {
      const failure = failureOf(error, config.root);
      shared.recorder.attachToFailure(await shared.gatherEvidence(failure));
      return failed(failure, shared);
    } finally {
      setAmbientScenario(undefined);
    }

    function failed(cause: Failure, { recorder, softFailures }: ScenarioRun): FailedHook {
      softFailures.length = 0;
      const failure = { location: { file: uri, line }, ...cause, message: `${name}: ${cause.message}` };
      const step = { ...blankOutcome(failure.status), ...recorder.take(), failure, name, start };
      unreported.push(step);
      return step;
    }
  };
}

/** Ends what the hooks started. Only an error makes cucumber fail, and only its text leaves a parallel worker. */
async function end(): Promise<void> {
  await shared?.end(failedSetUp !== undefined || unreported.length > 0);
  shared = failedSetUp = undefined;
  setUp = new SetUpRecord();
  // A run of ours may have specs to come.
  if (!activeRun()) await closeRunResources();
  if (unreported.length === 0) return;
  const { root } = await projectConfig();
  const hooks = unreported.map(redactStep);
  const pictures = allSteps({ steps: hooks })
    .flatMap(({ attachments }) => attachments)
    .flatMap(({ path }) => (path ? PICTURE_LINE + relative(root, path) : []));
  const message = hooks.map(({ failure }) => failure.message).join('\n') + pictures.join('');
  const error =
    hooks[0]?.status === 'failed' ? new ExpectationError('wrong-value', message) : new Error(message);
  error.stack = `${String(error)}\n${hooks[0]?.failure.trace?.replace(/^/gm, '    ') ?? ''}`;
  throw error;
}

function manage(library: Library, ownHook: string): void {
  // A coordinator's hook runs apart from the scenarios, which could not report its failure.
  const inWorker = (hooks: unknown): Hook[] =>
    (hooks as Hook[]).filter(({ options }) => options.on !== 'COORDINATOR');

  for (const hook of inWorker(library.beforeTestRunHookDefinitions)) {
    const run = takeOver(hook, 'BeforeAll', library);
    hook.code = async function () {
      failedSetUp ??= await run(this);
      if (!failedSetUp) return;
      // Each scenario now fails in our Before hook, and the project's have nothing to prepare or clear away.
      for (const each of inWorker([
        ...library.beforeTestCaseHookDefinitions,
        ...library.afterTestCaseHookDefinitions,
      ]))
        if (each.options.name !== ownHook) each.code = () => undefined;
    };
  }
  inWorker(library.afterTestRunHookDefinitions).forEach((hook, index) => {
    const run = takeOver(hook, 'AfterAll', library);
    hook.code = async function () {
      await run(this);
      // They run in reverse.
      if (index === 0) await end();
    };
  });
}

/** Cucumber has no public way round its run hooks, so they are wrapped once all support code has loaded. */
export function manageRunHooks(ownHook: string): void {
  whenSupportHasLoaded((library) => manage(library, ownHook));
  // There must be one to end with.
  supportCodeLibraryBuilder.methods.AfterAll(() => undefined);
}
