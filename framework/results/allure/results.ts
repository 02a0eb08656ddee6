import { randomUUID } from 'node:crypto';
import { accessSync, constants, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as allure from 'allure-js-commons';
import * as sdk from 'allure-js-commons/sdk/reporter';
import { causedBy } from '../../base/errors.js';
import type { Reporter, StepResult, TestResult } from '../result.js';
import { warningsOf } from '../warnings.js';
import { CATEGORIES, environmentOf, traceOf } from './context.js';
import { writeExecutor } from './executor.js';
import { extensionOf } from './extensions.js';
import { QuickWriter } from './quick-writer.js';
import { metadataOf, selectorOf, type LinkTemplates } from './tags.js';

/** The files that a run writes. Nothing else in the folder is ever removed. */
const RESULT_FILE = /-((result|container|globals|metric)\.json(\.draft)?|attachment(\.[\w-]+)*)$/;

const { PASSED, FAILED, BROKEN, SKIPPED } = allure.Status;
const STATUSES = { passed: PASSED, failed: FAILED, broken: BROKEN, skipped: SKIPPED };

function writingTo(folder: string, write: () => void): void {
  try {
    write();
  } catch (cause) {
    throw causedBy('setup', `The results can't be written to ${folder}`, cause);
  }
}

/** Makes the folder ready, without the results of an earlier run. */
export function clearResults(folder: string): void {
  writingTo(folder, () => {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    for (const name of readdirSync(folder)) if (RESULT_FILE.test(name)) rmSync(join(folder, name));
  });
}

function detailsOf(step: Omit<StepResult, 'name'>, skipReason?: string): allure.StatusDetails {
  const { failure } = step;
  if (failure) return { message: failure.message, trace: traceOf(failure) };
  return { message: [skipReason, ...warningsOf(step)].filter(Boolean).join('\n') || undefined };
}

/** Allure reads Markdown, in which an indented line is code and `<name>` is HTML. */
function asMarkdown(description: string): string {
  const indent = Math.min(...(description.match(/^ *(?=\S)/gm) ?? []).map(({ length }) => length));
  const lines = description.split('\n').map((line) => line.slice(indent));
  return lines.join('\n').replace(/`[^`\n]*`|</g, (found) => (found === '<' ? '&lt;' : found));
}

/** Writes each result as it comes, so that a run that is cut short keeps all that ran. */
export class AllureResults implements Reporter {
  private readonly runtime: sdk.ReporterRuntime;
  private readonly links: LinkTemplates;
  /** By the test's id, its attempts so far. */
  private readonly attempts = new Map<string, { uuid: string; start: number }[]>();

  constructor(
    private readonly folder: string,
    { language, links = {} }: { language?: string; links?: LinkTemplates },
  ) {
    this.links = links;
    const templates = Object.entries(links).map(([type, url]): [string, sdk.LinkTypeOptions] => [
      type,
      { urlTemplate: (id) => url.replaceAll('%s', () => id), nameTemplate: (id) => id },
    ]);
    this.runtime = new sdk.ReporterRuntime({
      writer: new QuickWriter(folder),
      categories: CATEGORIES,
      environmentInfo: environmentOf(language),
      links: Object.fromEntries(templates),
      globalLabels: [...sdk.getEnvironmentLabels(), sdk.getHostLabel(), sdk.getFrameworkLabel('axspec')],
    });
    writingTo(folder, () => {
      this.runtime.writeCategoriesDefinitions();
      this.runtime.writeEnvironmentInfo();
      writeExecutor(folder);
    });
  }

  finished(result: TestResult): void {
    writingTo(this.folder, () => this.write(result));
  }

  close(): void {
    // Everything is on disk already.
  }

  /**
   * Of a test's results, Allure shows the one that started last, and any one of those that tie.
   * So an amended result takes the file of the one that it replaces, and a retry always starts later.
   */
  private placeOf({ test, attempt, start }: TestResult): { uuid: string; start: number } {
    const attempts = this.attempts.get(test.id) ?? [];
    this.attempts.set(test.id, attempts);
    const earliest = (attempts.at(-1)?.start ?? 0) + 1;
    return (attempts[attempt] ??= { uuid: randomUUID(), start: Math.max(start, earliest) });
  }

  private write(result: TestResult): void {
    const { runtime } = this;
    const { test, worker } = result;
    const { name, labels, links } = metadataOf(test, this.links);
    const place = this.placeOf(result);
    const flaky = result.status === 'passed' && result.attempt > 0;
    const statusDetails = { ...detailsOf(result, result.skipReason), flaky };
    const root = runtime.startTest({
      ...place,
      name,
      fullName: selectorOf(test),
      historyId: sdk.md5(test.id),
      testCaseId: sdk.md5(test.outlineId ?? test.id),
      description: test.description && asMarkdown(test.description),
      parameters: Object.entries(test.parameters).map(([column, value]) => ({ name: column, value })),
      labels: [...labels, sdk.getThreadLabel(worker && `pid-${process.pid}-worker-${worker}`)],
      status: STATUSES[result.status],
      stage: allure.Stage.FINISHED,
      statusDetails,
    });
    runtime.applyRuntimeMessages(root, [{ type: 'metadata', data: { links } }, ...(result.metadata ?? [])]);
    runtime.updateTest(root, (written) => {
      const [feature = test.file, ...inner] = test.suites;
      const defaults = [...sdk.getSuiteLabels([feature, ...inner]), { name: 'feature', value: feature }];
      const given = new Set([...runtime.globalLabels, ...written.labels].map((label) => label.name));
      written.labels.push(...defaults.filter((label) => !given.has(label.name)));
    });
    this.writeContent(root, null, result);
    runtime.stopTest(root, { stop: Math.max(result.stop, place.start) });
    runtime.writeTest(root);
  }

  private writeContent(root: string, parent: string | null, content: Omit<StepResult, 'name'>): void {
    const { runtime } = this;
    for (const attachment of content.attachments) {
      const options = { contentType: attachment.mediaType, fileExtension: extensionOf(attachment) };
      runtime.writeAttachment(root, parent, attachment.name, attachment.body, options);
    }
    for (const step of content.steps) {
      const { name, start, stop, parameters = [] } = step;
      const written = {
        name,
        start,
        parameters,
        status: STATUSES[step.status],
        statusDetails: detailsOf(step),
      };
      const uuid = runtime.startStep(root, parent, written);
      if (uuid === undefined) continue;
      this.writeContent(root, uuid, step);
      runtime.stopStep(uuid, { stop });
    }
  }
}
