/** Loads the user's TypeScript and JavaScript, as ES modules or CommonJS, with no build step. */
import Module, { register } from 'node:module';
import { relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AxspecError } from '../errors.js';
import { failureOf } from '../results/failure.js';
import { indented } from '../ui/wording.js';
import { SHARED_PACKAGE } from './resolve-hook.js';

type ResolveFilename = (request: string, parent: unknown, ...rest: unknown[]) => string;

let hooks: Promise<void> | undefined;

async function installHooks(): Promise<void> {
  (await import('tsx/cjs/api')).register();
  (await import('tsx/esm/api')).register();
  register(pathToFileURL(require.resolve('./resolve-hook.js')));
  // Node 20 has no public hook for require().
  const loader = Module as unknown as { _resolveFilename: ResolveFilename };
  const next = loader._resolveFilename;
  loader._resolveFilename = (request, parent, ...rest) =>
    next.call(Module, request, SHARED_PACKAGE.test(request) ? module : parent, ...rest);
}

export async function importUserFile(path: string, root: string): Promise<unknown> {
  await (hooks ??= installHooks());
  try {
    return await import(pathToFileURL(path).href);
  } catch (error) {
    const { message, location } = failureOf(error, root);
    const place = location ? `${location.file}:${location.line}` : relative(root, path);
    throw new AxspecError(
      'usage',
      `${place} can't be loaded:${indented([message.replace(/\nRequire stack:[^]*/, '')])}`,
      { cause: error },
    );
  }
}
