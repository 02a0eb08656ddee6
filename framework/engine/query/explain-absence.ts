/** The error for a query without a match. In a large app it is worked out during the wait, so that it comes on time. */
import { nearest } from '../../base/suggestions.js';
import { indented } from '../../base/wording.js';
import type { Deadline } from '../wait/deadline.js';
import { explainAbsence, type Absence } from '../find/explain.js';
import { compileMatch } from '../find/names.js';
import type { Query } from '../find/query.js';
import { resolve, type Search } from '../find/resolve.js';
import type { Tree } from '../find/tree.js';
import { LABELS } from '../../driver/roles.js';
import { blindSpot } from '../session/unlisted-elements.js';
import type { AppSession } from '../session/session.js';

/** With more visible elements than this, an explanation takes a noticeable time. */
const LARGE = 250;
/** A control that is merely slow has mostly come when this much of the time is left. */
const LATE = 0.6;
/** An explanation takes less than this many milliseconds for each element. */
const PER_ELEMENT = 1;

const drafts = new WeakMap<
  Deadline,
  { query: Query; outline: string; absence: Promise<Absence | undefined> }
>();

/** Labels are left out, since a clock or a meter changes no advice. */
const outlineOf = ({ nodes }: Tree): string =>
  nodes.map(({ role, name }) => (LABELS.has(role) ? role : `${role} ${name}`)).join('\n');

async function explain(session: AppSession, query: Query, seen: Search, waited: number): Promise<Absence> {
  const { cache } = session;
  const { unread } = seen.tree;
  const sought = session.subjectsOf(query)?.texts ?? [];
  const about = unread && { texts: [...sought, ...sought.flatMap((text) => nearest(text, new Set(unread)))] };
  const search = about ? await cache.readTree({ hidden: false, about }) : seen;
  const evenHidden = query.map((stage) =>
    stage.type === 'find' ? { ...stage, includeHidden: true } : stage,
  );
  const hidden = await resolve(await cache.readTree({ hidden: true, about }), evenHidden).catch(() => []);
  const isHidden = hidden.length > 0 && hidden.every(({ node }) => !node.visible);
  // The message is about what was looked for in the app, so it has the translated names.
  const translated = query.map((stage) =>
    (stage.type === 'find' || stage.type === 'scope') && typeof stage.name === 'string'
      ? { ...stage, name: session.dictionary.translate(stage.name) }
      : stage,
  );
  const absence = await explainAbsence({ ...search, compile: compileMatch }, translated, waited, isHidden);
  const why = await blindSpot(search, query);
  if (why) absence.error.message += indented([why]);
  return absence;
}

/**
 * For each attempt that found nothing in `seen`. Gives the way to the explanation, should the wait end there. The
 * wait doesn't poll while it is `drafting`, which would slow both. But it heeds a change: a control may show only briefly.
 */
export function noteAbsence(
  session: AppSession,
  query: Query,
  seen: Search,
  deadline: Deadline,
): { explain: () => Promise<Absence>; drafting: Promise<unknown> | undefined } {
  const now = (): Promise<Absence> => explain(session, query, seen, deadline.total);
  const { left, total } = deadline;
  const isLate = left > 0 && left < Math.max(total * LATE, seen.tree.nodes.length * PER_ELEMENT);
  if (isLate && (seen.tree.nodes.length > LARGE || seen.tree.unread) && !drafts.has(deadline))
    drafts.set(deadline, { query, outline: outlineOf(seen.tree), absence: now().catch(() => undefined) });
  const draft = drafts.get(deadline);
  return {
    explain: async () => {
      const holds = draft?.query === query && draft.outline === outlineOf(seen.tree);
      return (holds ? await draft.absence : undefined) ?? now();
    },
    drafting: draft?.absence,
  };
}
