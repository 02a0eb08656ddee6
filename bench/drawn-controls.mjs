// Drawn controls on Debian's plug-ins: how many are found, whether any is wrong, and how long finding and setting take.
// drawn-answers.json is model-labelled from plain screenshots. For each parameter it has the x, y, width and height of
// the control in the editor, or null where the first page has none.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { launch } from 'axspec';
import { median, milliseconds, printTable, timed } from './measure.mjs';

const ANSWERS = JSON.parse(readFileSync(join(import.meta.dirname, 'drawn-answers.json'), 'utf8'));
const KNOBS_TO_SET = 5;

/** A control is right if its middle lies in the labelled box. */
function isIn(box, frame, origin) {
  const [x, y] = [frame.x + frame.width / 2 - origin.x, frame.y + frame.height / 2 - origin.y];
  return !!box && x >= box[0] && x <= box[0] + box[2] && y >= box[1] && y <= box[1] + box[3];
}

async function timesToSet(app, knobs) {
  const times = [];
  for (const { name } of knobs.slice(0, KNOBS_TO_SET)) {
    const goal = (await app.parameter(name).value()) < 0.5 ? 0.8 : 0.4;
    const knob = app.getByRole('slider', { name });
    const setting = timed(() => knob.setValue(goal, { within: 0.03 }));
    await setting.then(
      ({ ms }) => times.push(ms),
      ({ message }) => console.error(message),
    );
  }
  return times;
}

async function survey(path, answers) {
  // The cache goes by the app's variables too, so a new one makes this a first search.
  const app = await launch(path, { env: { BENCH_RUN: randomUUID() } });
  try {
    const { ms } = await timed(() => app.getByRole('slider').count());
    const origin = (await app.getByRole('window').info()).frame;
    const found = [];
    for (const role of ['slider', 'checkbox', 'combobox'])
      for (const control of await app.getByRole(role).all()) found.push(await control.info());
    const wrong = found.filter(({ name, frame }) => !isIn(answers[name], frame, origin));
    const { plugIn } = app.session.driver.host;
    const wanted = Object.keys(answers).filter((name) => answers[name]);
    return {
      name: path.startsWith('/') ? basename(path) : `${plugIn.name} (LV2)`,
      maker: plugIn.maker,
      wanted: wanted.length,
      right: found.length - wrong.length,
      wrong: wrong.map(({ name }) => name),
      missed: wanted.filter((name) => !found.some((control) => control.name === name)),
      finding: ms / Object.keys(answers).length,
      setting: await timesToSet(
        app,
        found.filter(({ role }) => role === 'slider'),
      ),
    };
  } finally {
    await app.quit();
  }
}

/** `only` picks plug-ins by their path. */
export async function drawnControls(only = /./) {
  const results = [];
  for (const [path, answers] of Object.entries(ANSWERS).filter(([some]) => only.test(some))) {
    const result = await survey(path, answers);
    console.error(JSON.stringify(result));
    results.push(result);
  }
  const sum = (key) => results.reduce((total, result) => total + result[key], 0);
  const all = {
    name: 'All',
    maker: '',
    wanted: sum('wanted'),
    right: sum('right'),
    wrong: results.flatMap(({ wrong }) => wrong),
    missed: [`${results.flatMap(({ missed }) => missed).length}`],
    finding: median(results.map(({ finding }) => finding)),
    setting: results.flatMap(({ setting }) => setting),
  };
  printTable(
    ['Plug-in', 'Maker', 'Controls', 'Found', 'Wrong', 'Missed', 'Finding, per parameter', 'Setting a knob'],
    [...results, all].map(({ name, maker, wanted, right, wrong, missed, finding, setting }) => [
      name,
      maker,
      wanted,
      right,
      wrong.join(', ') || 0,
      missed.join(', '),
      milliseconds(finding),
      setting.length > 0 ? milliseconds(median(setting)) : '',
    ]),
  );
}
