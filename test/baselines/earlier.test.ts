import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { needsLinuxApps } from '../support/linux-apps.js';
import { Project, repoFile } from '../support/project.js';

needsLinuxApps();

const script = (path) => ({ command: '/usr/bin/python3', args: [join(__dirname, '..', path)] });
const apps = {
  nested: script('apps/nested_qt.py'),
  rows: script('apps/rows_adwaita.py'),
  mirrored: script('acceptance/small-apps/mirrored.py'),
};
const FEATURE = `@soft
Feature: Earlier
  Scenario: Rows
    Given I launch "rows"
    Then the controls should match "rows"

  Scenario: Nested
    Given I launch "nested"
    Then the controls should match "nested"
    And the controls should match "renamed"

  Scenario: Mirrored
    Given I launch "mirrored"
    Then the controls should match "mirrored"
    When I set the "Decay" slider to 25
    Then the controls should match "mirrored"
    When I restore the controls from "mirrored"
    Then the "Decay" slider should be 20
    And the "Attack" slider should be 10
`;

describe('a state baseline that an earlier axspec wrote', () => {
  const earlier = (name) => repoFile(`test/baselines/earlier/${name}.txt`);
  const project = new Project({
    'axspec.config.cjs': `module.exports = ${JSON.stringify({ apps })}`,
    'a.feature': FEATURE,
    ...Object.fromEntries(Object.keys(apps).map((name) => [`baselines/linux/${name}.yaml`, earlier(name)])),
    // As if the app had since renamed a check box.
    'baselines/linux/renamed.yaml': earlier('nested').replace('Loop', 'Cycle'),
  });
  const checksOf = (name) => project.result(name).steps.filter((step) => step.name.includes('should match'));
  const messagesOf = (name) => checksOf(name).map(({ statusDetails }) => statusDetails?.message);
  let output;
  beforeAll(async () => {
    if (process.platform !== 'linux') return;
    ({ output } = await project.axspec(['run', '--timeout', '1000']));
  });

  it('matches where only what axspec reads has changed', () => {
    expect(project.result('Rows').status, output).toBe('passed');
  });

  it('takes the controls that it could not see for no change, but a renamed one for a change', () => {
    const [unchanged, renamed] = messagesOf('Nested');
    expect(unchanged).toMatch(/No value or state has changed[^]*:\n {2}Ready > Ready is now \(slider\)\nIf/);
    expect(renamed).toMatch(/2 changes from .*\n.*Cycle: the checkbox is missing\n.*Loop: a new checkbox\n/);
  });

  it('tells other labels from a changed value', () => {
    const [unchanged, changed] = messagesOf('Mirrored');
    expect(unchanged).toMatch(/No value or state has changed[^]*An earlier axspec[^]*Decay is now Attack\n/);
    expect(changed).toMatch(/1 change from .*\n {2}Decay: 20 → 25\nAn earlier axspec/);
  });

  it('restores each control, whatever it was called then', () => {
    const steps = project.result('Mirrored').steps.filter(({ name }) => /restore|should be/.test(name));
    expect(steps.map(({ status }) => status)).toEqual(['passed', 'passed', 'passed']);
  });
});
