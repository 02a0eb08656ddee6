import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { AxspecError } from '../../framework/base/errors.js';
import { expect as expectUi } from '../../framework/matchers/expect.js';
import { el, fakeApp } from '../support/fake-app.js';

const SOON = { timeout: 50 };

describe('waiting', () => {
  it('holds an action back until its control is enabled, and sends it once', async () => {
    const button = el('button', 'Go', { state: { enabled: false }, actions: { press: () => {} } });
    const { app, driver } = fakeApp(button);
    const pressing = app.getByRole('button', { name: 'Go' }).press();
    await expect.poll(() => driver.walks).toBeGreaterThan(0);
    expect(driver.performed).toEqual([]);
    button.state.enabled = true;
    await pressing;
    expect(driver.performed).toEqual([[button, 'press']]);
  });

  it('does not send a press again whose outcome is unknown', async () => {
    const press = () => Promise.reject(new AxspecError('hung', 'No answer.'));
    const { app, driver } = fakeApp(el('button', 'Go', { actions: { press } }));
    await expect(app.getByRole('button').press()).rejects.toThrow('No answer.');
    expect(driver.performed).toHaveLength(1);
  });

  it('names a control that vanishes in mid-action', async () => {
    const { app, window } = fakeApp(
      el('slider', 'Gain', { value: { number: 0 }, write: () => void window.children.pop() }),
    );
    await expect(app.getByName('Gain').setValue(5, SOON)).rejects.toThrow(
      'The "Gain" control vanished while it was being used.',
    );
  });

  it('explains an absence in a large app once, during the wait, with no search beside that', async () => {
    const { app, driver } = fakeApp(...Array.from({ length: 300 }, (_, n) => el('button', `Pad ${n}`)));
    const walk = driver.walk.bind(driver);
    const order = [];
    driver.walk = async (root, options) => {
      order.push(options.hidden ? 'explain' : 'search');
      if (options.hidden) await delay(500).then(() => order.push('explained'));
      return walk(root, options);
    };
    const pressing = app.getByRole('button', { name: 'Pod 7' }).press({ timeout: 300 });
    await expect(pressing).rejects.toThrow('Did you mean: the "Pad 7" button');
    expect(order.join(' ')).toMatch(/^(search )+explain explained( search)*$/);
  });

  it('sees a control that shows only while its absence is being explained', async () => {
    const { app, driver, window } = fakeApp(
      ...Array.from({ length: 300 }, (_, n) => el('button', `Pad ${n}`)),
    );
    const walk = driver.walk.bind(driver);
    driver.walk = async (root, options) => {
      if (options.hidden) {
        await delay(20);
        window.children.push(el('button', 'Undo'));
        driver.emit('structure');
        await delay(500);
        window.children.pop();
      }
      return walk(root, options);
    };
    await expect(
      app.getByRole('button', { name: 'Undo' }).waitFor({ timeout: 300 }),
    ).resolves.toBeUndefined();
  });

  it('refuses a timeout that is no number', async () => {
    await expect(fakeApp().app.getByRole('button').press({ timeout: NaN })).rejects.toThrow(
      'A timeout is a number',
    );
  });
});

describe('a negated assertion', () => {
  it.each(['crashed', 'hung'])('is not satisfied by an app that has %s', async (kind) => {
    const { app, driver } = fakeApp(el('button', 'Go'));
    driver.ended = new AxspecError(kind, 'Unreachable.');
    await expect(expectUi(app.getByName('Stop')).not.toBeVisible(SOON)).rejects.toMatchObject({ kind });
    await expect(expectUi(app).not.toContainText('Error', SOON)).rejects.toMatchObject({ kind });
  });

  it('is not satisfied by an app whose windows read as empty', async () => {
    await expect(expectUi(fakeApp().app.getByName('Stop')).not.toBeVisible(SOON)).rejects.toThrow(
      'shows no content',
    );
  });

  it('about a state or a value needs a control that has one', async () => {
    const { app } = fakeApp(el('button', 'Go'));
    await expect(expectUi(app.getByName('Stop')).not.toBeEnabled(SOON)).rejects.toMatchObject({
      name: 'ExpectationError',
      kind: 'not-found',
    });
    await expect(expectUi(app.getByName('Go')).not.toBeChecked(SOON)).rejects.toThrow("it can't be checked");
    await expect(expectUi(app.getByName('Go')).not.toHaveValue(3, SOON)).rejects.toThrow(
      'no value that can be read',
    );
  });
});
