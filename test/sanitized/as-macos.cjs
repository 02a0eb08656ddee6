// Preloaded into the command line, which then takes this machine for a Mac and the stand-in for its addon.
const { join } = require('node:path');

Object.defineProperty(process, 'platform', { value: 'darwin' });
delete process.env.LD_PRELOAD;
require('node-gyp-build');
require.cache[require.resolve('node-gyp-build')].exports = () =>
  require(join(__dirname, '../../build/sanitized/stand-in.node'));
