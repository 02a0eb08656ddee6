/** Makes the functions of `allure-js-commons` record into the scenario that calls them. */
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { Status as AllureStatus } from 'allure-js-commons';
import type { RuntimeMessage } from 'allure-js-commons/sdk';
import { MessageTestRuntime, setGlobalTestRuntime } from 'allure-js-commons/sdk/runtime';
import { ExpectationError } from '../base/errors.js';
import { quote } from '../base/wording.js';
import { currentScenario } from '../engine/context/scenario-context.js';
import { hasFailed } from '../results/result.js';
import type { StepRecorder } from './step-recorder.js';

function record(recorder: StepRecorder, message: RuntimeMessage): void {
  switch (message.type) {
    case 'step_start':
      recorder.beginStep(message.data.name);
      break;
    case 'step_stop': {
      const { status, statusDetails } = message.data;
      const failure = hasFailed(status) ? { status, message: statusDetails?.message ?? '' } : undefined;
      recorder.endStep(status, failure);
      break;
    }
    case 'step_metadata':
      recorder.describeStep(message.data);
      break;
    case 'attachment_content':
    case 'global_attachment_content': {
      const { name, contentType, content, encoding, fileExtension: extension } = message.data;
      recorder.attach({
        name,
        mediaType: contentType,
        body: Buffer.from(content, encoding),
        extension,
      });
      break;
    }
    case 'attachment_path':
    case 'global_attachment_path': {
      const { name, contentType, path, fileExtension: extension = extname(path) } = message.data;
      recorder.attach({ name, mediaType: contentType, body: readFileSync(path), extension });
      break;
    }
    default:
      recorder.addMetadata(message);
  }
}

type SyncRuntime = NonNullable<MessageTestRuntime['sync']>;

class ScenarioRuntime extends MessageTestRuntime {
  constructor(private readonly recorder: () => StepRecorder | undefined) {
    super();
  }

  /** The recorder nests by async context, so steps that run side by side stay apart. */
  override async step<T>(name: string, body: () => T | PromiseLike<T>): Promise<T> {
    return this.recorder()?.step(name, async () => body()) ?? body();
  }

  /** A step that is logged as failed counts as a soft assertion, so that no report shows it in a passing test. */
  protected override createSyncRuntime(send: (message: RuntimeMessage) => void): SyncRuntime {
    const runtime = super.createSyncRuntime(send);
    const logStep: SyncRuntime['logStep'] = (name, status, error) => {
      runtime.logStep(name, status, error);
      if (!status || !hasFailed(status) || !this.recorder()) return;
      const message = error?.message ?? `The step ${quote(name)} was logged as ${status}.`;
      const cause =
        (status as string) === 'failed' ? new ExpectationError('wrong-value', message) : new Error(message);
      void currentScenario().failSoftly(cause);
    };
    return { ...runtime, logStep };
  }

  override logStep(name: string, status?: AllureStatus, error?: Error): Promise<void> {
    this.sync?.logStep(name, status, error);
    return Promise.resolve();
  }

  override sendMessageSync(message: RuntimeMessage): void {
    const recorder = this.recorder();
    if (recorder) record(recorder, message);
  }

  sendMessage(message: RuntimeMessage): Promise<void> {
    this.sendMessageSync(message);
    return Promise.resolve();
  }
}

/** A project that has an Allure adapter of its own keeps it. */
export function serveAllureRuntime(recorder: () => StepRecorder | undefined): void {
  if (!('allureTestRuntime' in globalThis)) setGlobalTestRuntime(new ScenarioRuntime(recorder));
}
