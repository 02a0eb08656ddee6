/** Undoes what a trial did: the values, and any menu or text field that it opened. */
import type { Capture } from '../../driver/driver.js';
import type { Parameter } from '../../driver/plug-in/host.js';
import { FOR_INPUT, type Editor } from './editor.js';
import { resetParameters } from './scale.js';
import type { Outcome } from './trial.js';

/** Runs a trial, and undoes it. */
export type Attempt = (trial: () => Promise<Outcome>) => Promise<Outcome>;

export async function undo(
  editor: Editor,
  { grip }: Outcome,
  before: Capture,
  values: readonly Parameter[],
): Promise<void> {
  await editor.park();
  await resetParameters(editor.host, values);
  const isAsBefore = async (): Promise<boolean> => editor.changes(before, await editor.picture()).total === 0;
  if (!grip && !(await editor.waitFor(isAsBefore, FOR_INPUT))) await editor.escape();
}

export const attemptsFrom =
  (editor: Editor, values: readonly Parameter[]): Attempt =>
  async (trial) => {
    const before = await editor.picture();
    const outcome = await trial();
    await undo(editor, outcome, before, values);
    return outcome;
  };
