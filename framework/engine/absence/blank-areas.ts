/** Finds where an app draws something and publishes nothing, as a plug-in's editor in its host's window may. */
import { setTimeout as delay } from 'node:timers/promises';
import { hasKind } from '../../base/errors.js';
import { quote } from '../../base/wording.js';
import type { Driver } from '../../driver/driver.js';
import type { Rect } from '../../driver/fields.js';
import { distance, hasArea, intersection, overlapX, overlapY } from '../../driver/geometry.js';
import { COLLECTIONS, CONTROLS, LABELS, MENU_ITEMS, roles, WINDOWS } from '../../driver/roles.js';
import type { Tree, UiNode } from '../find/tree.js';
import { hasDetail, hasMarks } from '../../vision/picture-detail.js';

/** In points. Anything narrower or lower is a meter or an icon. */
const MIN_SIDE = 60;
/** An editor takes this part of its window. One of a good size may take less, among a host's many controls. */
const MIN_SHARE = { any: 0.4, sizeable: 0.15 };
const SIZEABLE = { width: 300, height: 200 };
/** A window with more controls than this may be a DAW's own, with its timeline. */
const MAX_HOST_CONTROLS = 24;
/** In points. A border and its rounded corners lie within the first, and a ruler within the second. */
const RIM = { border: 8, ruler: 30 };
/** In milliseconds. No event tells that a canvas has been painted. */
const FIRST_PAINT = 200;

/** An area that the app names so is a picture of sound, and holds no controls. */
const VIEW =
  /\b(meters?|vu|wave ?forms?|(oscillo)?scope|spectrum|spectrogram|timeline|graph|plot)( (view|display))?$/i;

const SURFACES = roles('generic', 'group', 'canvas', 'document', 'tabpanel', 'img');

interface Blank {
  area: Rect;
  /** The empty element that has the area, if there is one. */
  node?: UiNode;
  /** Another program draws it. */
  isEmbedded?: boolean;
  /** It is too small a part of its window to be all that the window is for. */
  isMinor?: boolean;
}

const isContent = ({ role, name }: UiNode): boolean =>
  CONTROLS.has(role) || COLLECTIONS.has(role) || (LABELS.has(role) && name !== '');

const isNamedAsView = ({ role, name, visible }: UiNode): boolean =>
  visible && SURFACES.has(role) && role !== 'document' && VIEW.test(name.trim());

const contentOf = (tree: Tree, node: UiNode): UiNode[] =>
  tree.descendants(node).filter((inner) => inner.visible && isContent(inner) && !inner.inferred);

/** It could hold controls, and has none. */
export const isEmptySurface = (tree: Tree, node: UiNode): boolean =>
  (SURFACES.has(node.role) || WINDOWS.has(node.role)) && contentOf(tree, node).length === 0;

const sizeOf = ({ width, height }: Rect): number => width * height;
const isLarge = (area: Rect | null | undefined): area is Rect =>
  hasArea(area) && Math.min(area.width, area.height) >= MIN_SIDE;

/** The largest strip across the window, either way, that none of the frames reaches into. */
function largestGap(window: Rect, frames: readonly Rect[]): Rect | undefined {
  const gaps = (from: 'x' | 'y', size: 'width' | 'height'): Rect[] => {
    const end = window[from] + window[size];
    let free = window[from];
    return [...frames.toSorted((a, b) => a[from] - b[from]), { ...window, [from]: end }].map((frame) => {
      const gap = { ...window, [from]: free, [size]: Math.min(end, frame[from]) - free };
      free = Math.max(free, frame[from] + frame[size]);
      return gap;
    });
  };
  return [...gaps('x', 'width'), ...gaps('y', 'height')]
    .filter(isLarge)
    .sort((a, b) => sizeOf(b) - sizeOf(a))[0];
}

const framesOf = (nodes: readonly UiNode[]): Rect[] =>
  nodes.map(({ fields }) => fields.frame).filter(hasArea);

/** Whether a scroll bar runs along it. */
const scrolls = (area: Rect, bars: readonly Rect[]): boolean =>
  bars.some(
    (bar) =>
      distance(area, bar) <= RIM.ruler &&
      (overlapX(area, bar) >= area.width / 2 || overlapY(area, bar) >= area.height / 2),
  );

async function isLargest(tree: Tree, window: UiNode): Promise<boolean> {
  const windows = tree.root.children.filter(({ visible }) => visible);
  await tree.load(windows, 'frame');
  const [own] = framesOf([window]);
  return !!own && framesOf(windows).every((frame) => sizeOf(frame) <= sizeOf(own));
}

/** The large parts of a window that have no element in them. */
async function blanksOf(driver: Driver, tree: Tree, window: UiNode): Promise<Blank[]> {
  const inside = tree.descendants(window);
  // On a page only a canvas hides what it shows.
  const isPage = driver.platform === 'web';
  const surfaces = [window, ...inside].filter(
    (node) =>
      node.visible && (isPage ? node.role === 'canvas' : node.role !== 'img') && isEmptySurface(tree, node),
  );
  if (isPage && surfaces.length === 0) return [];
  const content = contentOf(tree, window);
  const controls = content.filter(({ role }) => CONTROLS.has(role) && !MENU_ITEMS.has(role));
  const bars = inside.filter(({ role, visible }) => visible && role === 'scrollbar');
  // A hosted editor may have the name of its plug-in.
  const isView = (node: UiNode): boolean => !driver.drawsUnlisted && isNamedAsView(node);
  const shown = [...content, ...inside.filter((node) => node.role === 'img' || isView(node))];
  // A full window is mostly cleared by a sample of its frames.
  const sample = shown.filter((_, i) => isPage || i % Math.ceil(shown.length / MAX_HOST_CONTROLS) === 0);
  const [embedded = []] = await Promise.all([
    driver.embeddedIn?.(window.handle),
    tree.load([window, ...surfaces, ...sample], 'frame'),
  ]);
  const { frame } = window.fields;
  if (!isLarge(frame)) return [];
  // A page is as large as the viewport, however small the editor in it is.
  const whole = isPage
    ? framesOf([...shown, ...surfaces]).reduce((sum, one) => sum + sizeOf(one), 0)
    : sizeOf(frame);
  const isEditorSized = (area: Rect | null | undefined): area is Rect =>
    isLarge(area) &&
    sizeOf(area) >=
      whole * MIN_SHARE[area.width >= SIZEABLE.width && area.height >= SIZEABLE.height ? 'sizeable' : 'any'];
  const empty = surfaces.flatMap((node) => {
    // What is scrolled reaches beyond its window.
    const area = node.fields.frame && (isPage ? node.fields.frame : intersection(node.fields.frame, frame));
    return isEditorSized(area) ? [{ area, node }] : [];
  });
  // An editor in a view or a window of its own inside the host's may have no element at all.
  const gapsAmong = (nodes: UiNode[]): Blank[] => {
    const gap = isPage
      ? undefined
      : largestGap(frame, framesOf([...nodes, ...empty.map(({ node }) => node)]));
    return isEditorSized(gap) ? [{ area: gap }] : [];
  };
  const foreign = embedded.filter(isLarge).map((area) => ({ area, isEmbedded: true }));
  // A plug-in's window has no menu bar. What a full window with one draws is its document, such as a score.
  const isFull = controls.length > MAX_HOST_CONTROLS;
  const isDocument = isFull && inside.some(({ role, visible }) => visible && role === 'menubar');
  if (foreign.length === 0 && (isDocument || empty.length + gapsAmong(sample).length === 0)) return [];

  await tree.load([...shown, ...bars], 'frame');
  // A backdrop has the published controls on it.
  const isBackdrop = (area: Rect): boolean =>
    framesOf(controls).some((one) => overlapX(one, area) >= one.width && overlapY(one, area) >= one.height);
  const mayHaveTimeline = isFull && (await isLargest(tree, window));
  const own = (isDocument ? [] : [...empty, ...gapsAmong(shown)])
    .filter(({ node }) => !node || ![node, ...tree.descendants(node)].some(isView))
    .map((blank) => ({ ...blank, isMinor: sizeOf(blank.area) < whole * MIN_SHARE.any }))
    .filter(({ area, isMinor }) => !((mayHaveTimeline || isMinor) && scrolls(area, framesOf(bars))));
  return [...foreign, ...own].filter(({ area }) => !isBackdrop(area));
}

/** Where the screen can't tell, an empty element is taken to hide something, and a mere gap is not. */
async function mayHide(driver: Driver, window: UiNode, blank: Blank, isText: boolean): Promise<boolean> {
  const { area, node, isEmbedded, isMinor } = blank;
  const isCanvas = node?.role === 'canvas';
  const isDrawnOn = !!driver.drawsUnlisted && !isMinor;
  // These have no other use than to hold an editor.
  if (node === window || isEmbedded || (isDrawnOn && isCanvas)) return true;
  try {
    if (await driver.coverOver?.(area, window.handle)) return !!node;
    let capture = await driver.capture(area);
    if (isCanvas && sizeOf(capture.area) < 0.9 * sizeOf(area)) return true;
    // A gap takes in the window's own frame and title.
    const border = node ? RIM.border : MIN_SIDE / 2;
    if (!hasDetail(capture, border)) {
      if (!isCanvas) return false;
      await delay(FIRST_PAINT);
      capture = await driver.capture(area);
    }
    return isDrawnOn || hasMarks(capture, isText && !isMinor ? border : RIM.ruler);
  } catch (error) {
    if (hasKind(error, 'crashed', 'hung', 'cancelled')) throw error;
    return !!node;
  }
}

/** Says what is drawn but not published in these elements, if anything is. */
export async function findUnpublished(
  driver: Driver,
  tree: Tree,
  within: readonly UiNode[],
  sought: 'text' | 'control',
): Promise<string | undefined> {
  const empty = within.filter((node) => node.parent && node.visible && isEmptySurface(tree, node));
  await tree.load(
    within.filter(({ parent }) => parent),
    'frame',
  );
  for (const window of tree.root.children.filter(({ role, visible }) => visible && WINDOWS.has(role))) {
    const here = within.filter((node) => node === window || window.holds(node));
    const isWhole = within.includes(tree.root) || here.includes(window);
    if (!isWhole && here.length === 0) continue;
    const isInReach = ({ area }: Blank): boolean =>
      isWhole ||
      here.some(
        ({ fields: { frame } }) =>
          hasArea(frame) && Math.min(overlapX(frame, area), overlapY(frame, area)) >= MIN_SIDE,
      );
    const own = empty.flatMap((node) =>
      here.includes(node) && isLarge(node.fields.frame) ? [{ area: node.fields.frame, node }] : [],
    );
    for (const blank of [...own, ...(await blanksOf(driver, tree, window)).filter(isInReach)]) {
      if (!(await mayHide(driver, window, blank, sought === 'text'))) continue;
      const size = `${Math.round(blank.area.width)} by ${Math.round(blank.area.height)} points`;
      const title = window.name ? `The window ${quote(window.name)}` : 'A window';
      return `${title} has an area of ${size} that is drawn on but publishes nothing, so axspec can't see what is there.`;
    }
  }
  return undefined;
}
