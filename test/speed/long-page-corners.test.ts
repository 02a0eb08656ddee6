// What a row of a long list means may rest on rows far from it, which a read in part would leave out.
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { hasLongList } from '../../framework/driver/web/long-lists.js';
import { launch } from '../../framework/launch/launch.js';
import { closeRunResources } from '../../framework/launch/run-resources.js';
import { expect as expectUi } from '../../framework/matchers/expect.js';

const NOW = { timeout: 0 };
let app;

beforeAll(async () => {
  app = await launch(join(__dirname, '../apps/library.html'), { replyTimeout: 60_000 });
});
afterAll(async () => {
  await app.quit();
  await closeRunResources();
});

const times = (count, html) => Array.from({ length: count }, (_, i) => html(i + 1)).join('');
/** A long list, with the HTML in its middle. */
const inList = (html, style = '') =>
  `<div style="${style}">${times(256, () => '<hr>')}${html}${times(256, () => '<hr>')}</div>`;
const show = (html) => app.page.setContent(html);
const GRID = 'display: grid; grid-template-columns: repeat(8, 100px)';
const slider = (more) => `<input type="range" style="width: 40px; height: 40px" ${more}>`;

it('finds a control by a label that is a whole line of a grid away', async () => {
  await show(inList(times(8, (n) => `<span>Send ${n}</span>`) + times(8, (n) => slider(`value=${n}`)), GRID));
  expect(await app.locate('the "Send 4" slider').value(NOW)).toBe(4);
});

it('finds a readout that is a whole line of a grid away', async () => {
  const sliders = times(8, (n) => slider(`aria-label="Send ${n}"`));
  await show(inList(sliders + times(8, (n) => `<div>${n} dB</div>`), GRID));
  await expectUi(app.locate('the "Send 4" slider')).toHaveValue('4 dB', NOW);
});

it('takes no page for a splash screen because its controls are in far rows', async () => {
  await show(inList('<button>Load</button>'));
  const error = await app.locate('the "Export" button').press(NOW).catch(String);
  expect(error).toMatch('No button "Export"');
  expect(error).not.toMatch('splash');
});

it('presses nothing behind a modal dialog that is in a far row', async () => {
  const dialog = '<div role="dialog" aria-modal="true" aria-label="Sure"><button>OK</button></div>';
  await show(`${inList(dialog)}<button>Load</button>`);
  await expect(app.locate('the "Load" button').press(NOW)).rejects.toThrow('behind the modal dialog "Sure"');
});

it('finds a twin whose name has a hidden piece within a word', async () => {
  await show(`${inList('<button>Lo<i aria-hidden="true">x</i>ad</button>')}<button>Load</button>`);
  await expect(app.locate('the "Load" button').isEnabled(NOW)).rejects.toThrow('matches 2 controls');
});

it.each([
  ['made anew', 'list.innerHTML = list.innerHTML'],
  ['given the texts of others', `first.textContent = 'Save'; second.textContent = 'Load'`],
])('finds a twin although the rows are %s during the read', async (_, change) => {
  const rows = inList('<button id="first">Load</button><hr><hr><hr><button id="second">Save</button>');
  await show(`<div id="list">${rows}</div><button>Load</button>`);
  const { session } = app.session.driver.tab;
  const send = session.send.bind(session);
  const spy = vi.spyOn(session, 'send').mockImplementation(async (method, parameters) => {
    if (method === 'Runtime.getProperties') await app.page.evaluate(change);
    return send(method, parameters);
  });
  onTestFinished(() => spy.mockRestore());
  await expect(app.locate('the "Load" button').isEnabled(NOW)).rejects.toThrow('matches 2 controls');
});

it('finds a custom control that has its name from its internals', async () => {
  await show(inList('<own-button></own-button>'));
  await app.page.evaluate(`customElements.define('own-button', class extends HTMLElement {
    static formAssociated = true;
    constructor() {
      super();
      this.attachShadow({ mode: 'open' }).innerHTML = '+';
      Object.assign(this.attachInternals(), { role: 'button', ariaLabel: 'Add' });
    }
  })`);
  expect(await app.locate('the "Add" button').isEnabled(NOW)).toBe(true);
});

it('chooses from a combo box in a row, whose options come at the end of the list', async () => {
  const options = '<div role=listbox><div role=option>Saw</div><div role=option>Sine</div></div>';
  await show(inList('<div role="combobox" aria-label="Wave" tabindex="0" id="wave">Saw</div>'));
  await app.page.evaluate(`wave.onclick = () => {
    wave.parentElement.insertAdjacentHTML('beforeend', '${options}');
    const list = wave.parentElement.lastChild;
    list.onclick = ({ target }) => { wave.textContent = target.textContent; list.remove(); };
  }`);
  await app.locate('the "Wave" combo box').selectOption('Sine');
  expect(await app.page.textContent('#wave')).toBe('Sine');
});

it('reads a page whole unless most of what it shows is in long lists', async () => {
  const isReadInPart = async (html) => (await show(html), hasLongList(app.session.driver.tab.session));
  expect(await isReadInPart(inList(''))).toBe(true);
  expect(await isReadInPart(inList('', 'display: contents'))).toBe(true);
  expect(await isReadInPart(inList('', 'display: none'))).toBe(false);
  expect(await isReadInPart(`<svg>${times(510, () => '<path/>')}</svg>`)).toBe(false);
  expect(await isReadInPart(inList('') + times(150, () => '<p><button>Mute</button></p>'))).toBe(false);
});
