import { expect, it, onTestFinished, vi } from 'vitest';
import { NotYet, Waiter } from '../../framework/engine/wait/waiter.js';

/** The pauses between attempts that take these times, in an app that announces nothing. */
async function pausesAfter(costs) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [starts, signal] = [[], new AbortController().signal];
  const attempt = async () => {
    const cost = costs[starts.push(performance.now()) - 1];
    if (cost === undefined) return true;
    await new Promise((resolve) => setTimeout(resolve, cost));
    return new NotYet(() => new Error('never'));
  };
  await Promise.all([new Waiter().until(attempt, { timeout: 60_000, signal }), vi.runAllTimersAsync()]);
  return costs.map((cost, i) => starts[i + 1] - starts[i] - cost);
}

it('does not poll while the explanation is being read, and still looks once more at the deadline', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [starts, begin] = [[], performance.now()];
  const reading = new Promise((resolve) => setTimeout(resolve, 900));
  const attempt = async () =>
    starts.push(performance.now() - begin) > 1 || new NotYet(() => new Error('never'), false, reading);
  const options = { timeout: 1000, signal: new AbortController().signal };
  await Promise.all([new Waiter().until(attempt, options), vi.runAllTimersAsync()]);
  expect(starts).toEqual([0, 1000]);
});

it('pauses longer for an app that is always slow, but not after one slow attempt', async () => {
  expect(await pausesAfter([8000, 10, 8000, 10])).toEqual([200, 200, 200, 200]);
  expect(await pausesAfter([900, 900, 900])).toEqual([200, 900, 900]);
});
