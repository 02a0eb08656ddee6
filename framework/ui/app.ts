import type { Page } from 'playwright-core';
import type { Driver, Platform } from '../driver/driver.js';
import type { RawElement } from '../driver/raw-element.js';
import { AxspecError } from '../base/errors.js';
import { bringToFront } from '../engine/act/input.js';
import { Keyboard } from './keyboard.js';
import { currentScenario, currentSignal } from '../engine/context/scenario-context.js';
import { throwIfCancelled } from '../engine/wait/waiter.js';
import { INFO_FIELDS, treeOf, type TreeNode } from '../engine/find/element-info.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import { AppSession, type AppSettings } from '../engine/session/session.js';
import type { TextMatch } from '../engine/find/names.js';
import type { Query } from '../engine/find/query.js';
import { listControls } from './listing.js';
import { Locator } from './locator.js';
import { PlugIn } from './plug-in.js';
import { MenuItem } from './menu-item.js';
import { LocatorFactory } from './locator-factory.js';

export interface Clipboard {
  read(): Promise<string>;
  write(text: string): Promise<void>;
}

/** A running app, from `launch()` or `attach()`. */
export class App extends LocatorFactory {
  readonly keyboard = new Keyboard(this.session);
  /** For an app that is a hosted plug-in: its parameters, its editor and its state. */
  readonly plugIn = new PlugIn(this.session);
  readonly clipboard: Clipboard = {
    read: () => this.session.driver.readClipboard(),
    write: (text) => this.session.change((driver) => driver.writeClipboard(text), { structure: false }),
  };
  private closing: Promise<void> | undefined;

  /** @internal */
  constructor(driver: Driver, settings: AppSettings) {
    super(new AppSession(driver, settings), []);
  }

  /** @internal */
  protected derive(query: Query): Locator {
    return new Locator(this.session, query);
  }

  /** What it was launched or attached to by. */
  get name(): string {
    return this.session.settings.name;
  }

  get pid(): number | undefined {
    return this.session.driver.pid;
  }

  get platform(): Platform {
    return this.session.driver.platform;
  }

  /** Playwright's page, for a web app. */
  get page(): Page {
    const { page } = this.session.driver;
    if (!page) throw new AxspecError('unsupported', `${this.name} is a native app, and has no page.`);
    return page;
  }

  /** The application in the platform's own terms. */
  get root(): RawElement {
    return this.session.driver.raw(this.session.driver.root);
  }

  /** @internal */
  get hasQuit(): boolean {
    return this.closing !== undefined;
  }

  /** An item of the menu bar: `"File > Save As..."`, or the parts in an array. */
  menu(path: string | readonly string[]): MenuItem {
    return new MenuItem(this.session, path);
  }

  /** A hosted plug-in's parameter, as a DAW's automation lane has it. */
  parameter(name: TextMatch): Locator {
    return this.getByRole('parameter', { name });
  }

  /** Every element, hidden ones too, read afresh. */
  async tree(): Promise<TreeNode> {
    return treeOf((await this.session.cache.readTree({ hidden: true, fields: INFO_FIELDS })).tree.root);
  }

  /** Forgets what is remembered. It is needed only after a change that the app doesn't announce. */
  invalidate(): void {
    this.session.cache.invalidate();
  }

  /** Brings the app to the front, and verifies it. */
  activate(options?: TimeoutOption): Promise<void> {
    return this.session.step(`Activate ${this.name}`, () =>
      bringToFront(this.session, new Deadline(options)),
    );
  }

  /** The end of what a launched app has printed. */
  output(): string {
    return this.session.driver.output();
  }

  /**
   * Calls the handler whenever the locator has a match before an action or assertion, and waits for the match to go.
   * It lasts until the scenario ends, or the result is called.
   */
  addLocatorHandler(
    locator: Locator,
    handler: (locator: Locator) => unknown,
    { times = Infinity } = {},
  ): () => void {
    const respond = (): Promise<void> =>
      this.session.step(`Handle ${String(locator)}`, async () => {
        const [before] = (await locator.query.all()).matches;
        await handler(locator);
        // The next dialog of that name may be up already.
        if (before)
          await this.plus({
            type: 'element',
            handle: before.node.handle,
            role: before.node.role,
            title: String(locator),
          }).waitFor({
            state: 'hidden',
          });
      });
    const remove = this.session.handlers.add({ trigger: locator.stages, respond, times });
    currentScenario().atEnd(remove);
    return remove;
  }

  /** What `axspec inspect` would print now. It is also added to the report. */
  listControls(): Promise<string> {
    return this.session.step(`List the controls of ${this.name}`, async () => {
      const text = await listControls(this.session);
      currentScenario().log(text);
      return text;
    });
  }

  /** Quits the app and launches it again, with its home folder or its web storage. Locators stay good. */
  restart(): Promise<void> {
    const { session } = this;
    return session.step(`Restart ${this.name}`, async () => {
      const { relaunch } = session.settings;
      const refuse = (why: string): AxspecError =>
        new AxspecError('usage', `${this.name} can't be restarted: ${why}.`);
      if (!relaunch) throw refuse('it was attached to, and such an app is never ended');
      if (this.closing) throw refuse('the test has quit it, and its preferences went with it');
      throwIfCancelled(currentSignal());
      // A restart must not hide a crash.
      await session.requireNoFault();
      const driver = await relaunch(() => session.driver.close());
      if (this.hasQuit) return driver.close();
      session.reconnect(driver);
      currentScenario().setEvidenceTarget({ driver, handles: [], title: this.name });
    });
  }

  /** Ends a launched app, politely and then by force. One that was attached to is only let go of. */
  quit(): Promise<void> {
    return (this.closing ??= this.session.driver.close());
  }
}
