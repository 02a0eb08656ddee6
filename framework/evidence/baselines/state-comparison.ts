/** How live controls stand to a state baseline, whichever axspec wrote it. */
import type { Platform } from '../../driver/driver.js';
import type { Tree } from '../../engine/find/tree.js';
import { differences, keyOf, NAMING, pathOf, type ControlState, type LiveControl } from './control-state.js';
import { translate } from './earlier-naming.js';

export interface StoredControls {
  controls: readonly ControlState[];
  /** See `NAMING`. */
  naming: number;
}

export interface Comparison {
  /** One line for each change in the app. */
  changes: string[];
  /** One line for each control that an earlier axspec may only have named otherwise. */
  relabelled: string[];
  /** How many controls an earlier axspec could not see. */
  revealed: number;
}

/** `counts` tells whether a control is to be compared at all. */
export async function compareControls(
  platform: Platform,
  tree: Tree,
  { controls, naming }: StoredControls,
  all: readonly LiveControl[],
  counts: (control: ControlState) => boolean,
): Promise<Comparison> {
  // A later search finds more drawn controls. One that is new in the app has a new parameter too.
  const stored = new Set(controls.map(keyOf));
  const isNewlyFound = (control: LiveControl): boolean =>
    naming < NAMING && !!tree.nodeOf(control.handle)?.inferred && !stored.has(keyOf(control));
  const live = all.filter((control) => !isNewlyFound(control));
  const found = all.filter((control) => isNewlyFound(control) && counts(control)).length;
  const changes = differences(controls.filter(counts), live.filter(counts));
  if (naming > 1 || changes.length === 0) return { changes, relabelled: [], revealed: found };
  const translation = await translate(platform, tree, controls, live);
  const pairs = translation.pairs.filter((pair) => counts(pair.live));
  const [missing, revealed] = [translation.missing.filter(counts), translation.revealed.filter(counts)];
  const known = live.filter((control) => counts(control) && !revealed.includes(control));
  const expected = pairs.map((pair) => pair.expected);
  return {
    changes: [...differences(missing, []), ...differences(expected, known)],
    relabelled: pairs
      .filter(({ relabelled }) => relabelled)
      .map((pair) => `${pathOf(pair.stored)} is now ${pathOf(pair.live)}`),
    revealed: revealed.length + found,
  };
}

/**
 * Each entry under today's name, or undefined where it is not sure which control it means. An entry that has another
 * label now is followed only if its place still has as many controls of its role.
 */
export async function underTodaysNames(
  platform: Platform,
  tree: Tree,
  { controls, naming }: StoredControls,
  live: readonly LiveControl[],
): Promise<Map<ControlState, ControlState | undefined>> {
  if (naming > 1) return new Map(controls.map((control) => [control, control]));
  const { pairs, revealed } = await translate(platform, tree, controls, live);
  const known = live.filter((control) => !revealed.includes(control));
  const peers = (all: readonly ControlState[], one: ControlState): number =>
    all.filter((other) => other.in === one.in && other.role === one.role).length;
  const isSure = ({ stored, live, relabelled }: (typeof pairs)[number]): boolean =>
    !relabelled || (stored.in === live.in && peers(controls, stored) === peers(known, live));
  const sure = new Map(pairs.filter(isSure).map(({ stored, expected }) => [stored, expected]));
  return new Map(controls.map((control) => [control, sure.get(control)]));
}
