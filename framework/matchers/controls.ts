/** Baselines of control state: comparing with one, and restoring from one. */
import { AxspecError, ExpectationError, hasKind } from '../base/errors.js';
import {
  keyOf,
  NAMING,
  numberIn,
  pathOf,
  readControls,
  sameValue,
  type ControlState,
  type LiveControl,
} from '../evidence/baselines/control-state.js';
import {
  compareControls,
  underTodaysNames,
  type Comparison,
  type StoredControls,
} from '../evidence/baselines/state-comparison.js';
import type { State } from '../driver/fields.js';
import { Baseline } from '../evidence/baselines/store.js';
import { App } from '../ui/app.js';
import { noteUse } from '../engine/session/control-use.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import type { TextMatch } from '../engine/find/names.js';
import type { Search } from '../engine/find/resolve.js';
import { Locator } from '../ui/locator.js';
import { ElementQuery } from '../engine/query/element-query.js';
import type { AppSession } from '../engine/session/session.js';
import { valueMatches } from '../engine/values/compare.js';
import { NotYet } from '../engine/wait/waiter.js';
import { indented, plural, quote } from '../base/wording.js';
import { asExpectation } from './assertion.js';
import { reportNotKept } from './state-coverage.js';

export interface ControlsOptions extends TimeoutOption {
  /** Locators, or names: of a control, of a scope, or like `"DCF1 > Cutoff"`. */
  ignore?: readonly (Locator | TextMatch)[];
}

const MAX_LISTED = 200;

/** Its parser and its schema would slow every start. */
const stateFile = () => import('../evidence/baselines/state-file.js');

function listed(lines: readonly string[]): string {
  return indented(
    lines.length > MAX_LISTED
      ? [...lines.slice(0, MAX_LISTED), `and ${lines.length - MAX_LISTED} more`]
      : lines,
  );
}

interface Survey {
  search: Search;
  all: LiveControl[];
  /** Those that count. */
  live: LiveControl[];
  /** Whether a control is to be compared at all. */
  counts: (control: ControlState) => boolean;
}

async function survey(
  subject: App | Locator,
  { ignore = [] }: ControlsOptions,
  deadline: Deadline,
  naming: number,
): Promise<NotYet | Survey> {
  const { session } = subject;
  await session.driver.discover?.();
  const skipped = new Set<string>();
  for (const locator of ignore.filter((some) => some instanceof Locator)) {
    const { search, matches } = await locator.query.all();
    for (const control of await readControls(
      search,
      matches.map(({ node }) => node),
      naming,
    ))
      skipped.add(keyOf(control));
  }
  const tests = ignore.flatMap((some) => (some instanceof Locator ? [] : session.compile(some)));
  const namesOf = (control: ControlState): string[] => {
    const parts = [...(control.in?.split(' > ') ?? []), control.name];
    return parts.flatMap((_, from) =>
      parts.slice(from).map((__, more) => parts.slice(from, from + more + 1).join(' > ')),
    );
  };
  const counts = (control: ControlState): boolean =>
    !skipped.has(keyOf(control)) && !tests.some((test) => namesOf(control).some(test));

  const query = new ElementQuery(session, subject.stages);
  const { search, matches } = await query.all();
  if (matches.length === 0) return query.absence(deadline, search);
  const all = await readControls(
    search,
    matches.map(({ node }) => node),
    naming,
  );
  const live = all.filter(counts);
  if (live.length > 0) return { search, all, live, counts };
  return new NotYet(
    () => new AxspecError('not-found', `${query.title} has no control whose state could be kept.`),
  );
}

function describeMismatch({ changes, relabelled }: Comparison, baseline: Baseline): string {
  const changed =
    changes.length > 0
      ? `${plural(changes.length, 'change')} from ${baseline.file}:${listed(changes)}`
      : `No value or state has changed from ${baseline.file}.`;
  const renamed =
    `An earlier axspec wrote this baseline, and paired labels by other rules. That may be why these have other names:${listed(relabelled)}\n` +
    'If the new names are right, run with --update-baselines.';
  return [changed, ...(relabelled.length > 0 ? [renamed] : []), ...baseline.secondUseNote].join('\n');
}

export function matchesControls(
  subject: unknown,
  negated: boolean,
  name: string,
  options: ControlsOptions = {},
): Promise<void> {
  if (!(subject instanceof App || subject instanceof Locator))
    throw new AxspecError('usage', 'toMatchControls() takes an app or a locator.');
  const { session } = subject;
  const baseline = new Baseline(name, session.driver.platform, '.yaml');
  const claim = `The controls of ${subject instanceof App ? subject.name : String(subject)} should ${negated ? 'not ' : ''}match ${quote(name)}`;
  const check = async (): Promise<void> => {
    const deadline = new Deadline(options);
    const writing = baseline.updating && !negated;
    if (!baseline.exists && !writing) throw baseline.missing();
    const { formatControls, readStateFile } = await stateFile();
    const stored: StoredControls = baseline.exists
      ? readStateFile(baseline)
      : { controls: [], naming: NAMING };
    // An update compares by names alone, so that it also brings a baseline up to today's names.
    const first = writing ? { ...stored, naming: NAMING } : stored;
    let expected = first;
    const attempt = async (): Promise<NotYet | (Survey & Comparison)> => {
      const seen = await survey(subject, options, deadline, first.naming);
      if (seen instanceof NotYet) return seen;
      const comparison = await compareControls(
        session.driver.platform,
        seen.search.tree,
        expected,
        seen.all,
        seen.counts,
      );
      const { changes, relabelled } = comparison;
      // Another name alone is evidence neither way.
      if (negated ? changes.length > 0 : changes.length + relabelled.length === 0)
        return { ...seen, ...comparison };
      // What is written has been read twice in a row.
      if (writing) expected = { controls: seen.live, naming: NAMING };
      return new NotYet(() => {
        const changed = seen.live.filter((control) =>
          changes.some((line) => line.startsWith(`${pathOf(control)}: `)),
        );
        new ElementQuery(session, subject.stages).setEvidenceTarget(changed.map(({ handle }) => handle));
        const what = writing
          ? `They keep changing. Ignore these:${listed(changes)}`
          : negated
            ? 'They do.'
            : describeMismatch(comparison, baseline);
        return new ExpectationError('wrong-value', `${claim}. ${what}`);
      });
    };
    if (writing) await session.until(attempt, 0).catch(() => undefined);
    const { search, all, live, revealed } = await session.until(attempt, deadline.left).catch(asExpectation);
    if (
      writing &&
      !(await baseline.update(
        expected === first ? undefined : formatControls(expected.controls, session.driver.discover && NAMING),
      ))
    )
      return check();
    if (negated) return;
    await noteUse(
      session,
      live.map(({ handle }) => handle),
      'checked',
    );
    await reportNotKept(session, `The baseline ${quote(name)}`, search, subject.stages, {
      ignored: all.length - live.length,
      'not seen by the earlier axspec that wrote it (add them with --update-baselines)': revealed,
    });
  };
  return session.step(claim, check);
}

/** An edited baseline may have a value in other words than axspec writes, such as "-6 dB" for a raw number. */
function hasValue(now: ControlState, value: number | string): boolean {
  const [number, text] = typeof now.value === 'number' ? [now.value, now.shown] : [undefined, now.value];
  if (now.role === 'combobox' && text?.toLowerCase() === String(value).toLowerCase()) return true;
  const checked = now.state.includes('checked') || (now.state.includes('unchecked') ? false : undefined);
  const control = { role: now.role, name: now.name, state: { checked } as State, value: { number, text } };
  return now.role !== 'textbox' && valueMatches(control, value);
}

/** Whether the control needs a change, and if so the change. */
function remedyFor(
  locator: Locator,
  wanted: ControlState,
  now: ControlState,
  options: TimeoutOption,
): (() => Promise<void>) | undefined {
  const gains = (word: string): boolean => wanted.state.includes(word) && !now.state.includes(word);
  if (gains('selected')) return () => locator.select(options);
  if (gains('checked')) return () => locator.check(options);
  // A radio button goes off when its neighbour is checked.
  if (gains('unchecked') && wanted.role !== 'radio') return () => locator.uncheck(options);
  if (wanted.value === undefined || sameValue(wanted, now)) return undefined;
  const value = (typeof now.value === 'number' ? numberIn(wanted.value) : undefined) ?? wanted.value;
  return hasValue(now, value) ? undefined : () => locator.setValue(value, options);
}

/** One control may enable, show or reset another, so it goes round until nothing is left to do. */
const MAX_ROUNDS = 5;

type Entry = [stored: ControlState, today: ControlState | undefined];

/** The controls of one look at the app, and what earlier looks have found can't be set. */
interface Round {
  session: AppSession;
  options: TimeoutOption;
  live: ReadonlyMap<string, LiveControl>;
  refusals: Map<ControlState, string>;
  isLast: boolean;
}

/** Sets those that differ. `open` has a line for each of them, and `progress` tells whether any was tried. */
async function restorePass(
  { session, options, live, refusals, isLast }: Round,
  entries: readonly Entry[],
): Promise<{ open: string[]; progress: boolean }> {
  const open: string[] = [];
  let progress = false;
  for (const [entry, renamed] of entries) {
    // A plain button has nothing to set, so it need not be there.
    if (entry.role === 'button' && entry.state.length <= 1) continue;
    const control = renamed ?? entry;
    const now = renamed && live.get(keyOf(renamed));
    const locator =
      now && new Locator(session, [{ type: 'element', handle: now.handle, title: quote(pathOf(control)) }]);
    const remedy = locator && remedyFor(locator, control, now, options);
    if (now && !remedy) continue;
    const enabled = now?.state.includes('enabled');
    open.push(
      refusals.get(entry) ??
        `${pathOf(control)}: ${!now ? 'it is missing' : enabled ? 'it keeps changing back' : 'it is disabled'}`,
    );
    if (!remedy || !enabled || refusals.has(entry) || isLast) continue;
    progress = true;
    await remedy().catch((error: unknown) => {
      if (hasKind(error, 'wrong-value', 'unsupported', 'ambiguous')) refusals.set(entry, error.message);
      else if (!hasKind(error, 'not-found', 'disabled', 'gone')) throw error;
    });
    // Another page brings other controls.
    if (control.role === 'tab') break;
  }
  return { open, progress };
}

/** Sets every control of a state baseline, and fails with all that could not be set. */
export function restoreControls(app: App, name: string, options: TimeoutOption = {}): Promise<void> {
  const { session } = app;
  const baseline = new Baseline(name, session.driver.platform, '.yaml');
  return session.step(`Restore the controls from ${quote(name)}`, async () => {
    if (!baseline.exists) throw baseline.missing();
    const stored = (await stateFile()).readStateFile(baseline);
    const refusals = new Map<ControlState, string>();
    await session.driver.discover?.();
    for (let count = 0; ; count++) {
      const search = await session.cache.readTree({ hidden: false });
      const controls = await readControls(search, [search.tree.root], stored.naming);
      const live = new Map(controls.map((control) => [keyOf(control), control]));
      const round = { session, options, live, refusals, isLast: count === MAX_ROUNDS };
      const entries = [...(await underTodaysNames(session.driver.platform, search.tree, stored, controls))];
      // The host sets a value exactly, as the mouse can't, and the editor's controls follow it.
      const parameters = await restorePass(
        round,
        entries.filter(([{ role }]) => role === 'parameter'),
      );
      if (parameters.progress) continue;
      const others = await restorePass(
        round,
        entries.filter(([{ role }]) => role !== 'parameter'),
      );
      if (others.progress) continue;
      const open = [...parameters.open, ...others.open];
      if (open.length === 0) return;
      throw new AxspecError(
        'wrong-value',
        `${plural(open.length, 'control')} could not be restored from ${baseline.file}:${listed(open)}`,
      );
    }
  });
}
