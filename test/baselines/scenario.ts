import { loadConfig } from '../../framework/config/load.js';
import { runInScenario } from '../../framework/engine/context/scenario-context.js';
import { ScenarioRun } from '../../framework/scenario/scenario-run.js';

/** Runs the body as a scenario of the project, in this process. So several can share one launch. */
export async function inScenario(project, settings, body) {
  const config = await loadConfig(project.root, settings);
  return runInScenario(new ScenarioRun({ name: 'S', file: 'a' }, config), body);
}
