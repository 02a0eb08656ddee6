import { describe, it } from 'vitest';
import { expect } from '../../framework/index.js';
import { TONE, withBugs } from '../hosting/tone.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';
import { failedStep, Project, repoFile } from '../support/project.js';
import { EMBER, launchEmber, NOW, setAll } from './plug-ins.js';

const frameOf = async (app) => (await app.getByRole('window').info()).frame;
const env = { PLUGIN_BUGS: 'no-logo' };

describe('Ember', () => {
  needsLinuxApps();

  it('passes its feature of sound, and fails each scenario of the other at its last step', async () => {
    const files = ['sound.feature', 'sound-failures.feature'].map((name) => [
      name,
      repoFile(`test/acceptance/${name}`).replace('Ember.vst3', EMBER),
    ]);
    const project = new Project(Object.fromEntries(files));
    expect((await project.axspec(['run', 'sound.feature'], env)).output).toContain('3 passed, 0 failed');
    expect(
      (await project.axspec(['run', 'sound-failures.feature', '--timeout', '500'], env)).output,
    ).toContain('0 passed, 3 failed');
    for (const result of project.results()) expect(failedStep(result)).toBe(result.steps.at(-1));
  });

  it('is blamed for a knob that is not heard and for a dead meter', async () => {
    const app = await launchEmber('no-effect', 'meter-dead');
    // With no Mix, nothing but Output is heard in the present setting.
    await setAll(app, { Mix: '0 %' });
    await expect(expect(app).toHaveAudibleParameters()).rejects.toThrow(
      /1 of 7 did not:\n *The "Tone" parameter/,
    );
    await expect(expect(app).toHaveAudibleParameters({ ignore: ['Mix'], ...NOW })).rejects.toThrow(
      /can't tell[^]*not been heard yet: "Drive", "Tone", "Mode", "Boost", "Output"/,
    );
    await expect(expect(app).toFollowSound()).rejects.toThrow('Nothing on this page moved');
  });

  it('has its meter masked in a picture while a sound plays, and its knobs not', async () => {
    const steps = (level, ...more) =>
      `Feature: F\nScenario: S\nGiven I launch "${EMBER}"\nWhen I play noise at ${level} dB\n${more.join('')}Then the window should look like "playing"`;
    const project = new Project({
      'a.feature': steps(-6),
      'b.feature': steps(-30),
      'c.feature': steps(-6, 'And I set the "Tone" parameter to "300 Hz"\n'),
    });
    expect((await project.axspec(['run', 'a.feature', '--update-baselines'], env)).output).toContain(
      '1 passed',
    );
    const { output } = await project.axspec(['run', 'b.feature', 'c.feature', '--timeout', '500'], env);
    expect(output).toMatch(/c\.feature[^]*pixels differ[^]*1 passed, 1 failed/);
  });

  it('takes a value that is typed, each time', async () => {
    const app = await launchEmber();
    for (const hertz of ['750', '300', '4000', '1234']) {
      await app.getByRole('window').region({ x: 200, y: 215, width: 30, height: 14 }).click();
      await app.keyboard.type(hertz);
      await app.keyboard.press('Enter');
      await expect(app.parameter('Tone')).toHaveValue(`${hertz} Hz`);
    }
  });

  it('has its host hear of a change that comes with the audio', async () => {
    const app = await launchEmber('reopen-resets');
    await setAll(app, { Output: '-6 dB' });
    await app.plugIn.closeEditor();
    await app.plugIn.openEditor();
    await expect(expect(app.parameter('Output')).toHaveValue('-6 dB', NOW)).rejects.toThrow('found "0.0 dB"');
  });

  it('is scaled, also when it is opened again, and is blamed for scaling twice', async () => {
    const app = await launchEmber();
    await app.locate('the "Drive" knob').setValue('3 dB', { within: 0.5 });
    await app.plugIn.scaleEditor(150);
    await app.plugIn.reload();
    expect(await frameOf(app)).toMatchObject({ width: 840, height: 510 });
    await app.locate('the "Drive" knob').setValue('18 dB', { within: 0.5 });
    await expect(app.parameter('Drive')).toHaveValue('18 dB', { within: 0.5 });
    await expect((await launchEmber('double-scale')).plugIn.scaleEditor(150)).rejects.toThrow(
      'where 840 by 510 would be right',
    );
  });
});

describe('another plug-in', () => {
  needsLinuxApps();

  it('that has one size keeps it, and the steps say so', async () => {
    const app = await launchForTest(TONE, withBugs());
    await expect(app.plugIn.resizeEditor({ width: 700, height: 400 })).rejects.toThrow(
      'It stayed at 560 by 330',
    );
    expect(await frameOf(app)).toMatchObject({ width: 560, height: 330 });
    // Its meter moves in silence too.
    await expect(expect(app).toFollowSound()).rejects.toThrow("so axspec can't tell there");
    await expect((await launchForTest('MVerb.lv2')).plugIn.scaleEditor(200)).rejects.toThrow('Only a VST3');
  });

  it.each([
    ['ZamComp.vst3', 'PoppySnare', 'Ratio', '5'],
    ['MVerb.lv2', 'Stadium', 'Size', '100'],
  ])('such as %s has its program chosen', async (plugIn, program, parameter, text) => {
    const app = await launchForTest(plugIn);
    await expect(app.parameter(parameter)).not.toHaveValue(text);
    await app.plugIn.chooseProgram(program);
    await expect(app.parameter(parameter)).toHaveValue(text);
    await app.plugIn.reload();
    await expect(app.parameter(parameter)).toHaveValue(text);
    await expect(app.plugIn.chooseProgram(`${program}s`)).rejects.toThrow(`Did you mean: "${program}"`);
  });
});
