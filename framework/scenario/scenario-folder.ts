import { currentScenario, type ScenarioContext } from '../engine/context/scenario-context.js';
import { makeTempFolder } from '../process/temp-folder.js';

const byScenario = new WeakMap<ScenarioContext, Promise<string>>();

/** A folder of the scenario's own, which steps call `{tmp}`. It starts empty, and goes when the scenario ends. */
export function tempFolder(): Promise<string> {
  const scenario = currentScenario();
  const make = async (): Promise<string> => {
    const folder = await makeTempFolder('axspec-tmp-');
    scenario.atEnd(() => void folder.remove());
    return folder.path;
  };
  const path = byScenario.get(scenario) ?? make();
  byScenario.set(scenario, path);
  return path;
}
