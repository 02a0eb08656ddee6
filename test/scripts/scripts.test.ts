import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { makeTempFolder } from '../../framework/process/temp-folder';
import { FOR_TEST } from '../../scripts/apt-packages.mjs';

// The real scripts run in a tiny project. Installers and compilers are stand-ins that log their calls.
let root: string;

const at = (path: string) => join(root, path);

function write(path: string, content: string) {
  fs.mkdirSync(dirname(at(path)), { recursive: true });
  fs.writeFileSync(at(path), content, { mode: 0o755 });
}

const program = (name: string, body = '') => write(`path/${name}`, `#!/bin/sh\n${body}`);
const nodeProgram = (path: string, body: string) => write(path, `const fs = require('node:fs'); ${body}`);
const addonBuilder = (body: string) =>
  nodeProgram('framework/driver/native/build-addon.js', `exports.buildAddon = async () => { ${body} };`);
const lockfile = (version: string) =>
  JSON.stringify({ packages: { 'node_modules/typescript': { version } } });

function installed(packages: string[]) {
  program('dpkg-query', packages.map((name) => `echo installed ${name}`).join('\n'));
}

function run(script: string, ...args: string[]) {
  write('calls', '');
  const { status, stdout, stderr } = spawnSync(process.execPath, [at(`scripts/${script}.mjs`), ...args], {
    env: { PATH: at('path'), NODE_ENV: 'production', NO_COLOR: '1' },
    encoding: 'utf8',
  });
  const lines = (text: string) => text.split('\n').filter(Boolean);
  return { status, stderr, said: lines(stdout), calls: lines(fs.readFileSync(at('calls'), 'utf8')) };
}

beforeEach(async () => {
  const folder = await makeTempFolder('axspec $clone ');
  root = folder.path;
  for (const path of ['scripts', 'tsconfig.json']) fs.cpSync(path, at(path), { recursive: true });
  write('package.json', '{}');
  write('package-lock.json', lockfile('1'));
  write('native/addon.cc', '');
  write('framework/a.ts', '');
  installed(FOR_TEST);
  for (const name of ['xcode-select', 'clang-format-19']) program(name);
  program('cmake', '/bin/mkdir -p build/juce; echo > build/juce/build.ninja');
  program('env', 'exec /usr/bin/env "$@"');
  program('sudo', 'shift; exec "$@"');
  program('apt-get', 'echo "$DEBIAN_FRONTEND apt-get $*" >> calls');
  program('npm', 'echo "npm $*" >> calls; /bin/cp package-lock.json node_modules/.package-lock.json');
  addonBuilder("fs.cpSync('native/addon.cc', 'build/Release/addon.node')");
  nodeProgram('framework/plug-in/host/find-juce.js', "exports.findJuce = () => 'JUCE 7';");
  nodeProgram(
    'framework/plug-in/host/build-host.js',
    "exports.ensureHost = async (juce) => fs.writeFileSync('host', juce); exports.cmakeOptions = () => [];",
  );
  nodeProgram(
    'node_modules/typescript/bin/tsc',
    "fs.cpSync('framework', 'dist/framework', { recursive: true })",
  );
  return folder.remove;
});

describe('the set-up', () => {
  const [NPM, ADDON, TSC] = ['Installing npm packages', 'Building the addon', 'Compiling TypeScript'];
  const JUCE = ['Building the JUCE fixtures'];
  const stages = () => run('setup').said.slice(0, -1);

  it('repeats only the stages whose inputs or outputs changed', () => {
    expect(run('setup')).toMatchObject({
      status: 0,
      calls: [expect.stringContaining('npm ci --include=dev')],
    });
    expect(fs.readFileSync(at('host'), 'utf8')).toBe('JUCE 7');
    expect(stages()).toEqual([]);
    write('native/addon.cc', 'changed');
    expect(stages()).toEqual([ADDON]);
    for (const path of ['build', 'dist']) fs.rmSync(at(path), { recursive: true });
    expect(stages()).toEqual([TSC, ADDON, ...JUCE]);
    write('package-lock.json', lockfile('2'));
    expect(stages()).toEqual([NPM, TSC]);
    fs.renameSync(at('framework/a.ts'), at('framework/b.ts'));
    expect(stages()).toEqual([TSC]);
    expect(fs.readdirSync(at('dist/framework'))).toEqual(['b.ts', 'driver', 'plug-in']);
  });

  it('shows why a stage failed, and tries it again', () => {
    addonBuilder("throw new Error('addon.cc:1: error')");
    const failure = { status: 2, stderr: 'addon.cc:1: error\n' };
    expect([run('setup'), run('setup')]).toMatchObject([failure, failure]);
  });

  it('installs just the missing system packages, or names them where there is no apt', ({ skip }) => {
    skip(process.platform !== 'linux', 'only Linux has system packages');
    installed(FOR_TEST.filter((name) => !['synthv1', 'chromium', 'clang-format-19'].includes(name)));
    program('google-chrome');
    fs.rmSync(at('path/clang-format-19'));
    const { said, calls } = run('setup');
    expect(said[0]).toBe('Installing system packages: synthv1 clang-format-19');
    const aptCalls = calls.filter((call) => call.includes('apt-get'));
    expect(aptCalls[0]).toBe('noninteractive apt-get update -qq');
    expect(aptCalls[1]).toMatch(/^noninteractive apt-get install -y .* synthv1 clang-format$/);
    fs.rmSync(at('path/apt-get'));
    expect(run('setup').said.join('\n')).toMatch(/has no apt.*\n.*xvfb/);
  });

  it("builds after the compiler's packages are installed, and while the others are", ({ skip }) => {
    skip(process.platform !== 'linux', 'only Linux has system packages');
    installed(FOR_TEST.filter((name) => !['synthv1', 'cmake'].includes(name)));
    addonBuilder("fs.cpSync('has-cmake', 'build/Release/addon.node')");
    const awaitAddon = 'until [ -e build/Release/addon.node ]; do /bin/sleep 0.1; done';
    program(
      'apt-get',
      `case "$*" in
        *synthv1) /usr/bin/timeout 60 /bin/sh -c '${awaitAddon}' && echo 'E: no synthv1'; exit 100;;
        *cmake) /bin/sleep 0.5; echo > has-cmake;;
      esac`,
    );
    expect(run('setup')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^E: no synthv1\nThe system packages could not be installed/),
    });
  });
});

it('npm start builds the report after a failed run, and exits as the run did', () => {
  nodeProgram(
    'bin/axspec.js',
    "console.log(process.argv.slice(2).join(' ')); process.exitCode = process.argv[2] === 'run' ? 1 : 0",
  );
  const { status, said } = run('start');
  expect(said.slice(-2)).toEqual([expect.stringMatching(/^run features\//), 'report']);
  expect(status).toBe(1);
});

it('npm test lists skips with their reasons, and counts every kind of failure', () => {
  fs.symlinkSync(resolve('node_modules/vitest'), at('node_modules/vitest'));
  write('good.test.js', "it('passes', () => {}); it('waits', ({ skip }) => skip('needs a Mac'));");
  write('bad.test.js', "it('fails', () => expect(1).toBe(2));");
  write('broken.test.js', 'throw new Error();');
  const green = run('test', '--globals', 'good');
  expect(green.said.slice(-2)).toEqual([
    'Skipped: good.test.js > waits (needs a Mac)',
    '1 passed, 0 failed, 1 skipped',
  ]);
  expect(green).toMatchObject({ status: 0, calls: expect.arrayContaining(['npm run --silent lint']) });

  program('clang-format-19', 'exit 1');
  const red = run('test', '--globals');
  expect(red.said.slice(-2)).toEqual(['Failed: clang-format', '1 passed, 3 failed, 1 skipped']);
  expect(red.status).toBe(1);
});
