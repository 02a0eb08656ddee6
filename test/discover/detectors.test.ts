// The detectors, on what a search saw of the test plug-in. scripts/record-searches.mjs makes the recordings.
import { describe, expect, it } from 'vitest';
import { DETECTORS } from '../../framework/plug-in/discover/detectors/all.js';
import { footprints } from '../../framework/plug-in/discover/detectors/footprints.js';
import { plainKnobs } from '../../framework/plug-in/discover/detectors/plain-knobs.js';
import { powerSwitches } from '../../framework/plug-in/discover/detectors/power-switches.js';
import { layoutOf, search } from '../../framework/plug-in/discover/search.js';
import { Cells } from '../../framework/vision/cells.js';
import { repoFile } from '../support/project.js';
import { replayer } from './recording.mjs';

async function replay(name, detectors = DETECTORS, brief = {}, answers = {}) {
  const { probe, subjects, asked } = replayer(repoFile(`test/discover/recordings/${name}.jsonl`), Cells);
  const known = await search(
    { ...probe, ...answers },
    { subjects, taken: [], placed: new Map(), mayPressBlindly: true, ...brief },
    detectors,
  );
  const layout = layoutOf(known);
  const nameOf = (index) => subjects.find((subject) => subject.index === index).name;
  const byName = (list) => Object.fromEntries(list.map((one) => [nameOf(one.parameter), one]));
  return { layout, asked, nameOf, controls: byName(layout.controls), suspects: byName(layout.suspects) };
}

const liesIn = ({ frame }, [x, y, width, height]) =>
  Math.min(
    frame.x - x,
    frame.y - y,
    x + width - frame.x - frame.width,
    y + height - frame.y - frame.height,
  ) >= -4;

describe('a search', () => {
  // The places are those of test/juce/plug-in/editor.cpp.
  it.each([
    ['Gain', 'slide', [20, 30, 90, 100]],
    ['Pan', 'slide', [120, 30, 90, 100]],
    ['Cutoff', 'turn', [230, 30, 90, 100]],
    ['Mix', 'slide', [430, 30, 70, 280]],
    ['Width', 'slide', [20, 175, 300, 30]],
    ['Voices', 'step', [335, 200, 90, 48]],
    ['Invert', 'cycle', [335, 280, 90, 24]],
    ['Mode', 'menu', [335, 40, 90, 24]],
    ['Shape', 'cycle', [335, 120, 90, 24]],
  ])('finds %s beside a curve and a meter, to be moved by "%s"', async (name, kind, place) => {
    const { [name]: control } = (await replay('tone')).controls;
    expect([control.grip.kind, liesIn(control, place)]).toEqual([kind, true]);
  });

  it('suspects nothing in a sound editor', async () => {
    for (const name of ['tone', 'panel', 'tabs', 'fields'])
      expect((await replay(name)).layout).toMatchObject({ suspects: [], deaf: [] });
  });

  it('suspects a knob that moves another parameter, and finds one that ignores the host', async () => {
    const { layout, controls, suspects, nameOf } = await replay('miswired');
    expect([Object.keys(suspects), layout.deaf.map(nameOf)]).toEqual([['Pan'], ['Gain']]);
    expect([controls.Pan, controls.Drift, liesIn(controls.Gain, [20, 30, 90, 100])]).toEqual([
      undefined,
      undefined,
      true,
    ]);
  });

  it('suspects a second knob on one parameter, and a knob on none', async () => {
    expect((await replay('swapped')).suspects).toEqual({ Gain: expect.objectContaining({ twin: true }) });
    expect(Object.keys((await replay('detached')).suspects)).toEqual(['Pan']);
  });

  it('notes the presses that changed the page, and lists the first page alone', async () => {
    const { layout, controls } = await replay('tabs');
    expect(Object.keys(controls)).toEqual(['Front']);
    const places = layout.sideEffects.map(({ at }) =>
      at.x > 220 ? 'adder' : at.y < 48 && at.x > 110 && 'second tab',
    );
    expect(places.sort()).toEqual(['adder', 'second tab']);
  });

  it('presses nothing blindly on a page that it could not come back to', async () => {
    // The wheel then goes over other points than it did in the recording.
    const { asked } = await replay('tabs', DETECTORS, { mayPressBlindly: false }, { roll: async () => [] });
    expect(asked).toContain('shapes: ');
    expect(asked.filter((key) => key.startsWith('pull'))).toEqual([]);
  });

  it('drags a field with coarse steps, and keeps a knob that takes another along', async () => {
    const { controls } = await replay('fields');
    expect(Object.keys(controls)).toEqual(['Pitch', 'Mallet', 'Right', 'Left']);
    expect(controls.Pitch.grip.kind).toBe('slide');
    expect(-1 / controls.Pitch.grip.slope / 24).toBeCloseTo(40, -1);
    expect(controls.Mallet.grip.rows).toEqual([null, 6, null, null]);
  });

  it('notes which controls a switch or a list dims or hides', async () => {
    const { layout, nameOf } = await replay('panel');
    expect(layout.modes.map(({ parameter, covers }) => [nameOf(parameter), ...covers.map(nameOf)])).toEqual([
      ['Power', 'Rate', 'Depth', 'Spread'],
      ['Route', 'Blend'],
    ]);
  });
});

it('the plain knobs are found without any other detector', async () => {
  const { controls } = await replay('tone', [plainKnobs]);
  expect(Object.keys(controls)).toEqual(['Gain', 'Pan', 'Cutoff', 'Mix', 'Width']);
});

it('a power switch is told from the panel that it dims at the first click', async () => {
  const { controls, asked } = await replay('panel', [plainKnobs, footprints, powerSwitches]);
  expect(liesIn(controls.Power, [262, 20, 18, 18])).toBe(true);
  expect(asked.filter((key) => key.startsWith('trial') && key.includes('Power'))).toHaveLength(1);
});
