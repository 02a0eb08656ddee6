#!/usr/bin/env node
const { main } = require('../dist/framework/cli/main.js');

main(process.argv.slice(2)).then((status) => {
  // A timer or socket that a test left behind must not keep the run alive, but piped output must get out.
  process.stdout.write('', () => process.stderr.write('', () => process.exit(status)));
});
