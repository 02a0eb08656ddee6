import { AxspecError } from '../../base/errors.js';
import { indented, quote } from '../../base/wording.js';
import type { Value } from '../../driver/fields.js';
import type { Host, Parameter } from '../../driver/plug-in/host.js';
import { valueOfParameter } from '../../driver/plug-in/parameters.js';
import { DrawnControl, wentBack } from '../drawn/control.js';
import { DrawnControls } from '../drawn/drawn-controls.js';
import { resetParameters, SAME } from '../drawn/scale.js';
import type { Control, ElementQuery } from '../element-query.js';
import type { AppSession } from '../session.js';
import * as compare from '../values/compare.js';
import { plugInDriverOf } from './plug-in.js';
import { planParameter } from './set-parameter.js';

export function drawnControlsOf(owner: { session: AppSession }): DrawnControls {
  const controls = DrawnControls.in(plugInDriverOf(owner));
  if (controls) return controls;
  throw new AxspecError('unsupported', `${owner.session.settings.name} has no drawn controls.`);
}

export function isDrawn({ node }: Pick<Control, 'node'>): boolean {
  return node.handle instanceof DrawnControl;
}

function whyNot(index: number, moved: readonly number[], before: readonly Parameter[], now: Value): string[] {
  if (moved.includes(index))
    return [
      `The nearest value that the mouse reached is ${quote(now.text ?? '')}.`,
      'Allow for that with "within", or set the parameter.',
    ];
  const others = before.filter((one) => moved.includes(one.index)).map(({ name }) => quote(name));
  return [
    others.length > 0
      ? `The mouse changed ${others.join(' and ')} there.`
      : 'It did not answer to the mouse.',
  ];
}

async function valueNow(host: Host, index: number): Promise<Value> {
  const [parameter] = await host.parameters([index]);
  return parameter ? valueOfParameter(parameter) : {};
}

/** Sets it with the mouse. Where that fails, the host puts back whatever has moved. */
export async function setDrawn(
  query: ElementQuery,
  control: Control<'value'>,
  wanted: compare.ExpectedValue,
  within: number | undefined,
): Promise<void> {
  const { host } = plugInDriverOf(query);
  const drawn = control.node.handle;
  if (!(drawn instanceof DrawnControl)) throw new AxspecError('unsupported', `${query.title} is not drawn.`);
  const { index } = drawn;
  // A check box is "on" or "off", or has its parameter's own words.
  const { checked, ...state } = control.now.state;
  const on = checked === undefined && typeof wanted !== 'boolean' ? undefined : compare.asChecked(wanted);
  const plain = { ...control, now: { ...control.now, state } };
  const { number, reached, refuse } = await planParameter(
    query,
    plain,
    index,
    on === undefined ? wanted : Number(on),
    within,
  );
  const shown = control.now.value;
  const isStale = Math.abs((shown.number ?? 0) - ((await valueNow(host, index)).number ?? 0)) > SAME;
  if (reached(shown) && !isStale) return;
  const before = await host.parameters();
  const held = { isReached: false };
  const moved = await drawn.moveTo((hand) => ({
    value: number,
    isReached: async () =>
      (held.isReached = hand.moved.includes(index) && reached(await valueNow(host, index))),
  }));
  const now = await valueNow(host, index);
  if (moved.includes(index) && reached(now)) return;
  await resetParameters(host, before);
  const controls = drawnControlsOf(query);
  if (!moved.includes(index) && (await controls.searchAgain()) && controls.placementOf(index))
    return setDrawn(query, control, wanted, within);
  const isAsBefore = before.some(
    (one) => one.index === index && Math.abs(one.value - (now.number ?? 0)) < SAME,
  );
  const sprang = moved.includes(index) && isAsBefore && (held.isReached || control.node.role === 'checkbox');
  throw refuse(`.${indented(sprang ? [wentBack(now.text ?? '')] : whyNot(index, moved, before, now))}`);
}
