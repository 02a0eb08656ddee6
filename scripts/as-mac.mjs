// Runs the command line on the macOS stand-in, in the current folder: node scripts/as-mac.mjs run a.feature
import { join } from 'node:path';
import buildSanitizedFixtures from '../test/sanitized/build.mjs';
import { asMacVariables, Machine } from '../test/sanitized/machine.mjs';
import { main, root, run } from './commands.mjs';

const folder = process.cwd();

await main(async (args) => {
  await buildSanitizedFixtures();
  process.chdir(folder);
  const machine = new Machine();
  try {
    await machine.start();
    const env = { ...machine.variables, ...asMacVariables(), ...machine.hostVariables };
    return (await run(process.execPath, [join(root, 'bin/axspec.js'), ...args], { env })).status;
  } finally {
    machine.close();
  }
});
