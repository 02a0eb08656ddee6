import { AxspecError } from '../../base/errors.js';
import { pollUntil } from '../../base/poll.js';
import type { Capture, Connection, Driver, InputEvent, UiEvent } from '../../driver/driver.js';
import type { Handle, Rect } from '../../driver/fields.js';
import type { AppProcess } from '../../driver/native/app-process.js';
import type { Link } from '../../driver/native/link.js';
import type { NativeDriver } from '../../driver/native/native-driver.js';
import type { NativePlatform } from '../../driver/native/platform.js';
import type { HostProcess } from '../host/host-process.js';
import { HostPictures } from './host-pictures.js';

/** An editor that shows one colour for this long is taken to be meant so. */
const FIRST_PAINT = 3000;
const POLL = 15;
/** One for the press to pass the window manager, one for the editor, and one for the answer to that. */
const PRESS_TURNS = 3;

type DesktopDriver = Driver & Pick<NativeDriver, 'displays' | 'pointer'>;

const isBlank = (pixels: Buffer): boolean => pixels.subarray(4).equals(pixels.subarray(0, -4));

/** The host as the desktop has it: input, pixels, and a tree if the editor publishes one. */
export class Screen {
  /** The driver of the published tree, as of the last `refresh`. */
  published: DesktopDriver | undefined;
  /** What the accessibility system has for the editor's window, as of the last walk. */
  window: Handle | undefined;
  /** When the editor was last opened. */
  openedAt = -Infinity;
  /** The editor as it first showed. */
  firstPicture: Capture | undefined;
  onInput: (events: readonly InputEvent[]) => void = () => undefined;
  onEvent: (event: UiEvent) => void = () => undefined;
  onGreetingClosed: (title: string) => void = () => undefined;
  private readonly hostPictures: HostPictures | undefined;
  private closeDialogs: (() => Promise<string[]>) | undefined;
  private readonly bare: DesktopDriver;
  private stopListening: (() => void) | undefined;

  constructor(
    readonly link: Link,
    private readonly platform: NativePlatform,
    system: Handle,
    private readonly app: AppProcess,
    private readonly connection: Connection,
    private readonly host: HostProcess,
  ) {
    const { windowsOf } = platform;
    this.hostPictures = windowsOf && new HostPictures(host, () => windowsOf(link, app.pid));
    this.bare = platform.drive(link, system, app, connection);
  }

  /** For input and pixels. */
  get driver(): DesktopDriver {
    return this.published ?? this.bare;
  }

  /** Undefined where the editor publishes nothing, and the host's only window is meant. */
  get ownWindow(): Handle | undefined {
    return this.published && this.window;
  }

  /** In the quickest way that shows what a person sees of the editor. */
  async capture(area: Rect): Promise<Capture> {
    return (await this.hostPictures?.take(area)) ?? this.driver.capture(area);
  }

  /** It waits for the plug-in only between a press and what follows that. */
  async send(events: readonly InputEvent[]): Promise<void> {
    this.onInput(events);
    // A dialog that follows a click or a key is no greeting.
    if (events.some(({ type }) => type !== 'move')) this.closeDialogs = undefined;
    // A pause after the first press of a double click could make two clicks of it.
    const rest = events.findLastIndex((event) => event.type === 'button' && event.down) + 1;
    if (rest === 0 || rest === events.length || this.bare.platform !== 'linux')
      return this.driver.post(events);
    await this.driver.post(events.slice(0, rest));
    await this.letPressSinkIn().catch(() => undefined);
    await this.driver.post(events.slice(rest));
  }

  /**
   * At a press the window manager takes the focus, and a JUCE editor takes it back. If it hears of that only after the
   * release, it gives the focus to what had it before, and not to the text box that the click has opened.
   */
  private async letPressSinkIn(): Promise<void> {
    for (let turn = 0; turn < PRESS_TURNS; turn++) await this.host.settle();
  }

  /** On Linux a process joins the accessibility system only if its editor's toolkit does, and may leave with it. */
  async refresh(): Promise<Driver | undefined> {
    const root = (await this.link.apps()).find(({ pid }) => pid === this.app.pid)?.root;
    if (root === this.published?.root) return this.published;
    const driver = root && this.platform.drive(this.link, root, this.app, this.connection);
    await driver?.prepare();
    this.stopListening?.();
    this.stopListening = driver?.listen((event) => this.onEvent(event));
    return (this.published = driver);
  }

  /** Before an editor is opened. */
  async expectGreetings(): Promise<void> {
    this.openedAt = performance.now();
    this.closeDialogs = await this.platform.watchDialogs?.(this.link, this.app.pid);
  }

  /** A new editor may open a modal dialog, and then ignores the mouse. If that is not published, no step could answer it. */
  async closeGreetings(): Promise<void> {
    if (this.published) return;
    for (const title of (await this.closeDialogs?.()) ?? []) this.onGreetingClosed(title);
  }

  /**
   * Until the editor is in front and has drawn something. The first pixel doesn't count: an embedded window is that small
   * until the host's has been placed, and the host insists on the right size only while this lasts.
   */
  async waitForPaint(frame: Rect): Promise<void> {
    await this.refresh();
    await this.closeGreetings();
    await this.driver.activate();
    const seen = { onePixel: false };
    const isPainted = async (): Promise<boolean> => {
      // A Mac lists a program without a bundle only once its window is on the screen.
      if (!this.published && this.bare.platform === 'macos') await (await this.refresh())?.activate();
      // Without the permission for pictures there is nothing to wait for.
      const shown = await this.capture(frame).catch(() => undefined);
      this.firstPicture = shown;
      const isRestBlank = !!shown && isBlank(shown.data.subarray(4));
      seen.onePixel = isRestBlank && !isBlank(shown.data);
      return !shown || (!isRestBlank && (await this.driver.isActive()));
    };
    await pollUntil(isPainted, FIRST_PAINT, POLL);
    if (seen.onePixel) throw new AxspecError('platform', 'The editor has opened, but shows only one pixel.');
    // JUCE passes the keyboard on only to an editor that is there by then, and some editors draw where the focus is.
    await this.driver.activate();
    await this.closeGreetings();
  }
}
