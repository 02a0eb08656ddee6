import { AxspecError } from '../base/errors.js';
import { quote } from '../base/wording.js';
import { projectConfig } from '../config/load.js';
import { phraseOf } from '../engine/find/address.js';
import type { Target } from '../engine/find/target.js';
import { inventoryOf, type InventoryItem } from '../engine/query/inventory.js';
import { settingsOf, whyNotOperate } from '../generate/controls.js';
import { featureText, type Step } from '../generate/feature-text.js';
import { stepsOf, type Opening, type OpeningFlags } from '../generate/opening.js';
import { checkStep, setStep, thenStep } from '../generate/steps.js';
import { Spoilt, Trial } from '../generate/trial.js';
import { refuseIfBlocked, visit } from '../generate/visit.js';
import type { App } from '../ui/app.js';
import { PARAMETER_TYPES } from '../../step-definitions/parameter-types.js';
import { configFile, create, template } from './project-files.js';
import { visiting } from './visiting.js';
import { workflowFor } from './workflow.js';

const EXAMPLE = 'features/example-editor.html';
const MAX_CHECKS = 5;

interface FirstTest {
  opening: Opening;
  steps: Step[];
  /** For the spec. */
  target: Target;
}

const rankOf = ({ role, target }: InventoryItem): number =>
  ['parameter', 'slider'].indexOf(role) - (target.name === '' || target.position ? 3 : 0);

function checkOf({ phrase, role, target, node, value, valueText }: InventoryItem): Step {
  // A drawn knob's number is the normalised one, which tells a reader nothing.
  if (role === 'slider' && valueText && node.inferred) return checkStep([{ target, value: valueText }]);
  if (role === 'slider' && typeof value === 'number' && Number.isFinite(value))
    return checkStep([{ target, value }]);
  return thenStep(`${phrase} should be ${role === 'parameter' && valueText ? quote(valueText) : 'visible'}`);
}

/** Checks alone would pass behind a dialog that comes up one day, so one control is also operated. */
async function firstSteps(app: App): Promise<Omit<FirstTest, 'opening'>> {
  const { search, items } = await inventoryOf(app.session);
  await refuseIfBlocked(app, search.tree, items);
  const best = items.filter(({ lasting }) => lasting).toSorted((a, b) => rankOf(b) - rankOf(a));
  const [first] = best;
  if (!first) throw new AxspecError('launch', `${app.name} shows no control that accessibility can see.`);
  const one = best.filter((item) => item.state.enabled && whyNotOperate(item) === undefined).slice(0, 1);
  const trial = await new Trial({ app, items, start: settingsOf(items) }, one)
    .run()
    .catch((error: unknown) => {
      if (!(error instanceof Spoilt)) throw error;
    });
  const change = trial?.changes.map(({ to }) => to) ?? [];
  const operating = change.length > 0 ? [setStep(change), checkStep(change)] : [];
  return { steps: [...best.slice(0, MAX_CHECKS).map(checkOf), ...operating], target: first.target };
}

function firstTest(app: string | undefined, flags: OpeningFlags): FirstTest | Promise<FirstTest> {
  if (app !== undefined)
    return visiting(app, flags, async (how) => ({ opening: how.opening, ...(await visit(how, firstSteps)) }));
  if (flags.after !== undefined) throw new AxspecError('usage', '--after needs an app to run its steps on.');
  const target: Target = { name: 'Cutoff', kind: 'knob', scope: ['Filter'] };
  return {
    opening: { app: EXAMPLE, attached: false, after: [] },
    steps: [checkStep([{ target, value: 50 }])],
    target,
  };
}

/** The Cucumber extension reads the steps' sources, and has to be told their parameter types. */
function editorSettings(): string {
  const settings = {
    'cucumber.glue': ['node_modules/axspec/step-definitions/*.ts', 'step-definitions/**/*.{ts,js}'],
    'cucumber.parameterTypes': PARAMETER_TYPES.map(({ name, regexp }) => ({ name, regexp })),
  };
  return `${JSON.stringify(settings, undefined, 2)}\n`;
}

export async function init(app: string | undefined, flags: Pick<OpeningFlags, 'after'>): Promise<void> {
  const { opening, steps, target } = await firstTest(app, flags);
  const config = configFile();
  // A config of the user's own doesn't know the name that ours would give the app.
  const name = config === undefined ? 'App' : opening.app;
  const values = { COMMAND: opening.app, APP: name, PHRASE: phraseOf(target) };
  const { apps = {} } = await projectConfig();
  const workflow = workflowFor(app ?? Object.keys(apps)[0] ?? EXAMPLE, apps);
  const title = 'The app starts with its controls in place';
  const scenarios = [{ title, steps: [...stepsOf({ ...opening, app: name }), ...steps] }];

  create(config ?? 'axspec.config.ts', template('config.txt', values));
  if (app === undefined) create(EXAMPLE, template('editor.html'));
  create('features/first.feature', featureText({ title: 'First steps', background: [], scenarios }, []));
  // A spec can't run the steps that get past the dialog.
  if (opening.after.length === 0) create('features/first.spec.ts', template('spec.txt', values));
  create('.github/workflows/axspec.yml', workflow);
  create('.vscode/settings.json', editorSettings());
  create('reports/.gitignore', '*\n');
  console.log('\nNext: npx axspec run, then npx axspec report --open');
}
