// A JUCE plug-in, standalone.
import { label, window } from './controls.mjs';
import { add, app, change, element, notify, remove, serve, violation } from './server.mjs';

const [ON, OFF] = process.env.GERMAN ? ['Ein', 'Aus'] : ['On', 'Off'];

/** Its value is a string, and its setter reads the leading number of a string. */
function slider(x, start, show) {
  let number = start;
  const put = (to, node) =>
    change(node, 'AXValue', show((number = Math.max(20, Math.min(20000, Math.round(to))))));
  const AXValue = (text, node) =>
    typeof text === 'string'
      ? put(parseFloat(text), node)
      : violation('A CFNumber was sent to a JUCE slider');
  const actions = {
    AXIncrement: (node) => put(number + 1, node),
    AXDecrement: (node) => put(number - 1, node),
  };
  return element('AXSlider', {
    AXTitle: '',
    AXValue: show(start),
    at: [x, 170, 60, 60],
    setters: { AXValue },
    actions,
  });
}

/** A pop-up menu is a window. */
function popUp(choices, choose) {
  const items = choices.map((AXTitle, i) =>
    element('AXMenuItem', {
      AXTitle,
      at: [300, 300 + 20 * i, 100, 20],
      actions: { AXPress: () => (remove(outer), choose(AXTitle)) },
    }),
  );
  const at = [300, 300, 100, 20 * items.length];
  const outer = element('AXWindow', { at }, element('AXWindow', { at }, ...items));
  add(app, outer);
  notify('AXWindowCreated', outer);
}

const status = label('Ready', [120, 400, 200, 20]);
const title = (AXTitle, x, choices) =>
  element('AXMenuItem', {
    AXTitle,
    at: [x, 125, 50, 20],
    actions: { AXPress: () => popUp(choices, (name) => change(status, 'AXValue', name)) },
  });

const content = element(
  'AXWindow',
  { AXTitle: 'Filter', AXSubrole: 'AXStandardWindow', at: [100, 120, 500, 380] },
  element(
    'AXMenu',
    { at: [100, 125, 500, 20] },
    title('File', 100, ['Load', 'Save']),
    title('Help', 150, ['About']),
  ),
  slider(120, 2500, (hertz) => (hertz < 1000 ? `${hertz} Hz` : `${(hertz / 1000).toFixed(2)} kHz`)),
  slider(200, 30, String),
  label('Cutoff', [120, 150, 60, 20]),
  label('Drive', [200, 150, 60, 20]),
  element('AXCheckBox', {
    AXTitle: 'Bypass',
    AXSubrole: 'AXToggle',
    AXValue: OFF,
    at: [300, 170, 80, 20],
    actions: { AXPress: (node) => change(node, 'AXValue', node.AXValue === ON ? OFF : ON) },
  }),
  element('AXButton', {
    AXTitle: '',
    AXValue: 'Init',
    AXHelp: 'Resets all',
    at: [400, 170, 60, 20],
    actions: { AXPress() {} },
  }),
  element('AXPopUpButton', {
    AXDescription: 'Mode',
    AXValue: 'Low',
    at: [300, 200, 80, 20],
    actions: { AXPress: (node) => popUp(['Low', 'High'], (name) => change(node, 'AXValue', name)) },
  }),
  element('AXTextArea', {
    AXDescription: 'Preset',
    AXValue: '',
    at: [300, 230, 80, 20],
    setters: { AXValue: (text, node) => change(node, 'AXValue', text) },
  }),
  element(
    'AXOutline',
    { AXTitle: 'Bank', at: [120, 260, 150, 40] },
    element('AXRow', { AXTitle: 'Pad', AXSubrole: 'AXOutlineRow', at: [120, 260, 150, 20] }),
  ),
  status,
);
window('Filter', [100, 100, 500, 400], {}, content);
serve();
