import { expect, it } from 'vitest';
import { descendantsOf } from '../process/processes';
import { chord, click, eventually, find, flatten, launch, read, shown, usesDesktop } from './apps';

usesDesktop();
const SYNTH = ['synthv1_jack'];

it('walks what is shown, or everything, with one handle for each element', async () => {
  const driver = await launch(SYNTH);
  const visible = await shown(driver);
  const all = flatten(await driver.walk(driver.root, { hidden: true, fields: ['parent', 'value'] }));
  const sliders = (nodes) => nodes.filter(({ fields }) => fields.role === 'slider');
  expect(sliders(all)).toHaveLength(115);
  expect(sliders(visible).length).toBeGreaterThan(30);
  expect(sliders(visible).length).toBeLessThan(115);
  expect(visible.slice(0, 2).map(({ fields }) => fields.role)).toEqual(['application', 'window']);
  const handles = new Set(all.map(({ handle }) => handle));
  expect(visible.every(({ handle }) => handles.has(handle))).toBe(true);
  expect(all[1].fields.parent).toBe(driver.root);
  expect(all[0].fields.parent).toBeNull();
  const combo = all.find(({ fields }) => fields.role === 'combobox' && fields.name === 'Omni');
  expect(combo.fields.value).toEqual({ text: 'Omni' });
});

it('writes a number, and tells listeners before a later read resolves', async () => {
  const driver = await launch(SYNTH);
  const [slider, spin] = [await find(driver, 'slider'), await find(driver, 'spinbutton')];
  const heard = new Set();
  driver.listen(({ handle }) => heard.add(handle));
  for (let number = 1; number <= 20; number++) {
    heard.clear();
    await driver.write(slider, number);
    expect(await read(driver, spin, 'value')).toMatchObject({
      number,
      text: String(number),
      min: 0,
      max: 100,
    });
    expect(heard.has(slider)).toBe(true);
  }
  await expect(driver.write(slider, 'loud')).rejects.toMatchObject({ kind: 'unsupported' });
});

it('has acted on keys when they are reported as sent, also if the registry is slow to pass them', async () => {
  const driver = await launch(SYNTH);
  const spin = await find(driver, 'spinbutton');
  await click(driver, spin);
  const registry = descendantsOf(process.pid).find(({ command }) => /at-spi2-registryd/.test(command));
  process.kill(registry.pid, 'SIGSTOP');
  setTimeout(() => process.kill(registry.pid, 'SIGCONT'), 500);
  await driver.post([...chord('Control', 'a'), { type: 'text', text: '37' }]);
  expect((await read(driver, spin, 'value')).text).toBe('37');
});

it('selects tabs and options, and leaves to a click what the app would not hear of', async () => {
  const driver = await launch(SYNTH);
  const [radio, box] = [await find(driver, 'radio', 'Sine'), await find(driver, 'checkbox', 'Sync 1')];
  await expect(driver.perform(radio, 'select')).rejects.toMatchObject({ kind: 'unsupported' });
  await expect(driver.perform(box, 'toggle')).rejects.toMatchObject({ kind: 'unsupported' });
  expect(await read(driver, box, 'state')).toMatchObject({ checked: false });

  await driver.perform(await find(driver, 'combobox', 'Omni'), 'showMenu');
  const item = await find(driver, 'listitem', '3');
  for (let round = 0; round < 2; round++) {
    await driver.perform(item, 'select');
    expect(await read(driver, item, 'state')).toMatchObject({ selected: true });
  }

  const tab = await find(driver, 'tab', 'Effects');
  await driver.perform(tab, 'select');
  expect(await read(driver, tab, 'state')).toMatchObject({ selected: true });
  expect(await read(driver, radio, 'state')).toMatchObject({ visible: false });
});

it('goes on while an action is in a modal dialog, and sees the dialog go', async () => {
  const driver = await launch(SYNTH);
  const all = flatten(await driver.walk(driver.root, { hidden: true }));
  await driver.perform(all.find(({ fields }) => fields.name === 'About...').handle, 'press');
  const dialog = await find(driver, 'dialog');
  expect(await read(driver, dialog, 'state')).toMatchObject({ modal: true });
  const ok = await find(driver, 'button', 'OK');
  await driver.perform(ok, 'press');
  expect(await driver.read([ok, dialog], ['name'])).toEqual([null, null]);
  await expect(driver.perform(ok, 'press')).rejects.toMatchObject({ kind: 'gone' });
});

it('moves a window, and captures the part of an area that is on the screen', async () => {
  const driver = await launch(SYNTH);
  const window = await find(driver, 'window');
  const frame = { x: 40, y: 60, width: 1300, height: 600 };
  await driver.setFrame(window, frame);
  await eventually(async () => expect(await read(driver, window, 'frame')).toEqual(frame));
  await eventually(async () => {
    const { data, ...capture } = await driver.capture({ x: -10, y: 60, width: 310, height: 200 });
    expect(capture).toEqual({ area: { x: 0, y: 60, width: 300, height: 200 }, width: 300, height: 200 });
    expect(new Set(new Uint32Array(Uint8Array.from(data).buffer)).size).toBeGreaterThan(50);
  });
});

it('gives raw attributes, actions and notifications', async () => {
  const driver = await launch(SYNTH);
  const slider = driver.raw(await find(driver, 'slider'));
  expect(await slider.attributes('MaximumValue', 'Nonsense')).toEqual({ MaximumValue: 100, Nonsense: null });
  expect(await slider.isSettable('CurrentValue')).toBe(true);
  expect(await slider.actionNames()).toContain('Decrease');
  const siblings = await (await slider.parent()).children();
  expect(siblings.filter((sibling) => sibling.equals(slider))).toHaveLength(1);
  const notifications = await slider.observe(['object:property-change']);
  await slider.perform('Decrease');
  expect((await notifications.next()).value.name).toBe('object:property-change:accessible-value');
  await notifications.return();
});
