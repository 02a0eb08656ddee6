// Qt's states don't tell whether a list or a row is hidden.
import { join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { closeRunResources } from '../../framework/launch/run-resources.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';

needsLinuxApps();
afterAll(closeRunResources);

it.each(['5', '6'])(
  'a hidden list of Qt %s is neither seen nor read, and nor is a hidden row seen',
  async (version) => {
    const args = [join(__dirname, 'lists-app.py'), version];
    const app = await launchForTest('Lists', { command: '/usr/bin/python3', args });
    const [table, cell] = ['the "Presets" table', 'the "Warm pad" cell'].map((target) => app.locate(target));
    const calls = vi.spyOn(app.session.driver.link, 'call');
    expect.soft([await table.isVisible(), await cell.isVisible()]).toEqual([false, false]);
    app.invalidate();
    expect(await app.locate('the "Play" button').isEnabled()).toBe(true);
    const sizes = calls.mock.settledResults.map(({ value }) => [value].flat(Infinity).length);
    // What shows takes about 1,200 values. The list of the hidden cells alone would double that.
    expect.soft(Math.max(...sizes)).toBeLessThan(1700);

    expect.soft(await app.locate('the "Locked" table').isEnabled()).toBe(false);
    const rowsSeen = async (number) => {
      const seen = [];
      for (const name of ['Item', 'Cell', 'Node'])
        seen.push(await app.locate(`the "${name} ${number}" row`).isVisible());
      return seen;
    };
    expect(await rowsSeen(1)).toEqual([true, true, true]);
    await app.locate('the "Filter" button').click();
    expect(await rowsSeen(1)).toEqual([false, false, false]);
    expect(await rowsSeen(19), 'out of view').toEqual([true, true, true]);

    await app.locate('the "Library" tab').click();
    expect(await cell.isVisible()).toBe(true);
  },
);
