/** The controls of an app as text, for `axspec inspect` and the report. */
import { indented, plural } from '../base/wording.js';
import { CONTROLS } from '../driver/roles.js';
import { inventoryOf, waitUntilStable, type InventoryItem } from '../engine/query/inventory.js';
import type { AppSession } from '../engine/session/session.js';
import { formatNumber } from '../engine/values/compare.js';
import { asPlugIn } from '../plug-in/hosted.js';
import { titleOf } from '../plug-in/host/parameter-names.js';

const WIDEST_COLUMN = 60;

export function listing(items: readonly InventoryItem[]): string {
  const width = Math.min(WIDEST_COLUMN, Math.max(0, ...items.map(({ phrase }) => phrase.length)));
  const lines = items.map(({ phrase, shown, range, state }, i) => {
    const notes = [
      shown?.replaceAll('\n', '\\n').slice(0, WIDEST_COLUMN),
      range && `(${formatNumber(range.min)} to ${formatNumber(range.max)})`,
      !state.enabled && 'disabled',
    ];
    return `${String(i + 1).padStart(4)}  ${phrase.padEnd(width)}  ${notes.filter(Boolean).join(' ')}`.trimEnd();
  });
  const unnamed = items.flatMap(({ unnamed, role, phrase }, i) =>
    unnamed && CONTROLS.has(role) ? `${String(i + 1).padStart(4)}  ${phrase}` : [],
  );
  const heading = `${plural(unnamed.length, 'control')} with no name of their own, which a screen reader can't announce:`;
  return [...lines, ...(unnamed.length > 0 ? ['', heading, ...unnamed] : [])].join('\n');
}

export const NO_EDITOR =
  'The plug-in has no editor that axspec can show. Its parameters can still be tested.';

/** Empty but for a hosted plug-in. */
export async function parametersWithoutControl(session: AppSession): Promise<string> {
  const driver = asPlugIn({ session });
  if (driver && !driver.host.plugIn.hasEditor) return NO_EDITOR;
  const bare = (await driver?.editor.parametersWithoutControl()) ?? [];
  if (bare.length === 0) return '';
  const heading = `No control was found for ${plural(bare.length, 'parameter')}. If one is there, place it with "regions" in the config:`;
  return `${heading}${indented(bare.map((one) => `    ${titleOf(one)}`))}`;
}

export async function listControls(session: AppSession): Promise<string> {
  await waitUntilStable(session);
  const { items } = await inventoryOf(session);
  return [listing(items), await parametersWithoutControl(session)].filter(Boolean).join('\n\n');
}
