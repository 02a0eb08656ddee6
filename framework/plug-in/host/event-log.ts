import { quote } from '../../base/wording.js';
import type { HostEvent } from './host.js';

const SHOWN = 60;

export function describeEvent(
  { type, parameter, value, frame, title }: HostEvent,
  names: ReadonlyMap<number, string>,
): string {
  const name = names.get(parameter ?? -1) ?? quote(`#${parameter}`);
  switch (type) {
    case 'begin':
    case 'end':
      return `${type}s a gesture on ${name}`;
    case 'change':
      return `sets ${name} to ${Number(value?.toFixed(4))}`;
    case 'open':
    case 'close':
      return `${type}s the editor`;
    case 'resize':
      return `resizes the editor to ${frame?.width} × ${frame?.height}`;
    case 'dismiss':
      return `closes the dialog ${quote(title ?? '')}, which came with the editor`;
    case 'input':
      return title ?? '';
    case 'program':
      return `chooses the program ${quote(title ?? '')}`;
    case 'restore':
      return 'restores the state';
    case 'reload':
      return 'makes a new instance';
  }
}

/** `names` has each parameter as a message names it. The last events, one to a line. A drag is one line, so that it doesn't push out the gesture round it. */
export function eventLog(events: readonly HostEvent[], names: ReadonlyMap<number, string>): string {
  const runs: { last: HostEvent; count: number }[] = [];
  for (const event of events) {
    const run = runs.at(-1);
    const goesOn = (['type', 'by', 'parameter'] as const).every((key) => run?.last[key] === event[key]);
    if (run && goesOn && event.type === 'change') Object.assign(run, { last: event, count: run.count + 1 });
    else runs.push({ last: event, count: 1 });
  }
  const lines = runs.slice(-SHOWN).map(({ last, count }) => {
    const time = `${(last.time / 1000).toFixed(3).padStart(8)} s`;
    return `${time}  The ${last.by} ${describeEvent(last, names)}${count > 1 ? ` (the last of ${count} changes)` : ''}`;
  });
  return lines.join('\n') || '(none)';
}
