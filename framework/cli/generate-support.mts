/** The support code for the features that a command runs for its own ends. */
import { After, defineStep, Status } from '@cucumber/cucumber';
import './cucumber-support.mjs';
import { callbacks, HAND_OVER } from '../generate/run-features.js';
import { originalFile } from '../gherkin/feature-paths.js';
import { UNLIMITED } from '../gherkin/hooks.js';
import { currentApp, currentScenarioRun } from '../gherkin/world.js';

defineStep(HAND_OVER, UNLIMITED, async () => callbacks.takeOver?.(currentApp()));

After(UNLIMITED, async ({ pickle, result }) => {
  if (result?.status === Status.SKIPPED) return;
  const [app] = currentScenarioRun().liveApps;
  if (app) await callbacks.afterScenario?.(app, originalFile(pickle.uri), pickle.name);
});
