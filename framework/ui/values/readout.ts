import type { Value } from '../../driver/fields.js';
import { LABELS } from '../find/kinds.js';
import type { UiNode } from '../find/tree.js';
import type { Control, Sought } from '../sought.js';
import { valueOf, type ExpectedValue } from './compare.js';
import { isReadout, readQuantities } from './quantity.js';

/** The one element beside a slider that shows its value, if the slider is the only one in its container. */
function readoutOf(node: UiNode): UiNode | undefined {
  let inner = node;
  while (inner.parent?.children.length === 1) inner = inner.parent;
  const beside = inner.parent?.children.filter((sibling) => sibling !== inner) ?? [];
  if (beside.some(({ role }) => role === 'slider')) return undefined;
  const readouts = beside.filter(
    ({ role, name }) =>
      role === 'spinbutton' || (LABELS.has(role) && isReadout(name) && /\d|inf|∞/.test(name)),
  );
  return readouts.length === 1 ? readouts[0] : undefined;
}

/**
 * Reads a control's value. Where a test names a unit and the slider shows no text of its own, its readout's text
 * stands in. `own` is the control's value, if that was read just now.
 */
export async function readValue(
  sought: Sought,
  control: Control,
  expected: ExpectedValue | RegExp,
  own?: Value,
): Promise<Value> {
  const value = own ?? (await sought.reread(control, 'value')).value;
  const hasUnit = (text: string | undefined): boolean => !!readQuantities(text ?? '')[0]?.unit;
  if (
    typeof expected !== 'string' ||
    !hasUnit(expected) ||
    control.node.role !== 'slider' ||
    hasUnit(value.text)
  )
    return value;
  const readout = readoutOf(control.node);
  const reading = readout && (await sought.engine.peek(readout.handle, 'role', 'name', 'state', 'value'));
  const text = reading ? valueOf(reading).text : undefined;
  return hasUnit(text) ? { ...value, text } : value;
}
