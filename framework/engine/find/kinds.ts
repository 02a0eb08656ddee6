import type { Role } from '../../driver/fields.js';
import { hasArea } from '../../driver/geometry.js';
import {
  BUTTONS,
  COLLECTIONS,
  CONTROLS,
  LABELS,
  MENU_ITEMS,
  ROWS,
  roles,
  VALUE_CONTROLS,
} from '../../driver/roles.js';
import type { UiNode } from './tree.js';

/** The words that steps use for roles. `undefined` is any role. */
export const KINDS = {
  button: 'button',
  checkbox: 'checkbox',
  'radio button': 'radio',
  knob: 'slider',
  slider: 'slider',
  fader: 'slider',
  'spin button': 'spinbutton',
  'text field': 'textbox',
  'combo box': 'combobox',
  tab: 'tab',
  'menu item': 'menuitem',
  row: 'row',
  cell: 'cell',
  table: 'table',
  link: 'link',
  label: 'label',
  group: 'group',
  window: 'window',
  dialog: 'dialog',
  parameter: 'parameter',
  control: undefined,
} as const satisfies Record<string, Role | undefined>;

export type Kind = keyof typeof KINDS;

const GROUPS = roles('group', 'radiogroup', 'toolbar', 'tabpanel', 'status');

type Accepts = (node: UiNode) => boolean;
const among =
  (set: ReadonlySet<Role>): Accepts =>
  (node) =>
    set.has(node.role);

/** Toolkits show a checkable group box as a check box, and a plain one as anything. */
const isGroup: Accepts = (node) =>
  GROUPS.has(node.role) ||
  ((node.role === 'generic' || node.role === 'img') && node.children.length > 0) ||
  (node.role === 'checkbox' &&
    node.children.some((child) => CONTROLS.has(child.role) || child.children.length > 0));

export const isSubWindow: Accepts = ({ name, fields }) => fields.state.subWindow === true && name !== '';

const FAMILIES: Partial<Record<Role, ReadonlySet<Role>>> = {
  checkbox: roles('checkbox', 'switch'),
  menuitem: MENU_ITEMS,
  label: LABELS,
  row: ROWS,
};

/** The kinds of control that an element is by its role alone, and that go by their name or a label. */
export const PLAIN_KINDS = roles(...BUTTONS, ...VALUE_CONTROLS, 'tab');

/** The roles that go by the word for this one. A group is told by more than its role. */
export const familyOf = (role: Role): ReadonlySet<Role> => FAMILIES[role] ?? roles(role);

/** What a person would also call by the role's word. It is taken only by name, and after the role itself. */
const LOOKALIKES: Partial<Record<Role, Accepts>> = {
  // Qt's and AppKit's toggle buttons are check boxes, and wxWidgets' own buttons are bare panels.
  button: (node) =>
    node.fields.state.publishedAsButton === true ||
    node.role === 'switch' ||
    (node.role === 'checkbox' && !isGroup(node)) ||
    (node.role === 'generic' && node.children.length === 0),
  // Many apps make their tabs of radio buttons or toggle buttons.
  tab: (node) => node.role === 'radio' || (node.role === 'button' && node.fields.state.checked !== undefined),
  checkbox: (node) => node.role === 'button' && node.fields.state.checked !== undefined,
  // GTK 4's radio buttons are check boxes.
  radio: (node) => node.role === 'checkbox' && !isGroup(node),
  menuitem: (node) => node.role === 'menu',
  window: (node) => node.role === 'dialog' || isSubWindow(node),
  dialog: (node) => node.role === 'window' || node.role === 'alert' || isSubWindow(node),
  // Qt's and GTK's tables have cells and no rows.
  row: (node) => node.role === 'cell' && !node.ancestors().some((ancestor) => ROWS.has(ancestor.role)),
  table: among(COLLECTIONS),
};

function hasRole(node: UiNode, role: Role): boolean {
  return role === 'group' ? isGroup(node) : (FAMILIES[role]?.has(node.role) ?? node.role === role);
}

/** The candidates for a role, in the order in which they are tried. */
export function ranksOf(candidates: readonly UiNode[], role: Role | undefined): UiNode[][] {
  const [first, second]: [Accepts, Accepts] = role
    ? [(node) => hasRole(node, role), (node) => node.alias?.role === role || !!LOOKALIKES[role]?.(node)]
    : [among(CONTROLS), (node) => !LABELS.has(node.role)];
  return [candidates.filter(first), candidates.filter((node) => second(node) && !first(node))];
}

export function wordFor(role: Role | undefined): string {
  if (role === 'slider') return role;
  return Object.entries(KINDS).find(([, kindRole]) => kindRole === role)?.[0] ?? String(role);
}

/** The word that a step would use for the node. A slider's word follows its shape, if that was read. */
export function kindOf(node: UiNode, role = node.role): Kind {
  const { frame } = node.fields;
  if (role === 'slider') {
    if (!hasArea(frame) || frame.width > 2 * frame.height) return 'slider';
    return frame.height > 2 * frame.width ? 'fader' : 'knob';
  }
  if (role !== node.role) return wordFor(role) as Kind;
  if (COLLECTIONS.has(node.role)) return 'table';
  if (isSubWindow(node)) return 'window';
  const kinds = Object.entries(KINDS) as [Kind, Role | undefined][];
  return kinds.find(([, its]) => its && hasRole(node, its))?.[0] ?? 'control';
}

/** In an open menu, or in the list of a combo box. */
export function isInPopUp(node: UiNode): boolean {
  return (
    node.role === 'menu' ||
    (MENU_ITEMS.has(node.role) && node.parent?.role === 'button') ||
    node.ancestors().some(({ role }) => role === 'menu' || (role === 'combobox' && node.role !== 'textbox'))
  );
}
