import { setMaxListeners } from 'node:events';
import { dirname, resolve } from 'node:path';
import { AxspecError } from '../base/errors.js';
import { textAttachment, type Attachment } from '../base/attachment.js';
import { evidenceOf, pictureAfterStep } from '../evidence/failure-evidence.js';
import { saveSnapshot } from '../evidence/snapshots.js';
import { failureOf } from '../results/failure.js';
import type { Failure, PlannedTest } from '../results/result.js';
import { conceal, redact } from '../results/secrets.js';
import { WARNING } from '../results/warnings.js';
import { noteShown } from '../engine/session/control-use.js';
import {
  currentScenario,
  type ScenarioContext,
  type EvidenceTarget,
} from '../engine/context/scenario-context.js';
import type { App } from '../ui/app.js';
import { indented } from '../base/wording.js';
import type { Config } from '../config/load.js';
import { serveAllureRuntime } from './allure-runtime.js';
import { StepRecorder } from './step-recorder.js';

export const SCENARIO_ENDED = new AxspecError(
  'cancelled',
  'The scenario has ended, so its UI calls are cancelled.',
);

function currentRecorder(): StepRecorder | undefined {
  const scenario = currentScenario();
  return scenario instanceof ScenarioRun ? scenario.recorder : undefined;
}

/** One attempt at one scenario, of a feature or a spec: its apps, its steps and the evidence of its failure. */
export class ScenarioRun implements ScenarioContext {
  readonly recorder: StepRecorder;
  readonly timeout: number;
  readonly folder: string;
  readonly baselines: ScenarioContext['baselines'];
  readonly softFailures: Failure[] = [];
  private readonly apps: App[] = [];
  private readonly kept = new Set<App>();
  private readonly borrowed = new Set<App>();
  private readonly releases: (() => void)[] = [];
  private readonly gathering: Promise<unknown>[] = [];
  private readonly unfinished = new Set<Promise<unknown>>();
  private readonly cancellation = new AbortController();
  private readonly followRun = (): void => this.cancel(this.runSignal?.reason);
  private target: EvidenceTarget | undefined;
  /** The app that steps act on: the last that was launched, attached to or switched to. */
  app: App | undefined;

  constructor(
    private readonly test: Pick<PlannedTest, 'name' | 'file'>,
    readonly config: Config,
    private readonly runSignal?: AbortSignal,
  ) {
    this.recorder = new StepRecorder(config.root);
    this.timeout = config.timeout;
    this.folder = resolve(config.root, dirname(test.file));
    this.baselines = { folder: config.folders.baselines, update: config.updateBaselines };
    serveAllureRuntime(currentRecorder);
    setMaxListeners(0, this.signal);
    runSignal?.addEventListener('abort', this.followRun);
  }

  get signal(): AbortSignal {
    return this.cancellation.signal;
  }

  get strictAbsence(): boolean {
    return this.config.strictAbsence ?? false;
  }

  step<T>(title: string, body: () => Promise<T>): Promise<T> {
    if (this.recorder.isInStep) return this.recorder.step(title, body);
    return this.recorder.step(title, async () => {
      const value = await body();
      if (this.app && !this.app.hasQuit) await noteShown(this.app.session);
      const driver = this.target?.driver ?? this.app?.session.driver;
      if (driver && this.config.stepPictures)
        this.recorder.attach(...(await pictureAfterStep(driver, this.target)));
      return value;
    });
  }

  log(text: string): void {
    this.recorder.attach(textAttachment('Log', text));
  }

  warn(text: string): void {
    this.recorder.attach(textAttachment(WARNING, text));
  }

  setEvidenceTarget(target: EvidenceTarget): void {
    this.target = target;
  }

  conceal(secret: string): void {
    conceal(secret);
  }

  atEnd(release: () => void): void {
    this.releases.push(release);
  }

  delayEnd(work: Promise<unknown>): void {
    const settled: Promise<unknown> = work.catch(() => undefined).then(() => this.unfinished.delete(settled));
    this.unfinished.add(settled);
  }

  adopt(app: App, kept: boolean): void {
    this.apps.push(app);
    if (kept) this.kept.add(app);
    this.use(app);
  }

  /** Uses an app that has another owner, and so outlives the scenario even if that fails. */
  borrow(app: App): void {
    if (!this.apps.includes(app)) {
      this.apps.push(app);
      this.borrowed.add(app);
    }
    this.use(app);
  }

  use(app: App): void {
    this.app = app;
    this.target = undefined;
  }

  get liveApps(): App[] {
    return this.apps.filter((app) => !app.hasQuit);
  }

  async failSoftly(error: unknown): Promise<void> {
    const failure = failureOf(error, this.config.root);
    this.softFailures.push(failure);
    const gathering = this.gatherEvidence(failure).then((evidence) => this.recorder.attach(...evidence));
    this.gathering.push(gathering);
    await gathering;
  }

  /** All soft failures as one. */
  softFailure(): Failure | undefined {
    const [first, second] = this.softFailures;
    const messages = this.softFailures.map(({ message }) => message);
    return first && second
      ? { ...first, message: `${messages.length} soft assertions failed:${indented(messages)}` }
      : first;
  }

  /** What explains the failure, from the app that was used last. It never rejects. */
  async gatherEvidence(failure: Pick<Failure, 'kind'>): Promise<Attachment[]> {
    const drivers = this.liveApps.map((app) => app.session.driver);
    const driver = this.target?.driver ?? this.app?.session.driver;
    if (!driver || failure.kind === 'launch') return [];
    const target = this.target?.driver === driver ? this.target : undefined;
    const quit = this.apps.some((app) => app.session.driver === driver) && !drivers.includes(driver);
    const cache = this.apps.find((app) => app.session.driver === driver)?.session.cache;
    const usual = await evidenceOf(driver, target, { answering: !quit && failure.kind !== 'hung', cache });
    const evidence = [...(target?.evidence?.splice(0) ?? []), ...usual];
    for (const picture of evidence.filter(({ mediaType }) => mediaType === 'image/png')) {
      picture.path = await saveSnapshot(this.config.folders.snapshots, redact(this.test.name), picture).catch(
        () => undefined,
      );
    }
    return evidence;
  }

  /** Makes pending and later UI calls reject. */
  private cancel(reason?: unknown): void {
    this.cancellation.abort(reason);
  }

  /** Waits for what is still under way, and rejects if an app crashed or hung after it was last looked at. */
  async settle(): Promise<void> {
    await this.recorder.settle();
    await Promise.all(this.gathering);
    for (const { session } of this.liveApps) await session.requireNoFault();
  }

  /** Ends what the scenario started. After a failure, a kept app is in no known state, and ends too. */
  async end(failed = false): Promise<void> {
    this.cancel(SCENARIO_ENDED);
    this.runSignal?.removeEventListener('abort', this.followRun);
    await Promise.all(this.unfinished);
    const own = this.apps.filter((app) => !this.borrowed.has(app));
    await Promise.all(own.filter((app) => failed || !this.kept.has(app)).map((app) => app.quit()));
    for (const release of this.releases.splice(0)) release();
  }
}
