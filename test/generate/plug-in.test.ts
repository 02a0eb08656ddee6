import { rmSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { TONE, withBugs } from '../hosting/tone.js';
import { Project } from '../support/project.js';
import { featuresOf, outcomesOf } from './suite.js';

const [WIRING, LIST, PICTURE] = ['The editor and the host', 'The parameters keep', 'It looks'];
const REGRESSIONS = {
  'wrong-parameter': [WIRING, /"Pan" knob .*"Drift"/],
  'swapped-parameter': [PICTURE, /pixels differ/],
  'no-parameter': [WIRING, /"Pan" knob/],
  'no-gesture': [WIRING, /"Invert" checkbox .*gesture/],
  'open-gesture': [WIRING, /"Mix" \w+ .*gesture/],
  'no-redraw': [WIRING, /"Gain" knob is not redrawn/],
  'lost-state': ['The state is saved', /"Cutoff" parameter was saved/],
  'crash-on-reopen': ['The state is saved', /SIGABRT/],
  default: [LIST, /"Mix", default/],
  range: [LIST, /"Gain", (min|max)/],
  unit: [LIST, /"Cutoff", default/],
  options: [LIST, /"Mode"/],
  caption: [PICTURE, /pixels differ/],
  colour: [PICTURE, /pixels differ/],
  position: [PICTURE, /pixels differ/],
  removed: [PICTURE, /pixels differ/],
  disabled: [PICTURE, /pixels differ/],
};

describe.runIf(process.platform === 'linux')('a suite that is generated for a plug-in', () => {
  const project = new Project();
  let output;
  beforeAll(async () => {
    ({ output } = await project.axspec(['generate', TONE]));
  }, 600_000);

  it('holds, operates every control, and masks the meter', () => {
    expect(output).toContain('0 of them @wip');
    expect(output).toContain('Covered 9 of 9 controls (100%): 9 operated');
    expect(output).toMatch(/no control was found \(2\): "Drift"/);
    expect(featuresOf(project)['tone.feature']).toMatch(/\| 520 +\| 30 +\| 20 +\| 280 +\|/);
  });

  it('catches each regression', async () => {
    const apps = Object.fromEntries(
      Object.keys(REGRESSIONS).map((bug) => [bug, { command: TONE, ...withBugs(bug) }]),
    );
    rmSync(project.path('axspec.config.ts'));
    project.write({ 'axspec.config.mjs': `export default ${JSON.stringify({ apps })};` });
    const outcomes = await outcomesOf(project, REGRESSIONS, (bug) => bug, 2);
    for (const [bug, [, message]] of Object.entries(REGRESSIONS))
      expect.soft(outcomes[bug], bug).toMatch(message);
  }, 600_000);
});
