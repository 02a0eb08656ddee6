import { chromium } from 'playwright-core';
import { findBrowser } from '../../framework/driver/web/find-browser.js';

export const launchBrowser = () => chromium.launch({ executablePath: findBrowser() });
