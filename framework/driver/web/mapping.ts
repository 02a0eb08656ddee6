/** From Chromium's accessibility nodes to fields. */
import { ROLES, type Fields, type Role, type Value } from '../fields.js';
import { CONTROLS, BUTTONS, NUMERIC, roles, WIDER_ROLES } from '../roles.js';
import type { WebNode } from './snapshot.js';

const RENAMED: Record<string, Role> = {
  StaticText: 'label',
  image: 'img',
  ...WIDER_ROLES,
  application: 'group',
  Canvas: 'canvas',
  DisclosureTriangle: 'button',
  MenuListPopup: 'listbox',
  MenuListOption: 'option',
  PopUpButton: 'combobox',
};

/** Their content is usually their name or their value. */
const SELF_CONTAINED = roles(...BUTTONS, ...NUMERIC, 'textbox', 'img', 'option');
const RANGES = roles(...NUMERIC, 'scrollbar');

const text = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

export function propertiesOf({ ax }: WebNode): Record<string, unknown> {
  return Object.fromEntries((ax.properties ?? []).map(({ name, value }) => [name, value.value]));
}

export function roleOf(node: WebNode): Role {
  const own = node.ax.ignored ? '' : text(node.ax.role?.value);
  if (own === 'RootWebArea') return node.parent ? 'document' : 'window';
  if (own === 'generic' && propertiesOf(node).editable === 'richtext' && 'contenteditable' in node.attributes)
    return 'textbox';
  return RENAMED[own] ?? ROLES.find((role) => role === own) ?? 'generic';
}

const isOrHoldsControl = (node: WebNode): boolean =>
  CONTROLS.has(roleOf(node)) || node.children.some(isOrHoldsControl);

const textIn = (node: WebNode): string =>
  roleOf(node) === 'label' ? text(node.ax.name?.value) : node.children.map(textIn).join('');

/** The children that say more than its name or value do: controls, and a text of their own. */
function extraChildrenOf(node: WebNode): WebNode[] {
  const isKnown = (inner: WebNode): boolean => {
    const words = textIn(inner).trim().replace(/\s+/g, ' ');
    return [node.ax.name, node.ax.value].some((some) => {
      const known = text(some?.value).replace(/\s+/g, ' ');
      return ` ${known} `.includes(` ${words} `) || known.replaceAll(' ', '') === words.replaceAll(' ', '');
    });
  };
  const saysMore = (child: WebNode): boolean =>
    textIn(child).trim() !== '' && !isKnown(node) && !isKnown(child);
  return node.children.filter((child) => isOrHoldsControl(child) || saysMore(child));
}

/** Chromium publishes the options of a `<select>` that its list leaves out. */
const isHiddenOption = ({ tag, attributes }: WebNode): boolean =>
  tag === 'option' && ('hidden' in attributes || /\bdisplay\s*:\s*none/i.test(attributes.style ?? ''));

/** Chromium ignores plain containers, but they tell which label belongs to which control. */
export function childrenOf(node: WebNode): WebNode[] {
  const role = roleOf(node);
  // What is inside a form's field is the browser's own.
  if (role === 'label' || node.tag === 'input' || node.tag === 'textarea') return [];
  if (SELF_CONTAINED.has(role)) return extraChildrenOf(node);
  const repeatsName = (child: WebNode): boolean => role === 'heading' && roleOf(child) === 'label';
  return node.children.filter(
    (child) =>
      !(child.ax.ignored && child.children.length === 0 && !child.cut) &&
      !repeatsName(child) &&
      !isHiddenOption(child),
  );
}

function valueOf(role: Role, node: WebNode): Value {
  const own = node.ax.value?.value;
  if (role === 'textbox' || role === 'combobox') return { text: text(own) };
  if (!RANGES.has(role)) return {};
  const { attributes } = node;
  const { valuemin, valuemax } = propertiesOf(node);
  const number = (value: unknown): number | undefined =>
    text(value) === '' || Number.isNaN(Number(value)) ? undefined : Number(value);
  const bounded = role !== 'spinbutton' || ['max', 'aria-valuemax'].some((name) => name in attributes);
  // Chromium keeps these as 32-bit floats.
  const exact = (value: unknown): number | undefined => number(number(value)?.toPrecision(7));
  return {
    number: number(node.tag === 'input' ? undefined : attributes['aria-valuenow']) ?? exact(own),
    text: attributes['aria-valuetext'],
    ...(bounded && { min: exact(valuemin), max: exact(valuemax) }),
    step: number(attributes.step),
  };
}

/** A native `<select>` shows its options only while it is `open`. */
export function fieldsOf(node: WebNode, open: boolean): Omit<Fields, 'frame' | 'parent'> {
  const role = roleOf(node);
  const { ax, attributes } = node;
  const properties = propertiesOf(node);
  const secret = node.tag === 'input' && attributes.type?.toLowerCase() === 'password';
  const mark = properties.checked ?? properties.pressed;
  // The cells of a table that only lays things out are named after all that they hold.
  const name = ax.ignored || text(ax.role?.value).startsWith('LayoutTable') ? '' : text(ax.name?.value);
  return {
    role,
    name,
    identifier: attributes['data-testid'] ?? attributes.id ?? '',
    description: text(ax.description?.value),
    help: attributes.placeholder ?? attributes.title ?? '',
    // Chromium has made a related label the control's name already.
    labelledBy: [],
    value: secret ? {} : valueOf(role, node),
    state: {
      visible: ax.role?.value === 'MenuListPopup' ? open : properties.hidden !== true,
      enabled: properties.disabled !== true,
      focused: properties.focused === true && role !== 'window' && role !== 'document',
      selected: properties.selected === true,
      checked: mark === undefined ? undefined : mark === 'mixed' ? mark : mark === 'true' || mark === true,
      expanded: typeof properties.expanded === 'boolean' ? properties.expanded : undefined,
      editable: properties.editable !== undefined && properties.readonly !== true && role !== 'label',
      secret,
      modal: properties.modal === true,
      ariaRole: ax.ignored ? '' : text(ax.role?.value),
    },
  };
}
