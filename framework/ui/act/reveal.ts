/** Getting a control onto the screen. */
import type { Rect } from '../../driver/fields.js';
import { AxspecError } from '../../errors.js';
import type { Budget } from '../engine.js';
import { COLLECTIONS } from '../find/kinds.js';
import type { UiNode } from '../find/tree.js';
import { centre, containsPoint, hasArea, intersection } from '../geometry.js';
import type { Control, Sought } from '../sought.js';

interface Place {
  frame: Rect;
  /** The part that its window and its scrolling containers leave showing. */
  shown: Rect | undefined;
}

function scrollBarsOf(node: UiNode): UiNode[] {
  // Qt wraps each scroll bar in a container of its own.
  return node.children
    .flatMap((child) => (child.children.length === 1 && child.role === 'generic' ? child.children : [child]))
    .filter((child) => child.role === 'scrollbar');
}

/** The ancestors that cut off what lies outside them. A pop-up reaches out of its own. */
function clippersOf(node: UiNode): UiNode[] {
  const chain = node.ancestors();
  const popUp = chain.findIndex(({ role }) => role === 'menu' || role === 'combobox');
  return (popUp < 0 ? chain : chain.slice(0, popUp)).filter(
    (ancestor) =>
      ancestor === node.window() || COLLECTIONS.has(ancestor.role) || scrollBarsOf(ancestor).length > 0,
  );
}

async function placeOf(sought: Sought, node: UiNode): Promise<Place | undefined> {
  const handles = [node, ...clippersOf(node)].map(({ handle }) => handle);
  const [own, ...outer] = await sought.engine.driver.read(handles, ['frame']);
  if (!own) throw sought.vanished();
  if (!hasArea(own.frame)) return undefined;
  const frame = sought.area(own.frame);
  const clips = outer.map((reading) => reading?.frame).filter(hasArea);
  return {
    frame,
    shown: clips.reduce<Rect | undefined>((part, clip) => part && intersection(part, clip), frame),
  };
}

const showsMiddle = (place: Place | undefined): boolean =>
  !!place?.shown && containsPoint(place.shown, centre(place.frame));

/** Moves a scroll bar by halving, since toolkits count its value in rows, pixels or fractions. */
async function scrollWith(sought: Sought, node: UiNode, viewport: UiNode, bar: UiNode): Promise<void> {
  const { engine } = sought;
  const [view, own] = await engine.driver.read([viewport.handle, bar.handle], ['frame', 'value']);
  if (!hasArea(view?.frame) || !hasArea(own?.frame)) return;
  const [axis, extent] =
    own.frame.height > own.frame.width ? (['y', 'height'] as const) : (['x', 'width'] as const);
  let { min: low = 0, max: high = 1 } = own.value;
  let at = own.value.number ?? low;
  for (let round = 0; round < 40 && high > low; round++) {
    const frame = (await engine.peek(node.handle, 'frame'))?.frame;
    if (!hasArea(frame)) return;
    const offset = centre(sought.area(frame))[axis] - centre(view.frame)[axis];
    const margin = round === 0 ? view.frame[extent] / 2 - frame[extent] / 2 : view.frame[extent] / 4;
    if (Math.abs(offset) <= Math.max(margin, 1)) return;
    if (offset > 0) low = at;
    else high = at;
    at = (low + high) / 2;
    if (!(await engine.write(bar.handle, at))) return;
  }
}

/** Scrolls the control into view if need be, and tells where it is. */
export async function reveal(
  sought: Sought,
  { node }: Control,
  budget: Budget,
): Promise<{ frame: Rect; shown: Rect }> {
  const { engine } = sought;
  // Not every container that scrolls can be told from the tree, and asking costs nothing where it shows already.
  const asked = await engine.performAny(node.handle, 'scrollIntoView');
  let place = await placeOf(sought, node);
  const shownSoon = async (timeout: number): Promise<boolean> =>
    !!(await engine.watchFor(
      async () => showsMiddle((place = await placeOf(sought, node))) || undefined,
      timeout,
    ));

  if (!showsMiddle(place) && !(asked && (await shownSoon(budget.patience)))) {
    for (const viewport of clippersOf(node)) {
      for (const bar of scrollBarsOf(viewport)) await scrollWith(sought, node, viewport, bar);
    }
    await shownSoon(place?.shown ? 0 : budget.patience);
  }
  if (place?.shown) return { frame: place.frame, shown: place.shown };
  const why = place
    ? 'it lies outside its window or list, and could not be scrolled into view'
    : 'it has no size';
  throw new AxspecError('not-found', `${sought.title} is not on the screen: ${why}.`);
}
