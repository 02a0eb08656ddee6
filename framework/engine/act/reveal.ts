/** Getting a control onto the screen. */
import type { Rect } from '../../driver/fields.js';
import { AxspecError } from '../../base/errors.js';
import type { Deadline } from '../wait/deadline.js';
import { centre, containsPoint, hasArea, intersection } from '../../driver/geometry.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { clippersOf, scrollTo } from './scroll.js';

interface Place {
  frame: Rect;
  /** The part that its window and its scrolling containers leave showing. */
  shown: Rect | undefined;
}

export type ShownPlace = Place & { shown: Rect };

export async function placeOf(query: ElementQuery, { node }: Control): Promise<Place | undefined> {
  const handles = [node, ...clippersOf(query.session.driver, node)].map(({ handle }) => handle);
  const [own, ...outer] = await query.session.driver.read(handles, ['frame']);
  if (!own) throw query.vanished();
  if (!hasArea(own.frame)) return undefined;
  const frame = query.area(own.frame);
  const clips = outer.map((reading) => reading?.frame).filter(hasArea);
  return {
    frame,
    shown: clips.reduce<Rect | undefined>((part, clip) => part && intersection(part, clip), frame),
  };
}

const showsMiddle = (place: Place | undefined): boolean =>
  !!place?.shown && containsPoint(place.shown, centre(place.frame));

/** Scrolls the control into view if need be, and tells where it is. */
export async function reveal(query: ElementQuery, control: Control, deadline: Deadline): Promise<ShownPlace> {
  const { session } = query;
  // Not every container that scrolls can be told from the tree, and asking does nothing where it shows already.
  const asked = await session.performAny(control.node.handle, 'scrollIntoView');
  let place = await placeOf(query, control);
  const shownSoon = async (timeout: number): Promise<boolean> =>
    !!(await session.watchFor(
      async () => showsMiddle((place = await placeOf(query, control))) || undefined,
      timeout,
    ));

  if (!showsMiddle(place) && !(asked && (await shownSoon(deadline.patience)))) {
    await scrollTo(query, control, deadline);
    await shownSoon(place?.shown ? 0 : deadline.patience);
  }
  if (place?.shown) return { frame: place.frame, shown: place.shown };
  const why = place
    ? 'it lies outside its window, pane or list, and could not be scrolled into view'
    : 'it has no size';
  throw new AxspecError('not-found', `${query.title} is not on the screen: ${why}.`);
}
