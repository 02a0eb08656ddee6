// What goes in is judged by Debian's plug-ins, whose answers are known, and files come from SoX.
import { execFileSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { describe, it } from 'vitest';
import { expect } from '../../framework/index.js';
import { hostOf } from '../../framework/plug-in/hosted.js';
import { bandPowers, BANDS } from '../../framework/sound/spectrum.js';
import { TONE, withBugs } from '../hosting/tone.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';
import { Project } from '../support/project.js';
import { NOW, setAll } from './plug-ins.js';

const project = new Project({ 'text.wav': 'no sound' });

function sox(name, format, ...effects) {
  execFileSync('sox', [
    '-r',
    '96000',
    '-n',
    ...format.split(' '),
    project.path(name),
    ...effects.join(' ').split(' '),
  ]);
  return project.path(name);
}

const cut = (path) => (truncateSync(path, 3000), path);

const rises = (samples) => samples.filter((sample, at) => sample > 0 && samples[at - 1] <= 0).length;

describe('sound that is played', () => {
  needsLinuxApps();

  it("comes out 6 dB louder with a compressor's makeup, and lower above its threshold", async () => {
    const app = await launchForTest('ZamComp.vst3');
    await expect(app).toBeSilent();
    await app.plugIn.playTone(8000, -20);
    await setAll(app, { Makeup: '6 dB' });
    await expect(app).toHaveOutputLevel('-14 dB');
    await expect(expect(app).toHaveOutputLevel(-20, NOW)).rejects.toThrow('Its peak was -14 dB');
    await app.plugIn.playTone(1000, -20);
    // 12 dB over the threshold at 4:1 leaves 3 dB.
    await setAll(app, { Makeup: '0 dB', Threshold: '-32 dB' });
    await expect(app).toHaveOutputLevel(-29, { within: 1.5 });
    // The compressor lets the start of a tone through, which is not its level.
    await app.plugIn.stopPlaying();
    await expect(app).toBeSilent();
    await app.plugIn.playTone(1000, -20);
    await expect(expect(app).toHaveOutputLevel(-20, { within: 4, ...NOW })).rejects.toThrow('Its peak was');
  });

  it('may be a file of any rate, depth and format', async () => {
    const app = await launchForTest(TONE, { ...withBugs(), sampleRate: 44_100, blockSize: 100 });
    for (const [name, format] of [
      ['a.wav', '-r 8000 -b 8 -c 1'],
      ['ü b.WAV', '-r 96000 -b 32 -e float -c 2'],
      ['c.aiff', '-r 44100 -b 24 -c 2'],
      ['d.flac', '-r 48000 -b 16 -c 1'],
    ]) {
      await app.plugIn.playFile(sox(name, format, 'synth 0.5 sine 500 gain -n -9'));
      await expect(app).toHaveOutputLevel(-9, { within: 0.4 });
      const { channels } = await hostOf(app).track.listen(1, true);
      expect(channels.map((samples) => Math.round(rises(samples) / 10))).toEqual([50, 50]);
    }
    // What the host's rate can't hold does not come back as another tone.
    await app.plugIn.playFile(
      sox('high.wav', '-r 96000 -b 24', 'synth 0.5 sine 30000 gain -9 fade h 0.1 0.5'),
    );
    await expect(expect(app).toHaveOutputLevel(-9, { within: 30, ...NOW })).rejects.toThrow('Its peak was');
  });

  it('is refused where it makes no sense, and what played goes on', async () => {
    const app = await launchForTest(TONE, withBugs());
    const { plugIn } = app;
    await plugIn.playNoise(-12);
    for (const [step, message] of [
      [
        () => plugIn.playFile(project.path('text.wav')),
        /text\.wav" can't be played, since it is no WAV, AIFF or FLAC file/,
      ],
      [() => plugIn.playFile('none.wav'), /since there is no file/],
      [() => plugIn.playFile(sox('empty.wav', '-r 48000 -b 16', 'trim 0 0')), /empty\.wav" can't be played/],
      [
        () => plugIn.playFile(cut(sox('cut.flac', '-r 48000 -b 16', 'synth 1 whitenoise gain -6'))),
        /cut short|damaged/,
      ],
      [() => plugIn.holdNote('C4'), /Tone takes no notes/],
      [() => plugIn.holdNote('H4'), /"H4" is no note/],
      [() => plugIn.releaseNote(60), /The note 60 is not held/],
      [() => plugIn.playTone(30_000, -6), /a tone must be from 1 to 23999 Hz/],
      [() => plugIn.startTransport(0), /The tempo must be from 1/],
      [() => launchForTest(TONE, { blockSize: 0 }), /blockSize/],
    ])
      await expect(step()).rejects.toThrow(message);
    await plugIn.reload();
    await expect(app).toHaveOutputLevel(-12);
  });

  it('has its echo one beat later, at the tempo of the transport', async () => {
    const app = await launchForTest('ZamDelay.vst3');
    await setAll(app, { 'Sync BPM': 1, Divisor: '3', 'Dry/Wet': 0.5 });
    const click = sox('click.wav', '-r 48000 -b 16', 'synth 0.002 sine 1000 pad 0 2');
    for (const bpm of [100, 150]) {
      await app.plugIn.startTransport(bpm);
      await expect(app).toBeSilent();
      await app.plugIn.playFile(click);
      const [samples] = (await hostOf(app).track.listen(1, true)).channels;
      const echo = samples.findIndex((sample, at) => at > 2400 && Math.abs(sample) > 0.02);
      expect(echo / 48_000).toBeCloseTo(60 / bpm, 2);
      await app.plugIn.stopPlaying();
    }
  });

  it('makes an instrument sound the note that is held, and fall silent after it', async () => {
    const app = await launchForTest('Nekobi.lv2');
    await expect(app.plugIn.playNoise(-6)).rejects.toThrow('no audio input. Hold a note instead');
    await expect(expect(app).not.toBeSilent(NOW)).rejects.toThrow('Nothing is being played');
    await app.plugIn.holdNote('A3');
    await expect(app).not.toBeSilent();
    const [samples] = (await hostOf(app).track.listen(1, true)).channels;
    const powers = bandPowers(samples, 48_000);
    expect(Math.round(BANDS[powers.findIndex((power) => power > Math.max(...powers) / 20)])).toBe(200);
    await expect(expect(app).toBeSilent(NOW)).rejects.toThrow('Its peak was');
    await app.plugIn.releaseNote(57);
    await expect(app).toBeSilent();
  });

  it('fails each check once the output has NaN, and says when that began', async () => {
    const app = await launchForTest(TONE, withBugs('nan'));
    await expect(expect(app).toHaveAudibleParameters()).rejects.toThrow(
      /NaN or infinity\. That began 0\.000 s into the probe, with "Invert" at "On"/,
    );
    for (const check of [
      () => expect(app).toBeSilent(),
      () => expect(app).not.toBeSilent(),
      () => expect(app).toHaveAudibleParameters(),
    ]) {
      await setAll(app, { Invert: 'On' });
      await setAll(app, { Invert: 'Off' });
      await app.plugIn.reload();
      await expect(check()).rejects.toThrow(
        /NaN or infinity\. That began [\d.]+ s after the launch, and \d+ ms after this: the host sets "Invert" to 1/,
      );
    }
  });
});
