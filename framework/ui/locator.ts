import type { HintedState, Point, Rect, Size } from '../driver/fields.js';
import type { RawElement } from '../driver/raw-element.js';
import { AxspecError } from '../base/errors.js';
import { confirmAbsence } from '../engine/absence/confirm-absence.js';
import { settingMatch, usingMatch } from '../engine/session/control-use.js';
import { remember } from '../engine/readout/named-values.js';
import { choose, chooseFromContextMenu } from '../engine/act/choose.js';
import * as mouse from '../engine/act/mouse.js';
import { isSelected, UNKNOWN_TAB, press, select, setChecked, setExpanded } from '../engine/act/press.js';
import { reveal } from '../engine/act/reveal.js';
import { setValue } from '../engine/act/set-value.js';
import { fill, focus } from '../engine/act/text.js';
import * as windows from '../engine/act/window.js';
import { infoOf, INFO_FIELDS, type ElementInfo } from '../engine/find/element-info.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import { splitPath } from '../engine/find/names.js';
import type { Conditions, Query } from '../engine/find/query.js';
import { screenshot, type ScreenshotOptions } from '../engine/act/screenshot.js';
import type { Edge, Relation } from '../engine/find/layout.js';
import type { Region } from '../engine/find/regions.js';
import { LocatorFactory } from './locator-factory.js';
import { ElementQuery } from '../engine/query/element-query.js';
import { describeExpected, shownValue, valueOf, type ExpectedValue } from '../engine/values/compare.js';
import { NotYet } from '../engine/wait/waiter.js';
import { duration, quote } from '../base/wording.js';

export interface FilterOptions extends Conditions {
  /** Keeps the elements that hold a match of this locator, which is sought from each of them. */
  has?: Locator;
  hasNot?: Locator;
}

export interface ValueOptions extends TimeoutOption {
  /** How far off the value may be, in its own unit. */
  within?: number;
}

/** A description of elements. It is looked up each time that it is used, and an action needs exactly one match. */
export class Locator extends LocatorFactory {
  /** @internal */
  readonly query = new ElementQuery(this.session, this.stages);

  /** @internal */
  protected derive(query: Query): Locator {
    return new Locator(this.session, query);
  }

  override toString(): string {
    return this.query.toString();
  }

  // Narrowing down. Each method gives a new locator.

  filter({ has, hasNot, ...conditions }: FilterOptions): Locator {
    return this.plus(
      ...(Object.keys(conditions).length > 0 ? [{ ...conditions, type: 'filter' as const }] : []),
      ...(has ? [{ type: 'has' as const, inner: has.stages, wanted: true }] : []),
      ...(hasNot ? [{ type: 'has' as const, inner: hasNot.stages, wanted: false }] : []),
    );
  }

  /** From 0, or from -1 for the last; in the tree's order, or counted from an edge of the screen. */
  nth(index: number, { from }: { from?: Edge } = {}): Locator {
    if (!Number.isInteger(index)) throw new AxspecError('usage', `nth() takes a whole number, not ${index}.`);
    if (from !== undefined && !['left', 'right', 'top', 'bottom'].includes(from)) {
      throw new AxspecError('usage', `nth() counts from "left", "right", "top" or "bottom", not ${from}.`);
    }
    return this.plus({ type: 'nth', index, from });
  }

  first(): Locator {
    return this.nth(0);
  }

  last(): Locator {
    return this.nth(-1);
  }

  parent(): Locator {
    return this.plus({ type: 'parent' });
  }

  /** Those that are higher up than the anchor, nearest first. */
  above(anchor: Locator): Locator {
    return this.placed('above', anchor);
  }

  below(anchor: Locator): Locator {
    return this.placed('below', anchor);
  }

  leftOf(anchor: Locator): Locator {
    return this.placed('left of', anchor);
  }

  rightOf(anchor: Locator): Locator {
    return this.placed('right of', anchor);
  }

  /** Those whose frames overlap the anchor's vertically, from the left. */
  inLineWith(anchor: Locator): Locator {
    return this.placed('in line with', anchor);
  }

  /** The first line of them below the anchor, from the left. */
  inLineAfter(anchor: Locator): Locator {
    return this.placed('in the line after', anchor);
  }

  /** Those whose frames overlap the anchor's horizontally, from the top. */
  inColumnWith(anchor: Locator): Locator {
    return this.placed('in column with', anchor);
  }

  /** A rectangle of the element, as a target for clicks, drags and pictures. */
  region(region: Omit<Region, 'of'>, name = 'unnamed'): Locator {
    return this.plus({ type: 'region', name, region });
  }

  // What is there now, without waiting.

  async count(): Promise<number> {
    return (await this.query.all()).matches.length;
  }

  async all(): Promise<Locator[]> {
    return Array.from({ length: await this.count() }, (_, index) => this.nth(index));
  }

  async exists(): Promise<boolean> {
    return (await this.count()) > 0;
  }

  async isVisible(): Promise<boolean> {
    return (await this.query.all()).matches.some(({ node }) => node.visible);
  }

  // Reading, once there is exactly one match.

  async info(options?: TimeoutOption): Promise<ElementInfo> {
    const { node, now } = await this.query.waitToRead(new Deadline(options), 'name', ...INFO_FIELDS);
    const frame = now.frame && this.query.area(now.frame);
    return infoOf({ fields: { ...now, role: node.role, frame }, visible: node.visible });
  }

  /** The raw number if there is one, else the text. */
  async value(options?: TimeoutOption): Promise<number | string | undefined> {
    const { node, now } = await this.query.waitToRead(new Deadline(options), 'name', 'value');
    const { number, text } = valueOf({ ...now, role: node.role });
    return number ?? text;
  }

  /** What the element shows: its value as text, or else its caption. */
  async text(options?: TimeoutOption): Promise<string> {
    const { now } = await this.query.waitToRead(new Deadline(options), 'name', 'value');
    return shownValue(now.value) ?? now.name;
  }

  async boundingBox(options?: TimeoutOption): Promise<Rect | null> {
    return (await this.info(options)).frame;
  }

  async isEnabled(options?: TimeoutOption): Promise<boolean> {
    return (await this.state(options)).enabled;
  }

  async isChecked(options?: TimeoutOption): Promise<boolean> {
    return (await this.state(options)).checked === true;
  }

  async isSelected(options?: TimeoutOption): Promise<boolean> {
    const state = await this.state(options);
    if (state.selectionUnknown)
      throw new AxspecError('unsupported', `${this.query.title} may or may not be selected. ${UNKNOWN_TAB}`);
    return isSelected(state);
  }

  async isFocused(options?: TimeoutOption): Promise<boolean> {
    return (await this.state(options)).focused;
  }

  /** The element in the platform's own terms. */
  async element(options?: TimeoutOption): Promise<RawElement> {
    return this.session.driver.raw((await this.query.waitToRead(new Deadline(options))).node.handle);
  }

  /** Keeps the value under that name until the scenario ends, for `toBeAsIn()`. */
  remember(name: string, options?: TimeoutOption): Promise<void> {
    return this.step(
      'Remember',
      options,
      (deadline) => remember(this.query, name, deadline),
      `as ${quote(name)}`,
    );
  }

  /** A PNG. */
  screenshot(options?: ScreenshotOptions): Promise<Buffer> {
    return this.step('Take a picture of', options, (deadline) => screenshot(this.query, options, deadline));
  }

  /** Waits for exactly one match, or with `hidden` for none that is visible. */
  waitFor(options: TimeoutOption & { state?: 'visible' | 'hidden' } = {}): Promise<void> {
    if (options.state !== 'hidden')
      return this.step('Wait for', options, async (deadline) => {
        await this.query.waitForOne(deadline);
      });
    return this.step('Wait for the end of', options, (deadline) => {
      const still = new AxspecError(
        'timeout',
        `${this.query.title} is still visible after ${duration(deadline.total)}.`,
      );
      return this.session.until(async () => {
        const { search, matches } = await this.query.all();
        if (matches.some(({ node }) => node.visible)) return new NotYet(() => still);
        return (await this.query.doubt(search)) ?? confirmAbsence(this.query);
      }, deadline.left);
    });
  }

  // Actions through accessibility, once the only match is enabled.

  press(options?: TimeoutOption): Promise<void> {
    return this.do('Press', options, (deadline) => press(this.query, deadline));
  }

  check(options?: TimeoutOption): Promise<void> {
    return this.setChecked(true, options);
  }

  uncheck(options?: TimeoutOption): Promise<void> {
    return this.setChecked(false, options);
  }

  setChecked(checked: boolean, options?: TimeoutOption): Promise<void> {
    return this.set(checked ? 'Check' : 'Uncheck', options, (deadline) =>
      setChecked(this.query, checked, deadline),
    );
  }

  /** For a tab, a radio button or a row. */
  select(options?: TimeoutOption): Promise<void> {
    return this.set('Select', options, (deadline) => select(this.query, deadline));
  }

  expand(options?: TimeoutOption): Promise<void> {
    return this.do('Expand', options, (deadline) => setExpanded(this.query, true, deadline));
  }

  collapse(options?: TimeoutOption): Promise<void> {
    return this.do('Collapse', options, (deadline) => setExpanded(this.query, false, deadline));
  }

  /** A number is the raw value, and a text such as "-6 dB" the shown one. It is read back. */
  setValue(value: ExpectedValue, options: ValueOptions = {}): Promise<void> {
    const goal = `to ${describeExpected(value, options.within)}`;
    return this.set(
      'Set',
      options,
      (deadline) => setValue(this.query, value, options.within, deadline),
      goal,
    );
  }

  fill(text: string, options?: TimeoutOption): Promise<void> {
    return this.do(
      'Fill',
      options,
      (deadline) => fill(this.query, text, deadline),
      `with ${describeExpected(text)}`,
    );
  }

  /** Chooses from a combo box, a list, or the menu that a button opens. */
  selectOption(option: string, options?: TimeoutOption): Promise<void> {
    return this.set(`Choose ${quote(option)} from`, options, (deadline) =>
      choose(this.query, option, deadline),
    );
  }

  /** `path` is like "Add > Audio Track". */
  chooseFromContextMenu(path: string, options?: TimeoutOption): Promise<void> {
    const verb = `Choose ${quote(path)} from the context menu of`;
    return this.do(verb, options, (deadline) => chooseFromContextMenu(this.query, splitPath(path), deadline));
  }

  focus(options?: TimeoutOption): Promise<void> {
    return this.step('Focus', options, (deadline) => focus(this.query, deadline));
  }

  scrollIntoViewIfNeeded(options?: TimeoutOption): Promise<void> {
    return this.step('Scroll to', options, async (deadline) => {
      await reveal(this.query, await this.query.waitForOne(deadline), deadline);
    });
  }

  // Real input, once the app is in front.

  click(options: mouse.ClickOptions = {}): Promise<void> {
    const verb =
      options.button === 'right' ? 'Right-click' : options.clickCount === 2 ? 'Double-click' : 'Click';
    return this.do(verb, options, (deadline) => mouse.click(this.query, options, deadline));
  }

  dblclick(options: Omit<mouse.ClickOptions, 'clickCount'> = {}): Promise<void> {
    return this.click({ ...options, clickCount: 2 });
  }

  hover(options: mouse.PointerOptions = {}): Promise<void> {
    return this.step('Point at', options, (deadline) => mouse.hover(this.query, options, deadline));
  }

  /** In points; positive is right and down. */
  dragBy(x: number, y: number, options: mouse.PointerOptions = {}): Promise<void> {
    return this.do(
      'Drag',
      options,
      (deadline) => mouse.drag(this.query, { x, y }, options, deadline),
      `by ${x}, ${y}`,
    );
  }

  dragTo(target: Locator, options: mouse.PointerOptions = {}): Promise<void> {
    return this.do(
      'Drag',
      options,
      (deadline) => mouse.drag(this.query, target.query, options, deadline),
      `to ${String(target)}`,
    );
  }

  /** Turns the wheel by notches; positive is right and down. */
  wheel(x: number, y: number, options: mouse.PointerOptions = {}): Promise<void> {
    return this.do(
      'Scroll',
      options,
      (deadline) => mouse.wheel(this.query, { x, y }, options, deadline),
      `by ${x}, ${y}`,
    );
  }

  // Windows.

  close(options?: TimeoutOption): Promise<void> {
    return this.do('Close', options, (deadline) => windows.close(this.query, deadline));
  }

  raise(options?: TimeoutOption): Promise<void> {
    return this.do('Raise', options, (deadline) => windows.raise(this.query, deadline));
  }

  moveTo({ x, y }: Point, options?: TimeoutOption): Promise<void> {
    return this.do(
      'Move',
      options,
      (deadline) => windows.setFrame(this.query, { x, y }, deadline),
      `to ${x}, ${y}`,
    );
  }

  resize({ width, height }: Size, options?: TimeoutOption): Promise<void> {
    const size = `to ${width} by ${height}`;
    return this.do(
      'Resize',
      options,
      (deadline) => windows.setFrame(this.query, { width, height }, deadline),
      size,
    );
  }

  private placed(relation: Relation, anchor: Locator): Locator {
    if (anchor.session !== this.session)
      throw new AxspecError('usage', 'The anchor of a layout query must be in the same app.');
    return this.plus({ type: 'layout', relation, anchor: anchor.stages });
  }

  private async state(options?: TimeoutOption): Promise<HintedState> {
    return (await this.query.waitToRead(new Deadline(options))).now.state;
  }

  /** A step that operates the control. */
  private do(
    verb: string,
    options: TimeoutOption | undefined,
    action: (deadline: Deadline) => Promise<void>,
    rest?: string,
  ): Promise<void> {
    return this.step(
      verb,
      options,
      (deadline) => usingMatch(this.query, 'operated', () => action(deadline)),
      rest,
    );
  }

  private set(
    verb: string,
    options: TimeoutOption | undefined,
    action: (deadline: Deadline) => Promise<void>,
    rest?: string,
  ): Promise<void> {
    return this.step(verb, options, (deadline) => settingMatch(this.query, () => action(deadline)), rest);
  }

  private step<T>(
    verb: string,
    options: TimeoutOption | undefined,
    action: (deadline: Deadline) => Promise<T>,
    rest?: string,
  ): Promise<T> {
    return this.query.act([verb, this.toString(), rest].filter(Boolean).join(' '), async () =>
      action(new Deadline(options)),
    );
  }
}
