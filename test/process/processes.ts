import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';

/** Every process but the zombies, which nobody may reap in a container. */
export function runningProcesses() {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => /^\s*(\d+)\s+(\d+)\s+(\S+)\s+(.*)/.exec(line))
    .filter((match) => match && !match[3].startsWith('Z'))
    .map((match) => ({ pid: Number(match[1]), parent: Number(match[2]), command: match[4] }));
}

export function stillRunning(pids: number[]) {
  return runningProcesses().filter(({ pid }) => pids.includes(pid));
}

export function descendantsOf(ancestor: number, all = runningProcesses()) {
  return all
    .filter(({ parent }) => parent === ancestor)
    .flatMap((one) => [one, ...descendantsOf(one.pid, all)]);
}

/** Starts a Node script that can require our sources, and waits for the line of JSON that it prints. */
export async function startScript(source: string, env = {}) {
  const script = spawn(process.execPath, ['--require', 'tsx/cjs', '--eval', source], {
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void script.kill('SIGKILL'));
  const ended = once(script, 'exit');
  for await (const line of createInterface(script.stdout)) return { script, ended, said: JSON.parse(line) };
  throw new Error('The script printed nothing.');
}

/** Ways for a script that is reading its input to end without cleaning up. */
export const ENDINGS = {
  'runs out of work': (script) => script.stdin.end(),
  'gets SIGTERM': (script) => script.kill('SIGTERM'),
  'gets SIGKILL': (script) => script.kill('SIGKILL'),
};
