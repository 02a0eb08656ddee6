import { expect, it } from 'vitest';
import { restoreControls } from '../../framework/matchers/controls.js';
import { expect as expectUi } from '../../framework/matchers/expect.js';
import { el, fakeApp } from '../support/fake-app.js';
import { Project } from '../support/project.js';
import { inScenario } from './scenario.js';

async function edited(text, number, use) {
  const project = new Project({
    'baselines/linux/a.yaml': `format: "1"\nnaming: 2\ncontrols:
  - { name: Title, role: textbox, value: ${text}, state: [enabled] }
  - { name: Gain, role: slider, value: ${number}, state: [enabled] }\n`,
  });
  const title = el('textbox', 'Title', { value: { text: 'Init' }, state: { editable: true } });
  const gain = el('slider', 'Gain', { value: { number: 0, min: -60, max: 6 } });
  const { app } = fakeApp(title, gain);
  await inScenario(project, { timeout: 200 }, async () => {
    await restoreControls(app, 'a');
    await use?.(app);
  });
  return [title.value.text, gain.value.number];
}

it.each([
  ['808', '"-6.5"'],
  ['007', '−6.5'],
  ['1.10', '"-6,5"'],
  ['true', '-6.50'],
])(
  'a baseline that was edited to have %s for a text and %s for a number is restored, and matches',
  async (text, number) =>
    expect(await edited(text, number, (app) => expectUi(app).toMatchControls('a'))).toEqual([text, -6.5]),
);

it('a number with more digits than a baseline keeps is not said to change back', async () =>
  expect(await edited('x', '-6.123456789')).toEqual(['x', -6.123456789]));
