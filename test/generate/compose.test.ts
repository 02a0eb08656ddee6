import { describe, expect, it } from 'vitest';
import { compose } from '../../framework/generate/compose.js';
import { featureText } from '../../framework/generate/feature-text.js';
import { parseFeature } from '../../framework/gherkin/parse.js';

function group(title, starts, names = ['Gain', 'Pan']) {
  const changes = names.map((name, i) => {
    const target = { name, kind: 'knob', scope: [title] };
    return { from: starts[i], to: { target, value: 30 + i }, back: { target, value: starts[i] } };
  });
  return { title, changes, results: [], switches: [], apart: [], options: [] };
}

function page(title, groups, isFirst = true) {
  const tab = title ? { name: title, kind: 'tab' } : undefined;
  const controls = groups.flatMap(({ changes }) => changes.map(({ to }) => to));
  const pictures = [{ masks: [], maskedShare: 0 }];
  return {
    title,
    tab,
    path: isFirst ? [] : [tab],
    groups,
    controls,
    pictures,
    restless: [],
    ranges: [],
    sweep: [],
  };
}

const textOf = (feature) => featureText(feature, [{ keyword: 'Given', text: 'I launch "Desk"' }]);

/** What Gherkin makes of the text must be the scenarios that were planned. */
function expectSameScenarios(feature) {
  const { scenarios, warnings } = parseFeature(textOf(feature), feature.file);
  const read = scenarios.map(({ pickle: { name, steps } }) => [
    name,
    steps
      .slice(1 + feature.background.length)
      .map(({ text, argument }) => [
        text,
        argument?.dataTable.rows.map(({ cells }) => cells.map(({ value }) => value)),
      ]),
  ]);
  const planned = feature.scenarios.map(({ title, steps }) => [
    title,
    steps.map(({ text, table }) => [text, table]),
  ]);
  expect(Object.fromEntries(read)).toEqual(Object.fromEntries(planned));
  expect([read.length, warnings]).toEqual([planned.length, []]);
}

it('goes on without the control that a failure names, by any word for its kind', () => {
  const [{ scenarios }] = compose('Desk', {
    pages: [page('', [group('Kick', [0, 5, 7], ['Gain', 'Pan', 'Send'])])],
  });
  const { exceptions, scenario } = scenarios.at(-1).rest('The "Pan" fader in "Kick" can\'t be set to 31.');
  expect(exceptions).toBe('one exception');
  for (const { table } of scenario.steps)
    expect(table.map(([control]) => control)).toEqual(['control', 'Gain knob', 'Send knob']);
});

describe('generated outlines', () => {
  it('stand for like groups, and not for others', () => {
    const groups = [
      group('Kick', [0, 5]),
      group('Hi-hat | $& top', [1, 5]),
      group('Bus', [0, 5], ['Gain', 'Width']),
    ];
    const [feature] = compose('Desk', { pages: [page('', [...groups, group('<gain from>', [0, 5])])] });
    expect(textOf(feature)).toContain(`Scenario Outline: Each control in <name> takes another value
    When I change these controls:
      | control   | in     | from        | to |
      | Gain knob | <name> | <gain from> | 30 |`);
    expect(textOf(feature)).toContain('Scenario: Each control in Bus takes');
    expectSameScenarios(feature);
  });

  it('leave out a scenario that is @wip', () => {
    const [feature] = compose('Desk', {
      pages: [
        page(
          '',
          [1, 2, 3].map((n) => group(`Track ${n}`, [0, 5])),
        ),
      ],
    });
    feature.scenarios.find(({ title }) => title.includes('Track 2')).wip = 'It failed.';
    expect(textOf(feature)).toMatch(
      /in Track <n> .*\| n \|\s+\| 1 \|\s+\| 3 \|\s+# It failed.\s+@wip\s+Scenario: /s,
    );
    expectSameScenarios(feature);
  });

  it('put like tabs into one file', () => {
    const pages = [
      page('Left', [group('Left EQ', [0, 5])]),
      page('Setup', [group('MIDI', [0, 5], ['Channel', 'Bend'])], false),
      page('Right', [group('Right EQ', [0, 5])], false),
    ];
    const features = compose('Desk', { pages });
    expect(features.map(({ file }) => file)).toEqual(['desk.feature', 'desk-setup.feature']);
    expect(textOf(features[0])).toContain(`Scenario Outline: <name>: It looks the same
    When I select the "<name>" tab
    Then the window should look like "desk/<file>"`);
    features.forEach(expectSameScenarios);
  });
});

it('writes a scenario with exceptions only if it checks more than Bypass', () => {
  const parameters = [{ name: 'Drive', nth: 1 }, { name: 'Drive', nth: 2 }, { name: 'Bypass' }];
  const [{ scenarios }] = compose('Desk', { pages: [], plugIn: { parameters, choices: [] } });
  const { rest } = scenarios.find(({ title }) => title.startsWith('The state is saved'));
  const lost = (nth) => `  The ${nth} "Drive" parameter was saved at "1", and came back as "0".\n`;
  expect(rest(lost('2nd')).scenario.steps[0].table).toEqual([['control'], ['2nd "Drive" parameter']]);
  expect(rest(lost('1st') + lost('2nd'))).toBeUndefined();
});
