/** Runs a query on a tree. Nothing here waits, remembers or fails for want of a match. */
import type { Rect } from '../../driver/fields.js';
import { hasArea } from '../../driver/geometry.js';
import { satisfying, textsOf } from './conditions.js';
import { groupBoxes } from './group-boxes.js';
import { CONTROLS, LABELS, WINDOWS } from '../../driver/roles.js';
import { ranksOf } from './kinds.js';
import { related, sortFrom } from './layout.js';
import { findLoosely } from './loose-names.js';
import type { Comparison, TextMatch, TextTest } from './names.js';
import * as naming from './naming.js';
import { mayHaveNarrowRole } from './narrow-roles.js';
import type { Find, Query, Scope, Stage } from './query.js';
import { SCOPE_TIERS } from './scope-naming.js';
import { firstCellsOfRows } from './rows.js';
import type { Tree, UiNode } from './tree.js';

export interface Match {
  node: UiNode;
  witnesses: naming.Witness[];
  /** Other labels that fit the node just as well as the one that it was found by. */
  rivals?: UiNode[];
  /** What counts as inside it, if that is not its descendants. */
  framed?: UiNode[];
}

export interface Search {
  tree: Tree;
  /** Turns a name of the test into a test of the app's texts. */
  compile: (match: TextMatch, comparison?: Comparison) => TextTest;
  /** For many searches of one tree: all elements that have the stage's name in any tier, if that is known. */
  bearersOf?: (stage: Find | Scope) => Promise<readonly UiNode[] | undefined>;
}

/** A layout query's anchor that matches several elements. */
export class AmbiguousAnchor extends Error {
  constructor(
    readonly search: Search,
    readonly anchor: Query,
    readonly matches: Match[],
  ) {
    super('The anchor of a layout query is ambiguous.');
  }
}

const TIERS_BY = {
  label: [naming.labelRelation, naming.visibleLabel],
  identifier: [naming.identifier],
};

/** Everything under the matches that the stage could match, each with the match that it was reached through. */
async function inside(
  search: Search,
  from: readonly Match[],
  stage: Find | Scope,
): Promise<Map<UiNode, Match>> {
  const depth = (stage.type === 'find' ? stage.depth : undefined) ?? Infinity;
  const bearers = await search.bearersOf?.(stage);
  const under = ({ node, framed }: Match): readonly UiNode[] =>
    framed ?? bearers?.filter((some) => node.holds(some)) ?? search.tree.descendants(node);
  const reached = new Map<UiNode, Match>();
  for (const match of from.toSorted((a, b) => a.node.index - b.node.index)) {
    if (depth === Infinity && reached.has(match.node)) continue;
    for (const node of under(match)) {
      if (node.depth - match.node.depth <= depth && !reached.has(node)) reached.set(node, match);
    }
  }
  return reached;
}

function outermost(matches: readonly Match[]): Match[] {
  return matches.filter(
    ({ node }) =>
      (CONTROLS.has(node.role) && node.children.length === 0) ||
      !matches.some((other) => other.node.holds(node)),
  );
}

function extend(reached: Map<UiNode, Match>, found: readonly Match[]): Match[] {
  return found.map((match) => ({
    ...match,
    witnesses: [...(reached.get(match.node)?.witnesses ?? []), ...match.witnesses],
  }));
}

const bare = (node: UiNode): Match => ({ node, witnesses: [] });

async function findByName(
  search: Search,
  candidates: UiNode[],
  stage: Find,
  name: TextMatch,
): Promise<Match[]> {
  const { tree } = search;
  const test = search.compile(name, stage);
  if (stage.by === 'text') {
    const published = candidates.filter((node) => !node.inferred);
    await tree.load(published, 'value');
    const showing = published.filter((node) => textsOf(node).some(test));
    return showing.filter((node) => !showing.some((other) => node.holds(other))).map(bare);
  }
  const ranks = ranksOf(candidates, stage.role);
  if (name === '')
    return (stage.role ? (ranks[0] ?? []) : ranks.flat()).filter((node) => node.name === '').map(bare);
  const container = stage.role === 'group' || stage.role === 'table';
  const tiers = stage.by ? TIERS_BY[stage.by] : container ? SCOPE_TIERS : naming.CONTROL_TIERS;
  let named = await naming.findNamed(tree, ranks, test, tiers);
  if (named.length === 0 && !stage.role) {
    const labels = candidates.filter((node) => LABELS.has(node.role));
    const labelled = await naming.findNamed(tree, [labels], test, tiers);
    if (labelled.length > 0) return labelled;
  }
  if (named.length === 0) named = await findLoosely(search, ranks.flat(), stage, tiers);
  // GTK 4's menu button is a button round the real one.
  if (stage.role === 'button')
    return named.filter(({ node }) => !named.some((other) => node.holds(other.node)));
  if (stage.role) return stage.role === 'group' || WINDOWS.has(stage.role) ? outermost(named) : named;
  if (named.length === 0) {
    const labels = candidates.filter((node) => LABELS.has(node.role));
    return findLoosely(search, labels, stage, tiers);
  }
  return stage.by ? named : outermost(named);
}

/** A name that something has for its own keeps that meaning, so an alias comes last. */
async function findByNameOrAlias(
  search: Search,
  candidates: UiNode[],
  stage: Find,
  name: TextMatch,
): Promise<Match[]> {
  const named = await findByName(search, candidates, stage, name);
  if (named.length > 0 || stage.by || !candidates.some(({ alias }) => alias)) return named;
  const ranks = ranksOf(candidates, stage.role);
  const exact = await naming.findNamed(search.tree, [ranks.flat()], search.compile(name, stage), [
    naming.alias,
  ]);
  return exact.length > 0 ? exact : findLoosely(search, ranks.flat(), stage, [naming.alias]);
}

async function find(search: Search, from: readonly Match[], stage: Find): Promise<Match[]> {
  const reached = await inside(search, from, stage);
  const candidates = [...reached.keys()]
    .filter((node) => node.visible || stage.includeHidden)
    // A parameter is not on the screen, so only its own kind finds it.
    .filter((node) => (node.role === 'parameter') === (stage.role === 'parameter'))
    .filter((node) => mayHaveNarrowRole(node, stage))
    .sort((a, b) => a.index - b.index);
  if (stage.name !== undefined)
    return extend(reached, await findByNameOrAlias(search, candidates, stage, stage.name));
  const [own = [], lookalikes = []] = stage.role ? ranksOf(candidates, stage.role) : [candidates];
  const rows = stage.role === 'row' ? await firstCellsOfRows(search.tree, lookalikes) : [];
  return extend(reached, [...own, ...rows].sort((a, b) => a.index - b.index).map(bare));
}

async function scope(search: Search, from: readonly Match[], stage: Scope): Promise<Match[]> {
  const { tree, compile } = search;
  const reached = await inside(search, from, stage);
  const containers = [...reached.keys()].filter((node) => node.children.length > 0);
  const test = compile(stage.name);
  const holding = await naming.findNamed(tree, [containers], test, SCOPE_TIERS);
  const named = holding.length > 0 ? holding : await groupBoxes(tree, [...reached.keys()], test);
  return extend(
    reached,
    named.length > 0 ? named : await findLoosely(search, containers, stage, SCOPE_TIERS),
  );
}

async function placed(tree: Tree, matches: readonly Match[]): Promise<(Match & { frame: Rect })[]> {
  await tree.load(
    matches.map(({ node }) => node),
    'frame',
  );
  return matches.flatMap((match) => {
    const { frame } = match.node.fields;
    return hasArea(frame) ? [{ ...match, frame }] : [];
  });
}

async function apply(search: Search, from: Match[], stage: Stage): Promise<Match[]> {
  switch (stage.type) {
    case 'find':
      return find(search, from, stage);
    case 'scope':
      return scope(search, from, stage);
    case 'filter':
      return satisfying(search, from, stage);
    case 'has': {
      const inner = await Promise.all(from.map((match) => resolve(search, stage.inner, [match])));
      return from.filter((_, i) => (inner[i]?.length !== 0) === stage.wanted);
    }
    case 'nth': {
      const match = (stage.from ? sortFrom(stage.from, await placed(search.tree, from)) : from).at(
        stage.index,
      );
      return match ? [{ node: match.node, witnesses: match.witnesses }] : [];
    }
    case 'parent':
      return [...new Set(from.flatMap(({ node }) => node.parent ?? []))].map(bare);
    case 'layout': {
      const anchors = await resolve(search, stage.anchor);
      if (anchors.length > 1) throw new AmbiguousAnchor(search, stage.anchor, anchors);
      const [anchor] = await placed(search.tree, anchors);
      if (!anchor) return [];
      // Frames in different windows say nothing about each other.
      const others = from.filter(
        ({ node }) =>
          node !== anchor.node && !node.holds(anchor.node) && node.window() === anchor.node.window(),
      );
      return related(stage.relation, anchor.frame, await placed(search.tree, others));
    }
    case 'element':
      return [search.tree.nodeOf(stage.handle) ?? []]
        .flat()
        .filter(({ role }) => role === (stage.role ?? role))
        .map(bare);
    case 'region':
      return from;
  }
}

export async function resolve(
  search: Search,
  query: Query,
  from = [bare(search.tree.root)],
): Promise<Match[]> {
  let matches = from;
  for (const stage of query) matches = await apply(search, matches, stage);
  return matches;
}

/** Whether the matches leave no doubt. */
export function isUnique(matches: readonly Match[]): matches is [Match] {
  return matches.length === 1 && !matches[0]?.rivals?.length;
}
