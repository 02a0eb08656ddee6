import { expect, it } from 'vitest';
import { click, eventually, find, flatten, launch, read, shown, usesDesktop } from './apps';

usesDesktop();
const FACTORY = ['gtk4-widget-factory'];

it('shows only the current page, also after another has been visited', async () => {
  const driver = await launch(FACTORY);
  const names = async () => (await shown(driver)).map(({ fields }) => fields.name);
  const showsOnly = (present, absent) =>
    eventually(async () => {
      const now = await names();
      expect([now.includes(present), now.includes(absent)]).toEqual([true, false]);
    });
  await showsOnly('togglebutton', 'Search');
  await driver.perform(await find(driver, 'tab', 'Page 2'), 'press');
  await showsOnly('Search', 'togglebutton');
  await driver.perform(await find(driver, 'tab', 'Page 1'), 'select');
  await showsOnly('togglebutton', 'Search');
  await find(driver, 'tab', 'Sunset');
});

it('returns from a press once the click has landed', async () => {
  const driver = await launch(FACTORY);
  const button = await find(driver, 'button', 'togglebutton');
  for (const checked of [true, false, true]) {
    await driver.perform(button, 'press');
    expect(await read(driver, button, 'state')).toMatchObject({ checked });
  }
});

it('gives frames on the screen, the text of entries, and what is disabled', async () => {
  const driver = await launch(FACTORY);
  const box = await find(driver, 'checkbox', 'checkbutton');
  await click(driver, box);
  await eventually(async () => expect(await read(driver, box, 'state')).toMatchObject({ checked: false }));

  const combos = (await shown(driver, 'value')).filter(({ fields }) => fields.role === 'combobox');
  const entries = combos
    .slice(0, 2)
    .map((combo) => flatten(combo).find(({ fields }) => fields.role === 'textbox'));
  expect(entries.map(({ fields }) => [fields.value.text, fields.state.enabled])).toEqual([
    ['comboboxentry', true],
    ['comboboxentry', false],
  ]);
  const disabled = (await shown(driver)).find(
    ({ fields }) => fields.name === 'label' && !fields.state.enabled,
  );
  expect(await driver.raw(disabled.handle).actionNames()).not.toContain('');
});
