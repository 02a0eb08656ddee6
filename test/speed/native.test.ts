// The short cuts of a search on Linux give the answers that a whole walk gives.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { walkAndRead } from '../../framework/driver/walk.js';
import { waitUntilStable } from '../../framework/engine/query/inventory.js';
import { evidenceOf } from '../../framework/evidence/failure-evidence.js';
import { attach } from '../../framework/launch/launch.js';
import { closeRunResources } from '../../framework/launch/run-resources.js';
import { launchBench, launchForTest, needsLinuxApps } from '../support/linux-apps.js';

needsLinuxApps();
afterAll(closeRunResources);

/** The app, deaf to its events, and a way to press its buttons that it knows nothing of. */
async function changingApp(toolkit) {
  const args = [join(__dirname, 'changing-app.py'), toolkit];
  const app = await launchForTest('Changing', { command: '/usr/bin/python3', args });
  const other = await attach(app.pid);
  onTestFinished(() => other.quit());
  await waitUntilStable(other.session);
  app.session.cache.notice = () => undefined;
  return { app, other, press: (name) => other.locate(`the "${name}" button`).press() };
}

describe.each(['gtk', 'qt'])('in %s', (toolkit) => {
  it('a control that goes by its number takes no walk, and follows changes that are not announced', async () => {
    const { app, other, press } = await changingApp(toolkit);
    const third = app.locate('the 3rd "" slider');
    const sketches = vi.spyOn(app.session.driver, 'sketch');
    expect([await third.value(), await third.value()]).toEqual([30, 30]);
    expect(sketches).toHaveBeenCalledTimes(1);
    for (const [change, value] of [
      ['Reorder', 20],
      ['Open', 10],
      ['Insert', 30],
      ['Hide', 10],
    ]) {
      await press(change);
      await expect.poll(() => other.locate('the 3rd "" slider').value()).toBe(value);
      expect(await third.value(), change).toBe(value);
    }
  });

  it('a control that is read by its own name has no visible twin', async () => {
    const { app, other, press } = await changingApp(toolkit);
    const readAfresh = () => (app.invalidate(), app.locate('the "Save" button').isEnabled({ timeout: 0 }));
    expect(await readAfresh()).toBe(true);
    expect(await app.locate('the "Export" button').isEnabled({ timeout: 0 })).toBe(true);
    for (const change of ['Twin', 'Rename']) {
      await press(change);
      await expect.poll(() => other.locate('the "Save" button').count()).toBe(2);
      await expect(readAfresh(), change).rejects.toThrow('matches 2 controls');
    }
  });
});

it.each(['gtk3-widget-factory', 'synthv1_jack'])(
  'the tree of %s is the same when it is read ahead, and the walk then asks little',
  async (command) => {
    const app = await launchForTest(command);
    await waitUntilStable(app.session);
    const { driver } = app.session;
    const reads = vi.spyOn(driver.link, 'read');
    const measured = async (walking) => {
      reads.mockClear();
      const outline = ({ fields: { role, name, state }, children }) => ({
        role,
        name,
        state,
        children: children.map(outline),
      });
      const tree = outline(await walking());
      return { tree, messages: reads.mock.calls.flat(2).flatMap(({ names }) => names).length };
    };
    for (const hidden of [false, true]) {
      const plain = await measured(() => walkAndRead(driver, driver.root, { hidden }));
      const bulk = await measured(() => driver.walk(driver.root, { hidden }));
      expect(bulk.tree).toEqual(plain.tree);
      expect(bulk.messages).toBeLessThan(plain.messages / 3);
      if (!hidden)
        expect((await measured(async () => (await driver.sketch()).treeOf())).tree).toEqual(plain.tree);
    }
  },
);

it.each([
  { rows: 10, way: 'the app in one message', searches: 1, containers: 0 },
  { rows: 5000, way: 'asking each container', searches: 0, containers: 64 },
])(
  'beside a hidden table of $rows rows, a number in GTK 3 is checked by $way',
  async ({ rows, ...expected }) => {
    const args = [join(__dirname, 'rack-app.py'), String(rows)];
    const app = await launchForTest('Rack', { command: '/usr/bin/python3', args });
    await waitUntilStable(app.session);
    app.session.cache.notice = () => undefined;
    const slider = app.locate('the 1st "" slider');
    await slider.value();
    const { link } = app.session.driver;
    const [calls, reads] = [vi.spyOn(link, 'call'), vi.spyOn(link, 'read')];
    expect(await slider.value()).toBe(30);
    expect(calls.mock.calls.filter(([operation]) => operation === 'descendants')).toHaveLength(
      expected.searches,
    );
    expect(reads.mock.calls.flat(2).filter(({ names }) => names.includes('Children'))).toHaveLength(
      expected.containers,
    );
  },
);

it('writes to a GTK 3 app share one connection', async () => {
  const { app } = await changingApp('gtk');
  const slider = app.locate('the 1st "" slider');
  const descriptors = () => readdirSync(`/proc/${app.pid}/fd`).length;
  await slider.setValue(40);
  const before = descriptors();
  for (let value = 41; value <= 60; value++) await slider.setValue(value);
  // A write that the app is slow to answer keeps its connection to itself.
  expect(descriptors() - before).toBeLessThan(10);
});

it('a GTK 3 app of which nearly all is hidden is not read in bulk for each step', async () => {
  const args = [join(__dirname, 'drawer-app.py')];
  const app = await launchForTest('Drawer', { command: '/usr/bin/python3', args });
  await waitUntilStable(app.session);
  const reads = vi.spyOn(app.session.driver.link, 'read');
  app.invalidate();
  await app.locate('the "Load" button').press();
  expect(reads.mock.calls.flat(2).flatMap(({ names }) => names)).not.toContain('Items');
});

it('the frames of many labels are asked for in one batch', async () => {
  const app = await launchBench('qt', { env: { KNOBS: '100' } });
  const reads = vi.spyOn(app.session.driver, 'read');
  expect(await app.getByRole('slider', { name: /^Knob \d+$/ }).count()).toBe(100);
  expect(reads.mock.calls.filter(([, fields]) => fields.includes('frame')).length).toBeLessThan(5);
});

it("a large app's evidence has the details round the failure, and says what it lacks", async () => {
  const app = await launchBench('qt', { env: { KNOBS: '400' } });
  const { driver, cache } = app.session;
  const knob = app.locate('the "Knob 390" knob');
  await knob.setValue(42);
  await expect(app.locate('the "Knib 390" knob').setValue(1, { timeout: 1500 })).rejects.toThrow(
    /after 1.5 s.\n {2}Did you mean: the "Knob 390" knob/,
  );
  const handles = (await knob.query.all()).matches.map(({ node }) => node.handle);
  const evidence = await evidenceOf(driver, { driver, handles, title: 'the knob' }, { cache });
  const text = evidence.find(({ name }) => name === 'Accessibility tree').body.toString();
  expect(text).toMatch(/^The app is large/);
  expect(text).toMatch(/→ +slider = 42 \(0 to 100\) at/);
  expect(text).toMatch(/ label "Knob 1"\n/);
  expect(evidence.map(({ name }) => name)).toContain('Window');
});
