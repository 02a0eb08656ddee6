// Records what real apps publish, for test/labels/: node scripts/record-labels.mjs [screen...]
// It needs the apps of `npm test`, and qsynth and qjackctl.
// Each screen's tree goes to test/labels/recordings/. Its picture goes to reports/labels/, with the number of each
// control that has no caption. The answers in test/labels/answers.mjs go by those numbers, so check them afterwards.
import { mkdirSync, writeFileSync } from 'node:fs';
import { encodePng } from '../dist/framework/base/png.js';
import { Tree } from '../dist/framework/engine/find/tree.js';
import { waitUntilStable } from '../dist/framework/engine/query/inventory.js';
import { drawNumberedBoxes } from '../dist/framework/evidence/numbered-boxes.js';
import { launch } from '../dist/framework/launch/launch.js';
import { closeRunResources } from '../dist/framework/launch/run-resources.js';
import { isAskedAbout, toRows } from '../test/labels/recording.mjs';

const SLOW = { timeout: 20_000 };
const press = (phrase) => (app) => app.locate(phrase).press(SLOW);
const tab = (name) => (app) => app.getByRole('tab', { name }).last().select(SLOW);
const menu = (path) => (app) => app.menu(path).choose(SLOW);
const dismiss = (name) => (app) => app.getByRole('dialog', { name }).getByRole('button').last().press(SLOW);

/** For each command, its screens in order: the title of the window, and the steps that lead there from the last. */
const APPS = {
  'hydrogen --nosplash': {
    hydrogen: [/^Hydrogen /, press('the "Ok" button'), press('the "OK" button in "Hydrogen"')],
    'hydrogen-preferences': [/Preferences/, menu('Options > Preferences')],
    'hydrogen-audio': [/Preferences/, tab(/Audio/)],
  },
  'gtk3-demo --run=sizegroup': { 'gtk3-demo': [/Size Groups/] },
  'gtk4-demo --run=listbox_controls': { 'gtk4-demo': [/Controls/] },
  samplv1_jack: { samplv1: [/^$|samplv1/] },
  qtractor: {
    'qtractor-options': [/Options/, dismiss(/Error/), menu('View > Options...'), tab('Audio')],
    'qtractor-display': [/Options/, tab('Display')],
    'qtractor-track': [/Track/, press('the "Cancel" button'), menu('Track > Add Track...')],
  },
  qsynth: {
    qsynth: [/^Qsynth/, dismiss(/Error/)],
    'qsynth-setup': [/Setup/, press('the "Setup..." button'), tab('Audio')],
  },
  'qsynth -reverse': {
    'qsynth-mirrored': [/Setup/, dismiss(/Error/), press('the "Setup..." button'), tab('Audio')],
  },
  qjackctl: { qjackctl: [/Setup/, dismiss(/Error/), press('the "Setup..." button'), tab('Advanced')] },
  'qjackctl -reverse': {
    'qjackctl-mirrored': [/Setup/, dismiss(/Error/), press('the "Setup..." button'), tab('Advanced')],
  },
  audacity: {
    'audacity-preferences': [
      /Preferences/,
      press('the "OK" button in "Welcome to Audacity!"'),
      menu('Edit > Preferences'),
    ],
    'audacity-tones': [/DTMF/, press('the "Cancel" button'), menu('Generate > DTMF Tones...')],
    'audacity-chirp': [
      /Chirp/,
      (app) => app.getByRole('window', { name: /DTMF/ }).close(),
      menu('Generate > Chirp...'),
    ],
  },
  'gtk3-widget-factory': {
    'gtk3-widget-factory': [/^/, (app) => app.locate('the "Page 2" radio button').check()],
  },
  'gtk4-widget-factory': { 'gtk4-widget-factory': [/^/, tab(/Page _?2/)] },
};

async function record(app, screen, title) {
  const { driver, cache } = app.session;
  const { tree: whole } = await cache.readTree({ hidden: false });
  const window = whole.root.children.find(({ name }) => title.test(name));
  if (!window) throw new Error(`No window matches ${title}: ${whole.root.children.map(({ name }) => name)}`);
  await driver.activate(window.handle);
  await waitUntilStable(app.session);
  const tree = await Tree.read(driver, {
    root: window.handle,
    hidden: false,
    fields: ['labelledBy', 'frame'],
  });
  const rows = toRows(tree).map((row) => JSON.stringify(row));
  writeFileSync(`test/labels/recordings/${screen}.jsonl`, `${rows.join('\n')}\n`);
  const capture = await driver.capture(tree.root.fields.frame);
  writeFileSync(`reports/labels/${screen}.png`, await encodePng(capture));
  drawNumberedBoxes(
    capture,
    tree.nodes.filter(isAskedAbout).map(({ fields }) => fields.frame),
  );
  writeFileSync(`reports/labels/${screen}-numbered.png`, await encodePng(capture));
}

const wanted = process.argv.slice(2);
mkdirSync('reports/labels', { recursive: true });
try {
  for (const [line, screens] of Object.entries(APPS)) {
    if (wanted.length > 0 && !wanted.some((screen) => screen in screens)) continue;
    const [command, ...args] = line.split(' ');
    const app = await launch(command, { command, args });
    for (const [screen, [title, ...steps]] of Object.entries(screens)) {
      for (const step of steps) await step(app);
      if (wanted.length > 0 && !wanted.includes(screen)) continue;
      await waitUntilStable(app.session);
      await record(app, screen, title);
      console.log(`Recorded ${screen}`);
    }
    await app.quit();
  }
} finally {
  await closeRunResources();
}
