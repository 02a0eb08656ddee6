/** Whether an app keeps its settings where a fresh home folder does not help: on a server, or at a fixed path. */
import { ignoring } from '../base/errors.js';
import { phraseOf } from '../engine/find/address.js';
import { inventoryOf } from '../engine/query/inventory.js';
import type { App } from '../ui/app.js';
import { departures, type Setting } from './controls.js';
import { leavePage } from './pages.js';
import type { Page } from './survey.js';
import { visit, type Visit } from './visit.js';

/** A change that is left for the next launch to find. */
export interface Mark {
  page: Page;
  setting: Setting;
}

/** An app may keep some settings and not others. */
const MAX_MARKS = 3;

export function marksFor(pages: readonly Page[]): Mark[] {
  return pages
    .flatMap((page) => {
      const [first] = page.groups.flatMap(({ changes }) => changes);
      return first ? { page, setting: first.to } : [];
    })
    .slice(0, MAX_MARKS);
}

export async function leaveMarks(app: App, marks: readonly Mark[]): Promise<void> {
  for (const { page, setting } of marks) {
    for (const tab of page.path) await app.locate(tab).select();
    await app.locate(setting.target).setValue(setting.value).catch(ignoring('wrong-value', 'disabled'));
    for (const tab of page.back) await app.locate(tab).select();
  }
}

/** Launches the app again, also after Ctrl-C, and takes away the marks that it has kept. */
export function keepsMarks(how: Visit, marks: readonly Mark[]): Promise<boolean> {
  return visit({ ...how, signal: new AbortController().signal }, async (app) => {
    let keeps = false;
    for (const { page, setting } of marks) {
      for (const tab of page.path) await app.locate(tab).select();
      const changed = await departures(app, (await inventoryOf(app.session)).items, page.start);
      const isKept = changed.some(({ target }) => phraseOf(target) === phraseOf(setting.target));
      await leavePage(app, isKept ? page : { ...page, start: new Map() });
      keeps ||= isKept;
    }
    return keeps;
  });
}
