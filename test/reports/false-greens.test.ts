import { describe, expect, it } from 'vitest';
import { parseFeature } from '../../framework/gherkin/parse.js';
import { el, fakeApp } from '../support/fake-app.js';
import { labels, ReportingProject, spec, steps } from './project.js';

const SET_UP = `async () => {
  await allure.owner('audio');
  await allure.historyId('one for all');
  await allure.step('load the licence', () => {});
}`;

function expectSetUpShown(project, first, second) {
  const results = [first, second].map((name) => project.result(name));
  expect(results.map((result) => labels(result, 'owner'))).toEqual([['audio'], ['audio']]);
  expect(results.map((result) => JSON.stringify(result).includes('load the licence'))).toEqual([true, false]);
  expect(results[0].historyId).not.toBe(results[1].historyId);
}

describe('a run', () => {
  it("fails at an error in the last step's timer, and shows what BeforeAll recorded", async () => {
    const project = new ReportingProject({
      'step-definitions/steps.cjs': steps(`BeforeAll(${SET_UP});
        Given('a timer fails', () => void setTimeout(() => expect(1).toBe(2), 700));`),
      'a.feature': 'Feature: F\nScenario: A\nGiven it works\nScenario: B\nGiven a timer fails',
    });
    const { status } = await project.axspec(['run', '--junit', 'junit.xml']);
    expect([status, project.junit('testsuites')[0].failures]).toEqual([1, '1']);
    expect(project.outcomes().filter((outcome) => outcome.endsWith('failed'))).toHaveLength(1);
    expectSetUpShown(project, 'A', 'B');
  });

  it('fails at a late error of a retried attempt, and shows what beforeAll recorded', async () => {
    const project = new ReportingProject({
      'a.spec.mjs': spec(`import { beforeAll } from 'axspec';
        beforeAll(${SET_UP});
        it('A', () => {});
        let tries = 0;
        it('B', () => {
          if (tries++ > 0) return;
          setTimeout(() => expect(1).toBe(2), 100);
          throw new Error('at first');
        }).retries(1);`),
    });
    const { status } = await project.axspec(['run', '--junit', 'junit.xml']);
    expect([status, project.junit('testsuites')[0].failures]).toEqual([1, '1']);
    expect(project.result('B').status).toBe('failed');
    expectSetUpShown(project, 'A', 'B');
  });

  it('fails where a step is logged as failed, and offers the built-in words for a state', async () => {
    const project = new ReportingProject({
      'step-definitions/steps.cjs': steps(
        `Given('it logs {word}', (status) => allure.logStep('Render', status));`,
      ),
      'a.feature': `Feature: F\n${['passed', 'failed', 'broken'].map((status) => `Scenario: ${status}\nGiven it logs ${status}\n`).join('')}
        Scenario: words\nThen the "Save" button should be disabled`,
      'a.spec.mjs': spec(
        `import { logStep } from 'allure-js-commons/sync'; it('sync', () => logStep('Render', 'failed'));`,
      ),
    });
    const { output } = await project.axspec(['run']);
    expect(project.outcomes()).toEqual([
      'broken: broken',
      'failed: failed',
      'passed: passed',
      'sync: failed',
      'words: broken',
    ]);
    expect(output).toContain('The step "Render" was logged as failed.');
    expect(output).toContain('Did you mean: the "Save" button should not be enabled');
  });

  it('of plain cucumber-js fails at a mistyped keyword', async () => {
    const project = new ReportingProject({
      'step-definitions/steps.cjs': steps(''),
      'features/a.feature': 'Feature: F\nscenario: Lost\nGiven 2 is odd\nScenario: A\nGiven it works',
      'features/b.feature': 'Feature: G\nScenario: B\nGiven2 is odd\nThen it works',
      'features/c.feature': 'Feature: H\nGiven time, this is prose.\nScenario: C\nGiven it works',
    });
    const { status, output } = await project.cucumber();
    expect(output).toMatch(/a\.feature:2: "scenario: Lost"[^]*b\.feature:3: "Given2 is odd"/);
    expect(output).toContain('3 passed, 0 failed, 2 broken');
    expect(status).toBe(1);
  });
});

it('warns of examples without rows beside others that have some', () => {
  const text = 'Feature: F\nScenario Outline: O\nGiven <n>\nExamples:\n|n|\n|1|\nExamples:\n|2|';
  expect(parseFeature(text, 'a.feature').warnings).toEqual([
    expect.stringMatching(/^a\.feature:7: .*no rows/),
  ]);
});

it('takes no group for a navigation without a name, where the app does not tell them apart', async () => {
  const { app } = fakeApp(el('group', 'Pages'));
  await expect(app.getByRole('navigation').count()).rejects.toThrow('does not tell the role "navigation"');
  expect(await app.getByRole('navigation', { name: 'Pages' }).count()).toBe(1);
});
