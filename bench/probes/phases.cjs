// Logs how long each step, each gathering of evidence and each scenario's end takes.
const { appendFileSync } = require('node:fs');
const { AfterStep } = require('@cucumber/cucumber');
const { ScenarioRun } = require('../../dist/framework/scenario/scenario-run.js');

const log = (record) => appendFileSync(process.env.AXSPEC_BENCH_LOG, `${JSON.stringify(record)}\n`);

AfterStep(({ pickleStep: { text }, result: { duration, status } }) => {
  const phase = status === 'FAILED' ? 'failing' : text.startsWith('I launch') ? 'launch' : 'steps';
  log({ phase, ms: duration.seconds * 1000 + duration.nanos / 1e6 });
});

for (const [method, phase] of Object.entries({
  gatherEvidence: 'evidence',
  settle: 'teardown',
  end: 'teardown',
})) {
  const original = ScenarioRun.prototype[method];
  ScenarioRun.prototype[method] = async function (...args) {
    const start = performance.now();
    const result = await original.apply(this, args);
    log({ phase, ms: performance.now() - start, rss: process.memoryUsage.rss() });
    return result;
  };
}
