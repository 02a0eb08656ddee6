/** What must hold before the lack of a match counts as proof that a thing is not there. */
import { AxspecError, ExpectationError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggestions.js';
import { indented, quote } from '../../base/wording.js';
import { MENU_ITEMS, WINDOWS } from '../../driver/roles.js';
import { findUnpublished, isEmptySurface } from './blank-areas.js';
import type { ElementQuery } from '../query/element-query.js';
import { firstMiss } from '../find/explain.js';
import { nearNames } from '../find/near-names.js';
import type { Find, Scope } from '../find/query.js';
import { resolve, type Search } from '../find/resolve.js';
import type { UiNode } from '../find/tree.js';
import { currentScenario } from '../context/scenario-context.js';
import { rolesSeen } from '../query/seen-names.js';
import { NotYet } from '../wait/waiter.js';

const isParameter = (role: string | undefined): boolean => role === 'parameter';

/** The buttons that answer a dialog. Their scope is a window, which no drawn area could hold. */
const ANSWER =
  /^(ok(ay)?|cancel|yes|no|close|dismiss|retry|abort|ignore|discard|don['’]t save|continue|quit)$/i;

function meansDialog({ stages }: ElementQuery, scope: Scope): boolean {
  const next = stages[stages.indexOf(scope) + 1];
  return (
    next?.type === 'find' && next.role === 'button' && typeof next.name === 'string' && ANSWER.test(next.name)
  );
}

/** Why the thing may be on the screen although nothing matches, if so. */
async function unpublished(
  query: ElementQuery,
  { tree, compile }: Search,
  stage: Find | Scope,
  within: UiNode[],
): Promise<string | undefined> {
  const { session } = query;
  const role = stage.type === 'find' ? stage.role : undefined;
  const mayBeDrawn = role !== 'window' && session.driver.drawsUnlisted;
  if (role && (WINDOWS.has(role) || MENU_ITEMS.has(role)) && !mayBeDrawn) return undefined;
  // An element with nothing in it is no scope, though it may be the one that is meant.
  const test = stage.type === 'scope' ? compile(stage.name) : undefined;
  const named = test ? tree.nodes.filter((node) => test(node.name) && isEmptySurface(tree, node)) : [];
  if (stage.type === 'scope' && named.length === 0 && !mayBeDrawn && meansDialog(query, stage))
    return undefined;
  const sought = stage.type === 'find' && stage.by === 'text' ? 'text' : 'control';
  return findUnpublished(session.driver, tree, named.length > 0 ? named : within, sought);
}

/** Whether the app has the name on something hidden, which shows that it is spelt right. */
async function isHiddenName({ session }: ElementQuery, stage: Find | Scope): Promise<boolean> {
  const search = await session.cache.readTree({ hidden: true });
  return (
    (await resolve(search, [stage.type === 'find' ? { ...stage, includeHidden: true } : stage])).length > 0
  );
}

/**
 * For a negative check that found no match. Gives a reason to go on waiting if the app draws what it does not publish.
 * A name that looks misspelt gets a warning, or with `strictAbsence` an error.
 */
export async function confirmAbsence(query: ElementQuery): Promise<NotYet | undefined> {
  const search = await query.session.cache.recent();
  const miss = await firstMiss(search, query.stages);
  const stage = query.stages[miss.at];
  if (stage?.type !== 'find' && stage?.type !== 'scope') return undefined;
  const within = miss.within.map(({ node }) => node);
  const isText = stage.type === 'find' && stage.by === 'text';
  const { name } = stage;
  const test = name === undefined ? undefined : search.compile(name);
  const roles = test ? rolesSeen((seen) => seen === name || test(seen)) : [];
  // What was published before would be published now. A parameter is not on the screen.
  const role = stage.type === 'find' ? stage.role : undefined;
  const wasPublished = roles.some((some) => (role ? some === role : !isParameter(some)));
  if (wasPublished && !(isText && search.tree.nodes.some(({ inferred }) => inferred))) return undefined;

  const blind = isParameter(role) ? undefined : await unpublished(query, search, stage, within);
  if (blind) {
    const advice = 'Look in a scope that is published, or compare a picture.';
    const message = `Nothing can be said about ${String(query)}.${indented([blind, advice])}`;
    return new NotYet(() => new AxspecError('platform', message));
  }

  if (typeof name !== 'string' || isText || roles.length > 0) return undefined;
  const near = await nearNames(search.tree, within, stage, query.session.dictionary.translate(name));
  if (near.length === 0 || (await isHiddenName(query, stage))) return undefined;
  const isScope = stage.type === 'scope';
  const offers = near.slice(0, 3).map((some) => `${isScope ? 'in ' : ''}${quote(some)}`);
  const message =
    `${query.title} is not there, but the ${isScope ? 'scope' : 'name'} ${quote(name)} was never seen in this scenario, and may be misspelt.` +
    indented(didYouMean(offers));
  const scenario = currentScenario();
  if (scenario.strictAbsence)
    throw new ExpectationError('not-found', message + indented(['This fails because strictAbsence is set.']));
  scenario.warn(message);
  return undefined;
}
