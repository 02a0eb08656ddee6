/** How long generating will take, from what it has taken so far. Pure logic. */
import type { PlannedScenario } from './compose.js';

/** The median of the benchmark's plug-ins, and what a large one takes for each of its parameters. */
const SEARCH = { start: 3000, perParameter: 600 };
/** A check of all controls moves each about so often. */
const MOVES_OF_SLOW = 3;

/** In milliseconds. */
export interface Pace {
  launch: number;
  /** For setting one control. */
  move: number;
}

export const timeToSearch = (parameters: number): number => SEARCH.start + parameters * SEARCH.perParameter;

/** `lanes` are the scenarios that run one after another, beside those of other lanes. */
export function timeToRun(
  lanes: readonly (readonly PlannedScenario[])[],
  controls: number,
  { launch, move }: Pace,
): number {
  const timeOf = ({ baseline, isSlow, operates = [] }: PlannedScenario): number =>
    launch * (baseline ? 2 : 1) + move * (isSlow ? controls * MOVES_OF_SLOW : operates.length);
  return Math.max(0, ...lanes.map((lane) => lane.reduce((sum, scenario) => sum + timeOf(scenario), 0)));
}

export function roughly(ms: number): string {
  const seconds = Math.max(5, Math.round(ms / 5000) * 5);
  return seconds < 100 ? `about ${seconds} s` : `about ${Math.round(seconds / 60)} minutes`;
}
