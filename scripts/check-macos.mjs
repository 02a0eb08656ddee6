// Checks what is built for macOS, on any machine that has clang and an SDK: npm run check:macos [-- addon | host]
import { checkAddon } from './check-macos/addon.mjs';
import { checkHost } from './check-macos/host.mjs';
import { fail, findSdk, findTool } from './check-macos/tools.mjs';

const PARTS = { addon: checkAddon, host: checkHost };

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) fail(`There is no part "${unknown}". There are: ${Object.keys(PARTS).join(', ')}.`);
const tools = {
  sdk: findSdk(),
  clang: findTool('CXX', 'clang++-19', 'clang++'),
  nm: findTool('NM', 'llvm-nm-19', 'llvm-nm', 'nm'),
};
for (const part of wanted) await PARTS[part](tools);
