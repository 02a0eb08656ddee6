import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { TONE } from '../hosting/tone.js';
import { needsLinuxApps } from '../support/linux-apps.js';
import { failedStep, Project } from '../support/project.js';

const scenario = (title, plugIn, name, ...steps) =>
  [
    `Scenario: ${title}`,
    `Given I launch "${plugIn}"`,
    ...steps,
    `Then the output should sound like "${name}"`,
    '',
  ].join('\n');
const set = (name, text) => `When I set the "${name}" parameter to "${text}"`;
const messageOf = (project, title) => failedStep(project.result(title))?.statusDetails.message;

describe('a sound baseline', () => {
  needsLinuxApps();
  const env = { PLUGIN_BUGS: 'no-logo,hiss' };

  it("holds, and fails for 1 dB in an equaliser's band or 2.5 dB of random hiss, with a plot and the WAV", async () => {
    const same = `Feature: F\n${scenario('EQ', 'ZamEQ2.vst3', 'eq')}${scenario('Hiss', TONE, 'hiss', set('Mix', '60 %'))}`;
    const project = new Project({ 'a.feature': same });
    const { output } = await project.axspec(['run', '--update-baselines'], env);
    expect(output).toMatch(/The sound is random[^]*2 passed/);
    const text = readFileSync(project.path('baselines/linux/eq.sound.yaml'), 'utf8');
    expect([text.length < 4000, text]).toEqual([true, expect.stringContaining('format: 1')]);

    project.write({
      'a.feature':
        same +
        scenario('Louder band', 'ZamEQ2.vst3', 'eq', set('Boost/Cut 1', '1 dB')) +
        scenario('More hiss', TONE, 'hiss', set('Mix', '80 %')) +
        ['none', 'cut', 'later'].map((name) => scenario(name, 'ZamEQ2.vst3', name)).join(''),
      'baselines/linux/cut.sound.yaml': text.replace(/, [-\d.]+\]/, ']'),
      'baselines/linux/later.sound.yaml': text.replace('format: 1', 'format: 2'),
    });
    expect((await project.axspec(['run'], env)).output).toContain('2 passed, 3 failed, 2 broken');
    expect(messageOf(project, 'Louder band')).toMatch(/at 500 Hz: (-[\d.]+) dB → /);
    expect(messageOf(project, 'More hiss')).toContain('It differs in');
    expect(messageOf(project, 'none')).toContain('There is no baseline "none"');
    expect(messageOf(project, 'cut')).toContain('has 29 numbers, and not 30');
    expect(messageOf(project, 'later')).toContain('only a later axspec reads');
    const step = failedStep(project.result('Louder band'));
    expect(String(project.attachment(step, 'Levels'))).toContain('<polyline');
    expect(String(project.attachment(step, 'Output'))).toMatch(/^RIFF/);
  });
});
