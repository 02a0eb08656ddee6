import { roles } from '../../driver/roles.js';
import type { Query } from './query.js';

/** What `Driver.discover` can add. */
const DISCOVERABLE = roles('slider', 'spinbutton', 'checkbox', 'combobox', 'button');

/** Whether discovery, which is slow, could give the answer or a part of what the answer holds. */
export function mayNeedDiscovery(query: Query): boolean {
  if (query.some(({ type }) => type === 'region' || type === 'element')) return false;
  const last = query.findLast((stage) => stage.type === 'find');
  return !last || (last.by !== 'text' && (last.role === undefined || DISCOVERABLE.has(last.role)));
}
