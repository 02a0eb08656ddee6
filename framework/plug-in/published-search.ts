/** Finds the controls that an editor publishes, and by experiment the parameters that they show. */
import type { Driver, WalkedNode } from '../driver/driver.js';
import type { Handle, Reading, Rect, Role } from '../driver/fields.js';
import { hasArea } from '../driver/geometry.js';
import { roles } from '../driver/roles.js';
import { shownValue } from '../engine/values/compare.js';
import type { Parameter } from './host/host.js';
import { automate, levelsOf, parameterOf } from './host/parameter-values.js';
import { puttingBack } from './host/putting-back.js';
import { scaleOf, wordScaleOf, type Sample, type Scale } from './published-scale.js';
import { FOR_INPUT, FOR_REDRAW, type EditorView } from './view/editor-view.js';

/** What a parameter can be attached to. */
const ATTACHABLE = roles('slider', 'spinbutton', 'combobox', 'checkbox', 'switch', 'radio');
/** A third value tells a multiple from a chance fit, where the first is 0. */
const FURTHER = 0.2;

export interface PublishedElement {
  handle: Handle;
  role: Role;
  /** Relative to the editor. */
  frame: Rect;
  /** Set for a button without a check mark. It shows a parameter only if its title is the value. */
  isPlain: boolean;
}

export type Shown = Reading<'role' | 'name' | 'state' | 'value'>;

/** A parameter that changes what a control publishes. */
export interface Link {
  index: number;
  scale: Scale | undefined;
}

export interface Match extends PublishedElement {
  links: Link[];
  /** What it published before the experiment, if that has brought it up to date, and the values of the parameters then. */
  stale?: { shown: Shown; parameters: readonly Parameter[] };
}

export async function publishedElements(
  view: EditorView,
  driver: Driver,
  window: Handle,
): Promise<PublishedElement[]> {
  const collect = ({ handle, inferred, fields, children }: WalkedNode<'frame'>): PublishedElement[] => {
    const { role, state, frame } = fields;
    const isPlain = role === 'button' && state.checked === undefined;
    const isAttachable = ATTACHABLE.has(role) || state.checked !== undefined || isPlain;
    if (!isAttachable || !hasArea(frame) || inferred) return children.flatMap(collect);
    const inner = role === 'checkbox' ? children.flatMap(collect) : [];
    return [{ handle, role, frame: view.fromScreen(frame), isPlain }, ...inner];
  };
  return collect(await driver.walk(window, { hidden: false, fields: ['frame'] }));
}

/** A check mark stands for the value 0 or 1. */
export function textOf(shown: Shown | null | undefined): string | undefined {
  if (!shown) return undefined;
  if (shown.state.checked !== undefined) return String(Number(shown.state.checked));
  return shown.role === 'button' ? shown.name : shownValue(shown.value);
}

export function readShown(driver: Driver, handles: readonly Handle[]): Promise<(Shown | null)[]> {
  return driver.read(handles, ['role', 'name', 'state', 'value']);
}

const CHECK_MARK: Scale = {
  shownAt: ({ value }) => (value < 0.5 ? 'off' : 'on'),
  agrees: ({ parameter, shown }) => shown === String(Math.round(parameter.value)),
};

/** The parameter has its first value, and is left with it. */
async function linksOf(
  view: EditorView,
  driver: Driver,
  handles: readonly Handle[],
  start: Parameter,
): Promise<Map<Handle, Link>> {
  const { host } = view;
  const { index } = start;
  const first = await readShown(driver, handles);
  let last = first.map(textOf);
  const series = [{ parameter: start, texts: last }];
  /** The places of those that have changed since the last look. One that has gone shows nothing. */
  const look = async (patience = FOR_REDRAW): Promise<number[]> => {
    const before = last;
    const changed = async (): Promise<number[] | undefined> => {
      last = (await readShown(driver, handles)).map(textOf);
      const some = last.flatMap((text, i) =>
        text !== undefined && before[i] !== undefined && text !== before[i] ? i : [],
      );
      return some.length > 0 ? some : undefined;
    };
    const found = (await changed()) ?? (await view.waitFor(changed, patience)) ?? [];
    series.push({ parameter: await parameterOf(host, index), texts: last });
    return found;
  };
  const samplesOf = (i: number, from = 0): Sample[] =>
    series.slice(from).map(({ parameter, texts }) => ({ parameter, shown: texts[i] ?? '' }));

  await automate(host, start);
  const followers = await look();
  const levels = followers.length > 0 ? await levelsOf(host, start) : [];
  const stepsFrom = series.length;
  for (const value of followers.length === 0 ? [] : (levels ?? [Math.abs(start.value - FURTHER) + FURTHER])) {
    const isThere = Math.abs((series.at(-1)?.parameter.value ?? 0) - value) < 0.01;
    await host.set(index, value);
    await look(isThere ? FOR_INPUT : FOR_REDRAW);
  }
  const links = followers.flatMap((i): [Handle, Link][] => {
    // The first sample may be stale.
    const samples = samplesOf(i, 1);
    const scale =
      first[i]?.state.checked === undefined
        ? (scaleOf(samples) ?? (levels && wordScaleOf(samplesOf(i, stepsFrom))))
        : levels?.length === 2 && samples.every(CHECK_MARK.agrees)
          ? CHECK_MARK
          : undefined;
    return handles[i] ? [[handles[i], { index, scale }]] : [];
  });
  const isBack = Math.abs((series.at(-1)?.parameter.value ?? 0) - start.value) < 0.01;
  await host.set(index, start.value);
  if (followers.length > 0 && !isBack) await look();
  return new Map(links);
}

/** Captions are no guide: "Makeup" may be drawn as "Trim". */
export async function matchToParameters(
  view: EditorView,
  driver: Driver,
  elements: readonly PublishedElement[],
): Promise<Match[]> {
  const { host } = view;
  const handles = elements.map(({ handle }) => handle);
  const matches = elements.map((element): Match => ({ ...element, links: [] }));
  if (handles.length === 0) return matches;
  const [parameters, before] = [await host.parameters(), await readShown(driver, handles)];
  await puttingBack(host, async () => {
    for (const parameter of parameters) {
      const links = await linksOf(view, driver, handles, parameter);
      for (const match of matches) match.links.push(...[links.get(match.handle) ?? []].flat());
    }
  });
  const after = await readShown(driver, handles);
  for (const [i, match] of matches.entries()) {
    const shown = before[i];
    if (shown && match.links.length > 0 && textOf(shown) !== textOf(after[i]))
      match.stale = { shown, parameters };
  }
  return matches;
}
