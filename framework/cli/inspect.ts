import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { AxspecError, messageOf } from '../base/errors.js';
import { drawNumberedBoxes } from '../evidence/numbered-boxes.js';
import type { OpeningFlags } from '../generate/opening.js';
import { visit } from '../generate/visit.js';
import type { App } from '../ui/app.js';
import { listing, parametersWithoutControl } from '../ui/listing.js';
import type { Tree } from '../engine/find/tree.js';
import { hasArea, union } from '../driver/geometry.js';
import { inventoryOf, type InventoryItem } from '../engine/query/inventory.js';
import { encodePng } from '../base/png.js';
import { PlugInDriver } from '../plug-in/plug-in-driver.js';
import { whenInterrupted } from '../process/interruption.js';
import { visiting } from './visiting.js';
import { watchHost } from './watch-host.js';

export interface InspectFlags extends OpeningFlags {
  json?: boolean;
  png?: string;
  watch?: boolean;
}

async function savePicture(
  app: App,
  tree: Tree,
  items: readonly InventoryItem[],
  path: string,
): Promise<void> {
  const windows = tree.root.children
    .filter(({ role }) => role !== 'menubar')
    .map(({ fields }) => fields.frame)
    .filter(hasArea);
  if (windows.length === 0)
    throw new AxspecError('unsupported', `${app.name} shows no window, so there is no picture.`);
  await app.activate();
  const capture = await app.session.driver.capture(union(windows));
  drawNumberedBoxes(
    capture,
    items.map(({ frame }) => frame),
  );
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, await encodePng(capture));
  } catch (error) {
    throw new AxspecError('usage', `The picture can't be written to ${path}: ${messageOf(error)}`);
  }
}

/** Until a signal comes, or the app ends. */
async function watch(app: App, items: readonly InventoryItem[], json: boolean): Promise<void> {
  const stop = new AbortController();
  whenInterrupted(() => stop.abort());
  const { driver } = app.session;
  if (driver instanceof PlugInDriver) return watchHost(driver, json, stop.signal);
  const notifications = await app.root.observe([], { signal: stop.signal });
  console.error('Watching. Press Ctrl-C to stop.');
  for await (const { name, element, time } of notifications) {
    const item = items.find(({ handle }) => driver.raw(handle).equals(element));
    const now = item && (await app.session.peek(item.handle, 'value'))?.value;
    const entry = {
      time: new Date(time).toISOString(),
      name,
      phrase: item?.phrase,
      value: now?.text ?? now?.number,
    };
    console.log(
      json
        ? JSON.stringify(entry)
        : [entry.time.slice(11, 23), name, entry.phrase, entry.value]
            .filter((part) => part !== undefined)
            .join('  '),
    );
  }
}

async function show(app: App, flags: InspectFlags): Promise<void> {
  const { search, items } = await inventoryOf(app.session);
  const internal = { handle: undefined, node: undefined, target: undefined, place: undefined };
  const data = items.map((item, i) => ({ number: i + 1, ...item, ...internal }));
  console.log(flags.json ? JSON.stringify(data, undefined, flags.watch ? 0 : 2) : listing(items));
  const bare = await parametersWithoutControl(app.session);
  if (bare) (flags.json ? console.error : console.log)(`\n${bare}`);
  if (flags.png !== undefined) await savePicture(app, search.tree, items, flags.png);
  if (flags.watch) await watch(app, items, flags.json ?? false);
}

export function inspect(name: string, flags: InspectFlags): Promise<void> {
  return visiting(name, flags, (how) => visit(how, (app) => show(app, flags)));
}
