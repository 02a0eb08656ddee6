/** The way back from an element to the words that find it. */
import { isReadout } from '../values/quantity.js';
import { VALUE_CONTROLS, WINDOWS } from '../../driver/roles.js';
import { KINDS, kindOf, type Kind } from './kinds.js';
import { foldText } from '../../text/fold-text.js';
import { holdsClock, isLasting, isNamedAfterOption } from './lasting-names.js';
import { withNameIndex } from './name-index.js';
import { allNames, CONTROL_TIERS } from './naming.js';
import { describeQuery } from './query.js';
import { isUnique, resolve, type Match, type Search } from './resolve.js';
import { SCOPE_TIERS, statusLinesOf } from './scope-naming.js';
import { queryOf, type Target } from './target.js';
import type { UiNode } from './tree.js';

/** Longer texts are sentences, and make poor names. */
const LONG_NAME = 36;
/** For more elements than this, it pays to read every name of the app once. */
const MANY = 50;

/** GTK describes a slider by the number that it draws beside it, which is no name. */
function isOwnReadout({ fields: { description, value } }: UiNode, name: string): boolean {
  const decimals = /^-?\d+(?:\.(\d{1,20}))?$/.exec(name);
  return !!decimals && name === description && name === value?.number?.toFixed(decimals[1]?.length ?? 0);
}

/** Logic puts a value or a state after a comma: "volume fader level, 0.0 dB", "Read, automation enabled". */
function holdsValue({ role, fields: { value } }: UiNode, name: string): boolean {
  const tail = /, (.+)$/.exec(name)?.[1];
  if (tail === undefined) return false;
  if (tail === value?.text) return true;
  // A caption such as "Low pass, 12 dB" stays as it is.
  if (VALUE_CONTROLS.has(role)) return isReadout(tail) && /\D$/.test(tail);
  return role === 'group' && / (enabled|disabled)$/.test(tail);
}

/** In a step, a backslash would escape the quote after it. Names are compared trimmed, and with straight quotes. */
const writable = (name: string): string => name.replaceAll('\\"', '\\”').replace(/\\$/, '\\ ');

export function phraseOf(target: Target): string {
  return describeQuery(
    queryOf({ ...target, name: writable(target.name), scope: target.scope?.map(writable) }),
  );
}

/** Gives each element the simplest target that matches it alone. */
export class Addresses {
  private readonly answers = new Map<string, Promise<Match[]>>();

  private constructor(
    private readonly search: Search,
    private readonly names: Map<UiNode, string[]>,
    private readonly scopeNames: Map<UiNode, string[]>,
  ) {}

  /** Reads what it takes to address those nodes. */
  static async of(search: Search, nodes: readonly UiNode[]): Promise<Addresses> {
    const { tree } = search;
    await tree.load(nodes, 'frame', 'value');
    const containers = [...new Set(nodes.flatMap((node) => node.ancestors().slice(0, -1)))];
    const names = await allNames(tree, nodes, CONTROL_TIERS);
    for (const node of nodes.filter(({ role }) => role === 'combobox')) {
      if (await isNamedAfterOption(tree, node))
        names.set(node, names.get(node)?.filter((name) => name !== node.name) ?? []);
    }
    const scopeNames = await allNames(tree, containers, SCOPE_TIERS);
    for (const [container, status] of await statusLinesOf(tree, containers))
      scopeNames.set(container, scopeNames.get(container)?.filter((name) => name !== status) ?? []);
    return new Addresses(nodes.length > MANY ? withNameIndex(search) : search, names, scopeNames);
  }

  /** The node's names, best first. Those that change with its value, and long ones, come last. */
  namesOf(node: UiNode): string[] {
    const { value, identifier } = node.fields;
    const flaws = (name: string): number =>
      (name === value?.text && node.role !== 'label' ? 4 : 0) +
      (name === identifier ? 2 : 0) +
      (name.length > LONG_NAME ? 1 : 0);
    const names = (this.names.get(node) ?? [])
      .filter((name) => !isOwnReadout(node, name) && !holdsValue(node, name))
      .toSorted((a, b) => flaws(a) - flaws(b));
    return [...new Set(names.map((name) => foldText(name).replace(/(?<=[^\s:]) ?:$/, '')))];
  }

  /** For baselines: a name that doesn't change with the value, or else none. */
  lastingNameOf(node: UiNode): string {
    const shown = foldText(node.fields.value?.text ?? '');
    return this.namesOf(node).find((name) => name !== shown && !holdsClock(name)) ?? '';
  }

  private scopeNameOf(container: UiNode): string | undefined {
    return this.scopeNames.get(container)?.find((name) => !holdsValue(container, name) && !holdsClock(name));
  }

  /** The named containers round the node, outermost first. Windows and tab bars are named after what they show. */
  lastingScopeOf(node: UiNode): string[] {
    const lasting = node
      .ancestors()
      .filter(({ role }) => !WINDOWS.has(role) && role !== 'tablist' && role !== 'document');
    return [
      ...new Set(
        lasting
          .reverse()
          .flatMap((ancestor) => this.scopeNameOf(ancestor) ?? [])
          .map(foldText),
      ),
    ];
  }

  /** No scope, then each one round the node, then each pair. A tab bar's name changes with its tab, so it comes last. */
  private scopesOf(node: UiNode): string[][] {
    const among = (containers: UiNode[]): string[][] => {
      const names = containers.flatMap((container) => {
        const name = this.scopeNameOf(container);
        return name !== undefined && isLasting(container, name) ? name : [];
      });
      const chain = [...new Set(names.map(foldText))];
      const pairs = chain.flatMap((inner, i) => chain.slice(i + 1).map((outer) => [outer, inner]));
      return [...chain.map((name) => [name]), ...pairs, ...(chain.length > 2 ? [chain.toReversed()] : [])];
    };
    const all = node.ancestors();
    const lasting = all.filter(({ role }) => role !== 'tablist');
    return [[], ...among(lasting), ...(lasting.length < all.length ? among(all) : [])];
  }

  private matchesOf(target: Target): Promise<Match[]> {
    const key = JSON.stringify(target);
    const answer = this.answers.get(key) ?? resolve(this.search, queryOf(target));
    this.answers.set(key, answer);
    return answer;
  }

  /** `preferred` is the user's word, which is kept where it means the same role. */
  async targetOf(node: UiNode, preferred?: Kind): Promise<Target | undefined> {
    const wordOf = (own: Kind): Kind => (preferred && KINDS[preferred] === KINDS[own] ? preferred : own);
    const kind = wordOf(kindOf(node));
    const { alias } = node;
    const names = this.namesOf(node);
    const lasting = names.filter((name) => isLasting(node, name));
    const passing = names.filter((name) => !lasting.includes(name));
    // Counting among nameless controls is better than a name that will change.
    return (
      (alias && (await this.simplest(node, wordOf(kindOf(node, alias.role)), [foldText(alias.name)]))) ??
      (await this.simplest(node, kind, lasting)) ??
      (await this.simplest(node, kind, [''])) ??
      this.simplest(node, kind, passing)
    );
  }

  private async simplest(node: UiNode, kind: Kind, names: readonly string[]): Promise<Target | undefined> {
    let counted: { target: Target; among: number } | undefined;
    for (const name of names) {
      for (const scope of this.scopesOf(node)) {
        const target = { name, kind, scope };
        const matches = await this.matchesOf(target);
        const index = matches.findIndex((match) => match.node === node);
        if (index < 0) continue;
        if (isUnique(matches)) return target;
        if (matches.length < (counted?.among ?? Infinity)) {
          counted = { target: { ...target, position: index + 1 }, among: matches.length };
        }
      }
    }
    return counted?.target;
  }
}
