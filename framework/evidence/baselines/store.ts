/** Where baselines are kept, and how they are written. */
import { randomUUID } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import type { Platform } from '../../driver/driver.js';
import { AxspecError, ExpectationError, messageOf } from '../../base/errors.js';
import { currentScenario } from '../../engine/context/scenario-context.js';
import { quote } from '../../base/wording.js';
import { wasUsed, writeIfFirst } from './first-use.js';

export class Baseline {
  readonly path: string;
  /** For messages. */
  readonly file: string;
  private readonly runUpdates: boolean;

  /** `name` may have folders in it, but can't lead out of the platform's. */
  constructor(
    readonly name: string,
    platform: Platform,
    suffix: string,
  ) {
    const { folder, update } = currentScenario().baselines;
    const parts =
      typeof name === 'string'
        ? name
            .normalize()
            .replace(/\.(png|ya?ml)$/i, '')
            .split('/')
        : [''];
    const home = join(folder, platform);
    this.path = join(home, ...parts) + suffix;
    if (parts.some((part) => /^\.*$|[\\\p{Cc}]/u.test(part.trim())) || !isWithin(home, this.path)) {
      throw new AxspecError(
        'usage',
        `${JSON.stringify(name)} is no name for a baseline: it must stay inside ${relative('.', home)}.`,
      );
    }
    this.file = relative('.', this.path);
    this.runUpdates = update;
  }

  /** The run writes baselines in place of comparing with them, and has not used this one yet. */
  get updating(): boolean {
    return this.runUpdates && !wasUsed(this.path);
  }

  /** Says why a run that updates baselines compares with this one, if it does. */
  get secondUseNote(): string[] {
    return this.runUpdates && wasUsed(this.path)
      ? [
          `This run has already used the name ${quote(this.name)}, and one baseline can't hold two states. Give each its own name.`,
        ]
      : [];
  }

  /** Makes this the run's baseline: the content, or else the file as it is. False if another use came first. */
  update(content: Buffer | string | undefined): Promise<boolean> {
    return writeIfFirst(this.path, async () => (content === undefined ? undefined : this.write(content)));
  }

  get exists(): boolean {
    return existsSync(this.path);
  }

  missing(): ExpectationError {
    return new ExpectationError(
      'usage',
      `There is no baseline ${quote(this.name)} (${this.file}).\n  Make it with: axspec run --update-baselines`,
      { code: 'missing-baseline' },
    );
  }

  unusable(problem: string): AxspecError {
    return new AxspecError(
      'usage',
      `The baseline ${this.file} ${problem}\n  It is left as it is. To make it anew, delete it and run with --update-baselines.`,
    );
  }

  /** A reader sees the old file or the new one, never a part. */
  private async write(content: Buffer | string): Promise<void> {
    const draft = join(dirname(this.path), `.${randomUUID()}.tmp`);
    try {
      await mkdir(dirname(this.path), { recursive: true });
      await writeFile(draft, content, { flush: true });
      await rename(draft, this.path);
    } catch (error) {
      await rm(draft, { force: true }).catch(() => undefined);
      throw new AxspecError('usage', `The baseline ${this.file} can't be written: ${messageOf(error)}`);
    }
    currentScenario().log(`Wrote ${this.file}`);
  }
}

/** Also where a link on the way leads. */
function isWithin(home: string, path: string): boolean {
  let existing = path;
  while (!existsSync(existing) && existing !== home && existing.startsWith(home))
    existing = dirname(existing);
  return !existsSync(home) || `${realpathSync(existing)}${sep}`.startsWith(`${realpathSync(home)}${sep}`);
}
