import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { AxspecError, hasKind } from '../../base/errors.js';
import type { Connection } from '../../driver/driver.js';
import type { Rect, Size } from '../../driver/fields.js';
import { anyBinaryHolds, cannotLaunch, fingerprintOf } from './bundle.js';
import type { Channel } from './channel.js';
import { choosePlugIn, loadError, type Choice } from './choose-plug-in.js';
import { withoutFloatNoise, withoutRounding } from './float-noise.js';
import { nthsOf } from './parameter-names.js';
import type { Host, HostEvent, Parameter, PlugInInfo } from './host.js';
import { Track, type AudioFormat } from './track.js';

const MAX_EVENTS = 2000;
/** An editor reads its input on a timer, and an LV2's changes then pass through the audio thread. */
const FOR_ANSWER = { turns: 3, ms: 60 };

/** An editor may report more than 1 at the end of a drag. The plug-in itself stops at its maximum. */
const inRange = (value: number): number => Math.min(1, Math.max(0, value));

export interface WindowPixels extends Size {
  bgra: Buffer;
}

type Timeouts = Pick<Connection, 'launchTimeout' | 'replyTimeout'>;

export class HostProcess implements Host {
  readonly events: HostEvent[] = [];
  beforeOpening: () => Promise<void> = () => Promise.resolve();
  /** Waits until an editor that was just opened is on the screen. */
  waitForEditor: (frame: Rect) => Promise<void> = () => Promise.resolve();
  /** Awaited before the host changes a parameter, or with none the whole state, or closes the editor. */
  beforeChange: (what?: number | 'close') => Promise<void> = () => Promise.resolve();
  readonly track: Track;
  scale = 1;
  /** As of the last whole list. */
  private nths = new Map<number, number>();
  private readonly listeners = new Set<(event: HostEvent) => void>();

  /** Loads the plug-in, and leaves its editor closed. */
  static async load(
    channel: Channel,
    choice: Choice,
    timeouts: Timeouts,
    format: AudioFormat,
  ): Promise<HostProcess> {
    const call = <Result>(name: string, args: object): Promise<Result> =>
      channel.call(name, args, { timeout: timeouts.launchTimeout, doing: 'loading' });
    const { index, described } = await choosePlugIn(choice, call);
    const plugIn = { ...described, bundle: choice.bundle.path, hasEditor: false };
    const host = new HostProcess(plugIn, channel, choice, timeouts, format);
    await call('load', { index, ...format }).catch(async (error: unknown) => {
      const cause = hasKind(error, 'platform') && (await loadError(choice.bundle, call));
      throw cause ? cannotLaunch(choice.name, cause) : error;
    });
    await host.parameters();
    return host;
  }

  private constructor(
    readonly plugIn: PlugInInfo,
    readonly channel: Channel,
    private readonly choice: Choice,
    private readonly timeouts: Timeouts,
    format: AudioFormat,
  ) {
    this.track = new Track(format, (call, doing, args) => this.callSlowly(call, doing, args), choice.scratch);
    channel.onEvent = (event) =>
      this.record(event.value === undefined ? event : { ...event, value: inRange(event.value) });
  }

  record(event: HostEvent): void {
    if (this.events.push(event) > 2 * MAX_EVENTS) this.events.splice(0, MAX_EVENTS);
    for (const listener of this.listeners) listener(event);
  }

  listen(listener: (event: HostEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  async parameters(indices?: readonly number[]): Promise<Parameter[]> {
    const all = await this.call<Parameter[]>('parameters', { indices });
    if (!indices) this.nths = nthsOf(all);
    // Its text may be that of the value beyond the end.
    for (const one of all.filter(({ value }) => value !== inRange(value)))
      [one.text = ''] = await this.textsFor(one.index, [inRange(one.value)]);
    return all.map((parameter) => ({
      ...parameter,
      ...(this.nths.has(parameter.index) && { nth: this.nths.get(parameter.index) }),
      value: withoutRounding(inRange(parameter.value)),
      default: withoutRounding(parameter.default),
      text: withoutFloatNoise(parameter.text),
    }));
  }

  async set(index: number, value: number): Promise<void> {
    await this.beforeChange(index);
    await Promise.all([this.call('set', { index, value }), this.settleAtOnce()]);
  }

  async textsFor(index: number, values: readonly number[]): Promise<string[]> {
    return (await this.call<string[]>('textsFor', { index, values })).map(withoutFloatNoise);
  }

  valueFor(index: number, text: string): Promise<number> {
    return this.call('valueFor', { index, text });
  }

  settle(): Promise<void> {
    return this.call('settle');
  }

  async waitForAnswer(): Promise<void> {
    const end = performance.now() + FOR_ANSWER.ms;
    for (let turn = 0; turn < FOR_ANSWER.turns || performance.now() < end; turn++) await this.settle();
  }

  async saveState({ isSettled = false } = {}): Promise<string> {
    if (!isSettled) await this.settleAtOnce();
    return this.callSlowly('saveState', 'saving its state');
  }

  async restoreState(state: string): Promise<void> {
    // A change that is still on its way to the processor would land on top of the state.
    await this.settle();
    await this.beforeChange();
    await this.callSlowly('restoreState', 'restoring its state', { state });
    await this.settle();
  }

  async reload(): Promise<void> {
    await this.settle();
    await this.closeEditor();
    await this.callSlowly('reload', 'being reloaded');
    this.track.forgetNotes();
    await this.settle();
    await this.openEditorIfAny();
  }

  programs(): Promise<string[]> {
    return this.call('programs');
  }

  async chooseProgram(index: number): Promise<void> {
    await this.settle();
    await this.beforeChange();
    await this.callSlowly('program', 'changing its program', { index });
    await this.waitForAnswer();
  }

  async resizeEditor({ width, height }: Size): Promise<void> {
    await this.callSlowly('resize', 'resizing its editor', { width, height });
    await this.waitForAnswer();
  }

  async scaleEditor(factor: number): Promise<void> {
    await this.callSlowly('scale', 'scaling its editor', { factor: (this.scale = factor) });
    await this.waitForAnswer();
  }

  /** How far the open editor reaches beyond the screen, or under the Dock. */
  overhang(): Promise<Size> {
    return this.call('overhang');
  }

  editorFrame(): Promise<Rect | undefined> {
    return this.call('editorFrame');
  }

  /** Has the host write its window's pixels to a file. Undefined if it can't, and rejects with `hung` after `timeout`. */
  async pictureWindow(timeout: number): Promise<WindowPixels | undefined> {
    const path = join(this.choice.scratch, 'window.pixels');
    const size = await this.channel.call<Size | undefined>('picture', { path }, { timeout });
    return size && { ...size, bgra: await readFile(path) };
  }

  async openEditor(): Promise<void> {
    await this.openEditorIfAny();
    if (!this.plugIn.hasEditor) throw new AxspecError('unsupported', `${this.choice.name} has no editor.`);
  }

  async openEditorIfAny(): Promise<void> {
    await this.beforeOpening();
    await this.callSlowly('openEditor', 'opening its editor');
    const frame = await this.callSlowly<Rect | undefined>('editorFrame', 'opening its editor');
    this.plugIn.hasEditor = frame !== undefined;
    if (frame) await this.waitForEditor(frame);
    await this.callSlowly('settle', 'opening its editor');
    if (frame && this.scale !== 1) await this.scaleEditor(this.scale);
  }

  async closeEditor(): Promise<void> {
    await this.beforeChange('close');
    await this.callSlowly('closeEditor', 'closing its editor');
    await this.callSlowly('settle', 'closing its editor');
  }

  fingerprint(): Promise<string> {
    return Promise.resolve(fingerprintOf(this.choice.bundle));
  }

  binaryHolds(text: string): Promise<boolean> {
    return anyBinaryHolds(this.choice.bundle, text);
  }

  /** `settle` keeps the pace of the audio, which is what a loop that polls needs. */
  private settleAtOnce(): Promise<void> {
    return this.call('settle', { urgent: true });
  }

  private call<Result = void>(call: string, args: object = {}): Promise<Result> {
    this.track.onset = undefined;
    return this.channel.call(call, args, { timeout: this.timeouts.replyTimeout });
  }

  /** For what may take as long as a launch. */
  private callSlowly<Result = void>(call: string, doing: string, args: object = {}): Promise<Result> {
    return this.channel.call(call, args, { timeout: this.timeouts.launchTimeout, doing });
  }
}
