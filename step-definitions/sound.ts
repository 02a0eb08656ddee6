import type { DataTable } from '@cucumber/cucumber';
import { Then, When } from '../framework/gherkin/catalog.js';
import { currentApp } from '../framework/gherkin/world.js';
import { check } from './check.js';
import { parameterNamed, targetsIn } from './plug-ins.js';

type Value = number | string;

When(
  'I play a(n) {ui-number} Hz tone at {ui-number} dB',
  'I play a 440 Hz tone at -12 dB',
  (hertz: number, decibels: number) => currentApp().plugIn.playTone(hertz, decibels),
);

When(
  'I play a(n) {ui-number} kHz tone at {ui-number} dB',
  'I play a 1 kHz tone at -12 dB',
  (kilohertz: number, decibels: number) => currentApp().plugIn.playTone(1000 * kilohertz, decibels),
);

When('I play noise at {ui-number} dB', 'I play noise at -12 dB', (decibels: number) =>
  currentApp().plugIn.playNoise(decibels),
);

When('I play the file {string}', 'I play the file "drums.wav"', (path: string) =>
  currentApp().plugIn.playFile(path),
);

When('I hold the note {ui-value}', 'I hold the note "C4"', (note: Value) =>
  currentApp().plugIn.holdNote(note),
);

When('I release the note {ui-value}', 'I release the note "C4"', (note: Value) =>
  currentApp().plugIn.releaseNote(note),
);

When('I stop playing', 'I stop playing', () => currentApp().plugIn.stopPlaying());

When('I start the transport at {ui-number} bpm/BPM', 'I start the transport at 120 bpm', (bpm: number) =>
  currentApp().plugIn.startTransport(bpm),
);

When('I stop the transport', 'I stop the transport', () => currentApp().plugIn.stopTransport());

Then('the output should be silent', 'the output should be silent', () => check(currentApp()).toBeSilent());

Then('the output should not be silent', 'the output should not be silent', () =>
  check(currentApp()).not.toBeSilent(),
);

Then('the output level should be {ui-value}', 'the output level should be "-12 dB"', (level: Value) =>
  check(currentApp()).toHaveOutputLevel(level),
);

Then(
  'the output level should be {ui-value} within {ui-number}',
  'the output level should be "-12 dB" within 0.5',
  (level: Value, within: number) => check(currentApp()).toHaveOutputLevel(level, { within }),
);

Then('the output should sound like {string}', 'the output should sound like "warm"', (name: string) =>
  check(currentApp()).toSoundLike(name),
);

Then('every parameter should change the sound', 'every parameter should change the sound', () =>
  check(currentApp()).toHaveAudibleParameters(),
);

Then(
  'every parameter should change the sound ignoring:',
  'every parameter should change the sound ignoring:\n  | parameter   |\n  | Meter speed |',
  (table: DataTable) =>
    check(currentApp()).toHaveAudibleParameters({ ignore: targetsIn(table).map(parameterNamed) }),
);

Then('the editor should follow the sound', 'the editor should follow the sound', () =>
  check(currentApp()).toFollowSound(),
);
