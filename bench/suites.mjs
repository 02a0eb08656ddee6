// What a user waits for: a suite of short scenarios, by phase.
import assert from 'node:assert/strict';
import { printTable, seconds } from './measure.mjs';
import { runWithProbe } from './project.mjs';

const SCENARIOS = Number(process.env.SCENARIOS ?? 100);
/** One scenario in this many fails, after half a second. */
const FAILING = 20;
const PHASES = ['launch', 'steps', 'failing', 'evidence', 'teardown'];

const SUITES = {
  synthv1_jack: { knob: 'the "Cutoff" knob in "DCF1"', value: (n) => [0, 25, 75, 100][n % 4] },
  'ZamComp.vst3': { knob: 'the "Attack" knob', value: (n) => `"${20 + (n % 60)} ms" within 1` },
};

/** Each scenario launches the app, sets a knob and checks it. */
export function suiteFor(app, count, failing = Infinity) {
  const { knob, value } = SUITES[app];
  const scenario = (n) => [
    `Scenario: ${n}`,
    `Given I launch "${app}"`,
    `When I set ${knob} to ${value(n)}`,
    n % failing === failing - 1
      ? 'Then I wait up to 0.5 seconds for the "Missing" knob'
      : `Then ${knob} should be ${value(n)}`,
  ];
  const lines = Array.from({ length: count }, (_, n) => scenario(n)).flat();
  return { 'features/suite.feature': `Feature: Suite\n${lines.join('\n')}\n` };
}

async function measure(app, workers) {
  const options = { args: ['--workers', `${workers}`], failures: true };
  const { ms, records, output } = await runWithProbe(
    'phases.cjs',
    suiteFor(app, SCENARIOS, FAILING),
    options,
  );
  const of = (phase) => records.filter((record) => record.phase === phase);
  assert.equal(
    of('failing').length,
    SCENARIOS / FAILING,
    `A scenario failed that should have passed.\n${output}`,
  );
  const sums = PHASES.map((phase) => of(phase).reduce((sum, record) => sum + record.ms, 0) / workers);
  return [app, workers, ...[ms, ...sums, ms - sums.reduce((a, b) => a + b)].map(seconds)];
}

export async function suites() {
  // This builds the host and finds the drawn controls, which a user waits for only once.
  await runWithProbe('phases.cjs', suiteFor('ZamComp.vst3', 1));
  const rows = [];
  for (const app of Object.keys(SUITES)) for (const workers of [1, 2]) rows.push(await measure(app, workers));
  const header = ['Workers', 'Run', 'Launch', 'Steps', 'Failing steps', 'Evidence', 'Teardown', 'The rest'];
  printTable([`${SCENARIOS} scenarios`, ...header], rows);
}
