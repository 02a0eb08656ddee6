import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { attach } from '../../framework/index.js';
import { TONE } from '../hosting/tone.js';
import { launchBench } from '../support/linux-apps.js';
import { Project, REPO, repoFile } from '../support/project.js';

const OWN_STEPS = `
import { When } from '@cucumber/cucumber';
import { writeFileSync } from 'node:fs';
When('I write to {string}:', (path, text) => writeFileSync(path, text));
When('I write:', (table) => table.raw().forEach(([path, text]) => writeFileSync(path, text)));
`;

/** Runs scenarios, given by name, and gives each one's status and message. */
async function outcomesOf(project, scenarios, flags = []) {
  const text = Object.entries(scenarios).map(([name, steps]) => `@soft\nScenario: ${name}\n${steps}`);
  project.write({ 'features/a.feature': `Feature: Steps\n${text.join('\n')}\n` });
  const { output } = await project.axspec(['run', ...flags]);
  expect(project.results(), output).toHaveLength(text.length);
  return (name) => {
    const { status, statusDetails } = project.result(name);
    return `${status}: ${statusDetails.message ?? ''}`;
  };
}

describe('on a web page', () => {
  const project = new Project({
    'prefs.html': repoFile('test/apps/prefs.html'),
    'step-definitions/own.mjs': OWN_STEPS,
    'axspec.config.js': 'module.exports = { strictAbsence: true, timeout: 0 };',
    'lists.html': `<label>Mode <select><option>Mono<option hidden>Tape<option disabled>Dub</select></label>
      <label>A <input type="range" oninput="b.value = this.value"></label><label>B <input id="b" type="range"></label>`,
    'packed.bin': Buffer.from('\0\0\0\x01\0name\xff\0\0', 'latin1'),
  });
  const launch = 'Given I launch "prefs.html"';
  const WRONG = {
    'the "Cutoff" knob should be as in "before"': 'as in "before", found "2.0 kHz"',
    'the "Bypass" checkbox should not be as in "off"': 'found "off"',
    'the "Cutoff" knob should be more than "2000 Hz"': 'found "2.0 kHz"',
    'the "Cutoff" knob should be less than "1500 Hz"': 'found "2.0 kHz"',
    'the "Cutoff" knob should be less than 1000': 'Without a unit',
    'the "Cutoff" knob should be less than "1000"': 'Without a unit',
    'the "Cutoff" knob should be less than "9 dB"': 'as an amount in dB',
    'the "More" button should be less than 5': 'no value that can be read',
    'there should be 2 knobs in "Filter"': 'found 3 elements',
    'there should be 0 knobs in "Sequencer"': '"Sequencer"',
    'the file "{tmp}/none" should exist': 'found no such file',
    'the file "{tmp}" should exist': 'found a folder',
    'the file "prefs.html" should not exist': 'found it',
    'the file "{tmp}/none" should not contain "x"': 'found no such file',
    'the file "prefs.html" should contain "Reverb"': 'found "<!doctype',
    'the file "packed.bin" should not contain "Reverb"': 'not all text',
  };
  let outcome;
  beforeAll(async () => {
    outcome = await outcomesOf(project, {
      right: `${launch}
        When I remember the "Drive" knob as "drive"
        And I remember the "Name" text field as "empty"
        Then the "Drive" knob should be as in "drive"
        And the "Mix" knob should not be as in "drive"
        And the "Name" text field should be as in "empty"
        And the "Cutoff" knob should be more than "900 Hz"
        And the "Cutoff" knob should be less than "1.3 kHz"
        And the "Drive" knob should be more than 19
        And there should be 3 knobs in "Filter"
        And there should be 4 controls in "Filter"
        And there should be 1 checkbox
        And there should be 0 combo boxes
        When I list the controls`,
      wrong: `${launch}
        When I remember the "Cutoff" knob as "before"
        And I remember the "Bypass" checkbox as "off"
        And I click the "Cutoff" knob
        ${Object.keys(WRONG)
          .map((step) => `Then ${step}`)
          .join('\n')}`,
      forgotten: `${launch}\nThen the "Drive" knob should not be as in "drive"`,
      unreadable: `${launch}\nWhen I remember the "Secret" text field as "secret"`,
      unexpanded: 'Then the file "{temp}/a" should not exist',
      pattern: 'Then the file "*.html" should not exist',
      variable: 'Then the file "${HOME}/a" should not exist',
      old: 'Then the file "packed.bin" should contain "name"',
      lists: `Given I launch "lists.html"
        Then the "Mode" combo box should offer:\n| Mono |
        When I change these controls:\n| control | from | to |\n| A slider | 50 | 20 |\n| B slider | 50 | 30 |
        Then these controls should have these ranges:\n| control | min | max | max |\n| A slider | 0 | 5 | 100 |`,
      masked: `${launch}
        Then the window should look like "all" ignoring:\n| x | y | width | height |\n| 0 | 0 | 1280 | 720 |`,
      restart: `${launch}
        When I click the "Name" text field
        And I type "Pad"
        And I remember the "Name" text field as "name"
        And I restart the app
        Then I should see "Launch 2, 1 in this session"
        And the "Name" text field should be as in "name"`,
      fresh: `${launch}\nThen I should see "Launch 1,"\nWhen I quit the app\nAnd I restart the app`,
      tmp: `When I write to "{tmp}/a":\n"""\nin {tmp}\n"""
        And I write:\n| {tmp}/b | Größe |\n| tmp.txt | {tmp} |
        Then the file "{tmp}/a" should contain "in {tmp}"
        And the file "{tmp}/b" should contain "Größe"`,
      'next tmp': 'Then the file "{tmp}/a" should not exist',
    });
  }, 300_000);

  it('passes what is true', () => expect(outcome('right')).toBe('passed: '));

  it('fails each step that is false, or that can not be told', () => {
    const steps = project.result('wrong').steps.filter(({ name }) => name.startsWith('Then '));
    expect(steps.map(({ statusDetails }) => statusDetails.message)).toEqual(
      Object.values(WRONG).map((part) => expect.stringContaining(part)),
    );
  });

  it('refuses a name from another scenario, a value that is hidden, and a wrong placeholder', () => {
    expect(outcome('forgotten')).toMatch(/^broken: .*Nothing was remembered as "drive"/);
    expect(outcome('unreadable')).toMatch(/^broken: .*has no value that can be read/);
    expect(outcome('unexpanded')).toMatch(/^broken: .*\{temp\} stands for nothing/);
  });

  it('refuses a path that names no file, and warns of a file that the run has not written', () => {
    expect(outcome('pattern')).toMatch(/^broken: .*no pattern/);
    expect(outcome('variable')).toMatch(/^broken: .*\$\{HOME\} stands for nothing/);
    expect(outcome('old')).toMatch(/^passed: Warning: .*older than this run/);
  });

  it('counts no option that can not be chosen, sees a control that another moved, and reads each column', () => {
    const steps = project.result('lists').steps.slice(1, 4);
    expect(steps.map(({ statusDetails }) => statusDetails?.message)).toEqual([
      undefined,
      expect.stringMatching(/"B" slider should be 50.*found 20/s),
      expect.stringContaining('a second column "max"'),
    ]);
  });

  it('compares no picture that is all masked', () => {
    expect(outcome('masked')).toMatch(/^broken: .*masks cover all of it/s);
  });

  it('keeps storage through a restart, and no longer', () => {
    expect(outcome('restart')).toBe('passed: ');
    expect(outcome('fresh')).toMatch(/^broken: .*the test has quit it/);
  });

  it('gives each scenario a folder, in texts, tables and doc strings, and removes it', () => {
    expect([outcome('tmp'), outcome('next tmp')]).toEqual(['passed: ', 'passed: ']);
    const folder = readFileSync(project.path('tmp.txt'), 'utf8');
    expect(folder).toMatch(/axspec-tmp-/);
    expect(existsSync(folder)).toBe(false);
  });

  it('lists the controls in the report', () => {
    const step = project.result('right').steps.find(({ name }) => name.includes('I list'));
    const holder = [step, ...step.steps].find(({ attachments }) => attachments.length > 0);
    expect(String(project.attachment(holder, 'Log'))).toMatch(/the "Drive" slider +20 \(0 to 100\)/);
  });
});

describe.runIf(process.platform === 'linux')('on a native app and a plug-in', () => {
  const apps = {
    Prefs: { command: '/usr/bin/python3', args: [join(REPO, 'test/apps/prefs_qt.py')] },
    Tone: TONE,
  };
  const project = new Project({ 'axspec.config.js': `module.exports = ${JSON.stringify({ apps })};` });
  let outcome;
  beforeAll(async () => {
    outcome = await outcomesOf(project, {
      native: `Given I launch "Prefs"
        When I restart the app
        Then I should see "Launch 2"
        And there should be 3 rows in "Tracks"
        When I fill the "Path" text field with "{tmp}/pad.txt"
        And I press the "Save" button
        Then the file "{tmp}/pad.txt" should contain:\n"""\ncutoff = 75\nmix = 50\n"""`,
      'plug-in': `Given I launch "Tone"
        When I remember the "Cutoff" parameter as "default"
        And I set the "Cutoff" parameter to "5 kHz"
        Then the "Cutoff" parameter should be more than "4.5 kHz"
        When I restart the app
        Then the "Cutoff" parameter should be as in "default"`,
    });
  }, 300_000);

  it('keeps the home folder through a restart, and then removes it', () => {
    expect(outcome('native')).toBe('passed: ');
    expect(existsSync(readFileSync(project.path('home.txt'), 'utf8'))).toBe(false);
    expect(project.processes().filter(({ command }) => command.includes('prefs_qt'))).toEqual([]);
  });

  it('restarts neither an app that was attached to, nor one that has crashed', async () => {
    const app = await launchBench('qt');
    const attached = await attach(app.pid);
    await expect(attached.restart().finally(() => attached.quit())).rejects.toThrow('it was attached to');
    process.kill(app.pid, 'SIGKILL');
    await expect(app.restart()).rejects.toThrow('crashed');
  });

  it('loads a plug-in anew', () => expect(outcome('plug-in')).toBe('passed: '));
});
