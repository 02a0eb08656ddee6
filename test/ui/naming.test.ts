import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { foldName } from '../../framework/engine/find/names.js';
import { box, el, fakeApp, group, knob, label } from '../support/fake-app.js';

const NOW = { timeout: 0 };
const valueOf = (app, phrase) => app.locate(phrase).value(NOW);

describe('names', () => {
  it.each([
    ['About…', 'About...'],
    ['&File', 'File'],
    ['Save _As', 'Save As'],
    ['Drum && Bass', 'Drum & Bass'],
    ['Cutoff:', 'Cutoff'],
    ['Fréquence :', 'Fre\u0301quence'],
    [' Low\u00A0 Cut\n', 'Low Cut'],
    ['Don’t Save', "Don't Save"],
    ['開く(&O)', '開く'],
  ])('reads %j as %j', (a, b) => expect(foldName(a)).toBe(foldName(b)));

  it.each([
    ['Cutoff', 'cutoff'],
    ['Osc_a', 'Osca'],
    ['Open', 'Open...'],
    [':', ''],
  ])('tells %j from %j', (a, b) => expect(foldName(a)).not.toBe(foldName(b)));
});

describe('a frame that is only drawn round its siblings', () => {
  it('is a scope for what lies in it, also after they have moved', async () => {
    const attack = (number, x) => el('slider', 'Attack', { at: [x, 20, 50, 50], value: { number } });
    const [left, right] = [attack(1, 20), attack(2, 120)];
    const frames = ['Amp', 'Filter'].map((name, i) => el('group', name, { at: [100 * i, 0, 90, 90] }));
    const { app } = fakeApp(...frames, left, right);
    expect(await valueOf(app, 'the "Attack" knob in "Filter"')).toBe(2);
    [left.frame, right.frame] = [right.frame, left.frame];
    expect(await app.locate('the "Attack" knob in "Filter"').value()).toBe(1);
  });
});

describe('the tiers', () => {
  it('go from the own name to the label that is only seen', async () => {
    const related = label('Gain');
    const tiers = [
      el('slider', 'Gain', { value: { number: 1 } }),
      el('slider', '', { labelledBy: [related], value: { number: 2 } }),
      el('slider', '', { description: 'Gain', value: { number: 3 } }),
      box(label('Gain'), knob(4)),
    ];
    for (const first of [0, 1, 2, 3]) {
      const { app } = fakeApp(box(related, el('button', 'Help')), ...tiers.slice(first));
      expect(await valueOf(app, 'the "Gain" knob')).toBe(first + 1);
    }
  });

  it('are tried within the scope', async () => {
    const { app } = fakeApp(el('slider', 'Gain'), group('Out', box(label('Gain'), knob(7))));
    expect(await valueOf(app, 'the "Gain" knob in "Out"')).toBe(7);
  });

  it('never give a button with a caption the label beside it', async () => {
    const { app } = fakeApp(box(label('Volume'), el('button', 'Mute')));
    expect(await app.locate('the "Volume" button').count()).toBe(0);
  });

  it('pass over hidden controls unless asked', async () => {
    const { app } = fakeApp(el('generic', '', { state: { visible: false } }, box(label('Room'), knob(5))));
    await expect(valueOf(app, 'the "Room" knob')).rejects.toThrow('It is there, but hidden.');
    expect(await app.getByRole('slider', { name: 'Room', includeHidden: true }).value()).toBe(5);
  });
});

describe('a label that is only seen', () => {
  it('is not displaced by a nearer readout', async () => {
    const { app } = fakeApp(
      label('Cutoff', [0, 0, 40, 10]),
      knob(1, [0, 20, 40, 40]),
      label('440 Hz', [0, 60, 40, 10]),
    );
    expect(await valueOf(app, 'the "Cutoff" knob')).toBe(1);
  });

  it('may be a number, as on an equaliser', async () => {
    const band = (name, i) => [knob(i, [i * 50, 0, 20, 100]), label(name, [i * 50, 100, 40, 10])];
    const { app } = fakeApp(...['Low', '1 kHz', 'High'].flatMap(band));
    expect(await valueOf(app, 'the "1 kHz" fader')).toBe(1);
  });

  it('is ambiguous between two controls that are as near', async () => {
    const { app } = fakeApp(
      knob(1, [0, 0, 40, 40]),
      label('Mix', [0, 45, 40, 10]),
      knob(2, [0, 60, 40, 40]),
      label('Far', [500, 500, 9, 9]),
    );
    await expect(valueOf(app, 'the "Mix" knob')).rejects.toThrow('matches 2 controls');
    expect(await valueOf(app, 'the 2nd "Mix" knob')).toBe(2);
  });

  it('is ambiguous if its control has another label that is as near', async () => {
    const { app } = fakeApp(
      label('Up', [0, 0, 40, 10]),
      knob(1, [0, 15, 40, 40]),
      label('Down', [0, 60, 40, 10]),
    );
    await expect(valueOf(app, 'the "Up" knob')).rejects.toThrow('just as near to the label "Down"');
  });

  it('stays with the control of another container', async () => {
    const { app } = fakeApp(box(label('Mode', [0, 0, 40, 10]), el('combobox')), knob(1, [0, 12, 40, 40]));
    expect(await app.locate('the "Mode" knob').count()).toBe(0);
  });

  it('is found for every knob of a flat grid, in any order of the tree', async () => {
    const grid = fc.record({
      rows: fc.integer({ min: 1, max: 5 }),
      columns: fc.integer({ min: 1, max: 5 }),
      side: fc.constantFrom('above', 'below', 'left'),
      gap: fc.integer({ min: 0, max: 8 }),
      spacing: fc.integer({ min: 0, max: 20 }),
      order: fc.array(fc.nat(), { minLength: 50, maxLength: 50 }),
    });
    const property = fc.asyncProperty(grid, async ({ rows, columns, side, gap, spacing, order }) => {
      const cells = Array.from({ length: rows * columns }, (_, i) => {
        const pitch = 40 + 30 + 2 * gap + spacing;
        const [x, y] = [100 + (i % columns) * pitch, 100 + Math.floor(i / columns) * pitch];
        const at = {
          above: [x, y - gap - 30, 40, 30],
          below: [x, y + 40 + gap, 40, 30],
          left: [x - gap - 30, y + 10, 30, 20],
        };
        return [knob(i, [x, y, 40, 40]), label(`Knob ${i}`, at[side])];
      });
      const shuffled = cells
        .flat()
        .map((node, i) => [order[i], node])
        .sort((a, b) => a[0] - b[0]);
      const { app } = fakeApp(...shuffled.map(([, node]) => node));
      for (const i of cells.keys()) expect(await valueOf(app, `the "Knob ${i}" knob`)).toBe(i);
    });
    await fc.assert(property, { seed: 5, numRuns: 200 });
  });
});

describe('scopes', () => {
  const strip = (name, number) => box(label(name), box(label('Pan'), knob(number)), el('button', 'Mute'));

  it('nest, and may go by a heading', async () => {
    const { app } = fakeApp(
      group('Mixer', strip('Kick', 1), strip('Snare', 2)),
      group('Editor', strip('Kick', 3)),
    );
    expect(await valueOf(app, 'the "Pan" knob in "Mixer > Kick"')).toBe(1);
    await expect(valueOf(app, 'the "Pan" knob in "Kick"')).rejects.toThrow(
      'The "Pan" knob in "Kick" matches 2 controls:\n  the "Pan" knob in "Mixer > Kick"   (1)\n  the "Pan" knob in "Editor"   (3)',
    );
  });

  it('of one name are searched together, and as a group mean the outermost', async () => {
    const inner = group('DCF', box(label('Cutoff'), knob(1)));
    const { app } = fakeApp(el('checkbox', 'DCF', { state: { checked: true } }, inner));
    expect(await valueOf(app, 'the "Cutoff" knob in "DCF"')).toBe(1);
    expect((await app.locate('the "DCF" group').info()).role).toBe('checkbox');
  });

  it('may be the page of a tab group, by its selected tab alone', async () => {
    const tabs = [el('tab', 'Amp', { state: { selected: true } }), el('tab', 'Effects')];
    const { app } = fakeApp(
      el('tablist', '', {}, ...tabs, box(label('Gain'), knob(1))),
      box(label('Gain'), knob(2)),
    );
    expect(await valueOf(app, 'the "Gain" knob in "Amp"')).toBe(1);
    await expect(valueOf(app, 'the "Gain" knob in "Effects"')).rejects.toThrow('There is no scope "Effects"');
  });

  it('may be a list under a label, which a table further down does not take', async () => {
    const list = el('list', '', { at: [0, 20, 100, 50] }, el('listitem', 'Pad'));
    const table = el('table', '', { at: [0, 80, 100, 50] }, el('cell', 'Kick'));
    const { app } = fakeApp(box(label('Presets', [0, 0, 100, 15]), list, table));
    expect((await app.locate('the "Presets" table').info(NOW)).role).toBe('list');
    expect(await app.locate('the "Presets" table').count()).toBe(1);
  });

  it('are suggested when misspelt', async () => {
    const { app } = fakeApp(group('Filter', box(label('Cutoff'), knob(1))));
    await expect(valueOf(app, 'the "Cutoff" knob in "Filtre"')).rejects.toThrow(
      'There is no scope "Filtre".\n  Did you mean: in "Filter"',
    );
  });

  it('are suggested for a control that is elsewhere, or of another kind', async () => {
    const { app } = fakeApp(
      group('A', box(label('Rate'), knob(1)), el('checkbox', 'Sync')),
      group('B', box(label('Depth'), knob(2))),
    );
    await expect(valueOf(app, 'the "Depth" knob in "A"')).rejects.toThrow('Did you mean: the "Depth" knob');
    await expect(valueOf(app, 'the "Sync" knob in "A"')).rejects.toThrow('Did you mean: the "Sync" checkbox');
  });
});

it('a status line is not offered as a scope, but the name at the foot of a strip is', async () => {
  const button = (name, x, y) => el('button', name, { at: [x, y, 50, 20] });
  const panel = (x, width, text) =>
    el(
      'generic',
      '',
      { at: [x, 0, width, 200] },
      button('Mute', x, 0),
      button('Solo', x, 50),
      label(text, [x, 150, 50, 20]),
    );
  const bar = el('status', '', {}, label('Saved'), button('Mute', 0, 900));
  const { app } = fakeApp(panel(0, 100, 'Kick'), panel(100, 1800, 'Ready'), bar);
  const message = await app.locate('the "Mute" button').press().catch(String);
  expect(message).toContain('in "Kick"');
  expect(message).not.toMatch(/Ready|Saved/);
});
