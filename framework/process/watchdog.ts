import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';

/**
 * Each line on its input is the whole list of what to clear away: process groups and absolute paths.
 * The input closes when our process or worker thread ends, even by SIGKILL, which no handler of ours sees.
 */
const SCRIPT = `
trap '' HUP INT TERM
while read -r line; do list=$line; done
signal() {
  found=1
  for item in $list; do
    case $item in [0-9]*) kill -s "$1" -- "-$item" && found=0 ;; esac
  done
  return $found
}
signal TERM
signal CONT
tries=0
while [ $tries -lt 50 ] && signal 0; do sleep 0.02; tries=$((tries + 1)); done
signal KILL
for item in $list; do
  case $item in /*)
    path=$(printf %b "$item")
    rm -rf "$path" || { chmod -R u+rwx "$path"; rm -rf "$path"; } ;;
  esac
done
`;

const watched = new Set<string>();
let input: Socket | undefined;

/** Has a process group ended when this thread ends. Returns the function that calls that off. */
export function watchGroup(leader: number): () => void {
  return watch(String(leader));
}

/** Has a folder, given by its absolute path, removed when this thread ends. Returns the function that calls that off. */
export function watchFolder(path: string): () => void {
  // As octal escapes, no character of a name can split the word or match other files.
  const octal = (text: string) =>
    [...Buffer.from(text)].map((byte) => `\\0${byte.toString(8).padStart(3, '0')}`);
  return watch(path.replace(/[^\w/.-]+/g, (text) => octal(text).join('')));
}

function watch(item: string): () => void {
  watched.add(item);
  sendList();
  return () => {
    if (watched.delete(item)) sendList();
  };
}

function sendList(): void {
  if (watched.size > 0) {
    input ??= startWatchdog();
    input?.write(`${[...watched].join(' ')}\n`);
  } else {
    input?.end('\n');
    input = undefined;
  }
}

function startWatchdog(): Socket | undefined {
  const shell = spawn('/bin/sh', ['-c', SCRIPT, 'axspec-watchdog'], {
    cwd: '/',
    detached: true,
    env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}` },
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Node makes no pipe when it has run out of file descriptors.
  const pipe = shell.stdin as Socket | undefined;
  // The next change to the list starts another watchdog.
  const forget = () => {
    if (input === pipe) input = undefined;
  };
  shell.on('error', forget).on('exit', forget).unref();
  return pipe?.on('error', forget).unref();
}
