// What macOS itself does to input, windows, pictures and launches.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { NativeSystem } from '../../framework/launch/native-system.js';
import { expect as expectUi } from '../../framework/matchers/expect.js';
import { failedStep, Project } from '../support/project.js';
import { attachOnStandIn, folder, launchOnStandIn, native, onMac, useStandIn } from './mac.js';
import { onDisplay } from './stand-in/display-p3.cjs';

const SOON = { timeout: 200 };
const ALERT = ['Allow access?', [180, 130, 200, 80], { layer: 8 }];
const appKit = (env = {}) => launchOnStandIn('org.example.AppKit', { env });
const leaveApp = () => writeFileSync(join(folder, 'front'), '');

/** Shows a window of another process, until the result is called. */
async function overlay(owner, window) {
  const env = { STAND_IN_DIR: folder, EXECUTABLE: `/System/${owner}`, WINDOW: JSON.stringify(window) };
  const child = spawn(process.execPath, [join(__dirname, 'stand-in/apps/overlay.mjs')], { env });
  const exited = once(child, 'exit');
  const dismiss = async () => void (child.kill(), await exited);
  onTestFinished(dismiss);
  await expect.poll(() => existsSync(join(folder, `${child.pid}.socket`))).toBe(true);
  return dismiss;
}

useStandIn();

describe('input', () => {
  it('has the Fn and keypad flags only on the keys that have them', async () => {
    const app = await appKit();
    await app.keyboard.press('ArrowLeft F5 b');
    await app.locate('the "Gain" slider').click();
    await expectUi(app).toContainText('pad-fn-key123 fn-key96 key11 down1 up', SOON);
  });

  it('types each character on its own key, where the layout has one', async () => {
    const app = await appKit();
    const field = app.locate('the "Name" text field');
    await field.focus();
    await app.keyboard.type('aZ 1é🎹');
    await expectUi(app).toContainText('key12 ⇧key56 ⇧key13 key49 ⇧key56 ⇧key18 key0 key0', SOON);
    expect(await field.value()).toBe('aZ 1é🎹');
  });

  it('fills a text field so that its model hears of it, and fails if the model refuses', async () => {
    const app = await appKit();
    const [name, tempo] = ['Name', 'Tempo'].map((text) => app.locate(`the "${text}" text field`));
    await name.fill('Lead');
    await expectUi(app).toContainText('Model: Lead', SOON);
    await expectUi(name).toBeFocused(SOON);
    await tempo.fill('90');
    expect(await tempo.value()).toBe('90.0');
    await expect(tempo.fill('fast', SOON)).rejects.toThrow('did not take the text "fast". It shows "90.0"');
    await name.fill('a\nb\tc');
    expect(await name.value()).toBe('a\nb\tc');
    await expectUi(app).toContainText('Model: a b c', SOON);
  });
});

describe("another process's window", () => {
  it('gets no click and is in no picture, and is waited for', async () => {
    const app = await appKit();
    const dismiss = await overlay('UserNotificationCenter', ALERT);
    const [count, gain] = [app.getByName('Count'), app.locate('the "Gain" slider')];
    const covered = 'is covered by the window "Allow access?" of UserNotificationCenter';
    await expect(count.click(SOON)).rejects.toThrow(covered);
    // It covers the slider's top edge, and not its middle.
    await gain.click();
    await expect(gain.screenshot(SOON)).rejects.toThrow(covered);
    await expect(gain.dragTo(count, SOON)).rejects.toThrow(covered);
    await expectUi(app).toContainText('Clicks: 0');
    await Promise.all([count.click(), dismiss()]);
    await expectUi(app).toContainText('Clicks: 1');
  });

  it('is no cover where it only spans the display, as the Dock does, or lies behind', async () => {
    const app = await appKit();
    await overlay('Dock', ['Dock', [0, 0, 1440, 900], { layer: 20, ignoresMouse: true }]);
    await overlay('Terminal', ['zsh', [0, 30, 800, 600], {}]);
    const count = app.getByName('Count');
    await count.click(SOON);
    await expectUi(app).toContainText('Clicks: 1');
    expect(PNG.sync.read(await count.screenshot(SOON)).width).toBe(320);
    await overlay('ScreenSaver', ['', [0, 0, 1440, 900], { layer: 1000 }]);
    await expect(count.screenshot(SOON)).rejects.toThrow('is covered by a window of ScreenSaver');
  });
});

describe('an app', () => {
  it('is brought to the front by a launch and by attaching, so that its panels show', async () => {
    const app = await appKit({ PANEL: 'The microphone' });
    await expectUi(app).toContainText('The microphone is asked for by the terminal', SOON);
    leaveApp();
    await expectUi((await attachOnStandIn(app.pid)).locate('the "Input" window')).toBeVisible(SOON);
    // Its menu items are disabled while it is in the background.
    leaveApp();
    await app.menu('Recent > Song 1').choose();
    await expectUi(app).toContainText('Clicks: 1');
  });

  it('is known to have the focus where the system-wide element does not say so', async () => {
    await appKit();
    const app = await appKit({ CHROMIUM: '1' });
    await app.activate();
    const system = await NativeSystem.open({}, 5000, native());
    const pids = [await system.focusedPid(), (leaveApp(), await system.focusedPid())];
    system.close();
    expect(pids).toEqual([app.pid, undefined]);
  });

  it('lacks an attribute for which it reports a failure', async () => {
    const field = await (await appKit()).locate('the "Name" text field').element();
    expect(await field.attributes('AXDescription', 'AXValue')).toEqual({ AXDescription: null, AXValue: '' });
  });
});

describe('a Display P3 screen', () => {
  it("is pictured in sRGB, whichever form its profile's curves have", async () => {
    const count = (await appKit()).getByName('Count');
    const picture = async () => PNG.sync.read(await count.screenshot()).data;
    const plain = await picture();
    onTestFinished(() => void vi.unstubAllEnvs());
    for (const form of ['formula', 'table']) {
      vi.stubEnv('DISPLAY_P3', form);
      const converted = await picture();
      // Eight bits of P3 hold a dark channel of a bright colour only roughly, so compare what the display would show.
      let worst = 0;
      for (let at = 0; at < plain.length; at += 8) {
        const [wanted, got] = [plain, converted].map((data) => onDisplay(data.subarray(at, at + 3)));
        worst = Math.max(worst, ...wanted.map((level, i) => Math.abs(level - got[i])));
      }
      expect(worst).toBeLessThanOrEqual(1);
    }
  });
});

describe('the command line', () => {
  const looksLike = (name) =>
    `Scenario: ${name}\nGiven I launch "org.example.AppKit"\nThen the "Count" button should look like "${name}"\n`;

  it('writes baselines that match on any display, and still matches those in a display’s own colours', async () => {
    // Written by axspec 0.1.0 on the stand-in's Display P3 screen.
    const old = readFileSync(join(__dirname, 'fixtures/display-p3@2x.png'));
    const project = new Project({
      'a.feature': `Feature: F\n${looksLike('old')}${looksLike('new')}`,
      'baselines/macos/old@2x.png': old,
    });
    const run = async (env, ...flags) => {
      await project.axspec(['run', '--timeout', '500', ...flags], { ...onMac(), ...env });
      return ['old', 'new'].map((name) => project.result(name).status);
    };
    expect(await run({ DISPLAY_P3: 'formula' }, '--update-baselines')).toEqual(['passed', 'passed']);
    expect(readFileSync(project.path('baselines/macos/old@2x.png')).equals(old)).toBe(true);
    expect(await run({})).toEqual(['failed', 'passed']);
    expect(failedStep(project.result('old')).statusDetails.message).toContain('colours of the display');
  });

  it('launches through `open` on request, ends that app, and writes no baseline of an alert', async () => {
    await overlay('UserNotificationCenter', ALERT);
    const apps = {
      Synth: { command: 'org.example.AppKit', launchThroughOpen: true, env: { PANEL: 'A=b $(c)' } },
      Plain: { command: 'true', launchThroughOpen: true },
    };
    const project = new Project({
      'axspec.config.mjs': `export default ${JSON.stringify({ apps })};`,
      'a.feature': `Feature: F
        Scenario: open\nGiven I launch "Synth"\nThen I should see "A=b $(c) is asked for by the app"
        Scenario: crash\nGiven I launch "Synth"\nWhen I press the "Crash" button\nThen I should see "More"
        Scenario: plain\nGiven I launch "Plain"\n${looksLike('covered')}`,
    });
    const { output } = await project.axspec(['run', '--timeout', '300', '--update-baselines'], onMac());
    expect(project.result('open').status, output).toBe('passed');
    expect(project.result('crash').statusDetails.message).toContain('about to crash');
    expect(output).toContain('launchThroughOpen needs an app bundle');
    const step = failedStep(project.result('covered'));
    expect(step.statusDetails.message).toContain('is covered by the window "Allow access?"');
    expect(project.attachment(step, 'In front of the app').toString()).toContain('UserNotificationCenter');
    expect(existsSync(project.path('baselines'))).toBe(false);
    await expect(attachOnStandIn('AppKit', { launchTimeout: 0 })).rejects.toThrow(
      'No app "AppKit" is running',
    );
  });
});
