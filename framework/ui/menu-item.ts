import type { State } from '../driver/fields.js';
import { AxspecError } from '../base/errors.js';
import { MenuWalk } from '../engine/act/menu.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import type { AppSession } from '../engine/session/session.js';
import { joinPath, splitPath } from '../engine/find/names.js';
import { NotYet } from '../engine/wait/waiter.js';
import { quote } from '../base/wording.js';

/** An item of the menu bar, by its path. Its menus need not be open. */
export class MenuItem {
  private readonly path: readonly string[];

  /** @internal */
  constructor(
    /** @internal */
    readonly session: AppSession,
    path: string | readonly string[],
  ) {
    this.path = typeof path === 'string' ? splitPath(path) : path;
    if (this.path.length === 0 || this.path.includes('')) {
      throw new AxspecError(
        'usage',
        `${quote(joinPath(this.path))} is no menu path. Write one such as "File > Save".`,
      );
    }
  }

  toString(): string {
    return `the menu ${quote(joinPath(this.path))}`;
  }

  choose(options?: TimeoutOption): Promise<void> {
    return this.session.step(`Choose ${this.toString()}`, () =>
      new MenuWalk(this.session, this.path, new Deadline(options)).choose(),
    );
  }

  isChecked(options?: TimeoutOption): Promise<boolean> {
    return this.judge(new Deadline(options), (state) => state.checked === true);
  }

  isEnabled(options?: TimeoutOption): Promise<boolean> {
    return this.judge(new Deadline(options), (state) => state.enabled);
  }

  /** Whether the item is there now. It rejects where the app may be leaving the item out. */
  async exists(): Promise<boolean> {
    const walk = new MenuWalk(this.session, this.path, new Deadline());
    try {
      const found = await walk.attempt(true);
      if (found instanceof NotYet && (await walk.blindSpot())) throw await found.explain();
      return !(found instanceof NotYet);
    } finally {
      await walk.close();
    }
  }

  /**
   * Retries a verdict on the item's state. The menu is opened for it, since that is when apps bring it up to date.
   * @internal
   */
  judge<T>(deadline: Deadline, verdict: (state: State) => T | NotYet): Promise<T> {
    const walk = new MenuWalk(this.session, this.path, deadline);
    const attempt = async (): Promise<T | NotYet> => {
      const found = await walk.attempt(true);
      return found instanceof NotYet ? found : verdict(found.now.state);
    };
    return walk.until(attempt).finally(() => walk.close());
  }
}
