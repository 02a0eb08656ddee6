import { AsyncLocalStorage } from 'node:async_hooks';
import { AxspecError } from '../../base/errors.js';
import type { AppSession } from './session.js';
import { describeQuery, type Query } from '../find/query.js';
import { resolve } from '../find/resolve.js';

/** A dialog that comes back this often in a row is not being dismissed. */
const MAX_IN_A_ROW = 20;

export interface LocatorHandler {
  trigger: Query;
  /** Resolves once the trigger has been dealt with. */
  respond: () => Promise<void>;
  times: number;
}

/** Dialogs that may turn up at any time. They are looked for before every attempt of an action or assertion. */
export class LocatorHandlers {
  private readonly waiting = new Set<LocatorHandler>();
  private readonly responding = new AsyncLocalStorage<true>();
  private running: Promise<void> | undefined;

  constructor(private readonly session: AppSession) {}

  add(handler: LocatorHandler): () => void {
    this.waiting.add(handler);
    return () => this.waiting.delete(handler);
  }

  async handle(): Promise<void> {
    if (this.waiting.size === 0 && !this.running) return;
    if (this.responding.getStore()) return;
    this.running ??= this.responding
      .run(true, () => this.respondToAll())
      .finally(() => (this.running = undefined));
    await this.running;
  }

  private async respondToAll(): Promise<void> {
    for (let round = 0, due = await this.firstDue(); due; due = await this.firstDue()) {
      if (++round > MAX_IN_A_ROW) {
        throw new AxspecError(
          'timeout',
          `The handler for ${describeQuery(due.trigger)} ran ${MAX_IN_A_ROW} times in a row.`,
        );
      }
      if (--due.times <= 0) this.waiting.delete(due);
      await due.respond();
    }
  }

  private async firstDue(): Promise<LocatorHandler | undefined> {
    const search = await this.session.cache.recent();
    for (const handler of this.waiting) {
      const seen = (await resolve(search, handler.trigger)).length > 0;
      if (seen && (await this.session.cache.findAll(handler.trigger)).matches.length > 0) return handler;
    }
    return undefined;
  }
}
