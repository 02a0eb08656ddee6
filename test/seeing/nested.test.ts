import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inventoryOf } from '../../framework/engine/query/inventory.js';
import { expect as expectUi } from '../../framework/matchers/expect.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';

const NOW = { timeout: 0 };
const appFile = (name) => join(__dirname, '../apps', name);
const launchScript = (name) => launchForTest(name, { command: '/usr/bin/python3', args: [appFile(name)] });
const shows = (app, text) => expectUi(app.getByText(text, { exact: true })).toBeVisible();

describe('on Linux', () => {
  needsLinuxApps();

  it('finds the controls inside any Qt widget, and takes a sub-window for a window', async () => {
    const app = await launchScript('nested_qt.py');
    for (const name of ['On a picture', 'On a label', 'On a handle', 'On a slider']) {
      await app.locate(`the "${name}" checkbox`).check();
      await shows(app, `${name} was clicked`);
    }
    const phrases = (await inventoryOf(app.session)).items.map(({ phrase }) => phrase);
    expect(phrases.filter((phrase) => phrase.endsWith('window'))).toEqual(
      ['Nested', 'Browser', 'Song Editor'].map((name) => `the "${name}" window`),
    );
    await expect(expectUi(app.locate('the "Song Editor" window')).not.toBeVisible(NOW)).rejects.toThrow();
    await expectUi(app.locate('the "Song Editor" group')).toBeVisible();
    expect((await app.getByRole('window').info()).name).toBe('Nested');
  });

  it("reads and sets the choice of libadwaita's combo row", async () => {
    const app = await launchScript('rows_adwaita.py');
    const row = (title) => app.locate(`the "${title}" combo box`);
    const titles = ['Sample rate', 'Driver', 'Dither', 'Device'];
    expect(await Promise.all(titles.map((title) => row(title).value()))).toEqual([
      '44100',
      'ALSA',
      'None',
      '',
    ]);
    for (const [title, choice] of [
      ['Sample rate', '96000'],
      ['Dither', 'Triangle'],
    ]) {
      await row(title).setValue(choice);
      await shows(app, `${title} is ${choice}`);
    }
  });
});

it('finds the controls and texts inside a picture, a slider, an option and a button on a page', async () => {
  const app = await launchForTest(appFile('nested.html'));
  for (const name of ['Play', 'Star']) {
    await app.locate(`the "${name}" button`).press();
    await shows(app, `${name} was pressed`);
  }
  for (const text of ['BPM', '440 Hz', 'M']) await shows(app, text);
  expect(await app.getByText(/Save/).count()).toBe(1);
});
