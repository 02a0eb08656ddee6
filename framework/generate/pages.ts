/** Turning to the pages of an app, and leaving them as they were. */
import { ignoring } from '../base/errors.js';
import type { Handle } from '../driver/fields.js';
import { phraseOf } from '../engine/find/address.js';
import type { Target } from '../engine/find/target.js';
import type { UiNode } from '../engine/find/tree.js';
import { inventoryOf, waitUntilStable, type InventoryItem } from '../engine/query/inventory.js';
import { runUncancelled } from '../engine/context/scenario-context.js';
import type { App } from '../ui/app.js';
import { departures, putBack, radiosBeside, settingsOf, whyNotOperate, type Setting } from './controls.js';

export interface Route {
  /** The tabs that lead to a page, and those that lead back to where the app was found. */
  path: Target[];
  back: Target[];
}

export interface PageState extends Route {
  /** By phrase, the values that all controls on the screen had. */
  start: Map<string, Setting>;
}

export const isTab = ({ role }: InventoryItem): boolean => role === 'tab';
export const isFront = ({ state }: InventoryItem): boolean => state.selected || state.checked === true;

export const rowOf = (node: UiNode): UiNode[] =>
  node.role === 'radio' ? radiosBeside(node) : (node.parent?.children ?? []);

/** Turns to each of the tabs that is not in front, and back again. */
export async function onOtherPages(
  app: App,
  tabs: readonly InventoryItem[],
  { path, back, isFresh }: Route & { isFresh: boolean },
  body: (route: Route) => Promise<void>,
): Promise<void> {
  // An app may build its tabs anew with each page. A row that led here has had its turn.
  const turned = [...path, ...back].map(phraseOf);
  for (const tab of tabs.filter((some) => !isFront(some) && some.state.enabled && some.lasting)) {
    const row = tabs.filter(({ node }) => rowOf(tab.node).includes(node));
    // An app that doesn't tell which tab is in front starts on the first.
    const home = row.find(isFront) ?? (isFresh ? row[0] : undefined);
    if (!home || home === tab || turned.includes(home.phrase)) continue;
    try {
      await app.locate(tab.target).select();
      await waitUntilStable(app.session);
      await body({ path: [...path, tab.target], back: [home.target, ...back] });
    } finally {
      await runUncancelled(() => app.locate(home.target).select()).catch(
        ignoring('crashed', 'hung', 'timeout'),
      );
    }
  }
}

/** A control may change one on another page, so all are noted before any is touched. */
export async function statesOfPages(app: App): Promise<PageState[]> {
  const states: PageState[] = [];
  const seen = new Set<Handle>();
  const note = async (route: Route): Promise<void> => {
    const { items } = await inventoryOf(app.session);
    const own = items.filter(({ handle }) => !seen.has(handle));
    for (const { handle } of own) seen.add(handle);
    const start = settingsOf(items.filter((item) => whyNotOperate(item) === undefined));
    states.push({ ...route, start });
    // What moves by itself, such as a play position, must not be set back.
    await waitUntilStable(app.session);
    for (const { target } of await departures(app, items, start)) start.delete(phraseOf(target));
    await onOtherPages(app, own.filter(isTab), { ...route, isFresh: false }, note);
  };
  await note({ path: [], back: [] });
  return states;
}

/** Puts back the controls of the page, and then the tabs. Returns what would not go back. */
export async function leavePage(app: App, { path, start, back }: PageState): Promise<Setting[]> {
  // Another page may have controls of the same names.
  for (const tab of path) await app.locate(tab).select();
  const stuck = await putBack(app, async () =>
    departures(app, (await inventoryOf(app.session)).items, start),
  );
  for (const tab of back) await app.locate(tab).select();
  return stuck;
}
