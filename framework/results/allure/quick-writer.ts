import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestResult } from 'allure-js-commons';
import { FileSystemWriter } from 'allure-js-commons/sdk/reporter';

/** The SDK's writer waits for the disk after each file, which is most of the time of a run of many short tests. */
export class QuickWriter extends FileSystemWriter {
  constructor(private readonly folder: string) {
    super({ resultsDir: folder });
  }

  override writeResult(result: TestResult): void {
    this.publish(`${result.uuid}-result.json`, JSON.stringify(result));
  }

  override writeAttachment(name: string, content: Buffer): void {
    this.publish(name, content);
  }

  /** A run that is killed, or a disk that fills, leaves no half of a file under its name. */
  private publish(name: string, content: string | Buffer): void {
    const path = join(this.folder, name);
    const draft = `${path}.draft`;
    // A test may clear the folder, and to look is cheaper than to make it.
    if (!existsSync(this.folder)) mkdirSync(this.folder, { recursive: true });
    try {
      writeFileSync(draft, content);
      renameSync(draft, path);
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    }
  }
}
