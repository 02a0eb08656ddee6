/** Renders the probe on new instances of a plug-in, and tells a change of the sound from chance. */
import { currentSignal } from '../../engine/context/scenario-context.js';
import { throwIfCancelled } from '../../engine/wait/waiter.js';
import { brokenAt, distance, type Audio } from '../../sound/audio.js';
import { probeFor, SHORT_SECONDS, type Probe } from '../../sound/probe.js';
import type { Host, Parameter } from '../host/host.js';
import type { Transport } from '../host/track.js';
import { SILENCE } from './listening.js';

/** By a parameter's index. */
export type Values = ReadonlyMap<number, number>;

export interface Take {
  /** What differs from the present values. */
  values?: Values;
  /** With the long probe, and time for the plug-in's timers. */
  isThorough?: boolean;
  /** Whether the transport runs. By default as it does now. */
  isPlaying?: boolean;
}

export class BrokenSound extends Error {
  constructor(
    readonly audio: Audio,
    readonly seconds: number,
    readonly values: Values,
  ) {
    super('The output has NaN or infinity.');
  }
}

export const soundTheSame = (a: Audio, b: Audio): boolean => distance(a, b) < SILENCE;

export class Renderer {
  static async of(host: Host): Promise<Renderer> {
    await host.settle();
    const [ports, { sampleRate }] = [await host.track.ports(), host.track.format];
    return new Renderer(
      host,
      await host.parameters(),
      probeFor(ports, sampleRate, SHORT_SECONDS),
      probeFor(ports, sampleRate),
    );
  }

  private constructor(
    private readonly host: Host,
    readonly parameters: readonly Parameter[],
    readonly probe: Probe,
    private readonly longProbe: Probe,
  ) {}

  /** Rejects with `BrokenSound`. */
  async render({ values = new Map(), isThorough = false, isPlaying }: Take = {}): Promise<Audio> {
    const { host } = this;
    throwIfCancelled(currentSignal());
    const transport: Transport = { ...host.track.transport, ...(isPlaying && { isPlaying }) };
    const audio = await host.track.render(isThorough ? this.longProbe : this.probe, {
      // A state may lack some.
      values: new Map([...this.parameters.map(({ index, value }) => [index, value] as const), ...values]),
      transport,
      waitForPlugIn: () => (isThorough ? host.waitForAnswer() : host.settle()),
    });
    const seconds = brokenAt(audio);
    if (seconds !== undefined) throw new BrokenSound(audio, seconds, values);
    return audio;
  }

  /** One rendering if a second is the same, and else `count` of them. */
  async renderings(count: number, take?: Take, first?: Audio): Promise<[Audio, ...Audio[]]> {
    const all: [Audio, ...Audio[]] = [first ?? (await this.render(take))];
    const second = await this.render(take);
    if (soundTheSame(all[0], second)) return all;
    for (all.push(second); all.length < count;) all.push(await this.render(take));
    return all;
  }
}
