import type { Profile } from './profile.js';
import type { Page } from 'playwright-core';
import type { Attachment } from '../base/attachment.js';
import type { AxspecError } from '../base/errors.js';
import type { Bitmap } from '../base/png.js';
import type { Sketch } from './sketch.js';
import type { RawElement } from './raw-element.js';
import type { Action, Field, Handle, Point, Reading, Rect, Role } from './fields.js';

export type Platform = 'macos' | 'linux' | 'web';

/** What every walk reads. */
export type WalkField = 'role' | 'name' | 'state';

export interface WalkOptions<F extends Field> {
  fields?: readonly F[];
  /** Whether to keep hidden elements and look inside them. The root is always kept and looked into. */
  hidden: boolean;
  /** Levels below the root. */
  depth?: number;
  /** Reads very long lists to their end, and keeps the rows in which this finds a name. */
  seek?: (name: string) => boolean;
  /** With `hidden`: once this many hidden elements are kept, the walk looks into no more of them. */
  maxHidden?: number;
  /** Allows the walk to spare itself what has nothing to do with these, such as most rows of a long list. */
  about?: Subjects;
  /** Also looks for what an app doesn't list, which is slow. `true` stands for `fine`. */
  thorough?: Probe | boolean;
}

/** Texts that are sought, whole or as a part of a name, and elements that are known. */
export interface Subjects {
  texts: readonly string[];
  handles?: readonly Handle[];
  /** Set if only controls of these roles can match, or give a scope its name. */
  kinds?: readonly Role[];
}

/** `quick`: disabled controls of a usual size. `fine`: tiny ones too. */
export type Probe = 'quick' | 'fine';

/**
 * What an app is known to leave out at an element. `behind`: all that this modal element blocks. `blocked`: its own
 * content. `scrolled`: what is out of its view. `disabled`: its disabled controls, unless the walk is thorough.
 * `items`: some items of this menu, which are disabled. `dialogs`: a dialog inside it, if something else is modal.
 */
export type Omission = 'behind' | 'blocked' | 'scrolled' | 'disabled' | 'items' | 'dialogs';

/** A further name and kind of an element. The name counts only where nothing has it for its own. */
export interface Alias {
  name: string;
  role: Role;
}

/** What a step is looking for. */
export interface Sought {
  /** What matches already. */
  found: readonly Handle[];
  hasName: (name: string) => boolean;
}

export interface WalkedNode<F extends Field = never> {
  handle: Handle;
  fields: Reading<WalkField | F>;
  children: WalkedNode<F>[];
  alias?: Alias;
  /** It was found by experiment. Its name and its value are not known to stand on the screen. */
  inferred?: boolean;
  /** Set where a limit left children out. */
  truncated?: boolean;
  omits?: Omission[];
  /** Set on the root of a tree that changes without events, and so must not be remembered. */
  silent?: boolean;
  /** Set on the root if `about` let controls of other kinds go unread. A match may have come up inside one. */
  abridged?: boolean;
  /** Set on the root if `about` left rows out: texts of the app, with those of these rows among them. */
  unread?: readonly string[];
}

export interface UiEvent {
  /**
   * `structure`: elements came, went, were shown or hidden, or events were lost.
   * `name`: the name or description of `handle` changed. `change`: anything else.
   */
  kind: 'structure' | 'name' | 'change';
  handle?: Handle;
}

export type MouseButton = 'left' | 'middle' | 'right';

/** A key is one character, or a W3C name: `Enter`, `ArrowUp`, `F5`, `Shift`, `Control`, `Alt`, `Meta`. */
export type InputEvent =
  | { type: 'move'; to: Point }
  /** `clicks` is 2 for the second press of a double click. */
  | { type: 'button'; button: MouseButton; down: boolean; clicks: number }
  /** In notches; positive is down and right. */
  | { type: 'wheel'; x: number; y: number }
  | { type: 'key'; key: string; down: boolean }
  | { type: 'text'; text: string };

export interface Capture extends Bitmap {
  /** The part of the asked-for area that is on a screen. `width / area.width` is the scale. */
  area: Rect;
  /** The pixels in the display's own colours, where `data` was converted from them. */
  unconverted?: Buffer;
}

/** Something that lies over an element. */
export interface Cover {
  /** Completes "… is covered by": `the window "Allow access?" of UserNotificationCenter`. */
  description: string;
  frame: Rect;
}

/** The element at a point, if that is known. `in-order`: of siblings that overlap, the later one is on top. */
export type Hit = Handle | 'in-order' | undefined;

/**
 * One running app. A driver tries each thing once and rejects with an `AxspecError`; naming, waiting and
 * retrying belong to `engine`. No call blocks the event loop, and every call ends: with `hung` if the app does not
 * answer in time, and at once with `ended` when the app is no more.
 */
export interface Driver {
  readonly platform: Platform;
  readonly pid: number | undefined;
  /** Only a web app has one. */
  readonly page?: Page;
  /** With this key held, a notch of the wheel scrolls by a page. */
  readonly pagingKey?: string;
  /** The application; its children are the windows. */
  readonly root: Handle;
  /** Set if any window of the app may draw controls, menus and dialogs that are in no tree. */
  readonly drawsUnlisted?: boolean;
  /** Set if the app runs well without a window: what to tell a user who finds none. */
  readonly whyNoWindow?: string;
  /** Why the app can't be reached any more: its exit status or signal, with its last output. */
  readonly ended: AxspecError | undefined;

  /** Each element once, even in a cycle. Elements that vanish meanwhile are left out; any other fault rejects. */
  walk<F extends Field = never>(root: Handle, options: WalkOptions<F>): Promise<WalkedNode<F>>;
  /** The visible tree, where each field costs a message. With `named`, only those roles have their names read at once. */
  sketch?(named?: ReadonlySet<Role>): Promise<Sketch>;
  /** Scrolls an element that omits what is `scrolled` through all its pages. After the last, it is put back. */
  pages?(container: Handle): AsyncIterator<void>;
  /**
   * Finds the elements and aliases that take experiments, and so may take seconds. Without `sought` it finds them all.
   * True if a walk gives more or others than before.
   */
  discover?(sought?: Sought): Promise<boolean>;
  /** One batch, never from a cache. `null` stands for an element that is gone. */
  read<F extends Field>(handles: readonly Handle[], fields: readonly F[]): Promise<(Reading<F> | null)[]>;

  /**
   * Sends the action once, by whatever means the platform has for it. Resolves when the app has handled it, or
   * has stopped in a menu or a modal dialog. It rejects with `unsupported` only if nothing was sent.
   */
  perform(handle: Handle, action: Action): Promise<void>;
  /** Writes a raw number or a text. Success proves nothing: read it back. `unsupported` if it can't be written. */
  write(handle: Handle, value: number | string): Promise<void>;
  /** Whether the app takes in this field's text only when it is typed. */
  needsTyping?(field: Handle): Promise<boolean>;
  /** Ends the edit of a field that has the focus, and leaves the focus there. Without this method, Tab is pressed. */
  commit?(field: Handle): Promise<void>;
  setFrame(window: Handle, frame: Rect): Promise<void>;

  /** The listener also hears a `structure` event when the app ends. Returns the way to stop listening. */
  listen(listener: (event: UiEvent) => void): () => void;

  /**
   * Whether the app is known to send events for the part of it that holds the element. Until then, no match there is
   * answered from memory. A driver whose apps always do has no such method.
   */
  announces?(handle: Handle): boolean;

  /** Asks for the app, and that window of it, to come to the front. */
  activate(window?: Handle): Promise<void>;
  /** Whether keys would go to the app now, and to that window if one is given. */
  isActive(window?: Handle): Promise<boolean>;
  /** Posts real input, in order. It knows nothing of which app is in front. */
  post(events: readonly InputEvent[]): Promise<void>;
  readClipboard(): Promise<string>;
  writeClipboard(text: string): Promise<void>;

  /**
   * What would take a click that is aimed at the target there, if not the target. Moving the app's own windows aside is
   * left to `engine`. A driver that can't tell has no such method.
   */
  coverAt?(point: Point, target: Handle): Promise<Cover | undefined>;
  /** Likewise, what hides a part of that area of the target, which may be the root. It need not take clicks. */
  coverOver?(area: Rect, target: Handle): Promise<Cover | undefined>;
  /** The areas of a window that another program draws, as a plug-in does in its host's. */
  embeddedIn?(window: Handle): Promise<Rect[]>;
  /** Puts the target's window above even those that other apps keep on top. */
  lift?(target: Handle): Promise<void>;
  /** What of the target's own window is at the point. */
  hitTest?(point: Point, target: Handle): Promise<Hit>;
  /** Whether the container cuts off what lies outside it, where neither its role nor a scroll bar tells. */
  clips?(container: Handle): boolean;
  /**
   * The name of a modal dialog that keeps the target from input, without a walk. It answers for all top-level windows,
   * and may for more. Without this method, the states in the tree decide.
   */
  modalOver?(target: Handle): Promise<string | undefined>;

  /** What the screen shows in the area, without the pointer. */
  capture(area: Rect): Promise<Capture>;
  /** The frames of the screens. A web page has none. */
  displays?(): Promise<Rect[]>;
  /** Waits until a logo that lies over a new window has gone. */
  waitOutSplash?(): Promise<void>;
  /** What else helps to understand a failure. */
  evidence?(): Attachment[];
  /** The end of what the app has printed. */
  output(): string;
  /** The element in the platform's own terms. */
  raw(handle: Handle): RawElement;

  /** Ends a launched app, politely and then by force; lets go of an attached one. It never rejects. */
  close(): Promise<void>;
}

/** How to start an app. */
export interface LaunchRequest {
  /** The user's name for the app. */
  name: string;
  command: string;
  args: readonly string[];
  env: Readonly<Record<string, string>>;
  cwd: string;
  /** On a Mac: through Launch Services, and not as our child. */
  throughOpen?: boolean;
  /** Gives it a socket to us as descriptor 3. */
  channel?: boolean;
}

export interface Connection {
  /** The variables that lead to the desktop: on Linux its display, its authority file and its buses. */
  desktop: Readonly<Record<string, string>>;
  /** How long the app may take to show a window. */
  launchTimeout: number;
  /** How long it may stay silent on one call before it counts as hung. */
  replyTimeout: number;
  /** What the app calls a text in its own language. JUCE translates the "On" and "Off" of its check boxes. */
  translate?: (text: string) => readonly string[];
  /** Without one, the app's preferences last for this launch only. */
  profile?: Profile;
  /** Gives up a launch that is under way, and ends what it started. */
  signal: AbortSignal;
}
