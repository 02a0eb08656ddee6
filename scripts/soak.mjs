// Runs the acceptance features again and again while every core is kept busy. Any failure is a flake.
// `npm run soak -- linux`, `-- small-apps`, `-- generated`, `-- sound` or `-- as-mac` runs one part.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { FOR_TEST } from './apt-packages.mjs';
import { main, root, run, Stop } from './commands.mjs';
import { setUp } from './stages.mjs';

/** They have ten scenarios between them. */
const FEATURES = ['features/linux/synth.feature', 'features/linux/daw.feature'];
const ROUNDS = 30;
const SMALL_APPS = 'test/acceptance/small-apps';
const SMALL_APP_ROUNDS = 20;
/** They run the features of test/acceptance/mac, and know which scenarios must fail, and why. */
const AS_MAC_TESTS = ['test/sanitized/juce-features.test.ts', 'test/sanitized/logic.test.ts'];
const AS_MAC_FEATURES = 'published as JUCE 7|passes its feature';
const AS_MAC_ROUNDS = 20;
/** The sound builds, on which the tests of `generate` switch regressions on. */
const GENERATED_FOR = ['build/juce/Tone.vst3', 'test/generate/editor.html'];
const GENERATED_ROUNDS = 20;
const SOUND = 'test/acceptance/sound-baselines.feature';
const SOUND_ROUNDS = 20;

/** Runs copies of the features, in a folder that starts as a copy of `project` if there is one. */
async function soakFeatures(features, rounds, project) {
  const folder = mkdtempSync(join(tmpdir(), 'axspec-soak-'));
  if (project) cpSync(project, folder, { recursive: true, filter: (path) => !path.endsWith('.feature') });
  for (let round = 0; round < rounds; round++)
    for (const path of features) cpSync(path, join(folder, `${round}`, basename(path)));
  process.chdir(folder);
  const { status } = await run(process.execPath, [join(root, 'bin/axspec.js'), 'run', '--workers', '2']);
  process.chdir(root);
  if (status === 0) rmSync(folder, { recursive: true });
  else console.log(`The results are in ${folder}/reports`);
  return status;
}

async function generateIn(project) {
  mkdirSync(project);
  process.chdir(project);
  for (const app of GENERATED_FOR) {
    const command = [join(root, 'bin/axspec.js'), 'generate', join(root, app)];
    const { status } = await run(process.execPath, command);
    if (status !== 0) throw new Stop(`No suite was generated for ${app}.`, status);
  }
  // Without the config, what is tagged @wip runs too.
  rmSync('axspec.config.ts');
}

async function soakGenerated() {
  const folder = mkdtempSync(join(tmpdir(), 'axspec-soak-'));
  const [project, twin] = ['first', 'second'].map((name) => join(folder, name));
  try {
    await generateIn(project);
    await generateIn(twin);
    // Pictures may differ by shades that no comparison counts.
    const { status } = await run('diff', ['-r', '-x', '*.png', project, twin]);
    console.log(`Generating twice gave ${status === 0 ? 'the same' : 'other'} features and states.`);
    const features = readdirSync(join(project, 'features')).map((name) => join(project, 'features', name));
    return Math.max(status, await soakFeatures(features, GENERATED_ROUNDS, project));
  } finally {
    process.chdir(root);
    rmSync(folder, { recursive: true });
  }
}

async function soakSound() {
  const project = mkdtempSync(join(tmpdir(), 'axspec-soak-'));
  try {
    cpSync(SOUND, join(project, basename(SOUND)));
    process.chdir(project);
    const { status } = await run(process.execPath, [
      join(root, 'bin/axspec.js'),
      'run',
      '--update-baselines',
    ]);
    process.chdir(root);
    return status || (await soakFeatures([SOUND], SOUND_ROUNDS, project));
  } finally {
    rmSync(project, { recursive: true });
  }
}

async function soakAsMac() {
  const vitest = [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--project',
    'sanitized',
    ...AS_MAC_TESTS,
    '-t',
    AS_MAC_FEATURES,
  ];
  for (let round = 1; round <= AS_MAC_ROUNDS; round++) {
    const { status, output } = await run(process.execPath, vitest, { quiet: true });
    const verdict = status === 0 ? 'as expected' : `failed\n${output}`;
    console.log(`The macOS stand-in, run ${round} of ${AS_MAC_ROUNDS}: ${verdict}`);
    if (status !== 0) return status;
  }
  return 0;
}

const PARTS = {
  linux: () => soakFeatures(FEATURES, ROUNDS),
  'small-apps': () => soakFeatures([`${SMALL_APPS}/small-apps.feature`], SMALL_APP_ROUNDS, SMALL_APPS),
  generated: soakGenerated,
  sound: soakSound,
  'as-mac': soakAsMac,
};

await main(async (args) => {
  const names = args.length > 0 ? args : Object.keys(PARTS);
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Stop(`There is no soak "${unknown}". There are: ${Object.keys(PARTS).join(', ')}`);
  await setUp(FOR_TEST);
  for (let core = 0; core < availableParallelism(); core++) new Worker('for (;;);', { eval: true }).unref();
  let worst = 0;
  for (const name of names) worst = Math.max(worst, await PARTS[name]());
  return worst;
});
