import type { IWorld } from '@cucumber/cucumber';
import { AxspecError } from '../base/errors.js';
import { ScenarioRun } from '../scenario/scenario-run.js';
import { currentScenario } from '../engine/context/scenario-context.js';
import { App } from '../ui/app.js';

/** `this` in a step. axspec adds `app` to whichever World the project has. */
export interface AxspecWorld extends IWorld {
  /** The app that was launched, attached to or switched to last. */
  app: App;
}

export function currentScenarioRun(): ScenarioRun {
  const scenario = currentScenario();
  if (scenario instanceof ScenarioRun) return scenario;
  throw new AxspecError('usage', 'No scenario is running.');
}

export function currentApp(): App {
  const { app } = currentScenarioRun();
  if (app) return app;
  throw new AxspecError('usage', 'There is no app yet. Start the scenario with: Given I launch "App"');
}

/** A World that has an `app` of its own keeps it. */
export function equipWorld(world: object): void {
  if ('app' in world) return;
  Object.defineProperty(world, 'app', {
    configurable: true,
    get: currentApp,
    set: (value: unknown) => {
      if (value instanceof App) currentScenarioRun().borrow(value);
      else
        Object.defineProperty(world, 'app', { value, writable: true, configurable: true, enumerable: true });
    },
  });
}
