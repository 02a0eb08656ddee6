// A mixer with Logic Pro's quirks. With HOSTED, it is the plug-in that the mixer hosts out of process.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { menuBar, window } from './controls.mjs';
import { add, app, change, element, ERROR, serve } from './server.mjs';

const decibels = (raw) =>
  raw === 0 ? '-∞ dB' : `${raw > 240 ? '+' : ''}${((raw - 240) / 10).toFixed(1)} dB`;
let reads = 0;

/** A write moves it one raw step, and an increment ten. Every seventh read fails. */
function fader(x) {
  const move = (steps, node) => change(node, 'AXValue', Math.max(0, Math.min(300, node.AXValue + steps)));
  return element('AXSlider', {
    AXDescription: 'volume fader',
    AXValue: 240,
    AXMinValue: 0,
    AXMaxValue: 300,
    at: [x, 150, 20, 200],
    get AXValueDescription() {
      return decibels(this.AXValue);
    },
    beforeRead() {
      if (++reads % 7 === 0) throw ERROR.cannotComplete;
    },
    setters: { AXValue: (to, node) => move(Math.sign(Math.round(to) - node.AXValue), node) },
    actions: { AXIncrement: (node) => move(10, node), AXDecrement: (node) => move(-10, node) },
  });
}

/** The sliders share a description, and their names are text fields. */
function compressor() {
  const knob = (i) =>
    element('AXSlider', {
      AXDescription: 'slider',
      AXValue: i,
      AXMinValue: 0,
      AXMaxValue: 100,
      at: [-900 + 80 * i, 40, 60, 60],
      setters: { AXValue: (to, node) => change(node, 'AXValue', to) },
    });
  const names = ['Threshold', 'Ratio', 'Attack'];
  const fields = names.map((AXValue, i) =>
    element('AXTextField', { AXValue, at: [-900 + 80 * i, 20, 60, 16] }),
  );
  return element('AXGroup', { at: [-920, 0, 300, 120] }, ...names.map((_, i) => knob(i)), ...fields);
}

if (process.env.HOSTED) {
  const view = compressor();
  serve();
  setTimeout(() => process.send(view.id), 100);
} else {
  const plugIn = fork(process.argv[1], {
    env: { ...process.env, HOSTED: '1', EXECUTABLE: '/XPCServices/AUHostingService' },
  });
  const [id] = await once(plugIn, 'message');
  const strips = Array.from({ length: Number(process.env.STRIPS ?? 2) }, (_, i) =>
    element(
      'AXLayoutItem',
      { AXDescription: ['Kick', 'Snare'][i] ?? `Audio ${i}`, at: [120 + 60 * i, 140, 60, 300] },
      fader(140 + 60 * i),
    ),
  );
  window(
    'Song - Mixer',
    [100, 100, 600, 400],
    {},
    element('AXLayoutArea', { AXDescription: 'Mixer', at: [100, 130, 600, 370] }, ...strips),
  );
  // It is on the display to the left of the main one.
  add(window('Compressor', [-920, -20, 300, 140], { AXSubrole: 'AXDialog' }), {
    id,
    pid: plugIn.pid,
    children: [],
  });
  menuBar({});
  // As in Electron, a part of the tree is built only on request.
  app.setters.AXManualAccessibility = () =>
    add(
      app.children[0],
      element(
        'AXWebArea',
        { at: [400, 140, 200, 50] },
        element('AXButton', { AXDescription: 'Store', AXDOMIdentifier: 'store', at: [400, 140, 50, 20] }),
      ),
    );
  serve();
}
