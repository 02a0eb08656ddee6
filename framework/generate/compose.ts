/** From what was found to features. Pure logic. */
import { capitalised, quote } from '../base/wording.js';
import { phraseOf } from '../engine/find/address.js';
import { KINDS, type Kind } from '../engine/find/kinds.js';
import type { Target } from '../engine/find/target.js';
import type { Setting } from './controls.js';
import { cellsOf, tableOf, type Feature, type Scenario, type Step } from './feature-text.js';
import { numbering, shortened, slugOf } from './naming.js';
import { withOutlines } from './outlines.js';
import { parameterTarget, type PlugInFacts } from './plug-in-facts.js';
import {
  changeStep,
  checkStep,
  ignoringStep,
  offerStep,
  pictureStep,
  setStep,
  thenStep,
  whenStep,
} from './steps.js';
import type { Findings, Page, Picture } from './survey.js';
import type { Change } from './trial.js';
import { titleOf } from '../plug-in/host/parameter-names.js';

interface Rest {
  /** How many, in words. */
  exceptions: string;
  scenario: Pick<PlannedScenario, 'steps' | 'operates'>;
}

export interface PlannedScenario extends Scenario {
  page?: Page;
  /** The name of the one that it writes the first time. It has checked nothing until it runs again. */
  baseline?: string;
  /** It drags every control, and so takes about as long as all other scenarios together. */
  isSlow?: boolean;
  /** What its last step compares. */
  picture?: Picture;
  /** The controls that it moves, and those whose state it checks. */
  operates?: Target[];
  checks?: Target[];
  /** The steps with which it turns to its page, if that is not in the Background. */
  lead?: Step[];
  /** For a scenario of many controls that failed with that message: the same, without those that it names. */
  rest?: (message: string) => Rest | undefined;
}

export interface PlannedFeature extends Feature {
  scenarios: PlannedScenario[];
}

const REOPENED = 3;
/** With more of it masked, a picture would check next to nothing. */
export const MAX_MASKED = 0.9;

/** Those that start a line of the message. A message may call a fader a knob. */
function offendersIn(message: string, all: readonly Target[]): Target[] {
  const lines = message.split('\n').map((line) => line.trim());
  return all.filter((target) => {
    const kinds = (Object.keys(KINDS) as Kind[]).filter(
      (kind) => target.kind === 'control' || KINDS[kind] === KINDS[target.kind],
    );
    const phrases = kinds.map((kind) => `${capitalised(phraseOf({ ...target, kind }))} `);
    return phrases.some((phrase) =>
      lines.some((line) => line.startsWith(phrase) && !line.startsWith(`${phrase}in "`)),
    );
  });
}

/** One control at fault must not cost the check of all the others. */
function restOf(
  all: readonly Target[],
  without: (offenders: Target[]) => Rest['scenario'],
  /** Those that the scenario does not cover, and may name all the same. */
  further: readonly Target[] = [],
): PlannedScenario['rest'] {
  return (message) => {
    const offenders = offendersIn(message, [...all, ...further]);
    // JUCE adds a Bypass to every plug-in, so a check of that alone says nothing about the maker's code.
    const isWorthIt = all.some((target) => !offenders.includes(target) && !/^bypass$/i.test(target.name));
    if (offenders.length === 0 || !isWorthIt) return undefined;
    const exceptions = offenders.length > 1 ? `${offenders.length} exceptions` : 'one exception';
    return { exceptions, scenario: without(offenders) };
  };
}

function checkOfAll(
  title: string,
  step: string,
  all: readonly Target[],
  further?: Target[],
): PlannedScenario {
  const rest = restOf(all, (offenders) => ({ steps: [ignoringStep(step, offenders)] }), further);
  return { title, steps: all.length > 0 ? [thenStep(step)] : [], rest };
}

function changeScenario(
  title: string,
  changes: readonly Change[],
  results: Setting[],
  undo: boolean,
): PlannedScenario {
  const back = undo ? [setStep(changes.map((change) => change.back).reverse())] : [];
  const asked = changes.map(({ to }) => to);
  const without = (offenders: Target[]): PlannedScenario =>
    changeScenario(
      title,
      changes.filter(({ to }) => !offenders.includes(to.target)),
      results.filter(({ target }) => !offenders.includes(target)),
      undo,
    );
  return {
    title,
    steps: [changeStep(changes), checkStep(results.length > 0 ? results : asked), ...back],
    operates: [...asked, ...results].map(({ target }) => target),
    rest: restOf(
      asked.map(({ target }) => target),
      without,
    ),
  };
}

function changeScenarios({ groups }: Page, undo: boolean): PlannedScenario[] {
  const changed = groups.filter(({ changes }) => changes.length > 0);
  const subjectOf = (title: string): string =>
    title
      ? `Each control in ${shortened(title)}`
      : changed.length > 1
        ? 'Each other control'
        : 'Each control';
  const switches = groups.flatMap((group) => group.switches);
  return [
    ...changed.map(({ title, changes, results }) =>
      changeScenario(`${subjectOf(title)} takes another value`, changes, results, undo),
    ),
    {
      title: 'What shows or hides other controls goes both ways',
      steps: switches.flatMap(({ to, back }) => [setStep([to]), checkStep([to]), setStep([back])]),
      operates: switches.map(({ to }) => to.target),
    },
    ...groups
      .flatMap(({ apart }) => apart)
      .map((change) => {
        const title = `${capitalised(phraseOf(change.to.target))} takes another value`;
        return changeScenario(title, [change], [], undo);
      }),
  ];
}

function pageScenarios(page: Page, baseline: string, undo: boolean): PlannedScenario[] {
  const { pictures, restless, controls, ranges, sweep, groups } = page;
  const nameOf = numbering('-');
  const rows = ranges.map(({ target, min, max }) => [...cellsOf(target), min, max]);
  const slider = sweep[0]?.kind ?? 'knob';
  const moving = restless.map(phraseOf);
  return [
    {
      title: 'The controls start at their defaults',
      steps:
        controls.length > 0 ? [ignoringStep(`the controls should match ${quote(baseline)}`, restless)] : [],
      baseline,
      checks: controls.map(({ target }) => target).filter((target) => !moving.includes(phraseOf(target))),
    },
    ...pictures
      .filter(({ maskedShare }) => maskedShare <= MAX_MASKED)
      .map((picture) => {
        const { target } = picture;
        const isOneOfSeveral = pictures.length > 1 && target;
        const name = nameOf(isOneOfSeveral ? `${baseline}-${slugOf(target.name) || 'window'}` : baseline);
        return {
          title: `${target ? capitalised(phraseOf(target)) : 'It'} looks the same`,
          steps: [pictureStep(picture, name)],
          baseline: name,
          picture,
        };
      }),
    {
      title: 'The combo boxes keep their options',
      steps: groups
        .flatMap((group) => group.options)
        .map(({ target, options }) => offerStep(target, options)),
    },
    {
      title: 'The ranges stay the same',
      steps:
        rows.length > 0
          ? [
              thenStep(
                'these controls should have these ranges:',
                tableOf(['control', 'in', 'min', 'max'], rows),
              ),
            ]
          : [],
    },
    ...changeScenarios(page, undo),
    {
      ...checkOfAll(
        `Every ${slider} reaches both ends`,
        `every ${slider} should reach its whole range`,
        sweep,
      ),
      isSlow: true,
    },
  ];
}

function plugInScenarios(
  { parameters, choices, hasEditor }: PlugInFacts,
  first: Page | undefined,
): PlannedScenario[] {
  const list = parameters.map((row) => [
    row.nth ? titleOf(row) : row.name,
    row.default,
    row.min,
    row.middle,
    row.max,
  ]);
  const changes = (first?.groups ?? []).flatMap((group) => group.changes).slice(0, REOPENED);
  const settings = changes.map(({ to }) => to);
  const reopen = [whenStep('I close the editor'), whenStep('I open the editor')];
  const controls = (first?.controls ?? []).map(({ target }) => target);
  const hasParameters = parameters.length > 0;
  return [
    {
      title: 'The parameters keep their names, defaults and ranges',
      steps: hasParameters
        ? [
            thenStep('the plug-in should have these parameters:', [
              ['parameter', 'default', 'min', 'middle', 'max'],
              ...list,
            ]),
            ...choices.map(({ target, options }) => offerStep(target, options)),
          ]
        : [],
    },
    checkOfAll(
      'The state is saved and restored',
      'every parameter should survive a reload',
      parameters.map(parameterTarget),
    ),
    {
      isSlow: true,
      ...checkOfAll(
        'The editor and the host hear of each other',
        'every control should be wired to its parameter',
        hasParameters ? controls : [],
        // A miswired control is not listed.
        [...new Set(parameters.map(({ name }) => name))]
          .filter((name) => !controls.some((target) => target.name === name))
          .map((name) => ({ name, kind: 'control' })),
      ),
    },
    {
      title: 'The editor can be closed and opened again',
      steps: !hasEditor
        ? []
        : settings.length > 0
          ? [setStep(settings), ...reopen, checkStep(settings)]
          : reopen,
    },
  ];
}

const selectStep = (tab: Target): Step => whenStep(`I select ${phraseOf(tab)}`);

interface PageScenarios {
  page: Page;
  stem: string;
  scenarios: PlannedScenario[];
}

/** In a file of several pages, each scenario turns to its own. */
function onItsTab({ page: { tab, title }, scenarios }: PageScenarios): PlannedScenario[] {
  const lead = tab ? [selectStep(tab)] : [];
  return scenarios.map((scenario) => ({
    ...scenario,
    lead,
    title: `${shortened(title)}: ${scenario.title}`,
    steps: [...lead, ...scenario.steps],
  }));
}

/** Pages share a file if outlines save most of the second one's text. */
function areAlike(first: PageScenarios, second: PageScenarios): boolean {
  if (![first, second].every(({ page }) => page.tab && page.path.length <= 1)) return false;
  const sizeOf = (...pages: PageScenarios[]): number =>
    withOutlines(pages.flatMap(onItsTab))
      .flatMap(({ steps }) => steps)
      .reduce((lines, { table = [] }) => lines + table.length, 0);
  return sizeOf(first, second) - sizeOf(first) < sizeOf(second) / 2;
}

/** `title` is the app's name. The first page's file has that name alone. */
export function compose(title: string, { pages, plugIn, keepsChanges }: Findings): PlannedFeature[] {
  const [app, stemOf] = [slugOf(title) || 'app', numbering('-')];
  if (plugIn) stemOf('host');
  const files: [PageScenarios, ...PageScenarios[]][] = [];
  for (const [i, page] of pages.entries()) {
    const stem = stemOf(slugOf(page.title) || (i === 0 ? 'window' : 'page'));
    const scenarios = pageScenarios(page, `${app}/${stem}`, keepsChanges)
      .filter(({ steps }) => steps.length > 0)
      .map((scenario) => ({ ...scenario, page }));
    const own = { page, stem, scenarios };
    const shared = files.find(([first]) => areAlike(first, own));
    if (shared) shared.push(own);
    else files.push([own]);
  }
  const features = files.map((all, i): PlannedFeature => {
    const [{ page, stem, scenarios }, second] = all;
    const subject = shortened(all.map((some) => some.page.title).join(', '));
    return {
      file: i === 0 ? `${app}.feature` : `${app}-${stem}.feature`,
      title: subject ? `${title}: ${subject}` : title,
      background: second ? [] : page.path.map(selectStep),
      scenarios: second ? all.flatMap(onItsTab) : scenarios,
    };
  });
  if (plugIn) {
    const scenarios = plugInScenarios(plugIn, pages[0]);
    features.push({ file: `${app}-host.feature`, title: `${title} in a host`, background: [], scenarios });
  }
  return features
    .map((feature) => {
      const numbered = numbering(' ');
      const scenarios = feature.scenarios.filter(({ steps }) => steps.length > 0);
      return { ...feature, scenarios: scenarios.map((some) => ({ ...some, title: numbered(some.title) })) };
    })
    .filter(({ scenarios }) => scenarios.length > 0);
}
