// axspec alone: ten times the controls, parameters and scenarios; real input; and many actions.
import { resolve } from 'node:path';
import { expect, launch } from 'axspec';
import { inventoryOf } from '../dist/framework/engine/query/inventory.js';
import { median, medianTime, milliseconds, printTable, timed } from './measure.mjs';
import { runWithProbe } from './project.mjs';
import { suiteFor } from './suites.mjs';

const BENCH_APP = { command: '/usr/bin/python3', args: [resolve('test/apps/bench_qt.py')] };

const megabytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MB`;

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

async function withKnobs(knobs) {
  const app = await launch('Bench', { ...BENCH_APP, env: { KNOBS: String(knobs) } });
  const knob = app.locate(`the "Knob ${knobs}" knob`);
  const empty = heap();
  const figures = {
    'Find a knob by its label, nothing remembered': await medianTime(() => (app.invalidate(), knob.value())),
    'Memory for the remembered tree': heap() - empty,
    'List every control with its phrase': await medianTime(() => inventoryOf(app.session)),
  };
  await app.quit();
  return figures;
}

async function withParameters(count) {
  const { ms, answer: app } = await timed(() =>
    launch('build/juce/Tone.vst3', { env: { SPARE_PARAMETERS: `${count - 10}` } }),
  );
  let value = 0;
  const figures = {
    'Launch the plug-in': ms,
    'Set and check a parameter': await medianTime(async () => {
      await app.parameter('Spare 50').setValue(`${++value} %`);
      await expect(app.parameter('Spare 50')).toHaveValue(`${value} %`);
    }),
    'Check that every parameter survives a reload': (await timed(() => expect(app).toSurviveReload())).ms,
  };
  await app.quit();
  return figures;
}

async function withScenarios(count) {
  const config = { 'axspec.config.js': 'module.exports = { apps: { synthv1_jack: { keep: true } } };' };
  const { ms, records } = await runWithProbe('phases.cjs', { ...config, ...suiteFor('synthv1_jack', count) });
  return {
    'Run them on one kept app': ms,
    'Memory at the peak': Math.max(...records.map(({ rss = 0 }) => rss)),
  };
}

/** The same work at a usual size and at ten times that. */
async function tenfold(what, usual, measure) {
  const [small, large] = [await measure(usual), await measure(usual * 10)];
  const rows = Object.keys(small).map((work) => {
    const show = work.startsWith('Memory') ? (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB` : milliseconds;
    return [work, show(small[work]), show(large[work]), `${(large[work] / small[work]).toFixed(1)}×`];
  });
  printTable([what, usual, usual * 10, 'Growth'], rows);
}

async function realInput() {
  const app = await launch('Bench', BENCH_APP);
  const [button, times] = [app.locate('the "Count" button'), []];
  for (let round = 0; round < 21; round++) times.push((await timed(() => button.click())).ms);
  await app.quit();
  return ['Find a button and click it', milliseconds(median(times))];
}

async function manyActions() {
  const app = await launch('synthv1_jack');
  const [knob, readings] = [app.locate('the "Cutoff" knob in "DCF1"'), []];
  for (let action = 1; action <= 10_000; action++) {
    // Some look at the whole app anew.
    if (action % 100 === 0) app.invalidate();
    await knob.setValue((action % 5) * 25);
    if (![1000, 5000, 10_000].includes(action)) continue;
    globalThis.gc();
    await new Promise(setImmediate);
    const { rss, heapUsed } = process.memoryUsage();
    const usage = `${megabytes(rss)} resident, ${(heapUsed / 2 ** 20).toFixed(1)} MB heap, ${app.session.driver.link.handleCount} handles`;
    readings.push([`After ${action} actions`, usage]);
  }
  await app.quit();
  return readings;
}

export async function scale() {
  await tenfold('Knobs', 200, withKnobs);
  await withParameters(100);
  await tenfold('Parameters', 100, withParameters);
  await tenfold('Scenarios', 100, withScenarios);
  printTable(['Work', 'Result'], [await realInput(), ...(await manyActions())]);
}
