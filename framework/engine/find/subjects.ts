import type { Subjects } from '../../driver/driver.js';
import type { Handle, Role } from '../../driver/fields.js';
import { PLAIN_KINDS } from './kinds.js';
import { foldName, type TextMatch } from './names.js';
import type { Query } from './query.js';

/** What every name that matches must hold, but for case, accents and marks. A pattern has no such text. */
function plainTextOf(match: TextMatch | undefined): string | undefined {
  if (match === undefined || match instanceof RegExp) return undefined;
  return foldName(
    typeof match === 'string' ? match : 'contains' in match ? match.contains : match.startsWith,
  );
}

/** What all matches of the query have to do with, if it goes by plain texts and known elements alone. */
export function subjectsOf(query: Query): Subjects | undefined {
  const [texts, handles, kinds]: [string[], Handle[], Role[]] = [[], [], []];
  let isPlain = true;
  for (const stage of query) {
    if (stage.type === 'element') handles.push(stage.handle);
    else if (stage.type === 'find' || stage.type === 'scope') {
      const text = plainTextOf(stage.name);
      if (!text) return undefined;
      texts.push(text);
      // A page goes by the name of its tab, and a row by those of its cells.
      if (stage.type === 'scope') kinds.push('tab', 'cell');
      else if (stage.role && PLAIN_KINDS.has(stage.role)) kinds.push(stage.role);
      else isPlain = false;
    } else if (stage.type !== 'nth' && stage.type !== 'region') return undefined;
  }
  return { texts, handles, kinds: isPlain ? kinds : undefined };
}
