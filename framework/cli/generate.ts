import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { AxspecError, messageOf } from '../base/errors.js';
import { capitalised, duration, indented, plural } from '../base/wording.js';
import { projectConfig } from '../config/load.js';
import { phraseOf } from '../engine/find/address.js';
import { compose } from '../generate/compose.js';
import { featureText } from '../generate/feature-text.js';
import { shortened, slugOf } from '../generate/naming.js';
import { isPid, stepsOf, type OpeningFlags } from '../generate/opening.js';
import { leavePage, type PageState } from '../generate/pages.js';
import { summaryOf } from '../generate/summary.js';
import { Survey } from '../generate/survey.js';
import { verifiedPart } from '../generate/verified-part.js';
import { verify } from '../generate/verify.js';
import { visit, type Visit } from '../generate/visit.js';
import { INTERRUPTED, whenInterrupted } from '../process/interruption.js';
import { makeTempFolder } from '../process/temp-folder.js';
import { filesUnder } from '../run/discover.js';
import { configFile, create, template } from './project-files.js';
import { visiting } from './visiting.js';

export interface GenerateFlags extends OpeningFlags {
  into: string;
  force?: boolean;
}

/** "Reverb" for `build/Reverb.vst3`, and "shop" for `shop/index.html`. */
function titleOf(app: string): string {
  const path = app.replace(/(?<=\.html?)#.*|\?.*/is, '').replace(/\/(index\.html?)?$/i, '');
  const name = shortened(
    basename(path)
      .replace(/\.(vst3|lv2|component|app|html?|py|sh)$/i, '')
      .replace('#', ' '),
  );
  return name || 'App';
}

function refuseToOverwrite(paths: readonly string[], { force }: GenerateFlags): void {
  const taken = force ? [] : paths.filter((path) => existsSync(path));
  if (taken.length === 0) return;
  throw new AxspecError('usage', `Nothing was written. Give --force to overwrite:${indented(taken)}`);
}

function refuseRunningApp({ opening: { app, after } }: Visit, { attach }: GenerateFlags): void {
  const isRunning =
    isPid(app) || /^wss?:/i.test(app) || after.some(({ text }) => text.startsWith('I attach to '));
  if (!isRunning || attach) return;
  throw new AxspecError(
    'usage',
    'generate moves every control, and takes each knob to both ends. To allow that in an app that is running, ' +
      'save your work, turn the monitors down, and give --attach.',
  );
}

/** Also after Ctrl-C. Each scenario has put back its own page, but may have changed another. */
async function leaveAsFound(how: Visit, pages: readonly PageState[]): Promise<void> {
  if (pages.length < 2) return;
  await visit({ ...how, signal: new AbortController().signal }, async (app) => {
    for (const page of pages)
      for (const { target } of await leavePage(app, page))
        console.error(`${capitalised(phraseOf(target))} could not be put back.`);
  }).catch((error: unknown) => console.error(`The app's pages could not be put back: ${messageOf(error)}`));
}

async function writeSuite(how: Visit, flags: GenerateFlags, survey: Survey, staging: string): Promise<void> {
  const { opening, signal } = how;
  const { into } = flags;
  const config = await projectConfig();
  refuseRunningApp(how, flags);
  if (statSync(into, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new AxspecError('usage', `--into takes a folder, and ${into} is a file.`);
  // Most refusals need not wait for the survey.
  refuseToOverwrite([join(into, `${slugOf(titleOf(opening.app))}.feature`)], flags);

  console.log(`Looking at ${opening.app}`);
  const findings = await survey.run();
  // A pid is of no use in the next run.
  const app = isPid(opening.app) ? findings.name : opening.app;
  const features = compose(titleOf(app), findings);
  if (features.length === 0) throw new AxspecError('launch', `${app} shows nothing that could be tested.`);
  refuseToOverwrite(
    features.map(({ file }) => join(into, file)),
    flags,
  );

  const { keepsChanges } = findings;
  const { stuck, settled } = await verify(features, {
    ...how,
    into,
    baselines: staging,
    keepsChanges,
    sharesNothing: !!findings.plugIn && !keepsChanges,
    pace: findings.pace,
    controls: findings.pages.flatMap(({ controls }) => controls).length,
    progress: console.log,
  });
  const unrestored = stuck.map((phrase) => `${capitalised(phrase)} could not be put back.`);
  if (signal.aborted) unrestored.forEach((line) => console.error(line));
  const { kept, missing } = verifiedPart(features, settled);
  if (kept.length === 0) signal.throwIfAborted();
  findings.bugs.push(...unrestored);

  const files = new Map<string, string | Buffer>();
  for (const feature of kept)
    files.set(join(into, feature.file), featureText(feature, stepsOf({ ...opening, app })));
  const isUnverified = (path: string): boolean =>
    missing.some(
      ({ scenario: { baseline } }) =>
        baseline && path.replace(/(@[\d.]+x)?\.\w+$/, '').endsWith(join('/', baseline)),
    );
  for (const path of filesUnder(staging, /./).filter((one) => !isUnverified(one)))
    files.set(relative('.', join(config.folders.baselines, relative(staging, path))), readFileSync(path));
  refuseToOverwrite([...files.keys()], flags);
  console.log();
  for (const [path, content] of files) create(path, content, { overwrite: flags.force });
  const ownConfig = configFile();
  if (ownConfig === undefined) create('axspec.config.ts', template('generated-config.txt', { INTO: into }));

  if (missing.length > 0) {
    const lines = missing.map(({ file, scenario }) => `${file}: ${scenario.title}`);
    console.error(`\nInterrupted. What had been verified was written. Missing are:${indented(lines)}`);
    console.error('To get the whole suite, generate again with --force.');
    return;
  }
  const scenarios = features.flatMap((feature) => feature.scenarios);
  const wip = scenarios.filter((scenario) => scenario.wip !== undefined).length;
  console.log(`\n${summaryOf(features, findings)}\n`);
  console.log(
    `${plural(scenarios.length, 'scenario')}, ${wip} of them @wip, in ${duration(performance.now())}.`,
  );
  if (wip > 0 && ownConfig !== undefined && !config.tags?.includes('@wip'))
    console.log(`To skip what is @wip, add this to ${ownConfig}: tags: 'not @wip'`);
  console.log('Next: npx axspec run');
}

export async function generate(app: string, flags: GenerateFlags): Promise<number> {
  const interruption = new AbortController();
  whenInterrupted(() => interruption.abort(new AxspecError('cancelled', 'It was interrupted.')));
  const staging = await makeTempFolder('axspec-baselines-');
  try {
    const command = (how: Visit): Promise<void> => {
      const survey = new Survey(how, (line) => console.log(`  ${line}`));
      return writeSuite(how, flags, survey, staging.path).finally(() => leaveAsFound(how, survey.asFound));
    };
    await visiting(app, flags, command, interruption.signal);
    return interruption.signal.aborted ? INTERRUPTED : 0;
  } catch (error) {
    if (!interruption.signal.aborted) throw error;
    console.error('Interrupted before any scenario had been verified. Nothing was written.');
    return INTERRUPTED;
  } finally {
    await staging.remove();
  }
}
