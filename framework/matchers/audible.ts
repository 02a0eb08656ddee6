/** That every parameter changes the sound, and that the editor follows it. */
import { AxspecError, ExpectationError } from '../base/errors.js';
import { duration, indented, plural } from '../base/wording.js';
import { currentScenario } from '../engine/context/scenario-context.js';
import type { TextMatch } from '../engine/find/names.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import { audibilityOf } from '../plug-in/checks/audible.js';
import { followingOf } from '../plug-in/checks/following.js';
import { Renderer } from '../plug-in/checks/renderer.js';
import { titleOf } from '../plug-in/host/parameter-names.js';
import { editorOf } from '../plug-in/hosted.js';
import { App } from '../ui/app.js';
import { notIgnored } from './ignored-parameters.js';
import { SoundCheck } from './sound-evidence.js';

/** A slow synth with many idle parameters could take an hour. */
const TIME_LIMIT = 120_000;

export interface AudibleOptions {
  /** In milliseconds, by default two minutes. */
  timeout?: number;
  /** The names of parameters that are not meant to be heard. */
  ignore?: readonly TextMatch[];
}

export function hasAudibleParameters(
  app: unknown,
  negated: boolean,
  { ignore = [], timeout = TIME_LIMIT }: AudibleOptions = {},
): Promise<void> {
  if (negated) throw new AxspecError('usage', 'toHaveAudibleParameters() has no opposite.');
  return SoundCheck.run(
    app,
    'toHaveAudibleParameters',
    'Every parameter should change the sound',
    async (check) => {
      await check.requireSoundLiveOutput();
      const renderer = await Renderer.of(check.host);
      const checked = notIgnored(check.app, renderer.parameters, ignore);
      if (checked.length === 0)
        throw new ExpectationError('not-found', `${check.claim}, but there is none to check.`);
      const { unheard, isRandom, isCutShort, isSilent, audio } = await audibilityOf(
        check.host,
        renderer,
        checked,
        new Deadline({ timeout }),
      );
      if (isRandom) currentScenario().log('The sound is random, so only a change beyond chance counts.');
      if (unheard.length === 0) return;
      const names = unheard.map(titleOf).join(', ');
      const cantTell = (why: string): AxspecError =>
        new AxspecError('unsupported', `${check.claim}, but axspec can't tell.${indented([why])}`);
      if (isCutShort)
        throw cantTell(
          `After ${duration(timeout)}, these had not been heard yet: ${names}. Ignore those that are idle.`,
        );
      if (isSilent)
        throw cantTell(
          'The probe gave only silence, in every setting. The plug-in may need a sample or a licence first.',
        );
      if (isRandom)
        throw cantTell(
          `The sound is random, and ${plural(unheard.length, 'parameter')} changed it by no more than chance does: ${names}. Turn off what is random, or ignore those.`,
        );
      const lines = unheard.map(
        (one) => `The ${titleOf(one)} parameter made no difference, also with the others set otherwise.`,
      );
      throw check.failure([`${unheard.length} of ${checked.length} did not:`, ...lines], audio);
    },
  );
}

export function followsSound(app: unknown, negated: boolean, options?: TimeoutOption): Promise<void> {
  if (negated) throw new AxspecError('usage', 'toFollowSound() has no opposite.');
  if (!(app instanceof App)) throw new AxspecError('usage', 'toFollowSound() takes an app.');
  const claim = 'The editor should follow the sound';
  return app.session.step(claim, async () => {
    const view = await editorOf(app).view();
    const failure = (...lines: string[]): Error =>
      new ExpectationError('wrong-value', `${claim}.${indented(lines)}`);
    if (!view) throw failure('The plug-in shows no editor.');
    await view.bringToFront();
    const { total } = new Deadline(options);
    const { moving, hasRested, restless } = await followingOf(view, total);
    await new SoundCheck(app, claim).requireSoundLiveOutput();
    if (moving.length === 0)
      throw failure(
        'Nothing on this page moved with a loud sound.',
        ...(restless.length > 0
          ? [`In ${plural(restless.length, 'place')} it moves in silence too, so axspec can't tell there.`]
          : []),
      );
    const places = moving.map(({ x, y }) => `(${x}, ${y})`).join(', ');
    if (!hasRested)
      throw failure(
        `It moved with the sound at ${places}, but had not come back to rest ${duration(total)} after it.`,
        "axspec can't tell a peak that is held on purpose from a meter that is stuck.",
      );
  });
}
