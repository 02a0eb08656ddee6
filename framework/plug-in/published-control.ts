/** A parameter's control that is in the accessibility tree. The engine moves it, and its published value is read. */
import { hasKind } from '../base/errors.js';
import { indented, quote } from '../base/wording.js';
import type { Alias, Driver } from '../driver/driver.js';
import type { Handle } from '../driver/fields.js';
import { roles } from '../driver/roles.js';
import { asChecked } from '../engine/values/compare.js';
import { readOptions } from '../engine/act/choose.js';
import type { SetRequest } from '../engine/act/own-setter.js';
import { press } from '../engine/act/press.js';
import { setByRole } from '../engine/act/set-value.js';
import type { ElementQuery } from '../engine/query/element-query.js';
import { readQuantities } from '../engine/values/quantity.js';
import type { Deadline } from '../engine/wait/deadline.js';
import { roleOf, type Binding } from './binding.js';
import type { Host, Parameter } from './host/host.js';
import { choicesOf, parameterOf, SAME } from './host/parameter-values.js';
import { resetParameters } from './host/putting-back.js';
import { valueOfParameter } from './parameter-element.js';
import { planParameter } from './parameter-plan.js';
import { OWN_WORDS, type Scale } from './published-scale.js';
import { readShown, textOf, type Match, type Shown } from './published-search.js';

const BINDABLE = roles('slider', 'spinbutton', 'combobox', 'button');

export const mayShowParameter = ({ role, state }: Pick<Shown, 'role' | 'state'>): boolean =>
  BINDABLE.has(role) || state.checked !== undefined;

/** Whether a step's value means the published one for certain: a bare number, or one in the unit that is published. */
export function meansPublished({ state, value }: Pick<Shown, 'state' | 'value'>, wanted: unknown): boolean {
  if (typeof wanted !== 'string') return state.checked !== undefined || !(wanted instanceof RegExp);
  const [[sought], [own]] = [readQuantities(wanted), readQuantities(value.text ?? '')];
  return !!sought && (!!own || value.number !== undefined) && [own?.unit, ''].includes(sought.unit);
}

/** Whether it is worth the experiments to find the parameter of a control that is to be set. */
export async function mayMeanParameter({ query, control, wanted, deadline }: SetRequest): Promise<boolean> {
  const { node, now } = control;
  if (now.state.checked !== undefined) return asChecked(wanted) === undefined;
  if (!BINDABLE.has(node.role) || meansPublished(now, wanted)) return false;
  const test = query.session.compile(String(wanted));
  if (node.role !== 'combobox') return !test(now.value.text ?? '');
  return !test(now.value.text ?? '') && !(await readOptions(query, deadline)).some((option) => test(option));
}

export class PublishedControl implements Binding {
  readonly handle: Handle;
  readonly index: number;
  readonly alias: Alias;

  constructor(
    private readonly host: Host,
    private readonly driver: Driver,
    private readonly match: Match,
    parameter: Parameter,
    private readonly scale: Scale | undefined,
  ) {
    this.handle = match.handle;
    this.index = parameter.index;
    this.alias = { name: parameter.name, role: roleOf(parameter, match.role === 'combobox') };
  }

  /** What it published before axspec's own experiment brought it up to date, for as long as its parameter has stayed. */
  async staleReading(): Promise<Shown | undefined> {
    const { stale } = this.match;
    const then = stale?.parameters.find(({ index }) => index === this.index);
    if (then && Math.abs(then.value - (await parameterOf(this.host, this.index)).value) > SAME)
      delete this.match.stale;
    return this.match.stale?.shown;
  }

  async shown(): Promise<Parameter | undefined> {
    const [now] = await readShown(this.driver, [this.handle]);
    const [shown, parameter] = [
      textOf((await this.staleReading()) ?? now),
      await parameterOf(this.host, this.index),
    ];
    return shown !== undefined && this.scale?.agrees({ parameter, shown }) ? parameter : undefined;
  }

  async set(request: SetRequest): Promise<boolean> {
    const { host, scale, index } = this;
    const { query, control, wanted, within, deadline } = request;
    if (control.now.state.checked !== undefined && asChecked(wanted) !== undefined) return false;
    if (!scale || (typeof wanted !== 'boolean' && meansPublished(control.now, wanted))) return false;
    const start = await parameterOf(host, index);
    if (await this.offersAsItsOwn(request, start)) return false;
    const plan = await planParameter(host, start, request).catch((error: unknown) => {
      // Only a slider may have a readout with another unit.
      if (
        !hasKind(error, 'wrong-value', 'usage') ||
        (hasKind(error, 'wrong-value') && scale === OWN_WORDS && this.match.role !== 'combobox')
      )
        throw error;
    });
    if (!plan) return false;
    const isReached = async (): Promise<true | undefined> => {
      const shown = await this.shown();
      return (shown && plan.reached(valueOfParameter(shown))) || undefined;
    };
    if (await isReached()) return true;

    const before = await host.parameters();
    const [text = ''] = await host.textsFor(index, [plan.number]);
    const goal = scale.shownAt({ ...start, value: plan.number, text });
    if (this.match.isPlain) await this.pressRound(request, start.steps, isReached);
    else
      await setByRole({
        ...request,
        wanted: goal,
        within: within && this.inPublishedTerms(within, String(wanted), text),
      });
    if (await query.session.watchFor(isReached, deadline.patience)) return true;
    const end = await parameterOf(host, index);
    await resetParameters(host, before);
    throw plan.refuse(
      `.${indented([`The control was moved, and its parameter was then at ${quote(end.text)}.`])}`,
    );
  }

  /** Its own words for them, as ever. */
  async options(query: ElementQuery, deadline: Deadline): Promise<string[]> {
    if (this.match.role === 'combobox') return readOptions(query, deadline);
    // Each of them was seen on it when it was matched to its parameter.
    return (this.scale && (await choicesOf(this.host, await parameterOf(this.host, this.index)))) ?? [];
  }

  private async offersAsItsOwn(
    { query, control, wanted, deadline }: SetRequest,
    parameter: Parameter,
  ): Promise<boolean> {
    if (control.now.state.checked !== undefined || control.node.role !== 'combobox') return false;
    const test = query.session.compile(String(wanted));
    const options =
      this.scale === OWN_WORDS ? await choicesOf(this.host, parameter) : await readOptions(query, deadline);
    return options?.some((option) => test(option)) ?? false;
  }

  private async pressRound(
    { query, deadline }: SetRequest,
    steps: number,
    isReached: () => Promise<unknown>,
  ): Promise<void> {
    const valueNow = async (): Promise<number> => (await parameterOf(this.host, this.index)).value;
    for (let count = 0; count < steps && !(await isReached()); count++) {
      const before = await valueNow();
      await press(query, deadline);
      const hasFollowed = async (): Promise<unknown> =>
        (await valueNow()) !== before ? this.shown() : undefined;
      if (!(await query.session.watchFor(hasFollowed, deadline.patience))) return;
    }
  }

  /** `within` is in the unit of the wanted text, and `text` is the parameter's own for that value. */
  private inPublishedTerms(within: number, wanted: string, text: string): number | undefined {
    const [[sought], [own]] = [readQuantities(wanted), readQuantities(text)];
    const factor = this.scale === OWN_WORDS ? 1 / (own?.factor ?? 1) : this.scale?.factor;
    return factor && Math.abs(within * (sought?.factor ?? 1) * factor);
  }
}
