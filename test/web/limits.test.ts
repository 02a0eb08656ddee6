import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterAll, expect, it, onTestFinished, vi } from 'vitest';
import { Profile } from '../../framework/driver/profile.js';
import { findBrowser } from '../../framework/driver/web/find-browser.js';
import { launchPage } from '../../framework/driver/web/open.js';
import { attach } from '../../framework/launch/launch.js';
import { closeRunResources } from '../../framework/launch/run-resources.js';
import { startChild } from '../../framework/process/child.js';
import { launchForTest } from '../support/linux-apps.js';
import { Project } from '../support/project.js';

const page = (html) => new Project({ 'a.html': html }).path('a.html');
const nested = (levels) =>
  page(
    `${'<div role="group">'.repeat(levels)}<input type="password" title="Key"><button data-testid="deep">Deep</button>`,
  );

afterAll(closeRunResources);

it('reads 160 nested elements, and names its own limit for more', async () => {
  const app = await launchForTest(nested(160));
  expect(await app.getByTestId('deep').count()).toBe(1);
  await expect((await launchForTest(nested(300))).getByName('Deep').count()).rejects.toThrow(
    '200 levels deep',
  );
});

it('types the old text back into a combo box that refused a typed one, and does not open it again', async () => {
  const app = await launchForTest(
    page(
      '<input aria-label="Key" list="keys" maxlength="2" value="A"><datalist id="keys"><option>A</datalist>',
    ),
  );
  const { driver } = app.session;
  const actions = vi.spyOn(driver, 'perform');
  await expect(app.getByName('Key').setValue('Minor', { timeout: 600 })).rejects.toThrow('It is back at "A"');
  expect(await driver.page.locator('input').inputValue()).toBe('A');
  expect(actions.mock.calls.filter(([, action]) => action === 'showMenu')).toHaveLength(1);
});

it("takes ARIA's narrower roles", async () => {
  const app = await launchForTest(
    page(`<nav aria-label="navigation"><a href="#">Home</a></nav><section aria-label="region">Text</section>
      <input type="search" aria-label="searchbox"><div role="alertdialog" aria-label="alertdialog">Sure?</div>
      <div role="grid" aria-label="grid"><div role="row"><div role="gridcell">gridcell</div></div></div>`),
  );
  for (const role of ['navigation', 'region', 'searchbox', 'alertdialog', 'grid', 'gridcell'])
    expect([role, await app.getByRole(role, { name: role }).count()]).toEqual([role, 1]);
  const counts = ['navigation', 'region', 'form', 'treegrid'].map((role) => app.getByRole(role).count());
  expect(await Promise.all(counts)).toEqual([1, 1, 0, 0]);
  expect(await app.getByRole('navigation', { name: 'region' }).count()).toBe(0);
});

it('waits for a DevTools port that opens late', async () => {
  // The port is ours, and drops the first caller, until the browser takes it over.
  const early = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(early, 'listening');
  const { port } = early.address();
  const attaching = attach(`http://127.0.0.1:${port}`);
  await once(early, 'connection');
  await once(early.close(), 'close');
  const browser = await startChild(findBrowser(), [
    ...(process.getuid() === 0 ? ['--no-sandbox'] : []),
    '--headless',
    '--disable-background-networking',
    '--disable-component-update',
    `--remote-debugging-port=${port}`,
    `--user-data-dir=${new Project().root}`,
    `file://${page('<button>Late</button>')}`,
  ]);
  onTestFinished(() => browser.stop(2000));
  const app = await attaching;
  await app.getByName('Late').waitFor();
  expect(await app.getByName('Late').count()).toBe(1);
  await app.quit();
});

it('gives up a launch that is interrupted while its page is being made', { timeout: 30_000 }, async () => {
  const interruption = new AbortController();
  const profile = new Profile();
  const connection = { launchTimeout: 20_000, replyTimeout: 20_000, profile, signal: interruption.signal };
  const launching = launchPage({ name: 'Blank', url: 'about:blank' }, connection);
  await profile.open();
  interruption.abort(new Error('Ctrl-C'));
  await expect(launching).rejects.toThrow('Ctrl-C');
});
