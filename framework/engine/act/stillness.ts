/** A click at where a control just was lands on its neighbour. */
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { AxspecError } from '../../base/errors.js';
import { duration } from '../../base/wording.js';
import type { Deadline } from '../wait/deadline.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { placeOf, reveal, type ShownPlace } from './reveal.js';

/** No event tells that an animation runs, so a control is watched for two frames of one. */
const TWO_FRAMES = 35;
/** What has been seen to move may be slowing down, or turning round. */
const AFTER_MOVING = 150;

/** Brings the control into view, and tells where it has come to rest. */
export async function waitUntilStill(
  query: ElementQuery,
  control: Control,
  deadline: Deadline,
): Promise<ShownPlace> {
  let place = await reveal(query, control, deadline);
  const end = performance.now() + deadline.leftToVerify;
  for (let gap = TWO_FRAMES; ; gap = AFTER_MOVING) {
    await delay(gap);
    // A busy app may answer the first request before it runs the timer that is due, but not the second.
    const isThere = async (): Promise<boolean> => isDeepStrictEqual(await placeOf(query, control), place);
    if ((await isThere()) && (await isThere())) return place;
    if (gap === AFTER_MOVING && performance.now() > end) {
      throw new AxspecError(
        'timeout',
        `${query.title} is still moving after ${duration(deadline.total)}, so no input was sent.`,
      );
    }
    place = await reveal(query, control, deadline);
  }
}
