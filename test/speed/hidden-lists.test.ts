// Qt 5 calls every list, table and tree visible, whether it is or not.
import { join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { closeRunResources } from '../../framework/launch/run-resources.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';

needsLinuxApps();
afterAll(closeRunResources);

it.each(['5', '6'])('a hidden list of Qt %s is not seen, and its items are not read', async (version) => {
  const args = [join(__dirname, 'lists-app.py'), version];
  const app = await launchForTest('Lists', { command: '/usr/bin/python3', args });
  const [table, cell] = ['the "Presets" table', 'the "Warm pad" cell'].map((target) => app.locate(target));
  const calls = vi.spyOn(app.session.driver.link, 'call');
  expect.soft([await table.isVisible(), await cell.isVisible()]).toEqual([false, false]);
  app.invalidate();
  expect(await app.locate('the "Play" button').isEnabled()).toBe(true);
  const sizes = calls.mock.settledResults.map(({ value }) => [value].flat(Infinity).length);
  expect.soft(Math.max(...sizes)).toBeLessThan(250);

  await app.locate('the "Library" tab').click();
  expect([await table.isVisible(), await cell.isVisible()]).toEqual([true, true]);
});
