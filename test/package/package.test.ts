import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { needsLinuxApps } from '../support/linux-apps.js';
import { Project, REPO, repoFile } from '../support/project.js';

const SLOW = 400_000;
/** As in a user's shell, where nothing of this package's own npm run is set. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|GITHUB_ACTIONS)/.test(name)),
);

async function sh(cwd, command, ...args) {
  const running = promisify(execFile)(command, args, {
    cwd,
    // The addon that an install builds need not be fast.
    env: { ...env, NO_COLOR: '1', ...(cwd !== REPO && { CXXFLAGS: '-O0' }) },
    maxBuffer: 2 ** 26,
  });
  const { stdout, stderr } = await running.catch((error) =>
    Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
  );
  return stdout + stderr;
}

const install = (project, ...packages) =>
  sh(project.root, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
const npx = (project, ...args) => sh(project.root, 'npx', '--no', '--', ...args);

/** The fenced examples of the README and the docs, by their language. */
function examples(language) {
  const pages = [
    'README.md',
    ...readdirSync(join(REPO, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const found = pages.flatMap((page) =>
    [...repoFile(page).matchAll(/^```(\w+)\n([^]*?)^```/gm)]
      .filter((match) => match[1] === language)
      .map((match, i) => [`examples/${page.replace(/\W/g, '-')}-${i}`, match[2]]),
  );
  expect(found.length).toBeGreaterThan(0);
  return found;
}
const asFiles = (language, extension) =>
  Object.fromEntries(examples(language).map(([name, code]) => [name + extension, code]));

const store = new Project();
const user = new Project({ 'package.json': '{ "type": "module" }' });
let tarball;

beforeAll(async () => {
  // Its prepare script would rebuild dist/ under the other tests, so what is built is packed from a copy.
  await sh(REPO, 'npm', 'run', '--silent', 'prebuilds');
  const { scripts, ...manifest } = JSON.parse(repoFile('package.json'));
  expect(scripts.prepack).toBe(scripts.prebuilds);
  const copy = new Project({ 'package.json': JSON.stringify(manifest) });
  for (const name of readdirSync(REPO).filter(
    (some) => !['node_modules', 'build', '.git', 'package.json'].includes(some),
  )) {
    cpSync(join(REPO, name), copy.path(name), { recursive: true });
  }
  await sh(copy.root, 'npm', 'pack', '--silent', '--pack-destination', store.root);
  tarball = store.path(readdirSync(store.root)[0]);
  await install(user, '--ignore-scripts', tarball, '@cucumber/cucumber@12', '@types/node@20');
}, SLOW);

describe('the tarball', () => {
  it("holds the built code, the addon's sources and a prebuilt addon, and no test doubles", async () => {
    const names = (await sh(store.root, 'tar', 'tzf', tarball))
      .split('\n')
      .map((name) => name.replace('package/', ''));
    expect(names).toEqual(
      expect.arrayContaining([
        'dist/framework/index.d.ts',
        'native/macos/backend.cc',
        `prebuilds/${process.platform}-${process.arch}/axspec.node`,
        'LICENSE',
      ]),
    );
    expect(names.filter((name) => /^test|stand-in|^reports\/(?!allure\.yml)/.test(name))).toEqual([]);
    expect(repoFile('package-lock.json')).not.toContain('"resolved"');
  });

  it('satisfies publint and arethetypeswrong', async () => {
    expect(await sh(REPO, 'npx', 'publint', 'run', '--strict', '--level', 'warning', tarball)).toContain(
      'All good',
    );
    expect(await sh(REPO, 'npx', 'attw', tarball)).toContain('No problems found');
  });

  it('goes from init to a green run and a report, and init overwrites nothing', async () => {
    await npx(user, 'axspec', 'init');
    expect(await npx(user, 'axspec', 'run')).toContain('2 passed, 0 failed');
    await npx(user, 'axspec', 'report');
    expect(existsSync(user.path('reports/allure-report/index.html'))).toBe(true);
    expect(
      parse(readFileSync(user.path('.github/workflows/axspec.yml'), 'utf8')).jobs.test.strategy.matrix.shard,
    ).toEqual([1, 2]);

    user.write({ 'features/first.feature': 'mine' });
    expect(await npx(user, 'axspec', 'init')).not.toContain('Wrote');
    expect(readFileSync(user.path('features/first.feature'), 'utf8')).toBe('mine');
  });

  it('has help with examples for every command', async () => {
    for (const command of ['run', 'report', 'inspect', 'doctor', 'init', 'steps']) {
      expect((await user.axspec([command, '--help'])).output).toContain(`Examples:\n  axspec ${command}`);
    }
  });
});

describe("the docs' examples", () => {
  it('in TypeScript have the right types', async () => {
    user.write(asFiles('ts', '.ts'));
    const options = [
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2023',
      '--types',
      'node',
      '--ignoreConfig',
      '--skipLibCheck',
    ];
    expect(
      await sh(
        user.root,
        join(REPO, 'node_modules/.bin/tsc'),
        ...options,
        ...Object.keys(asFiles('ts', '.ts')),
      ),
    ).toBe('');
  });

  it('in Gherkin, and those of the steps and of macOS, have every step defined', async () => {
    const reference = (await user.axspec(['steps', '--markdown'])).stdout;
    expect(repoFile('docs/steps.md')).toBe(reference);
    const steps = reference.split('\n').filter((line) => line.startsWith('    '));
    const macos = ['calculator', 'textedit'].map((name) => [
      `${name}.feature`,
      repoFile(`features/macos/${name}.feature`).replace('@macos', ''),
    ]);
    const project = new Project({
      ...asFiles('gherkin', '.feature'),
      ...Object.fromEntries(macos),
      'steps.feature': `Feature: F\nScenario: S\n${steps.join('\n')}`,
    });
    expect(await project.axspec(['run', '--dry-run'])).toMatchObject({
      status: 0,
      output: expect.stringContaining('0 failed'),
    });
  });

  it('in JavaScript run, and in YAML are baselines', async () => {
    const { parseControls } = await import('../../framework/evidence/baselines/state-file.js');
    user.write(asFiles('js', '.cjs'));
    for (const file of Object.keys(asFiles('js', '.cjs'))) expect(await sh(user.root, 'node', file)).toBe('');
    for (const [, source] of examples('yaml'))
      expect(parseControls(source, Error).controls.length).toBeGreaterThan(0);
  });
});

describe('with a native app', () => {
  needsLinuxApps();

  it('the tarball has no binding.gyp at its root, which Yarn 1 would compile despite the prebuild', async () => {
    const names = (await sh(store.root, 'tar', 'tzf', tarball)).split('\n');
    expect(names.filter((name) => name.endsWith('.gyp'))).toEqual(['package/native/binding.gyp']);
  });

  it('the tarball hosts a plug-in, and has only our source for that', async () => {
    const names = (await sh(store.root, 'tar', 'tzf', tarball)).split('\n');
    expect(names).toContain('package/native/host/CMakeLists.txt');
    expect(names.filter((name) => /juce_|axspec-host/.test(name))).toEqual([]);
    user.write({ 'hosted.feature': repoFile('features/linux/plug-in.feature') });
    expect(await npx(user, 'axspec', 'run', 'hosted.feature')).toContain('2 passed, 0 failed');
  });

  it(
    'an install from git builds its addon at first use, and init writes a feature that passes',
    { timeout: SLOW },
    async () => {
      const repository = new Project();
      for (const name of (await sh(REPO, 'git', 'ls-files', '-co', '--exclude-standard'))
        .split('\n')
        .filter((some) => some && existsSync(join(REPO, some)))) {
        cpSync(join(REPO, name), repository.path(name));
      }
      for (const args of [
        ['init', '-q'],
        ['add', '.'],
        ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'All'],
      ]) {
        await sh(repository.root, 'git', ...args);
      }
      const project = new Project({ 'package.json': '{}' });
      await install(project, `git+file://${repository.root}`, '@cucumber/cucumber@12');
      rmSync(project.path('node_modules/axspec/prebuilds'), { recursive: true, force: true });
      expect(await npx(project, 'axspec', 'init', 'synthv1_jack')).toContain('builds it now');
      expect(readFileSync(project.path('features/first.feature'), 'utf8')).toMatch(/knob should be \d+/);
      expect(await npx(project, 'axspec', 'run')).toContain('2 passed, 0 failed');
      expect(await npx(project, 'axspec', 'report')).toContain('Report:');
    },
  );

  it(
    'it joins a cucumber 13 project on a current Node, with its own World and parallel threads',
    { timeout: SLOW },
    async () => {
      const scenario = (value) =>
        `Scenario: ${value}\nGiven I launch "synthv1_jack"\nWhen I set the "Cutoff" knob in "DCF1" to ${value}\nThen my World sees ${value}\n`;
      const project = new Project({
        'package.json': '{ "type": "module" }',
        'features/a.feature': `Feature: F\n${scenario(10)}${scenario(20)}`,
        'features/support/own.js': `
        import { setWorldConstructor, Then, World } from '@cucumber/cucumber';
        import { expect } from 'axspec';
        import 'axspec/steps';
        setWorldConstructor(class extends World { scope = this.parameters.scope; });
        Then('my World sees {int}', function (value) {
          return expect(this.app.within(this.scope).getByRole('spinbutton', { name: 'Cutoff' })).toHaveValue(value);
        });`,
        'cucumber.json': '{ "default": { "worldParameters": { "scope": "DCF1" } } }',
        'late.spec.ts':
          "import { it, expect } from 'axspec';\nit('timer', (t) => { t.wait(); t.expectFail(); setTimeout(() => expect(1).toBe(2)); });\nit('promise', (t) => { t.wait(); t.expectFail(); void (async () => t.fail())(); });",
      });
      const binary = `node-${process.platform}-${process.arch}`;
      await install(project, tarball, '@cucumber/cucumber@13', `${binary}@24`);
      const node = (...args) => sh(project.root, project.path('node_modules', binary, 'bin/node'), ...args);
      expect(await node('node_modules/.bin/cucumber-js', '--parallel', '2')).toContain(
        '2 scenarios (2 passed)',
      );
      expect(await node('node_modules/.bin/axspec', 'run')).toContain('4 passed, 0 failed');

      project.write({
        'features/support/licence.js': `
        import { BeforeAll } from '@cucumber/cucumber';
        BeforeAll(() => { throw new Error('no licence'); });`,
      });
      const flags = ['--parallel', '2', '--format', 'axspec/formatter'];
      await expect(node('node_modules/.bin/cucumber-js', ...flags)).rejects.toThrow();
      const messages = project
        .results()
        .filter(({ name }) => /^\d+$/.test(name))
        .map(({ statusDetails }) => statusDetails.message);
      expect(messages).toEqual(Array(2).fill('BeforeAll hook: no licence'));
    },
  );
});
