// The cases that are slow if nothing is done about them: very long lists, and steps that fail.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { expect, launch } from 'axspec';
import { floorOf } from './floor.mjs';
import { median, printTable, seconds, timed } from './measure.mjs';
import { runWithProbe } from './project.mjs';

const ROWS = 100_000;
const TIMEOUT = 5000;
const python = (script, ...args) => ({ command: '/usr/bin/python3', args: [resolve(script), ...args] });

async function using(name, options, work) {
  const app = await launch(name, options);
  return work(app).finally(() => app.quit());
}

/** The least that proves a row to be the only one of its name: to list the rows, and to ask each for its name. */
async function floorOfList(app, list) {
  const { link } = app.session.driver;
  const names = ['Name'];
  const { ms } = await timed(async () => {
    const cells = await list(link);
    await Promise.all(
      cells.map(async (page) => link.read((await page).map((handle) => ({ handle, names })))),
    );
  });
  return ms;
}

async function longList(title, options, name, list) {
  const table = async (app) => (await app.getByRole('table').query.all()).matches[0].node.handle;
  const floor = await using('Long', options, async (app) => {
    const handle = await table(app);
    return floorOfList(app, (link) => list(link, handle));
  });
  const { ms } = await using('Long', options, (app) =>
    timed(() => expect(app.locate(`the "${name}" row`)).toBeVisible({ timeout: 100_000 })),
  );
  return [`One row among 100,000, ${title}`, seconds(ms), '3 s', seconds(floor)];
}

/** Qt lists a header before each cell. */
const qtCells = async (link, table) => [
  (await link.readOne(table, 'Children')).Children.filter((_, i) => i % 2),
];
/** GTK forgets a cell some seconds after it has listed it, so they are taken in pages. */
function gtkCells(link, table) {
  let listed = Promise.resolve();
  const page = (_, i) => (listed = listed.then(() => link.call('children', table, i * 2000, 2000)));
  return Array.from({ length: ROWS / 2000 }, page);
}

async function longPage() {
  const times = [];
  for (let round = 0; round < 5; round++) {
    const { ms } = await using('test/apps/library.html#3000', {}, (app) =>
      timed(async () => {
        await app.locate('the "Sample 2900" row').select();
        await app.locate('the "Load" button').press();
        await expect(app).toContainText('Selected Sample 2900');
        await expect(app).toContainText('Loaded Sample 2900');
      }),
    );
    times.push(ms);
  }
  return [
    'Select row 2,900 of 3,000 on a page, press a button, check two texts',
    seconds(median(times)),
    '2 s',
    '',
  ];
}

/** Each set is a control's name and a value. */
function timesToFail(name, options, sets) {
  return using(name, options, async (app) => {
    const all = [];
    for (const [control, value] of sets)
      all.push(
        (await timed(() => assert.rejects(app.locate(`the "${control}" control`).setValue(value)))).ms,
      );
    return all;
  });
}

async function hopelessSets() {
  const times = [
    ...(await timesToFail('Readouts', python('test/apps/readouts_qt.py'), [
      ['Glide', '3000 ms'],
      ['Glide', '5 dB'],
      ['Glide', 'Sawtooth'],
      ['Glide', '-5 ms'],
      ['Fine', '7'],
    ])),
    ...(await timesToFail('test/speed/key-knobs.html', {}, [
      ['Plain', '+20 dB'],
      ['Plain', '-6.05 dB'],
      ['Plain', 633.5],
      ['Capped', '-6 dB'],
    ])),
  ];
  return [`The slowest of ${times.length} sets that can't succeed`, seconds(Math.max(...times)), '5 s', ''];
}

/** A wait ends with one more search, so it takes at least the timeout and that search's messages. */
const floorOfFailure = (options) =>
  using('Large', options, async (app) => {
    const search = () => app.locate('the "Knib 7" knob').count();
    await search();
    return seconds(TIMEOUT + (await floorOf(app, search, 3)));
  });

async function failingStep(title, app, floorFor = floorOfFailure) {
  const files = {
    'axspec.config.js': `module.exports = ${JSON.stringify({ timeout: TIMEOUT, apps: { Large: app } })};`,
    'features/a.feature':
      'Feature: F\nScenario: S\nGiven I launch "Large"\nWhen I set the "Knib 7" knob to 5\n',
  };
  const { records } = await runWithProbe('phases.cjs', files, { failures: true });
  const ms = records
    .filter(({ phase }) => phase === 'failing' || phase === 'evidence')
    .reduce((sum, some) => sum + some.ms, 0);
  return [`A failing step with its evidence, ${title}`, seconds(ms), '6 s', await floorFor(app)];
}

export async function corners() {
  const qt = (env) => ({ ...python('test/apps/bench_qt.py'), env });
  printTable(
    ['Work', 'Time', 'Target', 'Floor'],
    [
      await longList('Qt', qt({ ROWS: `${ROWS}` }), 'Track 99990', qtCells),
      await longList('GTK 3', python('test/driver/awkward-app.py', `${ROWS}`), 'Row 99990', gtkCells),
      await longPage(),
      await hopelessSets(),
      await failingStep('synthv1', { command: 'synthv1_jack' }),
      await failingStep('2,200 elements', qt({ KNOBS: '700' })),
      await failingStep('6,700 elements', qt({ KNOBS: '2200' })),
      await failingStep(
        'a page of 3,000 rows',
        { command: `${resolve('test/apps/library.html')}#3000` },
        () => '',
      ),
    ],
  );
}
