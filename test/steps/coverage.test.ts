import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Project, repoFile } from '../support/project.js';

const FEATURE = `Feature: Coverage
  Background:
    Given I launch "prefs.html"
  Scenario: one worker
    When I set the "Drive" knob to 30
    And I point at the "Name" text field
    Then the "Bypass" checkbox should not be checked
    And I set the "Mix" knob to 50
  Scenario: another
    When I press the "More" button
    And I press the "Less" button
    And I check the "Bypass" checkbox
    Then the "Drive" knob should be 20
  @wip
  Scenario: left out by the config
    When I fill the "Name" text field with "Pad"
`;

it('merges what the workers operated and checked, and adds it to the report', async () => {
  const project = new Project({
    'prefs.html': repoFile('test/apps/prefs.html'),
    'axspec.config.js': 'module.exports = { tags: "not @wip" };',
    'a.feature': FEATURE,
  });
  const { status, output } = await project.axspec(['run', '--coverage', '--workers', '2']);
  expect(status, output).toBe(0);
  expect(output).toContain(`The config's tags "not @wip" leave out 1 scenario.`);
  const listed = (words) =>
    [...output.matchAll(new RegExp(`^  ${words} +the "(\\w+)"`, 'gm'))].map(([, name]) => name).sort();
  expect(listed('operated')).toEqual(['Bypass', 'Drive', 'Less', 'More']);
  expect(listed('only checked')).toEqual(['Mix']);
  expect(listed('never touched')).toEqual(['Cutoff', 'Dither', 'Name', 'Secret']);
  expect(readdirSync(project.path('reports/coverage'))).toEqual(['window-1.png']);

  const results = project.path('reports/allure-results');
  const globals = readdirSync(results).find((name) => name.endsWith('-globals.json'));
  const run = JSON.parse(readFileSync(`${results}/${globals}`, 'utf8'));
  expect(String(project.attachment(run, 'Coverage'))).toContain('9 controls: 4 operated, 1 only checked');
  expect(project.attachment(run, 'Coverage 1')).toEqual(
    readFileSync(project.path('reports/coverage/window-1.png')),
  );

  const wip = await project.axspec(['run', '--tags', '@wip', '--dry-run']);
  expect(wip.output).toContain('left out by the config');
}, 300_000);

it('gives a control no credit for its namesake on another tab', async () => {
  const tab = (name, on) =>
    `<button role="tab" aria-selected="${on}" onclick="for (const tab of this.parentNode.children) tab.ariaSelected = tab === this;
      a.hidden = ${!on}; b.hidden = ${on}">${name}</button>`;
  const project = new Project({
    'tabs.html': `<div role="tablist">${tab('Left', true)}${tab('Right', false)}</div><button>Help</button>
      <label id="a">Gain <input type="range"></label><label id="b" hidden>Gain <input type="range"></label>`,
    'a.feature': `Feature: F
      Scenario: S
        Given I launch "tabs.html"
        When I set the "Gain" slider to 30
        And I select the "Right" tab
        And I select the "Left" tab
        And I select the "Right" tab`,
  });
  const { output } = await project.axspec(['run', '--coverage']);
  expect(output).toMatch(/never touched +the "Gain" slider, on "Right"/);
  expect(output).toContain('Coverage of 5 controls: 3 operated');
});
