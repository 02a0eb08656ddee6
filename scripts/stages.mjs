import { existsSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runOrStop, Stop, together } from './commands.mjs';
import { filesIn, unlessUpToDate } from './stamps.mjs';
import { prepareSystem } from './system.mjs';

/** Takes a fresh clone to a built one. A stage that is up to date does nothing and says nothing. */
export async function setUp(systemPackages, ...moreBuilds) {
  const system = prepareSystem(systemPackages);
  const build = async () => {
    await together(
      system,
      installNpmPackages().then(() => compileTypeScript()),
    );
    // Each build takes all cores, and two of JUCE at once would not fit into a small Mac's memory.
    if (process.platform === 'darwin') for (const one of [buildAddon, ...moreBuilds]) await one();
    else await together(buildAddon(), ...moreBuilds.map((more) => more()));
  };
  // apt uses one core, so the builds run while it installs the apps.
  await together(
    system.then((installRest) => installRest?.()),
    build(),
  );
}

function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

async function installNpmPackages() {
  if (matchesLockfile()) return;
  console.log('Installing npm packages');
  const args = [
    'ci',
    '--include=dev',
    '--include=optional',
    '--include=peer',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ];
  await runOrStop('The npm packages could not be installed.', 'npm', args);
}

/** npm lists what it has installed once it has finished, so a developer's own `npm install` counts too. */
function matchesLockfile() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(record)) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson('package-lock.json').packages).every(([path, { version, optional }]) => {
    if (path === '' || (optional && !installed[path])) return true;
    return installed[path]?.version === version && existsSync(path);
  });
}

async function buildAddon() {
  const inputs = ['native', 'node_modules/node-addon-api/package.json'];
  const outputs = () => filesIn('build/Release').filter((file) => file.endsWith('.node'));
  await unlessUpToDate('addon', { inputs, outputs }, async () => {
    console.log('Building the addon');
    const addon = await import('../dist/framework/driver/native/build-addon.js');
    await addon.buildAddon().catch(({ message }) => Promise.reject(new Stop(message)));
  });
}

export function nodeHeaders() {
  return join(dirname(dirname(realpathSync(process.execPath))), 'include/node');
}

/** Checking the types takes three quarters of the time. */
export async function compileTypeScript({ checkTypes = true } = {}) {
  const { include, compilerOptions } = readJson('tsconfig.json');
  const { outDir, tsBuildInfoFile } = compilerOptions;
  const inputs = [...include, 'tsconfig.json', 'package.json', 'package-lock.json'];
  await unlessUpToDate(
    checkTypes ? 'typescript' : 'javascript',
    { inputs, outputs: () => [outDir] },
    async () => {
      console.log('Compiling TypeScript');
      // tsc neither removes the output of a deleted source nor notices that an output is missing.
      for (const path of [outDir, tsBuildInfoFile]) rmSync(path, { recursive: true, force: true });
      await runOrStop('TypeScript did not compile.', process.execPath, [
        'node_modules/typescript/bin/tsc',
        ...(checkTypes ? [] : ['--noCheck']),
      ]);
    },
  );
}
