#!/usr/bin/env node
if (!require('node:fs').existsSync(`${__dirname}/../dist`)) {
  console.error(
    `axspec has not been built yet. Run: npm run setup --prefix "${require('node:path').dirname(__dirname)}"`,
  );
  process.exit(2);
}

const { main } = require('../dist/framework/cli/main.js');

/** A stream that nobody reads any more may never call back. */
const flushed = (stream) =>
  new Promise((resolve) => (stream.writable ? stream.on('error', resolve).write('', resolve) : resolve()));

// A command that is left waiting for nothing has not succeeded.
process.exitCode = 2;

main(process.argv.slice(2)).then(async (status) => {
  // A timer or socket that a test left behind must not keep the run alive, but piped output must get out.
  await Promise.all([process.stdout, process.stderr].map(flushed));
  process.exit(status);
});
