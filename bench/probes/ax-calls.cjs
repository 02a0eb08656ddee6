// Logs the AX calls of each step, which the macOS stand-in counts in a file.
const { appendFileSync, existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { AfterStep, BeforeStep } = require('@cucumber/cucumber');

const counters = join(process.env.STAND_IN_DIR, `counters-${process.pid}`);
const count = () => (existsSync(counters) ? readFileSync(counters).readInt32LE(4) : 0);
let before;

BeforeStep(() => void (before = count()));
AfterStep(({ pickleStep: { text } }) =>
  appendFileSync(process.env.AXSPEC_BENCH_LOG, `${JSON.stringify({ text, calls: count() - before })}\n`),
);
