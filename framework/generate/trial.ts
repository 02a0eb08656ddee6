/** Operates a group of controls once, as its scenario will, and puts them back. */
import { hasKind, ignoring } from '../base/errors.js';
import { WINDOWS } from '../driver/roles.js';
import { readOptions } from '../engine/act/choose.js';
import { Deadline } from '../engine/wait/deadline.js';
import type { Target } from '../engine/find/target.js';
import type { Tree } from '../engine/find/tree.js';
import type { InventoryItem } from '../engine/query/inventory.js';
import { runUncancelled } from '../engine/context/scenario-context.js';
import type { App } from '../ui/app.js';
import { Locator } from '../ui/locator.js';
import {
  departures,
  isSettable,
  NO_LASTING_NAME,
  putBack,
  radiosBeside,
  rawValue,
  readAll,
  readOne,
  standsAlone,
  type Now,
  type Setting,
} from './controls.js';
import { otherValue } from './other-value.js';
import { blockingDialog } from './visit.js';
import { asPlugIn, bindingOf } from '../plug-in/hosted.js';
import { resetParameters } from '../plug-in/host/putting-back.js';
import { otherParameterValue, settingOf } from './parameter-value.js';
import type { Parameter } from '../plug-in/host/host.js';

export interface Change {
  /** What the control showed when its turn came. */
  from: Setting['value'];
  to: Setting;
  back: Setting;
}

export interface TrialResult {
  /** In the order in which they were made. */
  changes: Change[];
  /** What the group shows after all of them, with the controls that followed. */
  results: Setting[];
  /** Each shows or hides other controls, and was undone at once. */
  switches: Change[];
  /** Each gets a scenario of its own: the control did not take the value, or it moves other parameters too. */
  apart: Change[];
  options: { target: Target; options: string[] }[];
  /** By phrase, why a control was not operated. */
  passedOver: Map<string, string>;
  /** What could not be put back. */
  stuck: Setting[];
}

/** The app is of no further use. `culprit` is the phrase of the control that did it. */
export class Spoilt extends Error {
  constructor(
    readonly culprit: string,
    /** It completes a sentence that starts with the culprit. */
    readonly effect: string,
    readonly isBug = false,
  ) {
    super(`${culprit} ${effect}`);
  }
}

export interface Stage {
  app: App;
  /** All that is on the screen. */
  items: readonly InventoryItem[];
  /** By phrase, the values that the page had. */
  start: ReadonlyMap<string, Setting>;
}

const UNLIKE_PARAMETER = "whose published value is neither their parameter's nor a multiple of it";
const NO_OTHER_VALUE = 'with no other value to go to and come back from';
/** An editor may send other parameters again, as its knobs have rounded them. */
const MOVED = 0.005;

const outlineOf = ({ nodes }: Tree): string =>
  nodes
    .filter((node) => WINDOWS.has(node.role) || (isSettable(node) && standsAlone(node) && !node.inferred))
    .map(({ role }) => role)
    .join();

/** What may disable others comes last, and a group's own switch after those in it. */
function rankOf({ node, state }: InventoryItem): number {
  if (state.checked === true) return 6 - node.depth / 1000;
  const order = ['slider', 'spinbutton', 'textbox', 'combobox', 'radio'].indexOf(node.role);
  return order < 0 ? 5 : order;
}

/** The shown text says more than the number, if it has a unit or is a word. */
function shownOf(item: InventoryItem, now: Now): number | string {
  const [raw, { text }] = [rawValue(item.node, now), now.value];
  return typeof raw === 'number' && text && Number.isNaN(Number(text.replace(',', '.'))) ? text : raw;
}

export class Trial {
  private readonly result: TrialResult = {
    changes: [],
    results: [],
    switches: [],
    apart: [],
    options: [],
    passedOver: new Map(),
    stuck: [],
  };
  private readonly app: App;
  private readonly tried = new Set<InventoryItem>();
  /** Those whose values are their parameter's. */
  private readonly bound = new Set<InventoryItem>();
  private last: InventoryItem | undefined;
  private outline = '';

  constructor(
    private readonly stage: Stage,
    private readonly group: readonly InventoryItem[],
  ) {
    this.app = stage.app;
  }

  async run(): Promise<TrialResult> {
    const { app, result } = this;
    const parameters = await this.parameters();
    try {
      this.outline = outlineOf(await this.tree());
      for (let next = await this.next(); next; next = await this.next()) await this.operate(...next);
      await this.noteResults();
    } catch (error) {
      if (!this.last || !hasKind(error, 'crashed', 'hung')) throw error;
      const effect = error.kind === 'hung' ? 'makes the app hang' : 'ends the app';
      throw new Spoilt(this.last.phrase, `${effect} when it is changed`, true);
    } finally {
      await runUncancelled(async () => {
        if (parameters) await this.reset(parameters);
        else await this.undo(result.changes.map(({ back }) => back).reverse());
        result.stuck = await putBack(app, () => departures(app, this.stage.items, this.stage.start));
      }).catch(ignoring('crashed', 'hung'));
    }
    return result;
  }

  /** Undefined for any app but a plug-in. */
  private async parameters(): Promise<Parameter[] | undefined> {
    return asPlugIn(this.app)?.host.parameters();
  }

  private async reset(parameters: readonly Parameter[]): Promise<void> {
    const host = asPlugIn(this.app)?.host;
    if (host) await resetParameters(host, parameters);
  }

  private async tree(): Promise<Tree> {
    return (await this.app.session.cache.readTree({ hidden: false })).tree;
  }

  private hasMoved(item: InventoryItem, now: Now): boolean {
    return rawValue(item.node, now) !== this.stage.start.get(item.phrase)?.value;
  }

  /** A control that has followed another needs no turn of its own, and one radio button speaks for its row. */
  private async next(): Promise<[InventoryItem, Now] | undefined> {
    const isDone = ({ node, state }: InventoryItem): boolean =>
      node.role === 'radio' &&
      (state.checked === true || [...this.tried].some((other) => radiosBeside(node).includes(other.node)));
    const open = this.group
      .filter((item) => !this.tried.has(item) && !isDone(item))
      .toSorted((a, b) => rankOf(a) - rankOf(b));
    for (const item of open) {
      const now = await readOne(this.app, item, (await readAll(this.app, [item]))[0]);
      if (now?.state.enabled && !this.hasMoved(item, now)) return [item, now];
      if (now?.state.enabled) this.tried.add(item);
    }
    for (const item of open) if (!this.tried.has(item)) this.result.passedOver.set(item.phrase, 'disabled');
    return undefined;
  }

  private async optionsOf(item: InventoryItem): Promise<string[]> {
    const { target } = item;
    // Each option of a drawn one would have to be chosen, and the list of the parameters has them already.
    if (item.role !== 'combobox' || item.node.inferred) return [];
    const options = await readOptions(this.app.locate(target).query, new Deadline(undefined)).catch(
      ignoring('unsupported', 'not-found', 'timeout'),
    );
    // Before anything else has changed, since one choice may decide what another offers.
    if (options?.length && item.state.enabled) this.result.options.push({ target, options });
    return options ?? [];
  }

  private wayBack({ node, phrase, target }: InventoryItem): Setting {
    const chosen = node.role === 'radio' && radiosBeside(node).find(({ fields }) => fields.state.checked);
    const own = this.stage.items.find((item) => item.node === chosen)?.phrase ?? phrase;
    return this.stage.start.get(own) ?? { target, value: '' };
  }

  private async changeFor(item: InventoryItem, now: Now): Promise<Change | undefined> {
    const { app } = this;
    const options = await this.optionsOf(item);
    const [binding, host] = [bindingOf(app, item.handle), asPlugIn(app)?.host];
    const parameter = await binding?.shown();
    if (parameter) this.bound.add(item);
    const taken = this.result.changes.map(({ to }) => to.value);
    const choice =
      host && parameter
        ? await otherParameterValue(host, parameter, binding?.sureLevels)
        : otherValue(app, item, now, { options, taken });
    const from = parameter ? settingOf(parameter) : shownOf(item, now);
    return choice && { from, to: { target: item.target, ...choice }, back: this.wayBack(item) };
  }

  private async operate(item: InventoryItem, now: Now): Promise<void> {
    const { app, result } = this;
    const { target, phrase } = item;
    this.tried.add(item);
    const binding = bindingOf(app, item.handle);
    if (binding && !(await binding.shown())) return void result.passedOver.set(phrase, UNLIKE_PARAMETER);
    const change = await this.changeFor(item, now);
    if (!change) return void result.passedOver.set(phrase, NO_OTHER_VALUE);
    const before = await this.parameters();
    const earlier = this.last;
    this.last = item;
    try {
      await this.set(item, change.to);
    } catch (error) {
      if (
        !hasKind(error, 'wrong-value', 'unsupported', 'timeout', 'not-found', 'ambiguous', 'gone', 'disabled')
      )
        throw error;
      await this.requireNoDialog(error.kind === 'timeout' ? (earlier ?? item) : item);
      // A field may well refuse a text that was made up.
      if (error.kind === 'wrong-value' && item.role !== 'textbox') result.apart.push(change);
      else result.passedOver.set(phrase, 'which could not be set');
      return;
    }
    result.changes.push(change);
    if (before && (await this.movesOthers(item, before))) return this.setApart(change, before);
    const mayRearrange = item.role !== 'slider' && item.role !== 'spinbutton';
    if (mayRearrange && outlineOf(await this.tree()) !== this.outline) return this.undoSwitch(item, change);
    const after = await readOne(app, item);
    if (!after) return this.undoNameless(item, change);
    if (this.bound.has(item)) return;
    if (!mayRearrange) change.to = { target, value: rawValue(item.node, after) };
    if (rawValue(item.node, after) !== rawValue(item.node, now)) return;
    result.changes.pop();
    result.passedOver.set(phrase, NO_OTHER_VALUE);
  }

  /** Whether it has moved more than one parameter, or any but its own. */
  private async movesOthers({ handle }: InventoryItem, before: readonly Parameter[]): Promise<boolean> {
    const now = new Map((await this.parameters())?.map(({ index, value }) => [index, value]));
    const moved = before.filter(({ index, value }) => Math.abs((now.get(index) ?? value) - value) > MOVED);
    const own = bindingOf(this.app, handle)?.index ?? moved[0]?.index;
    return moved.some(({ index }) => index !== own);
  }

  /** In a table, it would overwrite the rows before it. */
  private async setApart(change: Change, before: readonly Parameter[]): Promise<void> {
    this.result.changes.pop();
    this.result.apart.push(change);
    if (!this.last || !this.bound.has(this.last)) await this.undo([change.back]);
    await this.reset(before);
  }

  /** A published knob may have steps that it doesn't state. It gets room only then, so that its value stays round. */
  private async set(item: InventoryItem, { target, value, within }: Setting): Promise<void> {
    const control = this.app.locate(target);
    if (this.bound.has(item) || within === undefined) return control.setValue(value, { within });
    await control.setValue(value).catch((error: unknown) => {
      if (!hasKind(error, 'wrong-value')) throw error;
      return control.setValue(value, { within });
    });
  }

  /** Its name has changed with its value, so only its handle finds it. */
  private async undoNameless({ handle, phrase }: InventoryItem, { back }: Change): Promise<void> {
    const control = new Locator(this.app.session, [{ type: 'element', handle, title: phrase }]);
    await runUncancelled(() => control.setValue(back.value)).catch(() => {
      throw new Spoilt(phrase, 'changes its name with its value');
    });
    this.result.changes.pop();
    this.result.passedOver.set(phrase, NO_LASTING_NAME);
  }

  private async requireNoDialog({ phrase }: InventoryItem): Promise<void> {
    const isClear = async (): Promise<true | undefined> =>
      (await blockingDialog(this.app, await this.tree())) === undefined || undefined;
    if (await isClear()) return;
    await this.app.keyboard.press('Escape');
    await this.app.session.watchFor(isClear, new Deadline(undefined).patience);
    throw new Spoilt(phrase, 'opens a dialog');
  }

  private async undoSwitch(item: InventoryItem, change: Change): Promise<void> {
    await this.requireNoDialog(item);
    await this.undo([change.back]);
    this.result.changes.pop();
    const isBack = async (): Promise<true | undefined> =>
      outlineOf(await this.tree()) === this.outline || undefined;
    if (!(await this.app.session.watchFor(isBack, new Deadline(undefined).patience)))
      throw new Spoilt(item.phrase, 'rearranges the app for good');
    this.result.switches.push(change);
  }

  private async undo(settings: Setting[]): Promise<void> {
    for (const setting of settings) {
      const once = [[{ ...setting, enabled: true }]];
      await putBack(this.app, () => Promise.resolve(once.pop() ?? []));
    }
  }

  private async noteResults(): Promise<void> {
    if (this.last) await this.requireNoDialog(this.last);
    // In the order of the changes, so that the two tables read alike.
    const items = [...this.tried, ...this.group.filter((item) => !this.tried.has(item))];
    const readings = await readAll(this.app, items);
    for (const [i, item] of items.entries()) {
      const now = await readOne(this.app, item, readings[i]);
      const asked = this.result.changes.find(({ to }) => to.target === item.target)?.to;
      // One that was changed counts also if a later one has put it back.
      if (!now || !(asked ?? this.hasMoved(item, now))) continue;
      // Where the mouse leaves a drawn control differs a little each time.
      if (!this.bound.has(item) && !item.node.inferred)
        this.result.results.push({ target: item.target, value: shownOf(item, now) });
      else if (asked) this.result.results.push(asked);
    }
  }
}
