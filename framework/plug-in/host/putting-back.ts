/** Gives a plug-in the values and the state that it had. */
import type { Host, Parameter } from './host.js';
import { SAME } from './parameter-values.js';

export interface Snapshot {
  parameters: readonly Parameter[];
  state: string;
}

export async function snapshotOf(host: Host): Promise<Snapshot> {
  return { parameters: await host.parameters(), state: await host.saveState() };
}

/** True if any had to be set. */
export async function resetParameters(host: Host, to: readonly Parameter[]): Promise<boolean> {
  const reset = async (): Promise<Parameter[]> => {
    const now = new Map((await host.parameters()).map(({ index, value }) => [index, value]));
    const moved = to.filter(({ index, value }) => Math.abs((now.get(index) ?? value) - value) > SAME / 100);
    await Promise.all(moved.map(({ index, value }) => host.set(index, value)));
    return moved;
  };
  // A plug-in may answer a choice by setting other parameters.
  const moved = await reset();
  if (moved.some(({ steps }) => steps > 1)) await reset();
  return moved.length > 0;
}

/** True if more than the parameters had changed. */
export async function putBack(host: Host, { parameters, state }: Snapshot): Promise<boolean> {
  const isSettled = await resetParameters(host, parameters);
  if ((await host.saveState({ isSettled })) === state) return false;
  await host.restoreState(state);
  // The state may lack some.
  await resetParameters(host, parameters);
  return true;
}

export async function puttingBack<T>(host: Host, experiment: () => Promise<T>): Promise<T> {
  const snapshot = await snapshotOf(host);
  try {
    const result = await experiment();
    await putBack(host, snapshot);
    return result;
  } catch (error) {
    await putBack(host, snapshot).catch(() => undefined);
    throw error;
  }
}
