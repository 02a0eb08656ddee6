import { PassThrough } from 'node:stream';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Channel } from '../../framework/plug-in/host/channel.js';

it('takes a host for hung only when it stops answering, however many calls wait their turn', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => vi.useRealTimers());
  const answers = new PassThrough();
  const answer = answers.write.bind(answers);
  const socket = Object.assign(answers, { unref: () => answers, write: () => true });
  const channel = new Channel('Big', {
    channel: socket,
    exited: new Promise(() => undefined),
    output: () => '',
  });
  const calls = [0, 1, 2, 3].map(() => channel.call('set', {}, { timeout: 100 }).catch(({ kind }) => kind));
  for (const id of [1, 2, 0]) {
    await vi.advanceTimersByTimeAsync(80);
    answer(`${JSON.stringify({ id, result: id })}\n`);
    await calls[id];
  }
  await vi.advanceTimersByTimeAsync(101);
  expect(await Promise.all(calls)).toEqual([0, 1, 2, 'hung']);
});
