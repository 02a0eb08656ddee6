// Knobs on a page that take only keys, and don't answer each of them at once.
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launch } from '../../framework/launch/launch.js';
import { closeRunResources } from '../../framework/launch/run-resources.js';

let app;
beforeAll(async () => (app = await launch(join(__dirname, 'key-knobs.html'))));
afterAll(() => app.quit().finally(closeRunResources));

const knob = (name) => app.locate(`the "${name}" knob`);
const recordOf = (name) => app.session.driver.page.evaluate((name) => globalThis.knobs[name], name);

it('waits for a text that trails the number, and so stops at the goal', async () => {
  await knob('Trailing').setValue('-29 dB');
  expect(await recordOf('Trailing')).toEqual({ raw: 310, keys: 10 });
});

it('sends a key again that was dropped', async () => {
  await knob('Throttled').setValue('-29.5 dB');
  expect(await recordOf('Throttled')).toEqual({ raw: 305, keys: 7 });
});
