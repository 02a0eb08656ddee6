/** Selects by name: a part of it, a pattern, or a test. `true` and `undefined` select all. */
export type Filter = string | RegExp | ((name: string) => boolean) | true | undefined;

export interface ScenarioOutcome {
  name: string;
  status: 'passed' | 'failed' | 'aborted' | 'skipped';
  message?: string;
}

/** What `.run()` gives. */
export interface Report {
  passed: number;
  failed: number;
  /** Ended by any error but a wrong expectation. The terminal and Allure call that broken. */
  aborted: number;
  skipped: number;
  /** Something passed, and nothing failed or was aborted. */
  ok: boolean;
  scenarios: ScenarioOutcome[];
}

export function passes(filter: Filter, name: string): boolean {
  if (filter === undefined || filter === true) return true;
  if (typeof filter === 'function') return filter(name);
  return typeof filter === 'string' ? name.includes(filter) : name.search(filter) >= 0;
}
