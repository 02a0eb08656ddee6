import { expect, it, onTestFinished, vi } from 'vitest';
import { NotYet, Waiter } from '../../framework/engine/waiter.js';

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

it('pauses longer for an app that is always slow, but not after one slow attempt', async () => {
  expect(await pausesAfter([8000, 10, 8000, 10])).toEqual([200, 200, 200, 200]);
  expect(await pausesAfter([900, 900, 900])).toEqual([200, 900, 900]);
});
