// A page with a long list is read in part, and answers as if it had been read whole.
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, it, vi } from 'vitest';
import { launch } from '../../framework/launch/launch.js';
import { closeRunResources } from '../../framework/launch/run-resources.js';
import { expect as expectUi } from '../../framework/matchers/expect.js';

const NOW = { timeout: 0 };
let app;
let sent;

beforeAll(async () => {
  app = await launch(`${join(__dirname, '../apps/library.html')}#600`, { replyTimeout: 60_000 });
  sent = vi.spyOn(app.session.driver.tab.session, 'send');
});
beforeEach(async () => {
  await app.page.reload();
  sent.mockClear();
});
afterAll(async () => {
  await app.quit();
  await closeRunResources();
});

const wholeReads = () =>
  sent.mock.calls.filter(([method]) => method === 'Accessibility.getFullAXTree').length;
const putInRow = (number, html) =>
  app.page.evaluate(
    `document.querySelector('tbody').rows[${number - 1}].cells[1].innerHTML = ${JSON.stringify(html)}`,
  );

it("loads none of the browser's own pages beside it", async () => {
  const session = await app.page.context().browser().newBrowserCDPSession();
  const { targetInfos } = await session.send('Target.getTargets', { filter: [{}] });
  expect(targetInfos.map(({ url }) => url).filter((url) => url.includes('omnibox'))).toEqual([]);
});

it('selects a far row, presses a button and checks texts without reading the whole page', async () => {
  await app.locate('the "Sample 590" row').select();
  await app.locate('the "Load" button').press();
  await expectUi(app).toContainText('Loaded Sample 590');
  await expectUi(app.locate('the "Sample 590" row')).toContainText('Kick');
  expect(await app.page.textContent('#loaded')).toBe('Loaded Sample 590');
  expect(wholeReads()).toBe(0);
  await expect(app.locate('the "Sampel 590" row').select(NOW)).rejects.toThrow(
    'Did you mean: the "Sample 590',
  );
});

it.each([
  ['its text in pieces', '<button>Lo<b>ad</b></button>'],
  ['an attribute', '<button aria-label="Load">+</button>'],
  ['a picture', '<button><img alt="Load" src="data:,"></button>'],
  ['an element elsewhere', '<button aria-labelledby="load"></button>'],
  ['a style sheet', '<style>.x::before { content: "Load" }</style><button class="x"></button>'],
  ['an iframe', '<iframe srcdoc="<button>Load</button>"></iframe>'],
])('finds a twin in a far row that has its name from %s', async (_, html) => {
  await putInRow(400, html);
  await app.page.waitForLoadState();
  await expect
    .poll(() => app.locate('the "Load" button').isEnabled(NOW).catch(String))
    .toMatch('matches 2 controls');
});

it('looks into shadow roots, open and closed', async () => {
  await putInRow(300, '<span id="open"></span>');
  await putInRow(400, '<my-knob id="closed"></my-knob>');
  await app.page.evaluate(`for (const mode of ['open', 'closed'])
    document.getElementById(mode).attachShadow({ mode }).innerHTML = '<button>Play ' + mode + '</button>'`);
  expect(await app.locate('the "Play open" button').isEnabled(NOW)).toBe(true);
  expect(await app.locate('the "Play closed" button').isEnabled(NOW)).toBe(true);
  expect(wholeReads()).toBe(0);
});

it('still counts every row, and sees a far one in a negative check', async () => {
  expect(await app.getByRole('row').count()).toBe(601);
  await expect(expectUi(app).not.toContainText('Sample 333', NOW)).rejects.toThrow('still in');
  await expectUi(app.locate('the "Samples" table')).toContainText('Sample 333');
});
