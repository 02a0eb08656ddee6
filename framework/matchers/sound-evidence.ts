/** What the checks of a plug-in's sound share: their subject, and what a failure brings. */
import type { Attachment } from '../base/attachment.js';
import { AxspecError, ExpectationError } from '../base/errors.js';
import { indented, quote } from '../base/wording.js';
import { currentScenario } from '../engine/context/scenario-context.js';
import { BrokenSound } from '../plug-in/checks/renderer.js';
import { describeEvent } from '../plug-in/host/event-log.js';
import type { Host } from '../plug-in/host/host.js';
import { mentionOf } from '../plug-in/host/parameter-names.js';
import { hostOf } from '../plug-in/hosted.js';
import { wavOf, type Audio } from '../sound/audio.js';
import { plotOfPeaks } from '../sound/plot.js';
import { App } from '../ui/app.js';

/** A check of sound that is under way. */
export class SoundCheck {
  readonly host: Host;

  constructor(
    readonly app: App,
    /** As a sentence without its full stop. */
    readonly claim: string,
  ) {
    this.host = hostOf(app);
  }

  /** Runs the body as a step. */
  static run(
    app: unknown,
    matcher: string,
    claim: string,
    body: (check: SoundCheck) => Promise<void>,
  ): Promise<void> {
    if (!(app instanceof App)) throw new AxspecError('usage', `${matcher}() takes an app.`);
    return app.session.step(claim, async () => {
      const check = new SoundCheck(app, claim);
      if ((await check.host.track.ports()).outputs === 0)
        throw new AxspecError('unsupported', `${claim}, but ${app.name} has no audio output.`);
      await body(check).catch(async (error: unknown) => {
        throw error instanceof BrokenSound ? await check.brokenRendering(error) : error;
      });
    });
  }

  failure(lines: readonly string[], audio: Audio, plot = plotOfPeaks(audio)): ExpectationError {
    const evidence: Attachment[] = [
      { name: 'Levels', mediaType: 'image/svg+xml', extension: 'svg', body: plot },
      { name: 'Output', mediaType: 'audio/wav', extension: 'wav', body: wavOf(audio) },
    ];
    currentScenario().setEvidenceTarget({
      driver: this.app.session.driver,
      handles: [],
      title: 'The output',
      evidence,
    });
    return new ExpectationError('wrong-value', `${this.claim}.${indented(lines)}`);
  }

  /** `time` is by the clock of the host's events. */
  async brokenAt(time: number, audio: Audio): Promise<ExpectationError> {
    const names = new Map((await this.host.parameters()).map((one) => [one.index, mentionOf(one)]));
    const last = this.host.events.findLast(
      (event) => event.time <= Math.ceil(time) && event.type !== 'begin' && event.type !== 'end',
    );
    const after = last
      ? `, and ${Math.max(0, Math.round(time - last.time))} ms after this: the ${last.by} ${describeEvent(last, names)}`
      : '';
    return this.failure(
      [`The output has NaN or infinity. That began ${(time / 1000).toFixed(3)} s after the launch${after}.`],
      audio,
    );
  }

  /** A rendering has an instance of its own, so it does not show what has come out of the live one. */
  async requireSoundLiveOutput(): Promise<void> {
    const heard = await this.host.track.listen(0.05, true);
    if (heard.brokenAt !== undefined) throw await this.brokenAt(heard.brokenAt, heard);
  }

  private async brokenRendering({ audio, seconds, values }: BrokenSound): Promise<ExpectationError> {
    const moved = (await this.host.parameters()).filter(({ index }) => values.has(index));
    const texts = await Promise.all(
      moved.map(
        async (one) =>
          `, with ${mentionOf(one)} at ${quote((await this.host.textsFor(one.index, [values.get(one.index) ?? 0]))[0] ?? '')}`,
      ),
    );
    return this.failure(
      [`The output has NaN or infinity. That began ${seconds.toFixed(3)} s into the probe${texts.join('')}.`],
      audio,
    );
  }
}
