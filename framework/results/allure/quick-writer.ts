import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestResult } from 'allure-js-commons';
import { FileSystemWriter } from 'allure-js-commons/sdk/reporter';

/** The SDK's writer waits for the disk after each file, which is most of the time of a run of many short tests. */
export class QuickWriter extends FileSystemWriter {
  constructor(private readonly folder: string) {
    super({ resultsDir: folder });
  }

  /** A run that is killed leaves no half of a result. */
  override writeResult(result: TestResult): void {
    const path = join(this.folder, `${result.uuid}-result.json`);
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(`${path}.draft`, JSON.stringify(result));
    renameSync(`${path}.draft`, path);
  }
}
