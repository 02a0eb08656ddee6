import { afterAll, beforeAll, describe, it } from 'vitest';
import { hostOf } from '../../framework/plug-in/hosted.js';
import { expect, launch } from '../../framework/index.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';
import { TONE, withBugs } from './tone.js';

const NOW = { timeout: 0 };
const textsOf = async (app) =>
  Object.fromEntries((await app.plugIn.parameters()).map(({ name, text }) => [name, text]));

describe('a parameter', () => {
  needsLinuxApps();
  let app;
  beforeAll(async () => {
    if (process.platform === 'linux') app = await launch(TONE, withBugs('resize'));
  });
  afterAll(() => app?.quit());

  it('is listed unless it is a program or a MIDI controller', async () => {
    const names = 'Gain Pan Cutoff Mix Width Invert Mode Shape Voices Drift Bypass';
    expect(Object.keys(await textsOf(app)).join(' ')).toBe(names);
    expect(await app.getByRole('parameter').count()).toBe(11);
  });

  it('is set in one change, by a text in any unit or by a normalised number', async () => {
    const { events } = hostOf(app);
    const before = events.length;
    await app.parameter('Cutoff').setValue('2.5 kHz');
    await app.parameter('Gain').setValue(0.25);
    await app.parameter('Mode').setValue('Hot');
    await app.parameter('Voices').setValue('5');
    expect(events.slice(before).filter(({ by }) => by === 'host')).toHaveLength(4);
    // The plug-in's own state says what it took.
    await app.plugIn.reload();
    expect(await textsOf(app)).toMatchObject({
      Cutoff: '2500 Hz',
      Gain: '-12.0 dB',
      Mode: 'Hot',
      Voices: '5',
    });
    await expect(app.locate('the "Gain" parameter')).toHaveValue('-12 dB');
    await expect(app.parameter('Gain')).not.toHaveValue(0.3, NOW);
  });

  it('keeps its value when it is asked for one that it lacks', async () => {
    const before = await textsOf(app);
    const refusal = (name, value) => expect(app.parameter(name).setValue(value)).rejects;
    await refusal('Gain', '30 dB').toThrow(
      'The nearest value is "24.0 dB".\n  It goes from "-24.0 dB" to "24.0 dB".',
    );
    await refusal('Gain', '3 Hz').toThrow('It goes from');
    await refusal('Gain', -6).toThrow('a number is the normalised value, from 0 to 1');
    await refusal('Mode', 'Fuzz').toThrow('It has: "Clean", "Warm", "Hot".');
    await refusal('Mode', 0.3).toThrow('it has 3 steps, and the nearest is 0.5');
    expect(await textsOf(app)).toEqual(before);
  });

  it('is no control and no text on the screen, and a slip in its name gets advice', async () => {
    await app.plugIn.closeEditor();
    expect(await app.getByRole('window').count()).toBe(0);
    expect(await app.locate('the "Drift" control').count()).toBe(0);
    expect(await app.getByText('Drift').count()).toBe(0);
    await expect(app.parameter('Drif').setValue(0, NOW)).rejects.toThrow(
      'Did you mean: the "Drift" parameter',
    );
    await expect(app.parameter('Drift').click(NOW)).rejects.toThrow('not on the screen');
    await expect(app.getByRole('button').click(NOW)).rejects.toThrow('The plug-in shows no editor');
    await app.plugIn.openEditor();
  });

  it('can make the editor resize itself, and the window follows', async () => {
    const height = async () => (await app.getByRole('window').screenshot()).readUInt32BE(20);
    expect(await height()).toBe(330);
    await app.parameter('Invert').setValue(true);
    await expect(app.parameter('Invert')).toHaveValue('On');
    await app.session.watchFor(async () => (await height()) === 430 || undefined, 5000);
    expect(await height()).toBe(430);
  });

  it('survives a reload, and the check puts it back', async () => {
    const before = await textsOf(app);
    await expect(app).toSurviveReload();
    expect(await textsOf(app)).toEqual(before);
  });

  it('that is missing from the state is caught, even at its default', async () => {
    const lossy = await launchForTest(TONE, withBugs('lost-state', 'no-editor'));
    await expect(expect(lossy).toSurviveReload()).rejects.toThrow(
      /1 of 11 did not:\n {2}The "Cutoff" parameter was saved at "\d+ Hz", and came back as "1000 Hz"\.$/,
    );
    await expect(lossy).toSurviveReload({ ignore: ['Cutoff'] });
    await expect(expect(lossy).toSurviveReload({ ignore: ['Cutof'] })).rejects.toThrow(
      'Did you mean: "Cutoff"',
    );
  });
});

describe('an editor', () => {
  needsLinuxApps();

  it('comes back in the same place each time', async () => {
    const app = await launchForTest('ZamComp.vst3');
    const first = await hostOf(app).editorFrame();
    for (let round = 0; round < 30; round++) {
      await app.plugIn.closeEditor();
      await app.plugIn.openEditor();
      expect(await hostOf(app).editorFrame()).toEqual(first);
    }
  });
});
