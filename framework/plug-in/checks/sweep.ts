/** Whether the mouse takes each drawn knob to its parameter's ends and middle. */
import { hasKind } from '../../base/errors.js';
import { quote } from '../../base/wording.js';
import type { Handle } from '../../driver/fields.js';
import { setValue } from '../../engine/act/set-value.js';
import type { ElementQuery } from '../../engine/query/element-query.js';
import type { Deadline } from '../../engine/wait/deadline.js';
import { DrawnControl } from '../drawn-control.js';
import type { Parameter } from '../host/host.js';
import { puttingBack, resetParameters } from '../host/putting-back.js';
import { hostOf } from '../hosted.js';
import { settingMatch } from '../../engine/session/control-use.js';

/** Many plug-ins state no steps for a parameter that has only a few values. */
const ANY_MIDDLE = 0.25;
const STOPS = [
  ['minimum', 0],
  ['middle', 0.5],
  ['maximum', 1],
] as const;
/** So many take turns, so that none has to wait until its next press is no double click. */
const TOGETHER = 4;

export interface Knob {
  handle: Handle;
  query: ElementQuery;
}

/** The problems of each knob. The mouse can't hit every value, so the host puts them back. */
async function sweep(
  knobs: readonly Knob[],
  start: readonly Parameter[],
  deadline: () => Deadline,
): Promise<string[][]> {
  const problems = knobs.map((): string[] => []);
  for (const [place, value] of STOPS) {
    for (const [i, { handle, query }] of knobs.entries()) {
      const { index = 0, steps = 0 } =
        start.find((one) => handle instanceof DrawnControl && one.index === handle.index) ?? {};
      const within = place === 'middle' ? Math.max(steps > 1 ? 1 / (steps - 1) : 0, ANY_MIDDLE) : 0;
      const set = (): Promise<void> => settingMatch(query, () => setValue(query, value, within, deadline()));
      await query.act(`Set ${String(query)} to its ${place}`, set).catch(async (error: unknown) => {
        if (!hasKind(error, 'wrong-value')) throw error;
        const [text = ''] = await hostOf(query).textsFor(index, [value]);
        // The rest of the error is about a value and a tolerance that the user never wrote.
        const reason = error.message.split('\n').slice(1, 2);
        problems[i]?.push(
          [`${query.title} does not reach its parameter's ${place}, ${quote(text)}.`, ...reason].join('\n'),
        );
      });
    }
  }
  if (knobs[0]) await resetParameters(hostOf(knobs[0].query), start);
  return problems;
}

/** Gives the problems of those that it has swept. The others publish their value, and are swept by that. */
export async function sweepByParameter(
  all: readonly Knob[],
  deadline: () => Deadline,
): Promise<Map<Handle, string[]>> {
  const knobs = all.filter(({ handle }) => handle instanceof DrawnControl);
  const found = new Map<Handle, string[]>();
  if (!knobs[0]) return found;
  const host = hostOf(knobs[0].query);
  const start = await host.parameters();
  await puttingBack(host, async () => {
    for (let first = 0; first < knobs.length; first += TOGETHER) {
      const some = knobs.slice(first, first + TOGETHER);
      const problems = await sweep(some, start, deadline);
      for (const [i, knob] of some.entries()) {
        // One knob may limit or disable another, so a knob is blamed only for what it does by itself.
        const isInDoubt = some.length > 1 && problems[i]?.length;
        found.set(knob.handle, (isInDoubt ? (await sweep([knob], start, deadline))[0] : problems[i]) ?? []);
      }
    }
  });
  return found;
}
