import type { Driver, Subjects } from '../../driver/driver.js';
import type { Action, Field, Handle, Reading } from '../../driver/fields.js';
import { AxspecError, hasKind } from '../../base/errors.js';
import { currentScenario, currentSignal } from '../context/scenario-context.js';
import { Dictionary } from '../find/dictionary.js';
import type { Query } from '../find/query.js';
import { subjectsOf } from '../find/subjects.js';
import { TreeCache } from './tree-cache.js';
import type { Search } from '../find/resolve.js';
import { LocatorHandlers } from './locator-handlers.js';
import type { Region } from '../find/regions.js';
import { NotYet, throwIfCancelled, Waiter } from '../wait/waiter.js';

export interface AppSettings {
  name: string;
  dictionary?: Dictionary;
  /** For an app that was launched: ends it by `close`, and launches it again with what it has stored. */
  relaunch?: (close: () => Promise<void>) => Promise<Driver>;
  regions?: Readonly<Record<string, Region>>;
}

/** What all locators of one app share: its driver, what is remembered of it, and waiting. */
export class AppSession {
  cache: TreeCache;
  readonly handlers = new LocatorHandlers(this);
  readonly compile: Search['compile'];
  readonly dictionary: Dictionary;
  private readonly waiter = new Waiter();

  constructor(
    public driver: Driver,
    readonly settings: AppSettings,
  ) {
    this.dictionary = settings.dictionary ?? new Dictionary();
    this.compile = this.dictionary.compile;
    this.cache = this.cacheFor(driver);
  }

  /** Goes on with the app's next launch, so that locators and handlers last through a restart. */
  reconnect(driver: Driver): void {
    this.driver = driver;
    this.cache = this.cacheFor(driver);
  }

  private cacheFor(driver: Driver): TreeCache {
    const cache = new TreeCache(driver, this.compile);
    driver.listen((event) => {
      cache.notice(event);
      this.waiter.wake();
    });
    return cache;
  }

  /** Rejects if the app has crashed or hangs. To have quit by itself is no fault. */
  async requireNoFault(): Promise<void> {
    await this.driver.read([this.driver.root], ['name']).catch((error: unknown) => {
      if (hasKind(error, 'hung') || (hasKind(error, 'crashed') && error.code !== 'exited')) throw error;
    });
  }

  /** What a walk for the query is about. Another language's names are not known beforehand. */
  subjectsOf(query: Query): Subjects | undefined {
    return this.dictionary.isEmpty ? subjectsOf(query) : undefined;
  }

  /** Runs one of the user's calls as a step of the report. */
  step<T>(title: string, body: () => Promise<T>): Promise<T> {
    return currentScenario().step(title, body);
  }

  until<T>(attempt: () => Promise<T | NotYet>, timeout: number): Promise<T> {
    const signal = currentSignal();
    const undisturbed = async (): Promise<T | NotYet> => {
      await this.handlers.handle();
      return attempt();
    };
    return this.waiter.until(undisturbed, { timeout, signal, beforeLast: () => this.cache.invalidate() });
  }

  /** The first answer of the probe that isn't `undefined`, if one comes in time. */
  async watchFor<T>(probe: () => Promise<T | undefined>, timeout: number): Promise<T | undefined> {
    const expired = new AxspecError('timeout', 'Nothing happened in time.');
    const attempt = async (): Promise<T | NotYet> => (await probe()) ?? new NotYet(() => expired);
    return this.waiter.until(attempt, { timeout, signal: currentSignal() }).catch((error: unknown) => {
      if (error !== expired) throw error;
      return undefined;
    });
  }

  /** `null` if the element is gone. */
  async peek<F extends Field>(handle: Handle, ...fields: F[]): Promise<Reading<F> | null> {
    return (await this.driver.read([handle], fields))[0] ?? null;
  }

  /** Changes the app, unless the scenario is over. */
  async change(
    send: (driver: Driver) => Promise<void>,
    { structure }: { structure: boolean },
  ): Promise<void> {
    throwIfCancelled(currentSignal());
    try {
      await send(this.driver);
    } finally {
      if (structure) this.cache.invalidate();
    }
  }

  perform(handle: Handle, action: Action): Promise<void> {
    const structure = action !== 'increment' && action !== 'decrement';
    return this.change((driver) => driver.perform(handle, action), { structure });
  }

  /** Sends the first of the actions that the element has. False if it has none. */
  async performAny(handle: Handle, ...actions: Action[]): Promise<boolean> {
    for (const action of actions) if (await supported(this.perform(handle, action))) return true;
    return false;
  }

  /** False if the element takes no such write. */
  write(handle: Handle, value: number | string): Promise<boolean> {
    return supported(this.change((driver) => driver.write(handle, value), { structure: false }));
  }
}

function supported(call: Promise<void>): Promise<boolean> {
  return call.then(
    () => true,
    (error: unknown) => {
      if (error instanceof AxspecError && error.kind === 'unsupported') return false;
      throw error;
    },
  );
}
