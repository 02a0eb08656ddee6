import { spawn, spawnSync } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** Ends a script with a message and no stack trace. */
export class Stop extends Error {
  constructor(message, status = 2) {
    super(message);
    this.status = status;
  }
}

/** Runs a script's body in the project's folder, and exits with the status that it returns. */
export async function main(body) {
  process.chdir(root);
  try {
    process.exitCode = await body(process.argv.slice(2));
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    console.error(error.message);
    process.exitCode = error.status;
  }
}

/** Runs a command to its end. Gives its status and, if `quiet`, the output that it kept back. */
export async function run(command, args, { quiet = false, lowPriority = false, env } = {}) {
  const child = spawn(command, args, {
    env: { ...process.env, ...env },
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
  });
  if (lowPriority && child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  let output = '';
  for (const pipe of [child.stdout, child.stderr]) pipe?.on('data', (text) => (output += text));
  child.on('error', (error) => console.error(`Can't run ${command}: ${error.message}`));

  // We outlast a signal, so that the command can clean up. A terminal sends Ctrl-C to the command itself.
  let interruption;
  const passOn = (signal) => {
    interruption = signal;
    if (signal !== 'SIGINT' || !process.stdin.isTTY) child.kill(signal);
  };
  process.on('SIGINT', passOn).on('SIGTERM', passOn);
  const [code, signal] = await new Promise((resolve) => child.on('close', (...end) => resolve(end)));
  process.off('SIGINT', passOn).off('SIGTERM', passOn);

  if (interruption) throw new Stop('Interrupted.', statusOf(interruption));
  return { status: signal ? statusOf(signal) : code < 0 ? 127 : code, output };
}

function statusOf(signal) {
  return 128 + constants.signals[signal];
}

/** Runs a step of the set-up, which shows its output only if it fails. */
export async function runOrStop(failure, command, args, env) {
  const { status, output } = await run(command, args, { quiet: true, env });
  if (status !== 0) throw new Stop(`${output.trim()}\n${failure}`.trim());
}

/** Lets all tasks end before it reports the first failure, so that none goes on behind the message. */
export async function together(...tasks) {
  await Promise.allSettled(tasks);
  await Promise.all(tasks);
}

export function works(command, ...args) {
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0;
}

export function isOnPath(name) {
  return works('/bin/sh', '-c', 'command -v "$1"', 'sh', name);
}
