// A walk of a JUCE window reads again whatever may give the sought control its name.
import { expect, it } from 'vitest';
import { Visits } from '../../framework/driver/macos/bystanders.js';
import { subjectsOf } from '../../framework/engine/find/subjects.js';

const GAIN = { type: 'find', role: 'slider', name: 'Gain' };

/** The name that a second walk has for an element that was renamed where it stands. */
async function nameAfter(role, [before, after], query) {
  const [handle, known] = [{}, { children: [] }];
  let name = before;
  const reader = {
    about: () => known,
    read: async (handles) => handles.map(() => ({ role, name, state: {}, frame: null })),
  };
  const first = new Visits(reader);
  await first.visit([handle]);
  name = after;
  return (await new Visits(reader, first.finish(), subjectsOf(query)).visit([handle]))[0].name;
}

it('spares a control of another kind', async () => {
  expect(await nameAfter('checkbox', ['Mute', 'Solo'], [GAIN])).toBe('Mute');
});

it('reads the cells that name a row, for a control in that row', async () => {
  expect(await nameAfter('cell', ['Kick', 'Snare'], [{ type: 'scope', name: 'Kick' }, GAIN])).toBe('Snare');
});

it('reads a check box that is the label of the control after it', async () => {
  expect(await nameAfter('checkbox', ['Gain:', 'Pan:'], [GAIN])).toBe('Pan:');
});
