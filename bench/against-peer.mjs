// axspec and xa11y on the same running app, in turns.
import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import { attach, expect, launch } from 'axspec';
import { desktop } from '../dist/framework/desktop/index.js';
import { Deadline } from '../dist/framework/engine/wait/deadline.js';
import { inventoryOf, waitUntilStable } from '../dist/framework/engine/query/inventory.js';
import { floorOf } from './floor.mjs';
import { median, medianTime, milliseconds, printTable, timed } from './measure.mjs';
import { loadPeer } from './peer.mjs';

const APPS = [
  { command: 'synthv1_jack', button: 'Panic' },
  { command: 'qtractor', button: 'OK' },
  { command: 'gtk3-widget-factory', button: 'Sans Regular' },
];
const ROUNDS = 9;
const KNOBS = 20;

const place = ({ x, y, width, height }) => [x, y, width, height].join();
const namesIn = (node) => [node.name, ...node.children.flatMap(namesIn)];

/** Each side gives an answer, and they must agree. A side that times itself gives `{ ms, answer }`. */
async function compare(work, ours, theirs, { rounds = ROUNDS, floor } = {}) {
  const times = [[], []];
  for (let round = 0; round < rounds; round++) {
    const results = [];
    for (const side of [ours, theirs]) {
      const result = await timed(() => side(round));
      results.push(result.answer?.ms === undefined ? result : result.answer);
    }
    assert.deepEqual(results[0].answer, results[1].answer, `The two disagree on "${work}".`);
    results.forEach(({ ms }, side) => times[side].push(ms));
  }
  const [own, peer] = times.map(median);
  const least = floor ? milliseconds(await floor()) : '';
  return [work, milliseconds(own), milliseconds(peer), `${(peer / own).toFixed(1)}×`, least];
}

/**
 * Up to 20 sliders or spin boxes, each as a locator of both. Those of the peer go by their number, since they have no
 * name. It reads no value from a Qt dial, so there both sides work the knobs' spin boxes.
 */
async function slidersOf(app, peer) {
  const theirs = await peer.locator('*').elements();
  const { items } = await inventoryOf(app.session);
  return items
    .filter(({ state, range }) => state.enabled && range?.min <= 10 && range.max >= 50)
    .flatMap(({ phrase, frame }) => {
      const twin = theirs.find(
        ({ role, bounds, visible }) =>
          ['slider', 'spin_button'].includes(role) && visible && bounds && place(bounds) === place(frame),
      );
      if (!twin) return [];
      const index = theirs.filter(({ role }) => role === twin.role).indexOf(twin);
      return { phrase, ours: app.locate(phrase), theirs: peer.locator(twin.role).nth(index + 1) };
    })
    .slice(0, KNOBS);
}

async function sliderRows(app, sliders) {
  const setAll = (set) => async (round) => {
    app.invalidate();
    const values = [];
    for (const slider of sliders) values.push(await set(slider, round));
    return values;
  };
  const ours = setAll(async ({ ours }, round) => {
    await ours.setValue(10 + round);
    await expect(ours).toHaveValue(10 + round);
    return true;
  });
  const theirs = setAll(async ({ theirs }, round) => {
    await theirs.setNumericValue(40 + round);
    return (await theirs.element()).numericValue === 40 + round;
  });

  // A third connection makes the change, at an odd moment after the wait has begun.
  const other = await attach(app.pid);
  const element = await other.locate(sliders[0].phrase).element();
  const latency = (offset, wait) => async (round) => {
    const waiting = wait(offset + round);
    await delay(600 + 37 * round);
    return timed(() =>
      Promise.all([element.setAttribute('CurrentValue', offset + round), waiting]).then(() => true),
    );
  };
  // One search, and for each knob a write and two reads, with nothing checked.
  const floor = async () => {
    const elements = await Promise.all(sliders.map(({ ours }) => ours.element()));
    const search = await floorOf(app, () => (app.invalidate(), sliders[0].ours.value()));
    const writes = await medianTime(async (round) => {
      for (const one of elements) {
        await one.setAttribute('CurrentValue', 20 + round);
        for (let read = 0; read < 2; read++) await one.attribute('CurrentValue');
      }
    }, ROUNDS);
    return search + writes;
  };
  const rounds = sliders.length < KNOBS ? ROUNDS : 3;
  const rows = [
    await compare(`Set ${sliders.length} knobs and verify each`, ours, theirs, { rounds, floor }),
    await compare(
      "From a change to the wait's return",
      latency(10, (value) => expect(sliders[0].ours).toHaveValue(value)),
      latency(30, (value) => sliders[0].theirs.waitUntil((found) => found?.numericValue === value)),
    ),
  ];
  await other.quit();
  return rows;
}

async function measure({ command, button }, xa11y) {
  const app = await launch(command);
  await waitUntilStable(app.session);
  const peer = await xa11y.App.byPid(app.pid);
  const [ours, theirs] = [
    app.getByRole('button', { name: button }),
    peer.locator(`button[name='${button}']`),
  ];
  const peerPlace = async () => place((await theirs.element()).bounds);
  // The peer gives some elements their text for a name, so the trees are compared by the names of ours.
  const names = [...new Set(namesIn(await app.tree()).filter((name) => /^\w[\w ]*\w$/.test(name)))];
  const known = (tree) => names.filter(Set.prototype.has, new Set(namesIn(tree)));

  const trips = [];
  for (let i = 0; i < 200; i++) trips.push((await timed(() => app.root.attribute('Role'))).ms);
  const sliders = await slidersOf(app, peer);
  const findAfresh = async () => (app.invalidate(), place(await ours.boundingBox()));
  // An action needs the whole visible tree, for what may be in its way.
  const findForAction = async () => {
    app.invalidate();
    return place((await ours.query.waitForOne(new Deadline(), 'frame')).now.frame);
  };
  const rows = [
    await compare('Find a control, nothing remembered', findAfresh, peerPlace, {
      floor: () => floorOf(app, findAfresh),
    }),
    await compare('The same, for an action', findForAction, peerPlace, {
      floor: () => floorOf(app, findForAction),
    }),
    await compare('Read a control used before', async () => place(await ours.boundingBox()), peerPlace),
    await compare(
      'Whole tree',
      async () => known(await app.tree()),
      async () => known(await peer.tree()),
      { floor: () => floorOf(app, () => app.tree()) },
    ),
    ...(sliders.length > 0 ? await sliderRows(app, sliders) : []),
  ];
  printTable(
    [`${command} (one round trip: ${median(trips).toFixed(2)} ms)`, 'axspec', 'xa11y', 'Ratio', 'Floor'],
    rows,
  );
  await app.quit();
}

/** `only` picks apps by their command. */
export async function againstPeer(only = /./) {
  // The peer finds its desktop through the environment.
  const { DISPLAY, XAUTHORITY, DBUS_SESSION_BUS_ADDRESS, AT_SPI_BUS_ADDRESS } = await desktop();
  Object.assign(process.env, { DISPLAY, XAUTHORITY, DBUS_SESSION_BUS_ADDRESS, AT_SPI_BUS_ADDRESS });
  const xa11y = loadPeer();
  for (const app of APPS.filter(({ command }) => only.test(command))) await measure(app, xa11y);
}
