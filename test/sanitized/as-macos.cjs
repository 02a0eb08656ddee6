// Preloaded into the command line, which then takes this machine for a Mac and the stand-in for its addon.
const childProcess = require('node:child_process');
const { basename, join } = require('node:path');

const STAND_IN = join(__dirname, '../../build/sanitized/stand-in.node');
const { dlopen } = process;

Object.defineProperty(process, 'platform', { value: 'darwin' });
// Only the workers need the sanitizer too.
const { LD_PRELOAD } = process.env;
const { fork } = childProcess;
delete process.env.LD_PRELOAD;
childProcess.fork = (script, options) => fork(script, { ...options, env: { ...process.env, LD_PRELOAD } });
process.dlopen = (module, path) => dlopen(module, basename(path) === 'axspec.node' ? STAND_IN : path);
