/** What a driver can tell about an element, in terms that are the same on every platform. */

declare const opaque: unique symbol;

/** One element of an app. Handles of the same element are the same object, and need no release. */
export interface Handle {
  readonly [opaque]: true;
}

export const areSameHandles = (a: readonly Handle[], b: readonly Handle[]): boolean =>
  a.length === b.length && a.every((handle, i) => handle === b[i]);

/** ARIA's roles, and `window`, `label`, `canvas` and a plug-in's `parameter`. Whatever has no better role is `generic`. */
export const ROLES = [
  'application',
  'window',
  'dialog',
  'generic',
  'group',
  'toolbar',
  'status',
  'alert',
  'tooltip',
  'document',
  'separator',
  'label',
  'heading',
  'img',
  'link',
  'canvas',
  'button',
  'checkbox',
  'switch',
  'radio',
  'radiogroup',
  'slider',
  'spinbutton',
  'scrollbar',
  'progressbar',
  'meter',
  'textbox',
  'combobox',
  'listbox',
  'option',
  'list',
  'listitem',
  'tablist',
  'tab',
  'tabpanel',
  'menubar',
  'menu',
  'menuitem',
  'menuitemcheckbox',
  'menuitemradio',
  'table',
  'tree',
  'treeitem',
  'row',
  'cell',
  'columnheader',
  'rowheader',
  'parameter',
] as const;

export type Role = (typeof ROLES)[number];

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** In points on the screen (on the page, for the web), y downwards. */
export interface Rect extends Point, Size {}

export interface State {
  /** As far as the element itself tells: one under a hidden ancestor is hidden whatever this says. */
  visible: boolean;
  enabled: boolean;
  focused: boolean;
  selected: boolean;
  /** Undefined for what can't be checked. Toggle buttons have it too. */
  checked?: boolean | 'mixed';
  /** Undefined for what can't be expanded. */
  expanded?: boolean;
  editable: boolean;
  /** A password field. */
  secret: boolean;
  modal: boolean;
}

export const PLAIN_STATE: State = {
  visible: true,
  enabled: true,
  focused: false,
  selected: false,
  editable: false,
  secret: false,
  modal: false,
};

/** What a driver tells the engine besides. Users never see it. */
export interface HintedState extends State {
  /** Set where the app doesn't tell whether it is selected. `selected` is false then. */
  selectionUnknown?: boolean;
  /** Set where the app tells ARIA's own role, which may be narrower than the element's `role`. */
  ariaRole?: string;
  /** Set for a tab that the app calls a button. */
  publishedAsButton?: boolean;
  /** Set for a window that the app draws inside another. The desktop doesn't know it, so its role is `generic`. */
  subWindow?: boolean;
  /** Set for a label that has a text field only once it is pressed. */
  editsWhenPressed?: boolean;
}

export interface Value {
  /** The raw number, where the platform gives one. */
  number?: number;
  /** What a person reads: a field's text, a combo box's choice, a slider's "-6 dB". */
  text?: string;
  min?: number;
  max?: number;
  step?: number;
}

export type Action =
  | 'press'
  | 'toggle'
  | 'select'
  | 'focus'
  | 'increment'
  | 'decrement'
  | 'confirm'
  | 'cancel'
  | 'showMenu'
  | 'expand'
  | 'collapse'
  | 'scrollIntoView'
  | 'raise'
  | 'close';

export interface Fields {
  role: Role;
  /** Its own name. A label's name is its text. */
  name: string;
  identifier: string;
  description: string;
  /** Its tooltip or placeholder, where the platform keeps that apart from the description. */
  help: string;
  labelledBy: Handle[];
  state: HintedState;
  value: Value;
  frame: Rect | null;
  parent: Handle | null;
}

export type Field = keyof Fields;

/** The fields that were asked for, and any others that came at no cost. */
export type Reading<F extends Field> = Pick<Fields, F> & Partial<Fields>;
