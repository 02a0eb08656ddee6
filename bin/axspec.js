#!/usr/bin/env node
if (!require('node:fs').existsSync(`${__dirname}/../dist`)) {
  console.error(
    `axspec has not been built yet. Run: npm run setup --prefix "${require('node:path').dirname(__dirname)}"`,
  );
  process.exit(2);
}

const { main } = require('../dist/framework/cli/main.js');

main(process.argv.slice(2)).then((status) => {
  // A timer or socket that a test left behind must not keep the run alive, but piped output must get out.
  process.stdout.write('', () => process.stderr.write('', () => process.exit(status)));
});
