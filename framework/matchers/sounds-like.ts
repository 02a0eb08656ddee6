/** Compares a plug-in's sound with a baseline. */
import { AxspecError } from '../base/errors.js';
import { plural } from '../base/wording.js';
import { currentScenario } from '../engine/context/scenario-context.js';
import type { StoredSound } from '../evidence/baselines/sound-file.js';
import { Baseline } from '../evidence/baselines/store.js';
import { Renderer } from '../plug-in/checks/renderer.js';
import type { Audio } from '../sound/audio.js';
import {
  deviationsFrom,
  isSilent,
  placeOf,
  profileOf,
  steadyShareOf,
  type Deviation,
  type Profile,
} from '../sound/curves.js';
import { plotOfProfiles } from '../sound/plot.js';
import { SoundCheck } from './sound-evidence.js';

/** Of a sound that is random. Their mean is compared. With 8 for a baseline, a plucked string failed 9 of 20 runs. */
const [RENDERINGS, FOR_BASELINE] = [8, 32];
/** With fewer steady levels than this share, a pass would mean too little. */
const MIN_STEADY = 0.25;
const MAX_LISTED = 5;

const describe = ({ curve, index, expected, actual }: Deviation): string =>
  `${curve}, at ${placeOf(curve, index)}: ${expected} dB → ${actual} dB`;

/** Why the two can't be compared level by level, if that is so. */
function mismatch(stored: StoredSound, now: StoredSound): string | undefined {
  if (stored.sampleRate !== now.sampleRate)
    return `It is at ${now.sampleRate} Hz, and the baseline was made at ${stored.sampleRate} Hz.`;
  const namesOf = ({ levels }: Profile): string => Object.keys(levels).sort().join();
  return namesOf(stored) === namesOf(now)
    ? undefined
    : 'It has other inputs or outputs than when the baseline was made.';
}

function randomness(profile: Profile): string {
  return `The sound is random, so means of several renderings are compared: ${Math.floor(100 * steadyShareOf(profile))} % of the levels are steady enough for that.`;
}

function requireMeaningful(check: SoundCheck, profile: Profile, audio: Audio): void {
  if (isSilent(profile))
    throw check.failure(
      ['The probe gave only silence. If that is meant, check that the output is silent.'],
      audio,
    );
  if (steadyShareOf(profile) < MIN_STEADY)
    throw new AxspecError(
      'unsupported',
      `${check.claim}, but axspec can't tell. ${randomness(profile)} Turn off what is random.`,
    );
}

export function soundsLike(app: unknown, negated: boolean, name: string): Promise<void> {
  const claim = `The output should ${negated ? 'not ' : ''}sound like ${JSON.stringify(name)}`;
  return SoundCheck.run(app, 'toSoundLike', claim, async (check) => {
    // Its YAML and schema libraries are slow to load, and most runs need neither.
    const { readSound, SOUND_SUFFIX, soundText } = await import('../evidence/baselines/sound-file.js');
    const baseline = new Baseline(name, check.app.session.driver.platform, SOUND_SUFFIX);
    const isWriting = baseline.updating && !negated;
    if (!baseline.exists && !isWriting) throw baseline.missing();
    let stored = baseline.exists ? await readSound(baseline) : undefined;
    await check.requireSoundLiveOutput();
    const renderer = await Renderer.of(check.host);
    const renderings = await renderer.renderings(isWriting ? FOR_BASELINE : RENDERINGS, { isThorough: true });
    const [audio] = renderings;
    const now = { sampleRate: audio.sampleRate, ...profileOf(renderings, renderer.probe) };
    if (isWriting) {
      requireMeaningful(check, now, audio);
      if (now.spread) currentScenario().warn(randomness(now));
      const holds =
        !!stored &&
        !mismatch(stored, now) &&
        !stored.spread === !now.spread &&
        deviationsFrom(stored, now).length === 0;
      if (await baseline.update(holds ? undefined : soundText(now))) return;
      stored = undefined;
    }
    stored ??= await readSound(baseline);
    requireMeaningful(check, stored, audio);
    if (stored.spread) currentScenario().log(randomness(stored));
    const unlike = mismatch(stored, now);
    if (unlike) throw check.failure([unlike, `The baseline is ${baseline.file}.`], audio);
    const deviations = deviationsFrom(stored, now);
    if (deviations.length > 0 === negated) return;
    const lines = [
      ...(negated
        ? ['It sounds the same.']
        : [`It differs in ${plural(deviations.length, 'level')}. The most:`]),
      ...deviations.slice(0, MAX_LISTED).map((one) => `  ${describe(one)}`),
      ...(now.spread && !stored.spread
        ? ['The sound is random now, and was not when the baseline was made.']
        : []),
      `The baseline is ${baseline.file}.`,
      ...baseline.secondUseNote,
    ];
    throw check.failure(lines, audio, plotOfProfiles(stored, now, deviations));
  });
}
