import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launch } from '../../framework/launch/launch.js';
import { closeRunResources } from '../../framework/launch/run-resources.js';
import { needsLinuxApps } from '../support/linux-apps.js';
import { heardBy, launchObstacles, obstacles, SOON } from './obstacles.js';

afterAll(closeRunResources);

describe.each(['qt6', 'qt5', 'gtk2', 'gtk3', 'gtk4', 'web'])('obstacles on %s', (toolkit) => {
  let app, heard;
  const button = (name) => app.getByRole('button', { name });
  const isGtk = toolkit.startsWith('gtk');
  if (toolkit !== 'web') needsLinuxApps();
  beforeAll(async () => {
    if (toolkit !== 'web' && process.platform !== 'linux') return;
    app = await launch(...obstacles(toolkit));
    heard = heardBy(app);
    return () => app.quit();
  });

  it('a press is heard once', async () => {
    await button('Play').press();
    await heard('Play');
  });

  it('nothing is done behind a modal dialog, and a step goes on once that has gone', async () => {
    await button('Fail').press();
    const steps = [
      () => button('Play').press(SOON),
      () => button('Play').click(SOON),
      () => app.getByRole('textbox').fill('Bass', SOON),
      ...(isGtk ? [] : [() => app.menu('File > Save').choose(SOON)]),
      ...(toolkit.startsWith('qt') ? [() => app.locate('the "Gain" slider').setValue(9, SOON)] : []),
    ];
    for (const step of steps) await expect(step()).rejects.toThrow('behind the modal dialog "Trouble"');
    await Promise.all([button('Play').press(), button('Dismiss').press()]);
    await heard('Fail', 'Dismiss', 'Play');
  });

  it('fill commits the text, and keys still go to the field', async () => {
    const field = app.getByRole('textbox');
    await field.fill('Viola é');
    await heard('Part Viola é');
    await app.keyboard.press('End Backspace');
    await expect.poll(() => field.text()).toBe('Viola ');
    await field.fill('Cello');
    await heard('Part Cello');
  });

  it('a click is not sent to what lies over its control', async () => {
    await expect(button('Buried').click(SOON)).rejects.toThrow(/is covered by .*"Lid"/);
    await button('Lid').click();
    await heard(...(toolkit === 'web' ? ['Part Cello'] : []), 'Lid');
  });

  it('a click waits until its control stands still', async () => {
    await button('Slide').press();
    await button('C').click();
    await heard('Slide', 'Arrived', 'C');
  });
});

describe('on Linux', () => {
  needsLinuxApps();

  it.each([
    ['qt6', { QT_SCALE_FACTOR: '1.25' }, 1.25],
    ['qt5', { QT_SCALE_FACTOR: '2' }, 2],
    ['gtk3', { GDK_SCALE: '2' }, 2],
    ['gtk4', { GDK_SCALE: '2' }, 2],
  ])('a scaled app on %s is clicked and pictured in the right place', async (toolkit, env, scale) => {
    const { button, heard } = await launchObstacles(toolkit, { env });
    await button('Lid').click();
    await heard('Lid');
    const isQt = toolkit.startsWith('qt');
    const pictured = button(isQt ? 'Swatch' : 'Lid');
    const { width, data } = PNG.sync.read(await pictured.screenshot());
    expect(width).toBe((await pictured.boundingBox()).width * scale);
    if (isQt) expect(new Set(data.toString('hex').match(/.{8}/g))).toEqual(new Set(['ff0000ff']));
  });

  it('a pane without scroll bars is scrolled, and no fader in it moves', async () => {
    const { button, heard } = await launchObstacles('qt6');
    for (const name of ['Row 5', 'Row 12', 'Row 1']) await button(name).click();
    await heard('Row 5', 'Row 12', 'Row 1');
  });

  it('a dialog that is modal for one window leaves the others in use', async () => {
    const { button, heard } = await launchObstacles('qt6');
    for (const name of ['Second', 'Sheet', 'Apart']) await button(name).press();
    await expect(button('Play').press(SOON)).rejects.toThrow('"Trouble"');
    for (const name of ['Dismiss', 'Fail']) await button(name).press();
    await expect(button('Apart').press(SOON)).rejects.toThrow('"Trouble"');
    await heard('Second', 'Sheet', 'Apart', 'Dismiss', 'Fail');
  });

  it('a sub-window is raised for a click, and a field that completes its text is filled', async () => {
    const { app, button, heard } = await launchObstacles('qt6');
    await button('Second').press();
    for (const name of ['Lower', 'Upper']) await button(name).click();
    await app.getByRole('textbox', { name: 'Preset' }).fill('Pad');
    await heard('Second', 'Lower', 'Upper', 'Preset Pad');
  });

  it("another app's pinned window gets no click, and is in no picture", async () => {
    const { app, button, heard } = await launchObstacles('qt6');
    const pinned = await launch('Pinned', {
      command: '/usr/bin/python3',
      args: [join(__dirname, '../acceptance/small-apps/pinned.py'), 'Pinned'],
    });
    onTestFinished(() => pinned.quit());
    const { x, y } = await button('Swatch').boundingBox();
    await pinned.getByRole('window').moveTo({ x: x - 100, y: y - 40 });
    // The app is slow to draw what the other window hid.
    const { driver } = app.session;
    const lift = driver.lift.bind(driver);
    driver.lift = (target) => {
      process.kill(app.pid, 'SIGSTOP');
      setTimeout(() => process.kill(app.pid, 'SIGCONT'), 300);
      return lift(target);
    };
    const { data } = PNG.sync.read(await button('Swatch').screenshot());
    expect(data.toString('hex')).toMatch(/^(ff0000ff)+$/);
    driver.lift = lift;
    await pinned.getByRole('window').moveTo(await app.getByRole('window').boundingBox());
    await pinned.getByRole('window').raise();
    await button('Play').click();
    await heard('Play');
  });

  it("GTK 3's Save dialog takes an Enter that comes straight after typing", async () => {
    const folder = mkdtempSync(join(tmpdir(), 'axspec-save-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const { app, button, heard } = await launchObstacles('gtk3', { args: [folder] });
    const ways = [
      (text) => app.keyboard.type(text).then(() => app.keyboard.press('Enter')),
      (text) => app.keyboard.type(`${text}\n`),
    ];
    for (const [i, enter] of [...ways, ...ways].entries()) {
      const path = join(folder, `take${i}.wav`);
      await button('Export').press();
      await button('Keep').waitFor();
      await enter(i < ways.length ? `take${i}.wav` : path);
      await heard('Export', `Saved ${path}`);
    }
  });
});

describe('on the web', () => {
  it('menus that open on hover are followed by path, and close again', async () => {
    const { app, heard } = await launchObstacles('web');
    for (const path of ['File > Export > Stems', 'Edit > Undo', 'File > Save']) await app.menu(path).choose();
    await heard('Stems', 'Undo', 'Save');
    expect(await app.getByRole('menu').count()).toBe(0);
  });

  it("a modal <dialog> is named, and a control's own label is no cover", async () => {
    const { app, button, heard } = await launchObstacles('web');
    await app.getByRole('checkbox').click();
    await button('Ask').press();
    await expect(button('Play').press(SOON)).rejects.toThrow('The modal dialog "Question" is open');
    await heard('Loop', 'Ask');
  });
});
