/** The state of controls as data, and what differs between two such. */
import type { Handle, Role } from '../../driver/fields.js';
import { BUTTONS, roles } from '../../driver/roles.js';
import { Addresses } from '../../engine/find/address.js';
import { wordFor } from '../../engine/find/kinds.js';
import { foldText } from '../../text/fold-text.js';
import { foldName, joinPath } from '../../engine/find/names.js';
import type { Search } from '../../engine/find/resolve.js';
import type { UiNode } from '../../engine/find/tree.js';
import { formatNumber } from '../../engine/values/compare.js';
import { readQuantities } from '../../engine/values/quantity.js';
import { ordinal, quote } from '../../base/wording.js';

export interface ControlState {
  /** The named containers round it, such as "Mixer > Kick". Windows are left out, since their titles change. */
  in?: string;
  name: string;
  role: Role;
  /** From 2, for a further control with the same place, name and role. */
  nth?: number;
  value?: number | string;
  /** The value as it is shown, where that says more than the number. */
  shown?: string;
  /** `enabled` or `disabled`, then `checked`, `unchecked`, `mixed` or `selected`. */
  state: string[];
}

export interface LiveControl extends ControlState {
  handle: Handle;
}

/**
 * The version of the rules by which controls are found and named. Files of the first have no such line. The third
 * differs from the second only where a driver discovers controls: it finds more, and names the nameless by their alias.
 */
export const NAMING = 3;

const RECORDED = roles(...BUTTONS, 'slider', 'spinbutton', 'combobox', 'textbox', 'tab', 'parameter');

function stateWords({ role, fields: { state } }: UiNode): string[] {
  const check = state.checked === 'mixed' ? 'mixed' : state.checked ? 'checked' : 'unchecked';
  return [
    state.enabled ? 'enabled' : 'disabled',
    ...(state.checked === undefined ? [] : [check]),
    ...(role === 'tab' && state.selected ? ['selected'] : []),
  ];
}

function valueFields({ fields }: UiNode): Pick<ControlState, 'value' | 'shown'> {
  const { number, text } = fields.state.secret ? {} : (fields.value ?? {});
  if (number === undefined) return text === undefined ? {} : { value: text };
  const value = Number(formatNumber(number));
  return !text || Number(text.replace(',', '.')) === value ? { value } : { value, shown: text };
}

/** The visible controls in or among those nodes, in the tree's order. */
export async function readControls(
  search: Search,
  within: readonly UiNode[],
  naming = NAMING,
): Promise<LiveControl[]> {
  // All are named, so that a control's number doesn't depend on what was asked for.
  const all = search.tree.nodes.filter((node) => RECORDED.has(node.role) && node.parent?.role !== 'combobox');
  const addresses = await Addresses.of(search, all);
  const twins = new Map<string, number>();
  return all.flatMap((node) => {
    const place = joinPath(addresses.lastingScopeOf(node));
    const name = addresses.lastingNameOf(node) || (naming < NAMING ? '' : foldText(node.alias?.name ?? ''));
    const key = JSON.stringify([place, name, node.role]);
    const nth = (twins.get(key) ?? 0) + 1;
    twins.set(key, nth);
    if (node.gone || !within.some((outer) => outer === node || outer.holds(node))) return [];
    return {
      ...(place && { in: place }),
      name,
      role: node.role,
      ...(nth > 1 && { nth }),
      ...valueFields(node),
      state: stateWords(node),
      handle: node.handle,
    };
  });
}

export function keyOf(control: ControlState): string {
  return JSON.stringify([foldName(control.in ?? ''), foldName(control.name), control.role, control.nth ?? 1]);
}

/** Such as `DCF1 > Cutoff`. */
export function pathOf({ in: place, name, role, nth }: ControlState): string {
  return [place, `${name || `(${wordFor(role)})`}${nth ? ` (${ordinal(nth)})` : ''}`]
    .filter(Boolean)
    .join(' > ');
}

const fold = (value: unknown): unknown => (typeof value === 'string' ? foldText(value) : value);

/** The number that a text such as "−6.5" or "-6,5" stands for. */
export function numberIn(value: ControlState['value']): number | undefined {
  if (typeof value !== 'string') return value;
  const [quantity, other] = readQuantities(value);
  return quantity?.unit === '' && !other ? quantity.amount : undefined;
}

/** Whoever edits a baseline may write a number for a text, or a text for a number. */
export function sameValue(a: ControlState, b: ControlState): boolean {
  if (typeof a.value === typeof b.value || a.value === undefined || b.value === undefined)
    return fold(a.value) === fold(b.value);
  if (a.role === 'textbox') return fold(String(a.value)) === fold(String(b.value));
  return numberIn(a.value) === numberIn(b.value);
}

function changesOf(before: ControlState, now: ControlState): string[] {
  const show = (value: ControlState['value']): string =>
    typeof value === 'string' ? quote(value) : String(value ?? 'no value');
  const words = (own: ControlState, other: ControlState): string =>
    own.state.filter((word) => !other.state.includes(word)).join(', ');
  const changes: string[] = [];
  if (fold(before.shown) !== fold(now.shown))
    changes.push(`${show(before.shown ?? before.value)} → ${show(now.shown ?? now.value)}`);
  else if (!sameValue(before, now)) changes.push(`${show(before.value)} → ${show(now.value)}`);
  const [lost, gained] = [words(before, now), words(now, before)];
  if (lost || gained) changes.push(`${lost || `not ${gained}`} → ${gained || `not ${lost}`}`);
  return changes;
}

/** One line for each change. A knob and its readout that changed alike share one. */
export function differences(baseline: readonly ControlState[], live: readonly ControlState[]): string[] {
  const [before, now] = [
    new Set(baseline.map(keyOf)),
    new Map(live.map((control) => [keyOf(control), control])),
  ];
  const lines = baseline.flatMap((control) => {
    const twin = now.get(keyOf(control));
    return (twin ? changesOf(control, twin) : [`the ${wordFor(control.role)} is missing`]).map(
      (change) => `${pathOf(control)}: ${change}`,
    );
  });
  const added = live
    .filter((control) => !before.has(keyOf(control)))
    .map((control) => `${pathOf(control)}: a new ${wordFor(control.role)}`);
  return [...new Set([...lines, ...added])];
}
