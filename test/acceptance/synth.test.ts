import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { needsLinuxApps } from '../support/linux-apps.js';
import { failedStep, Project, REPO, repoFile } from '../support/project.js';

const TS_STEPS = `
import { Then } from '@cucumber/cucumber';
import { expect, type AxspecWorld } from 'axspec';
Then('the filter is half open', async function (this: AxspecWorld) {
  await expect(this.app.within('DCF1').getByRole('slider', { name: 'Cutoff' })).toHaveValue(50);
});`;
const JS_STEPS = `
const { When, After } = require('@cucumber/cucumber');
When('I open the effects', function () { return this.app.getByRole('tab', { name: 'Effects' }).select(); });
After('@hook', function () { return this.app.locate('the "Room" knob in "Reverb"').setValue(500); });`;
const OWN_STEPS = {
  'step-definitions/filter.ts': TS_STEPS,
  'step-definitions/effects.cjs': JS_STEPS,
  'features/own.feature': `Feature: Own steps
  @hook
  Scenario: A hook fails
    Given I launch "synthv1_jack"
    Then the filter is half open
    When I open the effects
`,
};

function expectHookFailure(project) {
  const result = project.result('A hook fails');
  expect(result.steps.map(({ status }) => status)).toEqual(['passed', 'passed', 'passed', 'broken']);
  expect(failedStep(result).attachments.map(({ name }) => name)).toEqual([
    'Element: the "Room" knob in "Reverb"',
    'Window',
    'Accessibility tree',
    'App output',
  ]);
}

describe('synthv1', () => {
  needsLinuxApps();

  it('passes its example feature, and nothing outlives the run', async () => {
    const project = new Project({ 'synth.feature': repoFile('features/linux/synth.feature') });
    const { status, output } = await project.axspec(['run', 'synth.feature']);
    expect(output).toContain('8 passed, 0 failed');
    expect(status).toBe(0);
    await expect.poll(() => project.processes()).toEqual([]);
  });

  it.each(['commonjs', 'module'])(
    "is driven by the user's own steps in a %s project, and a hook's failure has its pictures",
    async (type) => {
      const project = new Project({ ...OWN_STEPS, 'package.json': JSON.stringify({ type }) });
      expect((await project.axspec(['run'])).status).toBe(1);
      expectHookFailure(project);
    },
  );

  it('is driven by plain cucumber-js in the same way', async () => {
    const project = new Project({ ...OWN_STEPS, 'cucumber.cjs': repoFile('cucumber.cjs') });
    mkdirSync(project.path('node_modules'));
    symlinkSync(REPO, project.path('node_modules/axspec'));
    const { status, output } = await project.start(join(REPO, 'node_modules/.bin/cucumber-js')).done;
    expect([status, output]).toEqual([1, expect.stringContaining('its range is 0 to 100')]);
    expectHookFailure(project);
    await expect.poll(() => project.processes()).toEqual([]);
  });
});
