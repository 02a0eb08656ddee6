// The conformance suite's app, with AppKit's quirks.
import { button, item, label, menu, menuBar, textField, typeIntoFocus, window } from './controls.mjs';
import {
  add,
  app,
  change,
  element,
  elementAt,
  ERROR,
  notify,
  remove,
  serve,
  SILENCE,
  violation,
} from './server.mjs';

const row = (n, x = 200, width = 160) => [x, 140 + 30 * n, width, 22];
const clicks = label('Clicks: 0', row(0, 380));
const count = () => change(clicks, 'AXValue', `Clicks: ${parseInt(clicks.AXValue.slice(8)) + 1}`);
const input = label('', row(1, 380, 300));

function ask() {
  if (app.children.some(({ AXTitle }) => AXTitle === 'Question')) return violation('Ask was pressed twice');
  const dialog = window(
    'Question',
    [300, 300, 200, 100],
    { AXSubrole: 'AXDialog', AXModal: true },
    button('OK', [400, 360, 80, 22], () => remove(dialog)),
  );
  return SILENCE;
}

function openSheet() {
  const sheet = element(
    'AXSheet',
    { at: [200, 120, 300, 100], AXDescription: 'Export' },
    button('Cancel', [400, 190, 80, 22], () => remove(sheet)),
  );
  add(main, sheet);
  notify('AXSheetCreated', sheet);
}

const shape = element('AXPopUpButton', { AXValue: 'Sine', at: row(5) });
menu(shape, () => ['Sine', 'Saw', 'Square'].map((name) => item(name, () => change(shape, 'AXValue', name))), {
  lazy: true,
});

const rows = Array.from({ length: Number(process.env.ROWS ?? 3) }, (_, i) => {
  const cell = element(
    'AXCell',
    { at: [400, 300 + 20 * i, 200, 20] },
    label(`Track ${i + 1}`, [400, 300 + 20 * i, 200, 20]),
  );
  return element(
    'AXRow',
    { at: cell.at, AXSelected: false, setters: { AXSelected: (on, node) => change(node, 'AXSelected', on) } },
    cell,
  );
});
const table = element('AXTable', {
  AXDescription: 'Tracks',
  at: [400, 300, 200, 20 * rows.length],
  AXVisibleRows: rows.slice(0, 5),
});
rows.forEach((one) => add(table, one));
add(
  table,
  element('AXColumn', { at: table.at, children: rows.slice(0, 5).map(({ children }) => children[0]) }),
);

const main = window(
  'Bench',
  [100, 100, 600, 500],
  { AXDocument: ['@url', 'file:///tmp/a%20b'], AXMain: true },
  button('Count', row(0), count),
  clicks,
  element('AXCheckBox', {
    AXTitle: 'Bypass',
    AXValue: 0,
    at: row(1),
    actions: { AXPress: (node) => change(node, 'AXValue', 1 - node.AXValue) },
  }),
  ...['Gain', 'Name', 'Password', 'Shape'].map((text, i) => label(text, row(2 + i, 120, 70))),
  element('AXSlider', {
    AXValue: 50,
    AXMinValue: 0,
    AXMaxValue: 100,
    at: row(2),
    setters: { AXValue: (to, node) => change(node, 'AXValue', Math.round(to)) },
  }),
  textField(row(3), {
    AXSelectedTextRange: ['@value', 4, 0, 0],
    AXFrame: ['@value', 3, ...row(3)],
    AXStyled: ['@styled', 'Grüße 🎹'],
  }),
  textField(row(4), { AXSubrole: 'AXSecureTextField' }),
  shape,
  button('Disabled', row(6), count, { AXEnabled: false }),
  button('Remove', row(7), remove),
  button('Ask', row(8), ask),
  button('Sheet', row(9), openSheet),
  button('Crash', row(10), () => (console.error('about to crash'), process.kill(process.pid, 'SIGSEGV'))),
  textField(row(11), { AXPlaceholderValue: 'Stubborn', ignoresWrites: true }),
  ...['failure', 'noAttribute', 'noAction'].map((name, i) =>
    button(name, row(12, 120 + 100 * i, 90), () => {
      count();
      throw ERROR[name];
    }),
  ),
  input,
  element('AXScrollArea', { at: [400, 300, 200, 100] }, table),
);

menuBar({
  View: [
    () => [item('Meters', (node) => (node.AXMenuItemMarkChar = node.AXMenuItemMarkChar ? undefined : '✓'))],
  ],
  Recent: [() => [item('Song 1', count), item('Deaf', count, { ignoresPress: true })], { lazy: true }],
});

console.log(JSON.stringify([process.argv.slice(2), process.env.GREETING]));
serve((event) => {
  typeIntoFocus(event);
  const under = elementAt(event.x, event.y);
  if (event.type === 1) under?.focus?.(true, under);
  if (event.type === 2 && under?.AXRole === 'AXButton') under.actions.AXPress(under);
  const words = {
    1: `down${event.clicks}`,
    2: 'up',
    3: 'right',
    6: 'drag',
    10: `key${event.code}`,
    22: `wheel${event.wheel}`,
  }[event.type];
  if (words) input.AXValue += `${event.flags & (1 << 17) ? '⇧' : ''}${words} `;
});
