// Runs the acceptance features again and again while every core is kept busy. Any failure is a flake.
import { mkdirSync, mkdtempSync, copyFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { FOR_TEST } from './apt-packages.mjs';
import { main, run } from './commands.mjs';
import { setUp } from './stages.mjs';

/** They have ten scenarios between them. */
const FEATURES = ['synth.feature', 'daw.feature'];
const ROUNDS = 30;

await main(async () => {
  await setUp(FOR_TEST);
  const [axspec, folder] = [resolve('bin/axspec.js'), mkdtempSync(join(tmpdir(), 'axspec-soak-'))];
  for (let round = 0; round < ROUNDS; round++) {
    mkdirSync(join(folder, `${round}`));
    for (const name of FEATURES) copyFileSync(join('features/linux', name), join(folder, `${round}`, name));
  }
  for (let core = 0; core < availableParallelism(); core++) new Worker('for (;;);', { eval: true }).unref();
  process.chdir(folder);
  const { status } = await run(process.execPath, [axspec, 'run', '--workers', '2']);
  if (status === 0) rmSync(folder, { recursive: true });
  else console.log(`The results are in ${folder}/reports`);
  return status;
});
