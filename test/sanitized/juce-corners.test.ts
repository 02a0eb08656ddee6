/** Where JUCE publishes too little, a check must not pass on a guess. */
import { it, expect as vitest } from 'vitest';
import { expect } from '../../framework/matchers/expect.js';
import { launchOnStandIn, roundTrips, useStandIn } from './mac.js';

useStandIn();

const atOnce = { timeout: 0 };
const fails = (step, message) => vitest.soft(step).rejects.toThrow(message);
const launch = () => launchOnStandIn('org.example.Probe', { args: ['corners'] });

it('says which of many tabs is in front only on evidence', async () => {
  const app = await launch();
  const tab = (name) => app.locate(`the "${name}" tab`);
  const unknown = 'does not publish which tab';
  await fails(tab('Filter').isSelected(), unknown);
  vitest.soft((await tab('Filter').info()).state).not.toHaveProperty('selectionUnknown');
  // The first tab of this bar is disabled, and so the second is listed first.
  await fails(expect(tab('Edit')).toBeSelected(atOnce), unknown);
  await fails(expect(tab('Mix')).not.toBeSelected(atOnce), unknown);

  await tab('Pro').press();
  await expect(app).toContainText('Filter page');
  await fails(expect(tab('Pro')).toBeSelected(atOnce), unknown);

  for (const name of ['Amp', 'Osc', 'Filter']) {
    await tab(name).select();
    await expect(app).toContainText(`${name} page`);
    await expect(tab(name)).toBeSelected(atOnce);
  }
  await fails(tab('Pro').select({ timeout: 100 }), 'is still not selected');
  await app.locate('the "Jump" button').press();
  await expect(tab('Amp')).toBeSelected();
  await expect(tab('Filter')).not.toBeSelected(atOnce);
});

it('sees a tiny disabled button, and a call-out behind an alert', async () => {
  const app = await launch();
  await fails(expect(app.locate('the "Link" button')).not.toBeVisible(atOnce), 'found it visible');

  await app.locate('the "More" button').press();
  await app.locate('the "Reset" button in "Options"').press();
  await expect(app.locate('the "Sure?" dialog')).toBeVisible();
  await fails(expect(app.locate('the "Options" dialog')).not.toBeVisible(atOnce), 'is open');
  await fails(expect(app.locate('the "Reset" button in "Options"')).not.toBeVisible(atOnce), 'is open');
  await app.locate('the "OK" button').press();
  await expect(app.locate('the "Sure?" dialog')).not.toBeVisible();
});

it('is told nothing that sets a two-value slider apart from a plain one at its top', async () => {
  const app = await launch();
  const published = async (index) => {
    const slider = await app.getByRole('slider').nth(index).element();
    const names = (await slider.attributeNames()).filter(
      (name) => !/Position|Parent|Window|TopLevel/.test(name),
    );
    return [
      await slider.attributes(...names),
      await slider.actionNames(),
      await slider.isSettable('AXValue'),
    ];
  };
  const twoThumbs = await published(1);
  vitest(twoThumbs[0].AXValue).toBe('127');
  vitest(twoThumbs).toEqual(await published(0));

  // Only a write gives it away.
  const [plain, double] = [0, 1].map((index) => app.getByRole('slider').nth(index));
  await fails(double.setValue('64', { timeout: 500 }), 'upper thumb may have moved');
  await fails(expect(double).toHaveValue('127', atOnce), 'two thumbs');
  await fails(expect(double).not.toHaveValue('64', atOnce), 'two thumbs');
  await fails(double.setValue('127', atOnce), 'two thumbs');
  await plain.setValue('0');
  await fails(plain.setValue('-5', { timeout: 500 }), 'It stays at "0"');
  await expect(plain).toHaveValue('0', atOnce);
});

it('reads fewer elements for a second search, and all of them again once the window has changed', async () => {
  const app = await launchOnStandIn('org.example.Probe');
  const callsOf = async (work) => {
    const before = roundTrips();
    await work();
    return roundTrips() - before;
  };
  const gain = app.locate('the "Gain" knob');
  const [first, second] = [await callsOf(() => gain.text()), await callsOf(() => gain.text())];
  vitest(second).toBeLessThan(first * 0.7);
  await app.locate('the "Effects" tab').select();
  await expect(app.locate('the "Reverb" knob')).toHaveValue('25 %');
  await fails(app.locate('the "Pan" knob').text(atOnce), 'No knob "Pan"');
});
