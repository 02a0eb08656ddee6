/** `axspec/steps`: registers the built-in steps and hooks with cucumber. */
import { defineParameterType, defineStep } from '@cucumber/cucumber';
import { builtInSteps } from '../framework/gherkin/catalog.js';
import { defineHooks, UNLIMITED } from '../framework/gherkin/hooks.js';
import './all.js';
import { PARAMETER_TYPES } from './parameter-types.js';

export type { AxspecWorld } from '../framework/gherkin/world.js';

defineHooks();
for (const type of PARAMETER_TYPES) defineParameterType({ ...type, useForSnippets: false });
for (const { expression, body } of builtInSteps) defineStep(expression, UNLIMITED, body);
