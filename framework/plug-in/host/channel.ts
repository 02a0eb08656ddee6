import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { AxspecError } from '../../base/errors.js';
import { duration } from '../../base/wording.js';
import { describeExit, type Child } from '../../process/child.js';
import { lastOutput } from '../../driver/native/app-process.js';
import type { HostEvent } from './host.js';

type Message =
  { id: number; result?: unknown; error?: string } | { event: Omit<HostEvent, 'time'>; time: number };

export interface CallOptions {
  timeout: number;
  /** Completes "It crashed while …". */
  doing?: string;
}

/** Our end of `native/host/channel.h`. It keeps the process alive only while an answer is awaited. */
export class Channel {
  /** Why every call fails from now on. */
  ended: AxspecError | undefined;
  onEvent: (event: HostEvent) => void = () => undefined;
  /** Resolves with `ended`. */
  readonly ending: Promise<AxspecError>;
  private announceEnd: (reason: AxspecError) => void = () => undefined;
  private readonly pending = new Map<number, { doing?: string; finish(outcome: unknown): void }>();
  private readonly socket: Socket;
  private calls = 0;
  private lastAnswer = { id: Infinity, time: 0 };

  constructor(
    private readonly name: string,
    private readonly child: Child,
  ) {
    this.ending = new Promise((resolve) => (this.announceEnd = resolve));
    this.socket = child.channel.unref();
    // The socket breaks when the host dies, and its exit says more.
    createInterface({ input: this.socket })
      .on('line', (line) => this.receive(line))
      .on('error', () => undefined);
    this.socket.on('error', () => undefined);
    void child.exited.then((exit) => {
      const doing = [...this.pending.values()].find((call) => call.doing)?.doing;
      const message = `${name} crashed${doing ? ` while ${doing}` : ''}: its host ${describeExit(exit)}.`;
      this.end(new AxspecError('crashed', message + lastOutput(child)));
    });
  }

  call<Result = void>(call: string, args: object, { timeout, doing }: CallOptions): Promise<Result> {
    if (this.ended) return Promise.reject(this.ended);
    const id = this.calls++;
    return new Promise((resolve, reject) => {
      const finish = (outcome: unknown): void => {
        clearTimeout(timer);
        this.pending.delete(id);
        if (outcome instanceof Error) reject(outcome);
        else resolve((outcome ?? undefined) as Result);
      };
      let backlog: number | undefined;
      const giveUp = (): void => {
        // A host that is working through the calls that were waiting with this one is not hung.
        backlog ??= this.calls;
        const left = this.lastAnswer.id < backlog ? this.lastAnswer.time + timeout - performance.now() : 0;
        if (left > 0) return void (timer = setTimeout(giveUp, left));
        const what = doing ? `hung while ${doing}` : 'is hung';
        const message = `${this.name} ${what}: it has not answered for ${duration(timeout)}.`;
        finish(new AxspecError('hung', message + lastOutput(this.child)));
      };
      let timer = setTimeout(giveUp, Math.min(timeout, 2 ** 31 - 1));
      this.pending.set(id, { doing, finish });
      this.socket.write(`${JSON.stringify({ id, call, ...args })}\n`);
    });
  }

  /** Fails every call, and makes the host quit. The first reason stands. */
  end(reason: AxspecError): void {
    if (this.ended) return;
    this.ended = reason;
    this.socket.destroy();
    for (const call of this.pending.values()) call.finish(reason);
    this.announceEnd(reason);
  }

  private receive(line: string): void {
    let message: Message;
    try {
      message = JSON.parse(line) as Message;
    } catch {
      // A host that dies may leave half a line.
      return;
    }
    if ('event' in message) {
      this.onEvent({ time: Math.round(message.time), ...message.event });
      return;
    }
    const { id, result, error } = message;
    this.lastAnswer = { id, time: performance.now() };
    const call = this.pending.get(id);
    const failed = `${this.name} failed${call?.doing ? ` while ${call.doing}` : ''}`;
    call?.finish(error === undefined ? result : new AxspecError('platform', `${failed}: ${error}`));
  }
}
