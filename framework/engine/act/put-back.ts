/** A step that fails leaves its control as it found it. */
import { AxspecError, hasKind } from '../../base/errors.js';
import { indented } from '../../base/wording.js';
import { currentScenario, runUncancelled } from '../context/scenario-context.js';

/**
 * Runs the change. If it fails or is cancelled, `undo` runs, and the scenario's end waits for that. `undo` resolves
 * with a line for the error, if it had anything to do.
 */
export function putBackOnFailure(
  change: () => Promise<void>,
  undo: () => Promise<string | undefined>,
): Promise<void> {
  const changing = change().catch(async (error: unknown) => {
    if (hasKind(error, 'crashed', 'hung', 'gone')) throw error;
    const line = await runUncancelled(undo).catch(() => 'It could not be put back.');
    if (line && error instanceof AxspecError) error.message += indented([line]);
    throw error;
  });
  currentScenario().delayEnd(changing);
  return changing;
}

export function wayBackLine(start: string, now: string): string {
  return start === now
    ? `It is back at ${start}.`
    : `It could not be put back to ${start}, and is at ${now}.`;
}
