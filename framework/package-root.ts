import { dirname } from 'node:path';

/** The folder of axspec's package.json, from the sources and from `dist` alike. */
export const packageRoot = dirname(require.resolve('axspec/package.json'));
