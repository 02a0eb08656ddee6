// AX calls per step, for real JUCE behind the macOS driver. JUCE sends no notifications.
import { readFileSync } from 'node:fs';
import buildSanitizedFixtures from '../test/sanitized/build.mjs';
import { asMacVariables, Machine } from '../test/sanitized/machine.mjs';
import { median, printTable } from './measure.mjs';
import { runWithProbe } from './project.mjs';

export async function axCalls() {
  await buildSanitizedFixtures();
  const machine = new Machine();
  try {
    await machine.start();
    const files = { 'features/juce.feature': readFileSync('test/acceptance/mac/juce.feature') };
    const env = { ...machine.variables, ...asMacVariables() };
    const { records } = await runWithProbe('ax-calls.cjs', files, { env });
    const steps = records.filter(({ text }) => !text.startsWith('I launch'));
    const counts = steps.map(({ calls }) => calls);
    printTable(
      ['Step', 'AX calls'],
      [
        ...steps.map(({ text, calls }) => [text, calls]),
        [`The median of ${steps.length} steps`, median(counts)],
        ['All', counts.reduce((sum, calls) => sum + calls)],
      ],
    );
  } finally {
    machine.close();
  }
}
