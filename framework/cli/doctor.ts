import { loadAddon } from '../driver/native/addon.js';
import { findBrowser } from '../driver/web/find-browser.js';
import { AxspecError, messageOf } from '../base/errors.js';
import { requireJava } from '../results/allure/command.js';
import { loadConfig } from '../config/load.js';
import { closeDesktop, desktop } from '../desktop/index.js';
import { nativeSystem } from '../launch/system.js';
import { displayCheck, hostChecks } from './host-checks.js';
import { requireGtk2Bridge, TOOLTIP_NOTE } from './linux-toolkits.js';

interface Check {
  name: string;
  /** Set if tests can run without it. */
  neededFor?: string;
  /** Rejects with the fix. */
  run: () => unknown;
}

/** Prints the check's line, and tells whether it passed. */
async function examine({ name, neededFor, run }: Check): Promise<boolean> {
  try {
    await run();
    console.log(`✓ ${name}`);
    return true;
  } catch (error) {
    const heading = neededFor ? `! ${name}, needed only for ${neededFor}` : `✗ ${name}`;
    console.log(`${heading}\n  ${messageOf(error)}`);
    return false;
  }
}

async function permissionChecks(prompt: boolean): Promise<Check[]> {
  const permissions = await (await nativeSystem()).permissions(prompt);
  return permissions.map(({ name, granted, fix }) => ({
    name: `Permission: ${name}`,
    run: () => (granted ? undefined : Promise.reject(new AxspecError('permission', fix))),
  }));
}

export async function doctor({ prompt = false }: { prompt?: boolean }): Promise<number> {
  let healthy = true as boolean;
  const essential = async (check: Check): Promise<boolean> => {
    const passed = await examine(check);
    healthy &&= passed;
    return passed;
  };
  await essential({ name: 'Config', run: () => loadConfig(process.cwd()) });
  const hasAddon = await essential({
    name: `Addon for ${process.platform} on ${process.arch}`,
    run: loadAddon,
  });
  const hasDesktop =
    process.platform !== 'linux' ||
    (await essential({ name: 'Desktop: X server, D-Bus, AT-SPI, window manager', run: desktop }));
  if (
    hasAddon &&
    hasDesktop &&
    (await essential({ name: 'List of running apps', run: async () => (await nativeSystem()).apps() }))
  ) {
    for (const check of await permissionChecks(prompt)) await essential(check);
    await examine({ ...displayCheck(await (await nativeSystem()).displays()), neededFor: 'large editors' });
  }
  await closeDesktop();
  await examine({
    name: 'Java',
    neededFor: 'axspec report',
    run: () => requireJava('Results are written without it'),
  });
  await examine({ name: 'Chrome or Chromium', neededFor: 'web pages', run: findBrowser });
  const config = await loadConfig(process.cwd()).catch(() => undefined);
  for (const check of hostChecks(config?.juce, config?.root ?? '.'))
    await examine({ ...check, neededFor: 'plug-ins' });
  if (process.platform === 'linux') {
    await examine({ name: 'libatk-adaptor', neededFor: 'GTK 2 apps', run: requireGtk2Bridge });
    console.log(TOOLTIP_NOTE);
  }
  return healthy ? 0 : 2;
}
