import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { findCommand } from '../../framework/process/find-command.js';

const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

export function launchBrowser() {
  const installed = ['chromium', 'google-chrome', 'chromium-browser']
    .map((name) => findCommand(name))
    .find(Boolean);
  return chromium.launch({ executablePath: installed ?? (existsSync(MAC_CHROME) ? MAC_CHROME : undefined) });
}
