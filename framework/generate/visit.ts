/** Opens an app for a command that looks at it. */
import { AxspecError } from '../base/errors.js';
import { indented, quote } from '../base/wording.js';
import { projectConfig } from '../config/load.js';
import { WINDOWS } from '../driver/roles.js';
import { phraseOf } from '../engine/find/address.js';
import type { Tree } from '../engine/find/tree.js';
import { waitUntilStable, type InventoryItem } from '../engine/query/inventory.js';
import { modalDialog, modalOver } from '../engine/session/modal.js';
import { runInScenario } from '../engine/context/scenario-context.js';
import { attach, launch } from '../launch/launch.js';
import type { TestResult } from '../results/result.js';
import { ScenarioRun } from '../scenario/scenario-run.js';
import type { App } from '../ui/app.js';
import { isSettable } from './controls.js';
import { isPid, stepsOf, type Opening } from './opening.js';

export interface Visit {
  opening: Opening;
  /** The module that defines the steps. */
  support: string;
  signal: AbortSignal;
}

async function directly<T>({ opening, signal }: Visit, body: (app: App) => Promise<T>): Promise<T> {
  const { app, attached } = opening;
  const scenario = new ScenarioRun({ name: app, file: '.' }, await projectConfig(), signal);
  const open = (): Promise<App> => (attached ? attach(isPid(app) ? Number(app) : app) : launch(app));
  return runInScenario(scenario, async () => body(await open())).finally(() => scenario.end(true));
}

/** The body runs as the scenario's last step, so that handlers for dialogs are still at work. */
async function afterSteps<T>(
  { opening, support, signal }: Visit,
  body: (app: App) => Promise<T>,
): Promise<T> {
  const [{ featureText }, { HAND_OVER, runFeatures }] = await Promise.all([
    import('./feature-text.js'),
    import('./run-features.js'),
  ]);
  const scenarios = [{ title: 'After', steps: [{ keyword: 'Then' as const, text: HAND_OVER }] }];
  const feature = { file: opening.afterFile ?? 'after.feature', title: 'After', background: [], scenarios };
  const seen: { outcome?: Promise<T>; result?: TestResult } = {};
  await runFeatures(new Map([[feature.file, featureText(feature, stepsOf(opening))]]), {
    support,
    signal,
    takeOver: async (app) => {
      await (seen.outcome = body(app));
    },
    finished: (result) => (seen.result = result),
  });
  if (seen.outcome) return seen.outcome;
  signal.throwIfAborted();
  const { kind = 'usage', message = 'It was skipped.' } = seen.result?.failure ?? {};
  throw new AxspecError(kind, `The first scenario of ${feature.file} did not pass:${indented([message])}`);
}

/** The body gets the app once it has finished starting. A launched app ends with it. */
export function visit<T>(how: Visit, body: (app: App) => Promise<T>): Promise<T> {
  return (how.opening.after.length > 0 ? afterSteps : directly)(how, async (app) => {
    await app.session.handlers.handle();
    await app.session.driver.waitOutSplash?.();
    await waitUntilStable(app.session);
    return body(app);
  });
}

/** The name of a modal dialog that keeps any part of the app from input. */
export async function blockingDialog({ session }: App, tree: Tree): Promise<string | undefined> {
  const parts = tree.root.children.filter(({ role }) => role !== 'menubar').flatMap((top) => top.children);
  for (const node of parts.filter(({ role }) => role !== 'parameter')) {
    const name = await modalOver(session, tree, node);
    if (name !== undefined) return name;
  }
  return undefined;
}

/** A dialog with only buttons, of an app that has no window yet: most likely it tells why the app can't start. */
function loneMessage(items: readonly InventoryItem[]): InventoryItem | undefined {
  const tops = items.filter(({ node }) => node.depth === 1 && WINDOWS.has(node.role));
  const isMessage =
    tops.every(({ role }) => role !== 'window') && !items.some(({ node }) => isSettable(node));
  return isMessage ? tops[0] : undefined;
}

/** Tests that were written now would be about the dialog, or pass behind it. */
export async function refuseIfBlocked(app: App, tree: Tree, items: readonly InventoryItem[]): Promise<void> {
  const message = loneMessage(items);
  const name = message?.name ?? (await blockingDialog(app, tree));
  if (name === undefined) return;
  const buttons = items.filter(
    ({ role, node }) =>
      role === 'button' && (!!message || node.ancestors().some(({ fields }) => fields.state.modal)),
  );
  const way = buttons.find((button) => /^(ok|close|continue|later|skip)$/i.test(button.name)) ?? buttons[0];
  const button = way ? phraseOf(way.target) : 'the "OK" button';
  const example = [
    'Feature: First run',
    '  Scenario: Past the dialog',
    `    Given I launch ${quote(app.name)}`,
    `    When I press ${button}`,
  ];
  throw new AxspecError(
    'usage',
    `${app.name} ${message ? `shows only the dialog ${quote(name)}` : `starts behind ${modalDialog(name)}`}. Write the steps that get past it into a file, ` +
      `and give that with --after:\n${indented(example)}`,
  );
}
