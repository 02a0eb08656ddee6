import { AxspecError } from '../../base/errors.js';
import { pollUntil } from '../../base/poll.js';
import type { Handle } from '../fields.js';
import { isNativeError, toError, type Addon, type NativeConnection, type NativeValue } from './addon.js';

/** Without a name, anything may have changed: notifications were lost, or the link has ended. */
export type NotificationListener = (name: string | undefined, element: Handle | undefined) => void;

export interface RunningApp {
  pid: number;
  processGroup: number;
  /** Of its executable, on macOS. */
  path: string;
  root: Handle;
}

export interface NamedApp extends RunningApp {
  name: string;
  bundleId: string;
}

export type Attributes = Record<string, NativeValue | undefined>;

/** Without a prototype it has one shape whatever it gets, so V8 doesn't compile a walk anew for each set of names. */
export const noAttributes = (): Attributes => Object.create(null) as Attributes;

export interface ReadRequest {
  handle: Handle;
  names: readonly string[];
}

/** One connection to the addon, as promises. It keeps the process alive only while something is awaited. */
export class Link {
  /** Why every call fails from now on. */
  ended: AxspecError | undefined;
  /** Puts the app's name or its fate into an error of the back end. */
  interpret: (error: AxspecError) => AxspecError | Promise<AxspecError> = (error) => error;
  private readonly connection: NativeConnection;
  private readonly pending = new Map<number, (outcome: NativeValue | AxspecError) => void>();
  private readonly listeners = new Set<NotificationListener>();
  private calls = 0;
  private holds = 0;

  constructor(
    readonly addon: Addon,
    desktop: Readonly<Record<string, string>>,
    readonly timeout: number,
  ) {
    this.connection = addon.connect(
      desktop,
      Math.min(timeout, 2 ** 31 - 1),
      (notifications, overflowed, answers) => {
        for (const [name, element] of notifications) this.notify(name, element ?? undefined);
        if (overflowed) this.announceChange();
        for (const [call, value] of answers) this.pending.get(call)?.(value);
      },
    );
  }

  /** How many elements JavaScript holds. */
  get handleCount(): number {
    return this.connection.handleCount();
  }

  async call<Result = void>(operation: string, ...args: unknown[]): Promise<Result> {
    if (this.ended) throw this.ended;
    const call = this.calls++;
    const answered = new Promise<NativeValue | AxspecError>((resolve) => this.pending.set(call, resolve));
    const release = this.hold();
    try {
      this.connection.send(call, operation, args);
      const outcome = await answered;
      if (outcome instanceof AxspecError) throw outcome;
      if (isNativeError(outcome)) throw await this.interpret(toError(outcome));
      return outcome as Result;
    } finally {
      this.pending.delete(call);
      release();
    }
  }

  /** One batch. An attribute that can't be read has its error for a value. */
  async read(requests: readonly ReadRequest[]): Promise<Attributes[]> {
    const groups: [Handle[], readonly string[]][] = [];
    for (const { handle, names } of requests) {
      const last = groups.at(-1);
      if (last?.[1] === names) last[0].push(handle);
      else groups.push([[handle], names]);
    }
    const rows = requests.length === 0 ? [] : await this.call<NativeValue[][]>('read', groups);
    return requests.map(({ names }, row) => {
      const attributes = noAttributes();
      names.forEach((name, column) => (attributes[name] = rows[row]?.[column]));
      return attributes;
    });
  }

  async readOne(handle: Handle, ...names: string[]): Promise<Attributes> {
    return (await this.read([{ handle, names }]))[0] ?? {};
  }

  async apps(): Promise<RunningApp[]> {
    const rows = await this.call<[number, number, string, Handle][]>('apps');
    return rows.map(([pid, processGroup, path, root]) => ({ pid, processGroup, path, root }));
  }

  listen(listener: NotificationListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Resolves at the next notification, or after that many milliseconds without one. */
  nextNotification(most: number): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        stop();
        resolve();
      };
      const timer = setTimeout(finish, most);
      const stop = this.listen(finish);
    });
  }

  /** Asks again at each notification, and at least every `gapMs`. */
  pollUntil<T>(probe: () => Promise<T>, timeout: number, gapMs: number): Promise<T> {
    return pollUntil(probe, timeout, () => this.nextNotification(gapMs));
  }

  /** Tells listeners that anything may have changed. */
  announceChange(): void {
    this.notify(undefined, undefined);
  }

  /** Keeps the process alive until the result is called. */
  private hold(): () => void {
    if (this.holds++ === 0) this.connection.keepAlive(true);
    return () => {
      if (--this.holds === 0) this.connection.keepAlive(false);
    };
  }

  /** Fails every call, those under way too. The first reason stands. */
  end(reason: AxspecError): void {
    if (this.ended) return;
    this.ended = reason;
    this.connection.close();
    for (const settle of this.pending.values()) settle(reason);
    this.announceChange();
  }

  private notify(name: string | undefined, element: Handle | undefined): void {
    for (const listener of this.listeners) listener(name, element);
  }
}
