/** What to tell the user when a query has no match, or too many. */
import { AxspecError } from '../../base/errors.js';
import { didYouMean, nearest, unlikeness } from '../../base/suggestions.js';
import { describeValue } from '../values/compare.js';
import { capitalised, duration, indented, plural, quote } from '../../base/wording.js';
import { Addresses, phraseOf } from './address.js';
import { COLLECTIONS, CONTROLS, WINDOWS } from '../../driver/roles.js';
import { kindOf, ranksOf } from './kinds.js';
import { describeMatch, foldName } from './names.js';
import { allNames, CONTROL_TIERS, findNamed } from './naming.js';
import { describePlace, describeQuery, nounOf, type Find, type Query } from './query.js';
import { resolve, type Match, type Search } from './resolve.js';
import { SCOPE_TIERS } from './scope-naming.js';
import type { UiNode } from './tree.js';

const MAX_LISTED = 20;
const MAX_SUGGESTED = 3;
/** A name that is more unlike than this is no slip of the pen. */
const SLIP = 0.45;

async function phrases(search: Search, nodes: readonly UiNode[], query: Query): Promise<string[]> {
  const addresses = await Addresses.of(search, nodes);
  const kind = query.findLast((stage) => stage.type === 'find');
  const word = kind?.kind ?? (kind?.role === 'slider' ? 'slider' : undefined);
  return Promise.all(
    nodes.map(async (node) => {
      const target = await addresses.targetOf(node, word);
      return target
        ? phraseOf(target)
        : `a ${node.visible ? '' : 'hidden '}${kindOf(node)} ${quote(node.name)}`;
    }),
  );
}

export async function explainAmbiguity(search: Search, query: Query, matches: Match[]): Promise<AxspecError> {
  const sought = capitalised(describeQuery(query));
  const [first] = matches;
  if (first?.rivals && matches.length === 1) {
    const rivals = first.rivals.map((label) => quote(label.name)).join(' and ');
    return new AxspecError(
      'ambiguous',
      `${sought} is ambiguous: that control is just as near to the label ${rivals}.` +
        indented([
          `If it is the one you mean, write: ${describeQuery([...query, { type: 'nth', index: 0 }])}`,
        ]),
    );
  }
  const listed = matches.slice(0, MAX_LISTED).map(({ node }) => node);
  const lines = (await phrases(search, listed, query)).map((phrase, i) => {
    const { value = {}, state } = listed[i]?.fields ?? {};
    const shown = state?.secret ? undefined : describeValue(value);
    return shown === undefined ? phrase : `${phrase}   (${shown})`;
  });
  if (matches.length > listed.length) lines.push(`and ${matches.length - listed.length} more`);
  return new AxspecError('ambiguous', `${sought} matches ${matches.length} controls:${indented(lines)}`);
}

function flatten(names: Map<UiNode, string[]>): { node: UiNode; name: string }[] {
  return [...names].flatMap(([node, all]) => all.map((name) => ({ node, name: foldName(name) })));
}

/** The nearest names: that very name under another kind, else of that role in the scope, else of any role there, else anywhere. */
async function suggestControls(
  search: Search,
  within: Match[],
  stage: Find,
  name: string,
): Promise<UiNode[]> {
  const { tree } = search;
  const inScope = [...new Set(within.flatMap(({ node }) => tree.descendants(node)))];
  const ofRole = (nodes: UiNode[]): UiNode[] => ranksOf(nodes, stage.role).flat();
  const pools = [
    ofRole(inScope),
    inScope.filter(({ role }) => CONTROLS.has(role) || WINDOWS.has(role)),
    ofRole(tree.nodes.slice(1)),
  ];
  const sought = foldName(name);
  const isSame = (some: string): boolean => foldName(some).toLowerCase() === sought.toLowerCase();
  const others = inScope.filter(
    ({ role }) => CONTROLS.has(role) || WINDOWS.has(role) || COLLECTIONS.has(role) || role === 'group',
  );
  const namesakes = await findNamed(tree, [others], isSame, CONTROL_TIERS);
  if (namesakes.length > 0) return namesakes.slice(0, MAX_SUGGESTED).map(({ node }) => node);
  let best: { nodes: UiNode[]; score: number } = { nodes: [], score: Infinity };
  for (const [i, pool] of pools.entries()) {
    const near = nearest(sought, flatten(await allNames(tree, pool, CONTROL_TIERS)), (entry) => entry.name);
    const score = near[0] ? unlikeness(sought, near[0].name) : Infinity;
    if (score < best.score && (i === 0 || score <= SLIP))
      best = { nodes: [...new Set(near.map(({ node }) => node))], score };
    if (best.score <= SLIP) break;
  }
  return best.nodes;
}

async function nearestTexts(sought: string, names: Promise<Map<UiNode, string[]>>): Promise<string[]> {
  const distinct = new Set(flatten(await names).map((entry) => entry.name));
  return nearest(foldName(sought), distinct).map((name) => quote(name.slice(0, 200)));
}

async function adviceFor(search: Search, query: Query, within: Match[], at: number): Promise<string[]> {
  const { tree } = search;
  const stage = query[at];
  const inner = within.flatMap(({ node }) => tree.descendants(node));
  if (stage?.type === 'scope' && typeof stage.name === 'string') {
    const containers = inner.filter((node) => node.children.length > 0);
    const names = await nearestTexts(stage.name, allNames(tree, containers, SCOPE_TIERS));
    const here = didYouMean(names.map((name) => `in ${name}`));
    return [`There is no scope ${quote(stage.name)}${describePlace(query.slice(0, at))}.`, ...here];
  }
  if (stage?.type === 'layout' && (await resolve(search, stage.anchor)).length === 0) {
    return [`${capitalised(describeQuery(stage.anchor))} is not there.`];
  }
  if (stage?.type !== 'find') {
    return [`${capitalised(describeQuery(query.slice(0, at)))} matches ${plural(within.length, 'control')}.`];
  }
  const name = stage.name instanceof RegExp ? stage.name.source : stage.name;
  if (name === undefined) return [];
  const text = typeof name === 'string' ? name : 'contains' in name ? name.contains : name.startsWith;
  if (stage.by === 'text') {
    return didYouMean(
      await nearestTexts(text, Promise.resolve(new Map(inner.map((n) => [n, n.name ? [n.name] : []])))),
    );
  }
  const nodes = await suggestControls(search, within, stage, text);
  return didYouMean(await phrases(search, nodes, query));
}

function headline(query: Query): string {
  const last = query.at(-1);
  if (last?.type !== 'find') return `Nothing matches ${describeQuery(query)}`;
  const name = last.name === undefined ? '' : ` ${describeMatch(last.name)}`;
  return `No ${nounOf(last)}${name}${describePlace(query.slice(0, -1))}`;
}

/** A window that has nothing to operate, while no other has either, or that calls itself a splash screen. */
function splashNote({ tree }: Search): string[] {
  // The controls may be in the rows that were left out.
  if (tree.unread) return [];
  const windows = tree.root.children.filter(({ visible }) => visible);
  const { whyNoWindow } = tree.driver;
  if (whyNoWindow) return windows.some(({ role }) => WINDOWS.has(role)) ? [] : [whyNoWindow];
  const isBare = (window: UiNode): boolean =>
    !tree.descendants(window).some(({ role }) => CONTROLS.has(role));
  const splash = windows.find(
    (window) =>
      isBare(window) &&
      !['menu', 'tooltip'].includes(window.role) &&
      (windows.every(isBare) || window.name === '' || /splash/i.test(window.name)),
  );
  if (!splash) return [];
  return [
    `The app shows a window ${splash.name ? `${quote(splash.name)} ` : ''}without controls, which may be a splash screen. ` +
      'If it is still starting, give it longer: I wait up to 60 seconds for …',
  ];
}

/** The place of the first stage that matches nothing, and what that stage looks in. */
export async function firstMiss(search: Search, query: Query): Promise<{ at: number; within: Match[] }> {
  let within = await resolve(search, []);
  for (const [at, stage] of query.entries()) {
    const next = await resolve(search, [stage], within);
    if (next.length === 0) return { at, within };
    within = next;
  }
  return { at: query.length, within };
}

export interface Absence {
  error: AxspecError;
  /** The last thing that the query did find, such as its scope. */
  reached: { query: Query; nodes: UiNode[] };
}

/** `hidden` tells whether the query would match if hidden elements counted. */
export async function explainAbsence(
  search: Search,
  query: Query,
  waited: number,
  hidden: boolean,
): Promise<Absence> {
  const { at, within } = await firstMiss(search, query);
  const advice = hidden ? ['It is there, but hidden.'] : await adviceFor(search, query, within, at);
  if (at === 0) advice.push(...splashNote(search));
  return {
    error: new AxspecError('not-found', `${headline(query)} after ${duration(waited)}.${indented(advice)}`),
    reached: { query: query.slice(0, at), nodes: at === 0 ? [] : within.map(({ node }) => node) },
  };
}
