import { join, relative } from 'node:path';
import { escapeGlob } from '../gherkin/escape-glob.js';
import { FOR_THIS_PLATFORM } from '../run/platform-tags.js';

const SUPPORT = join(__dirname, 'cucumber-support.mjs');

/** For cucumber.cjs: the built-in steps, your own, and the output of `axspec run`. */
export const profile = {
  import: [escapeGlob(relative(process.cwd(), SUPPORT))],
  tags: FOR_THIS_PLATFORM,
  format: [[require.resolve('../gherkin/formatter.js')]],
};
