/**
 * A state baseline without a `naming` line was written when axspec saw fewer controls, and named some otherwise.
 * Its entries are paired with today's controls by their order, so that axspec's changes are told from the app's.
 */
import type { Platform } from '../../driver/driver.js';
import type { Role } from '../../driver/fields.js';
import { BUTTONS, roles } from '../../driver/roles.js';
import { holdsClock } from '../../engine/find/lasting-names.js';
import { foldName, splitPath } from '../../engine/find/names.js';
import { allNames, CONTROL_TIERS, visibleLabel } from '../../engine/find/naming.js';
import { statusLinesOf } from '../../engine/find/scope-naming.js';
import type { Tree, UiNode } from '../../engine/find/tree.js';
import { keyOf, type ControlState, type LiveControl } from './control-state.js';

/** What it did not look inside. */
const PRUNED: Record<Platform, ReadonlySet<Role>> = {
  linux: roles('img', 'separator', 'slider', 'label', 'spinbutton', 'radio'),
  web: roles(...BUTTONS, 'img', 'slider', 'spinbutton', 'textbox', 'option', 'progressbar', 'meter'),
  macos: roles(),
};

export interface Pairing {
  stored: ControlState;
  live: LiveControl;
  /** The stored entry as it would be written today. */
  expected: ControlState;
  /** It has another label or scope, which the app too could have caused. */
  relabelled: boolean;
}

export interface Translation {
  pairs: Pairing[];
  missing: ControlState[];
  /** The controls that it could not see, and so says nothing about. */
  revealed: LiveControl[];
}

interface Candidate {
  live: LiveControl;
  node: UiNode;
  names: string[];
  /** Its name is a label that was paired with it by layout. */
  guessed: boolean;
  revealed: boolean;
}

function wasUnseen(platform: Platform, node: UiNode): boolean {
  const { editable, editsWhenPressed } = node.fields.state;
  // Logic's read-only fields and JUCE's editable labels were labels.
  if (platform === 'macos') return node.role === 'textbox' && (!editable || !!editsWhenPressed);
  return node.ancestors().some(({ role }) => PRUNED[platform].has(role));
}

/** libadwaita's combo row was read as its title. */
const isTitleOfRow = ({ role, value }: ControlState, node: UiNode): boolean =>
  role === 'combobox' && node.parent?.role === 'list' && value === node.name;

/** The stored entry under today's name. What was not read then is taken from the live control. */
function expectedOf(platform: Platform, stored: ControlState, { live, node }: Candidate): ControlState {
  // Logic's "volume fader level, 0.0 dB" was read as having no value, or that whole text.
  const isInName =
    node.name.endsWith(`, ${live.value}`) && [undefined, '', node.name].some((some) => some === stored.value);
  // An empty Qt combo box was read as its label.
  const wasLabel = live.role === 'combobox' && live.value === '' && stored.value === node.name;
  const wasUnread = isTitleOfRow(stored, node) || isInName || wasLabel;
  const { value, shown } = wasUnread ? live : stored;
  const lacksMark =
    stored.role !== live.role || (platform === 'macos' && stored.state.length === 1 && live.role !== 'tab');
  const state = lacksMark ? [...stored.state.slice(0, 1), ...live.state.slice(1)] : stored.state;
  return { in: live.in, name: live.name, role: live.role, nth: live.nth, value, shown, state };
}

type Fit = 'same' | 'relabelled' | undefined;

class Matcher {
  private readonly folded = new Map<string, string>();
  private readonly texts: Set<string>;

  constructor(
    private readonly tree: Tree,
    private readonly statusLines: ReadonlyMap<UiNode, string>,
  ) {
    this.texts = new Set(
      tree.nodes.flatMap(({ name, fields }) => [name, fields.description ?? '']).map(this.fold),
    );
  }

  private readonly fold = (text: string): string => {
    const folded = this.folded.get(text) ?? foldName(text);
    this.folded.set(text, folded);
    return folded;
  };

  private nameFit(stored: ControlState, { live, node, names, guessed }: Candidate): Fit {
    const name = this.fold(stored.name);
    if (name === this.fold(live.name) || (name === '' && isTitleOfRow(stored, node))) return 'same';
    // Logic's names that hold a value are no longer used, and neither are clocks.
    if (names.includes(name)) return name.includes(', ') || holdsClock(name) ? 'same' : 'relabelled';
    const mayBeGuessed = guessed || live.name === '' || node.name === '' || node.name === node.parent?.name;
    return (name === '' ? guessed : mayBeGuessed && this.texts.has(name)) ? 'relabelled' : undefined;
  }

  private scopeFit(stored: ControlState, { live, node }: Candidate): Fit {
    if (stored.in === live.in) return 'same';
    const partsOf = (path?: string): string[] => (path ? splitPath(path).map(this.fold) : []);
    const [before, now] = [partsOf(stored.in), partsOf(live.in)];
    const lost = before.filter((part) => !now.includes(part));
    if (!lost.every((part) => this.texts.has(part))) return undefined;
    // JUCE's frames and tab pages have become scopes.
    const isGainKnown = this.tree.silent || now.every((part) => before.includes(part));
    // Logic's names that hold a value, status lines and JUCE's own window are no longer scopes.
    const isStillRound = (part: string): boolean =>
      holdsClock(part) ||
      node.ancestors().some((outer) => this.fold(this.statusLines.get(outer) ?? outer.name) === part);
    return isGainKnown && lost.every(isStillRound) ? 'same' : 'relabelled';
  }

  fit(stored: ControlState, candidate: Candidate): Fit {
    const { live, node, revealed } = candidate;
    if (stored.role !== live.role && !(stored.role === 'button' && node.fields.state.publishedAsButton))
      return undefined;
    const name = this.nameFit(stored, candidate);
    const scope = name && this.scopeFit(stored, candidate);
    if (name === 'same' && scope === 'same') return 'same';
    return scope && !revealed ? 'relabelled' : undefined;
  }
}

/** The pairs of indices, in the order of both lists, with the greatest sum of scores. A score of 0 is no pair. */
function align(
  rows: number,
  columns: number,
  score: (row: number, column: number) => number,
): [number, number][] {
  const best = new Uint32Array((rows + 1) * (columns + 1));
  const at = (row: number, column: number): number => best[row * (columns + 1) + column] ?? 0;
  for (let row = rows - 1; row >= 0; row--) {
    for (let column = columns - 1; column >= 0; column--) {
      const paired = score(row, column) + at(row + 1, column + 1);
      best[row * (columns + 1) + column] = Math.max(paired, at(row + 1, column), at(row, column + 1));
    }
  }
  const pairs: [number, number][] = [];
  for (let [row, column] = [0, 0]; row < rows && column < columns;) {
    const own = score(row, column);
    if (own > 0 && at(row, column) === own + at(row + 1, column + 1)) pairs.push([row++, column++]);
    else if (at(row, column) === at(row + 1, column)) row++;
    else column++;
  }
  return pairs;
}

async function candidatesOf(
  platform: Platform,
  tree: Tree,
  controls: readonly LiveControl[],
): Promise<Candidate[]> {
  const nodes = controls.flatMap(({ handle }) => tree.nodeOf(handle) ?? []);
  const names = await allNames(tree, nodes, CONTROL_TIERS);
  const guesses = await allNames(tree, nodes, [visibleLabel]);
  return controls.flatMap((live) => {
    const node = tree.nodeOf(live.handle);
    if (!node) return [];
    const guessed = guesses.get(node)?.map(foldName).includes(foldName(live.name)) ?? false;
    return {
      live,
      node,
      names: names.get(node)?.map(foldName) ?? [],
      guessed,
      revealed: wasUnseen(platform, node),
    };
  });
}

export async function translate(
  platform: Platform,
  tree: Tree,
  entries: readonly ControlState[],
  controls: readonly LiveControl[],
): Promise<Translation> {
  const candidates = await candidatesOf(platform, tree, controls);
  const matcher = new Matcher(tree, await statusLinesOf(tree, tree.nodes));
  // As many pairs as can be, and among those the most alike.
  const score = (row: number, column: number): number => {
    const [stored, candidate] = [entries[row], candidates[column]];
    const fit = stored && candidate && matcher.fit(stored, candidate);
    if (!fit) return 0;
    const { live, revealed } = candidate;
    const likenesses = [fit === 'same', !revealed, stored.in === live.in, stored.nth === live.nth];
    return 20 + likenesses.filter(Boolean).length;
  };
  const partners = new Map(
    align(entries.length, candidates.length, score).map(([row, column]) => [
      entries[row],
      candidates[column],
    ]),
  );
  const open = new Set(candidates);
  for (const candidate of partners.values()) if (candidate) open.delete(candidate);

  const translation: Translation = { pairs: [], missing: [], revealed: [] };
  for (const stored of entries) {
    // The order of controls was never part of a baseline.
    const partner =
      partners.get(stored) ??
      [...open].find(({ live }) => keyOf(live) === keyOf(stored)) ??
      [...open].find((candidate) => matcher.fit(stored, candidate) === 'same');
    if (!partner) {
      translation.missing.push(stored);
      continue;
    }
    open.delete(partner);
    const [expected, relabelled] = [
      expectedOf(platform, stored, partner),
      matcher.fit(stored, partner) !== 'same',
    ];
    translation.pairs.push({ stored, live: partner.live, expected, relabelled });
  }
  translation.revealed = [...open].filter(({ revealed }) => revealed).map(({ live }) => live);
  return translation;
}
