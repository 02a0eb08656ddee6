/** AT-SPI's numbers for roles and states (atspi-constants.h), and what they are to us. */
import type { Role } from '../fields.js';
import type { NativeValue } from '../native/addon.js';
import { asList, asNumber } from '../native/values.js';

export const NATIVE_ROLE = {
  frame: 23,
  internalFrame: 28,
  layeredPane: 30,
  passwordText: 40,
  scrollPane: 49,
  toggleButton: 62,
  viewport: 68,
};

const NUMBERS: Partial<Record<Role, number[]>> = {
  application: [75],
  window: [23, 28, 69],
  dialog: [9, 16, 19, 22],
  alert: [2, 101, 102],
  group: [87, 99],
  toolbar: [63],
  status: [54],
  tooltip: [64],
  document: [82, 92, 93, 94, 95, 96],
  separator: [50],
  label: [1, 29, 81, 116],
  heading: [83],
  img: [26, 27],
  link: [88],
  canvas: [6, 18],
  button: [43, 62, 129],
  checkbox: [7],
  switch: [130],
  radio: [44],
  slider: [15, 51],
  spinbutton: [52],
  scrollbar: [48],
  progressbar: [42],
  meter: [103],
  textbox: [40, 60, 61, 77, 79],
  combobox: [11],
  listbox: [98],
  list: [31],
  listitem: [32],
  tablist: [38],
  tab: [37],
  menubar: [34],
  menu: [33, 41],
  menuitem: [35, 59],
  menuitemcheckbox: [8],
  menuitemradio: [45],
  table: [55],
  tree: [65, 66],
  treeitem: [91],
  row: [90],
  cell: [56],
  columnheader: [10, 57],
  rowheader: [47, 58],
};

const ROLES = new Map(
  Object.entries(NUMBERS).flatMap(([role, numbers]) => numbers.map((number) => [number, role as Role])),
);

export function roleOf(number: number): Role {
  return ROLES.get(number) ?? 'generic';
}

export const numbersOf = (role: Role): readonly number[] => NUMBERS[role] ?? [];

const STATES = [
  ...[
    'invalid',
    'active',
    'armed',
    'busy',
    'checked',
    'collapsed',
    'defunct',
    'editable',
    'enabled',
    'expandable',
  ],
  ...['expanded', 'focusable', 'focused', 'has-tooltip', 'horizontal', 'iconified', 'modal', 'multi-line'],
  ...['multiselectable', 'opaque', 'pressed', 'resizable', 'selectable', 'selected', 'sensitive', 'showing'],
  ...[
    'single-line',
    'stale',
    'transient',
    'vertical',
    'visible',
    'manages-descendants',
    'indeterminate',
    'required',
  ],
  ...[
    'truncated',
    'animated',
    'invalid-entry',
    'supports-autocompletion',
    'selectable-text',
    'is-default',
    'visited',
  ],
  ...['checkable', 'has-popup', 'read-only'],
];

/** The bits, in the first word of a state set, that an element on the screen has. */
export const SHOWN = 2 ** STATES.indexOf('visible') + 2 ** STATES.indexOf('showing');

/** An app has few different sets, among many elements. */
const decoded = new Map<number, ReadonlySet<string>>();

/** The names in a state set, which comes as two words of bits. */
export function statesOf(words: NativeValue | undefined): ReadonlySet<string> {
  const low = asNumber(asList(words)[0]) ?? 0;
  const high = asNumber(asList(words)[1]) ?? 0;
  const key = low + high * 2 ** 32;
  let states = decoded.get(key);
  if (!states) {
    states = new Set(STATES.filter((_, index) => (((index < 32 ? low : high) >>> (index & 31)) & 1) === 1));
    decoded.set(key, states);
  }
  return states;
}

export const LABELLED_BY = 2;
