import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runChild, startChild } from '../../framework/process/child';
import { findCommand } from '../../framework/process/find-command';
import { makeTempFolder } from '../../framework/process/temp-folder';
import { stillRunning } from './processes';

async function shell(script: string) {
  const child = await startChild('sh', ['-c', script]);
  onTestFinished(() => child.stop(0));
  return child;
}

async function folder() {
  const { path, remove } = await makeTempFolder('axspec test ');
  onTestFinished(remove);
  return realpathSync(path);
}

describe('a child', () => {
  it('gets its arguments, environment and folder as they are', async () => {
    const cwd = await folder();
    const text = `$(echo no) "a" 'b' *; é`;
    const script = 'console.log(JSON.stringify([process.argv[1], process.env.TEXT, process.cwd()]))';
    const { output } = await runChild(process.execPath, ['-e', script, text], { cwd, env: { TEXT: text } });
    expect(JSON.parse(output)).toEqual([text, text, cwd]);
  });

  it("rejects with the system's error", async () => {
    const file = join(await folder(), 'text');
    writeFileSync(file, '');
    await expect(startChild('axspec-no-such-program')).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(startChild(file)).rejects.toMatchObject({ code: 'EACCES' });
  });

  it('reports a crash with its last words while a grandchild holds the pipes', async () => {
    const child = await shell('sleep 600 & echo $!; echo last words >&2; kill -KILL $$');
    expect(await child.exited).toEqual({ code: null, signal: 'SIGKILL' });
    expect(child.exit).toEqual({ code: null, signal: 'SIGKILL' });
    expect(child.output()).toContain('last words');
    const grandchild = [Number(/\d+/.exec(child.output()))];
    expect(stillRunning(grandchild)).toHaveLength(1);
    await child.stop(600_000);
    expect(stillRunning(grandchild)).toEqual([]);
  });

  it('keeps only the end of a flood', async () => {
    const child = await shell('yes | head -c 30000000; echo end');
    await child.exited;
    expect(child.output()).toHaveLength(65_536);
    expect(child.output().slice(-8)).toBe('y\ny\nend\n');
  });

  it('can end politely even when it is suspended', async () => {
    const child = await shell('trap "exit 7" TERM; echo ready; while :; do sleep 0.05; done');
    await child.waitForOutput(/ready/);
    process.kill(child.pid, 'SIGSTOP');
    await child.stop(600_000);
    expect(child.exit).toEqual({ code: 7, signal: null });
  });

  it('is killed with its children if they ignore the request', async () => {
    const child = await shell('trap "" TERM; sleep 600 & echo $!; wait');
    const grandchild = Number(await child.waitForOutput(/\d+\n/));
    await Promise.all([child.stop(50), child.stop(50)]);
    expect(child.exit).toEqual({ code: null, signal: 'SIGKILL' });
    expect(stillRunning([child.pid, grandchild])).toEqual([]);
  });

  it('is not awaited past its end or the time limit', async () => {
    expect(await (await shell('echo other')).waitForOutput(/ready/)).toBeUndefined();
    expect(await (await shell('sleep 600')).waitForOutput(/ready/, 20)).toBeUndefined();
    expect((await runChild('sleep', ['600'], { timeoutMs: 20 })).exit).toBeUndefined();
  });
});

it('finds a command, passing over folders and plain files of its name', async () => {
  const [a, b, c] = [await folder(), await folder(), await folder()];
  mkdirSync(join(a, 'synth'));
  writeFileSync(join(b, 'synth'), '');
  writeFileSync(join(c, 'synth'), '', { mode: 0o755 });
  expect(findCommand('synth', `${a}:${b}:${c}`)).toBe(join(c, 'synth'));
  expect(findCommand('synth', `${a}:${b}`)).toBeUndefined();
  expect(findCommand(join(c, 'synth'))).toBe(join(c, 'synth'));
  expect(findCommand('sh')).toMatch(/^\/.*sh$/);
});
