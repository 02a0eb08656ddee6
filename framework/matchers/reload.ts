import { AxspecError, ExpectationError } from '../base/errors.js';
import { indented, quote } from '../base/wording.js';
import type { Host, Parameter } from '../plug-in/host/host.js';
import { hostOf } from '../plug-in/hosted.js';
import type { TextMatch } from '../engine/find/names.js';
import { App } from '../ui/app.js';
import { titleOf } from '../plug-in/host/parameter-names.js';
import { notIgnored } from './ignored-parameters.js';

export interface ReloadOptions {
  /** The names of parameters that are not meant to be saved. */
  ignore?: readonly TextMatch[];
}

/** The ends come last, since a value that is lost may well fall back to one. */
const TRIALS = [0.37, 0.71, 0.13, 0.89, 1, 0];
/** A state in text form rounds. */
const ROUNDING = 1e-4;

/** A plug-in may snap a value to an interval of its own. Its text is the same then. */
const survived = (before: Parameter, after: Parameter | undefined): boolean =>
  !!after &&
  (Math.abs(after.value - before.value) <= ROUNDING || (before.text !== '' && after.text === before.text));

/** A value that a new instance would not have by itself. */
async function trialFor(host: Host, parameter: Parameter): Promise<number> {
  const { index, steps, value, default: usual } = parameter;
  const snap = (trial: number): number => (steps > 1 ? Math.round(trial * (steps - 1)) / (steps - 1) : trial);
  const trials = TRIALS.map(snap).filter((trial) => Math.abs(trial - usual) > ROUNDING);
  const [usualText, ownText, ...texts] = await host.textsFor(index, [usual, value, ...trials]);
  const differing = trials.filter((_, i) => texts[i] !== usualText);
  // An instance may start at another value than the default that it states, so neither is good enough.
  return (
    differing.find((trial) => texts[trials.indexOf(trial)] !== ownText) ?? differing[0] ?? trials[0] ?? value
  );
}

/** One line for each parameter that a reload changes. The plug-in is left with the values that it had. */
async function lostInReload(
  host: Host,
  all: readonly Parameter[],
  checked: readonly Parameter[],
): Promise<string[]> {
  const wasClosed = (await host.editorFrame()) === undefined;
  const trials = await Promise.all(checked.map((parameter) => trialFor(host, parameter)));
  await Promise.all(checked.map(({ index, value }, i) => host.set(index, trials[i] ?? value)));
  const before = await host.parameters(checked.map(({ index }) => index));
  await host.reload();
  const after = new Map((await host.parameters()).map((parameter) => [parameter.index, parameter]));
  await Promise.all(all.map(({ index, value }) => host.set(index, value)));
  if (wasClosed) await host.closeEditor();
  return before.flatMap((parameter) => {
    const now = after.get(parameter.index);
    if (survived(parameter, now)) return [];
    const fate = now ? `came back as ${quote(now.text)}` : 'is gone';
    return `The ${titleOf(parameter)} parameter was saved at ${quote(parameter.text)}, and ${fate}.`;
  });
}

export function survivesReload(
  app: unknown,
  negated: boolean,
  { ignore = [] }: ReloadOptions = {},
): Promise<void> {
  if (!(app instanceof App)) throw new AxspecError('usage', 'toSurviveReload() takes an app.');
  if (negated) throw new AxspecError('usage', 'toSurviveReload() has no opposite.');
  const claim = `Every parameter of ${app.name} should survive a reload`;
  const { session } = app;
  return session.step(claim, async () => {
    const host = hostOf(app);
    const all = await host.parameters();
    const checked = notIgnored(app, all, ignore);
    if (checked.length === 0) throw new ExpectationError('not-found', `${claim}, but it has none to check.`);
    let lost: string[] = [];
    await session.change(async () => void (lost = await lostInReload(host, all, checked)), {
      structure: true,
    });
    if (lost.length > 0)
      throw new ExpectationError(
        'wrong-value',
        `${claim}. ${lost.length} of ${checked.length} did not:${indented(lost)}`,
      );
  });
}
