/** Whether a name will still be the control's tomorrow, and is fit to stand in a test. */
import { ignoring } from '../../base/errors.js';
import type { WalkedNode } from '../../driver/driver.js';
import { VALUE_CONTROLS } from '../../driver/roles.js';
import { foldText } from '../../text/fold-text.js';
import { isReadout } from '../values/quantity.js';
import type { Tree, UiNode } from './tree.js';

/** A longer text is an explanation. */
const MAX_NAME = 80;

export const holdsClock = (name: string): boolean =>
  /(?<![\d:])\d{1,2}:\d\d(?!\d)|\d ?h ?\d\d ?m|\b\d{4}-\d\d-\d\d\b/.test(name);

/** Such as "Saw", "Shape: Saw" or "Gain -6 dB". The "1" of "Osc 1" is not taken for a value. */
function endsInValue({ role, fields: { value } }: UiNode, name: string): boolean {
  if (!VALUE_CONTROLS.has(role)) return false;
  const shown = foldText(value?.text ?? '');
  const [, afterMark] = /[:=] ?([^:=]+)$/.exec(name) ?? [];
  if (afterMark !== undefined && (afterMark === shown || (/\d/.test(afterMark) && isReadout(afterMark))))
    return true;
  return shown !== '' && (name === shown || (/\d\D+$/.test(shown) && name.endsWith(` ${shown}`)));
}

export function isLasting(node: UiNode, name: string): boolean {
  return name.length <= MAX_NAME && !holdsClock(name) && !endsInValue(node, name);
}

/** GTK 3 names an editable combo box after the option that was chosen last, also once another text has been typed. */
export async function isNamedAfterOption({ driver }: Tree, node: UiNode): Promise<boolean> {
  const isEditable = node.role === 'combobox' && node.children.some(({ role }) => role === 'textbox');
  if (!isEditable || node.name === '' || node.name === node.fields.value?.text) return false;
  const isOption = ({ fields, children }: WalkedNode): boolean =>
    (fields.role === 'menuitem' && fields.name === node.name) || children.some(isOption);
  const walked = await driver.walk(node.handle, { hidden: true, depth: 2 }).catch(ignoring('gone'));
  return !!walked && isOption(walked);
}
