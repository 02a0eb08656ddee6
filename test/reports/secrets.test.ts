import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { REPO } from '../support/project.js';
import { ReportingProject, steps } from './project.js';

it('masks a password that a parallel worker has typed, and gives it to no other formatter', async () => {
  const project = new ReportingProject({
    'features/a.feature': `Feature: F
      Scenario Outline: Log in with <password>
        The password is hunter2.
        Given I type the password '<password>'
          | <password> |
        And I type the one from the vault
        Examples:
          | password |
          | hunter2  |
          | sw"ord   |`,
    // A password field does this to the text that it is given.
    'step-definitions/a.js': steps(`
      const { currentScenario } = require(${JSON.stringify(join(REPO, 'dist/framework/engine/context/scenario-context.js'))});
      Given('I type the password {string}', (text, table) => {
        for (const secret of [text, 'hunter2']) currentScenario().conceal(secret);
        allure.parameter('typed', text);
        return allure.step('Type ' + text, (step) => step.parameter('text', text));
      });
      Given('I type the one from the vault', () => currentScenario().conceal('from-' + 'vault'));
      After(function () { this.log('FROM-VAULT'.toLowerCase()); throw new Error('Refused: hunter2'); });`),
  });
  const { output } = await project.cucumber(['--parallel', '2', '--format', 'message:all.ndjson']);
  expect(project.outcomes()).toEqual(['Log in with ••••••: broken', 'Log in with ••••••: broken']);
  // Or Allure would take one row for a retry of the other.
  expect(new Set(project.results().map(({ testCaseId }) => testCaseId)).size).toBe(2);
  expect(output + project.allText('reports/allure-results')).not.toMatch(/hunter2|sw\W+ord|from-vault/);

  const records = readFileSync(project.path('all.ndjson'), 'utf8')
    .split('\n')
    .filter((line) => line.includes('vnd.axspec'))
    .map((line) => JSON.parse(line).attachment.body);
  expect(records.join()).toContain('Type ••••••');
  expect(records.join()).not.toMatch(/hunter2|from-vault/);
});
