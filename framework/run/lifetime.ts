import { setMaxListeners } from 'node:events';
import { AxspecError, hasKind } from '../errors.js';
import type { Attachment } from '../evidence/attachment.js';
import { evidenceOf } from '../evidence/failure-evidence.js';
import { saveSnapshot } from '../evidence/snapshots.js';
import { failureOf } from '../results/failure.js';
import type { Failure } from '../results/result.js';
import { conceal, redact } from '../results/secrets.js';
import type { Activity, Subject } from '../ui/activity.js';
import type { App } from '../ui/app.js';
import type { Config } from './config/load.js';
import { Journal } from './journal.js';

/** One attempt at one scenario, of a feature or a spec: its apps, its journal and the evidence of its failure. */
export class Lifetime implements Activity {
  readonly journal: Journal;
  readonly timeout: number;
  readonly softFailures: Failure[] = [];
  private readonly apps: App[] = [];
  private readonly gathering: Promise<unknown>[] = [];
  private readonly cancellation = new AbortController();
  private readonly followRun = (): void => this.cancel(this.runSignal?.reason);
  private subject: Subject | undefined;
  /** The app that steps act on: the last that was launched, attached to or switched to. */
  app: App | undefined;

  constructor(
    readonly name: string,
    readonly config: Config,
    private readonly runSignal?: AbortSignal,
  ) {
    this.journal = new Journal(config.root);
    this.timeout = config.timeout;
    setMaxListeners(0, this.signal);
    runSignal?.addEventListener('abort', this.followRun);
  }

  get signal(): AbortSignal {
    return this.cancellation.signal;
  }

  step<T>(title: string, body: () => Promise<T>): Promise<T> {
    return this.journal.step(title, body);
  }

  aim(subject: Subject): void {
    this.subject = subject;
  }

  conceal(secret: string): void {
    conceal(secret);
  }

  /** The app ends with the scenario. */
  adopt(app: App): void {
    this.apps.push(app);
    this.use(app);
  }

  use(app: App): void {
    this.app = app;
    this.subject = undefined;
  }

  get liveApps(): App[] {
    return this.apps.filter((app) => !app.hasQuit);
  }

  async failSoftly(error: unknown): Promise<void> {
    const failure = failureOf(error, this.config.root);
    this.softFailures.push(failure);
    const gathering = this.gatherEvidence(failure).then((evidence) => this.journal.attach(...evidence));
    this.gathering.push(gathering);
    await gathering;
  }

  /** What explains the failure, from the app that was used last. It never rejects. */
  async gatherEvidence(failure: Pick<Failure, 'kind'>): Promise<Attachment[]> {
    const drivers = this.liveApps.map((app) => app.engine.driver);
    const driver = this.subject?.driver ?? this.app?.engine.driver;
    if (!driver || failure.kind === 'launch') return [];
    const subject = this.subject?.driver === driver ? this.subject : undefined;
    const quit = this.apps.some((app) => app.engine.driver === driver) && !drivers.includes(driver);
    const evidence = await evidenceOf(driver, subject, { answering: !quit && failure.kind !== 'hung' });
    for (const picture of evidence.filter(({ mediaType }) => mediaType === 'image/png')) {
      picture.path = await saveSnapshot(this.config.folders.snapshots, redact(this.name), picture).catch(
        () => undefined,
      );
    }
    return evidence;
  }

  /** Makes pending and later UI calls reject. */
  cancel(reason?: unknown): void {
    this.cancellation.abort(reason);
  }

  /** Waits for what is still under way, and rejects if an app crashed or hung after it was last looked at. */
  async settle(): Promise<void> {
    await this.journal.settle();
    await Promise.all(this.gathering);
    for (const { driver } of this.liveApps.map((app) => app.engine)) {
      await driver.read([driver.root], ['name']).catch((error: unknown) => {
        if (hasKind(error, 'hung') || (hasKind(error, 'crashed') && error.code !== 'exited')) throw error;
      });
    }
  }

  /** Ends what the scenario started. */
  async end(): Promise<void> {
    this.cancel(new AxspecError('cancelled', 'The scenario has ended, so its UI calls are cancelled.'));
    this.runSignal?.removeEventListener('abort', this.followRun);
    await Promise.all(this.apps.map((app) => app.quit()));
  }
}
