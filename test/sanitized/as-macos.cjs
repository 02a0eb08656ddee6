// Preloaded into the command line, which then takes this machine for a Mac and the stand-in for its addon.
const childProcess = require('node:child_process');
const { basename, join } = require('node:path');
const { standInForScreenCaptureKit } = require('./stand-in/pictures.cjs');

const STAND_IN = join(__dirname, '../../build/sanitized/stand-in.node');
const { dlopen } = process;
let hosts = false;

Object.defineProperty(process, 'platform', { value: 'darwin' });
// Only the workers need the sanitizer too.
const { LD_PRELOAD } = process.env;
const { fork, spawn } = childProcess;
delete process.env.LD_PRELOAD;
childProcess.fork = (script, options) => fork(script, { ...options, env: { ...process.env, LD_PRELOAD } });
childProcess.spawn = (command, args, options) => {
  if (basename(command) !== 'axspec-host') return spawn(command, args, options);
  if (!hosts)
    standInForScreenCaptureKit(require('../../dist/framework/plug-in/host/host-process.js').HostProcess);
  hosts = true;
  return spawn(join(__dirname, 'stand-in/bin/as-host'), [command, ...args], options);
};
process.dlopen = (module, path) => dlopen(module, basename(path) === 'axspec.node' ? STAND_IN : path);
