import { expect, it } from 'vitest';
import { expect as expectUi } from '../../framework/matchers/expect.js';
import { el, fakeApp, label } from '../support/fake-app.js';

const NOW = { timeout: 0 };

it('what was learnt of a control is not applied to a new one that has its handle', async () => {
  const slider = el('slider', 'Speed', { value: { number: 10, min: 0, max: 100 } });
  const word = label('Sparkly');
  const dialog = el('dialog', 'Chorus', {}, slider, word);
  const { app } = fakeApp(dialog);
  const check = () => expectUi(app.getByRole('slider')).toHaveValue(word.name, NOW);
  await expect(check()).rejects.toThrow('has not been seen to change');
  [dialog.name, word.name] = ['Delay', 'Dusty'];
  app.invalidate();
  await expect(check()).rejects.toThrow('has not been seen to change');
});
