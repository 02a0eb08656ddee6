// Puts the addon for this platform into prebuilds/, from where it is packed.
import { copyFileSync, mkdirSync } from 'node:fs';
import { FOR_BUILD } from './apt-packages.mjs';
import { main } from './commands.mjs';
import { setUp } from './stages.mjs';

await main(async () => {
  // `npm pack` prints the tarball's name, which scripts read.
  console.log = console.error;
  await setUp(FOR_BUILD);
  const folder = `prebuilds/${process.platform}-${process.arch}`;
  mkdirSync(folder, { recursive: true });
  copyFileSync('build/Release/axspec.node', `${folder}/axspec.node`);
  return 0;
});
