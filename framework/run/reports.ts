import { clearSnapshots } from '../evidence/snapshots.js';
import { AllureResults, clearResults } from '../results/allure-results.js';
import type { Reporter } from '../results/result.js';
import type { Config } from './config/load.js';

/** Clears away the last run's output, and gives what writes this run's. */
export async function openReports({ folders }: Config): Promise<Reporter[]> {
  clearResults(folders.results);
  await clearSnapshots(folders.snapshots);
  return [new AllureResults(folders.results)];
}
