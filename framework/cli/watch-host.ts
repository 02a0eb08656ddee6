import { once } from 'node:events';
import { eventLog } from '../plug-in/host/event-log.js';
import type { PlugInDriver } from '../plug-in/plug-in-driver.js';
import { mentionOf } from '../plug-in/host/parameter-names.js';

/** `inspect --watch` for a hosted plug-in: what passes between its editor and the host, until a signal or its end. */
export async function watchHost({ host }: PlugInDriver, json: boolean, signal: AbortSignal): Promise<void> {
  const all = await host.parameters();
  const names = new Map(all.map((one) => [one.index, mentionOf(one)]));
  const stop = host.listen((event) => {
    const { name: parameter, nth } = all.find(({ index }) => index === event.parameter) ?? {};
    console.log(json ? JSON.stringify({ ...event, parameter, nth }) : eventLog([event], names));
  });
  console.error('Watching. Press Ctrl-C to stop.');
  // The channel doesn't keep the process alive by itself.
  const alive = setInterval(() => undefined, 60_000);
  const ended = await Promise.race([host.channel.ending, signal.aborted || once(signal, 'abort')]);
  clearInterval(alive);
  stop();
  if (ended instanceof Error) throw ended;
}
