import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const REPO = resolve(__dirname, '../..');
export const STACK_FRAME = /^\s+at .*:\d+:\d+/m;

const folders = [];
afterAll(() => folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export const repoFile = (path) => readFileSync(join(REPO, path), 'utf8');

/** A user's folder outside the checkout, with no node_modules, in which the built axspec runs. */
export class Project {
  root = realpathSync(mkdtempSync(join(tmpdir(), 'axspec-test-')));
  /** Every process that a run starts inherits it. */
  marker = randomUUID();

  constructor(files = {}) {
    folders.push(this.root);
    this.write(files);
  }

  path(...parts) {
    return join(this.root, ...parts);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  /** Starts a Node script. `done` gives its exit status and its output. */
  start(script, args = [], env = {}) {
    const child = spawn(process.execPath, [script, ...args], {
      cwd: this.root,
      env: {
        ...process.env,
        CI: '',
        GITHUB_ACTIONS: '',
        FORCE_COLOR: undefined,
        // Node parses them at each start, and these runs reach no server.
        NODE_EXTRA_CA_CERTS: undefined,
        AXSPEC_TEST_MARKER: this.marker,
        ...env,
      },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const seen = { output: '', stdout: '' };
    child.stdout.on('data', (chunk) => ((seen.stdout += chunk), (seen.output += chunk)));
    child.stderr.on('data', (chunk) => (seen.output += chunk));
    const done = new Promise((finish) =>
      child.on('close', (status, signal) => finish({ status, signal, ...seen })),
    );
    return { child, seen, done };
  }

  startAxspec(args, env = {}) {
    return this.start(join(REPO, 'bin/axspec.js'), args, env);
  }

  axspec(args, env = {}) {
    return this.startAxspec(args, env).done;
  }

  /** The Allure results, in the order in which they ran. */
  results(folder = 'reports/allure-results') {
    if (!existsSync(this.path(folder))) return [];
    return readdirSync(this.path(folder))
      .filter((name) => name.endsWith('-result.json'))
      .map((name) => JSON.parse(readFileSync(this.path(folder, name), 'utf8')))
      .sort((a, b) => a.start - b.start);
  }

  result(name) {
    const result = this.results().findLast((some) => some.name === name);
    if (!result) throw new Error(`No result "${name}" among: ${this.results().map((some) => some.name)}`);
    return result;
  }

  /** The content of the step's first attachment whose name starts so. */
  attachment(step, name) {
    const found = step.attachments.find((some) => some.name.startsWith(name));
    if (!found)
      throw new Error(`No attachment "${name}" among: ${step.attachments.map((some) => some.name)}`);
    return readFileSync(this.path('reports/allure-results', found.source));
  }

  /** The live processes that this project's runs started. Linux only. */
  processes() {
    return readdirSync('/proc')
      .filter((name) => /^\d+$/.test(name))
      .flatMap((pid) => {
        try {
          if (!readFileSync(`/proc/${pid}/environ`, 'latin1').includes(this.marker)) return [];
          return [
            { pid: Number(pid), command: readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ') },
          ];
        } catch {
          return [];
        }
      });
  }
}

export const failedStep = (result) =>
  result.steps.find(({ status }) => status === 'failed' || status === 'broken');
