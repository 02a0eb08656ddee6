/** Sets and checks the controls of a table. */
import { AxspecError, ExpectationError, ignoring } from '../base/errors.js';
import { expect } from '../matchers/expect.js';
import { goOnAfter } from '../matchers/soft.js';
import { findDataFile } from '../base/data-file.js';
import { readTable } from '../text/table.js';
import { Deadline } from '../engine/wait/deadline.js';
import type { Locator } from '../ui/locator.js';
import type { ExpectedValue } from '../engine/values/compare.js';
import { indented } from '../base/wording.js';
import { hasTag } from './hooks.js';
import { NEEDED, settingsOf, type Setting } from './settings.js';
import { currentApp, currentScenarioRun } from './world.js';

export function readSettings(file: string): Promise<Setting[]> {
  const { folder, config } = currentScenarioRun();
  return settingsOf(readTable(findDataFile(file, folder, config.root), file, NEEDED), file, currentApp());
}

async function isTextField(target: Locator): Promise<boolean> {
  const found = await target.query.waitForOne(new Deadline({})).catch(ignoring('not-found', 'ambiguous'));
  return found?.node.role === 'textbox';
}

/** A text field gets the text as it is written, and any other control the value that it stands for. */
export async function valueFor({
  target,
  value,
  text,
}: Pick<Setting, 'target' | 'value' | 'text'>): Promise<ExpectedValue> {
  return text !== String(value) && (await isTextField(target)) ? text : value;
}

export async function applySettings(settings: readonly Setting[]): Promise<void> {
  for (const setting of settings) {
    try {
      await setting.target.setValue(await valueFor(setting), { within: setting.within });
    } catch (error) {
      if (!(error instanceof AxspecError) || error.kind === 'cancelled') throw error;
      const { kind, code, message } = error;
      throw new AxspecError(kind, `${message}${indented([`In the row at ${setting.place}`])}`, {
        code,
        cause: error,
      });
    }
  }
}

/** Fails with every control that is wrong. */
export async function checkSettings(settings: readonly Setting[]): Promise<void> {
  const wrong: { error: ExpectationError; target: Locator }[] = [];
  for (const { target, value: read, text, within } of settings) {
    const isTyped = typeof read === 'string' && read !== text && (await isTextField(target));
    const value = isTyped ? text : read;
    // Once one row has waited in vain, the app has had its time.
    const options = { within, timeout: wrong.length > 0 ? 0 : undefined };
    await expect(target)
      .toHaveValue(value, options)
      .catch((error: unknown) => {
        if (!(error instanceof ExpectationError)) throw error;
        wrong.push({ error, target });
      });
  }
  const [first, second] = wrong;
  if (!first) return;
  // Looking at the first wrong control again makes it the one in the pictures.
  if (first.error.kind !== 'not-found') await first.target.count();
  const messages = wrong.map(({ error }) => error.message);
  const error = second
    ? new ExpectationError(first.error.kind, `${wrong.length} controls are wrong:${indented(messages)}`)
    : first.error;
  if (!hasTag('@soft')) throw error;
  await goOnAfter(error);
}
