import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';

export const ARCHITECTURES = ['arm64', 'x86_64'];

export function fail(message) {
  console.error(message);
  process.exit(1);
}

export function run(command, args, options = {}) {
  try {
    return execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26, ...options });
  } catch (error) {
    const output = `${error.stdout ?? ''}${error.stderr ?? ''}` || error.message;
    return fail(`${output}\n${basename(command)} failed.`);
  }
}

export function findTool(variable, ...names) {
  const folders = (process.env.PATH ?? '').split(':');
  const found =
    process.env[variable] ?? names.find((name) => folders.some((folder) => existsSync(join(folder, name))));
  return found ?? fail(`None of ${names.join(', ')} is installed. Install one, or name it in ${variable}.`);
}

export function findSdk() {
  const sdk =
    process.env.SDKROOT ?? (process.platform === 'darwin' ? run('xcrun', ['--show-sdk-path']).trim() : '');
  if (!sdk)
    fail("SDKROOT is not set. Off a Mac, this check needs it to name a macOS SDK, for Apple's headers.");
  if (!existsSync(join(sdk, 'System/Library/Frameworks/ApplicationServices.framework'))) {
    fail(`SDKROOT is ${sdk}, which has no System/Library/Frameworks/ApplicationServices.framework.`);
  }
  return sdk;
}

export const symbols = (nm, option, objects) =>
  new Set(run(nm, [option, '--just-symbol-name', ...objects]).match(/^_\S+$/gm));
