import { execFile } from 'node:child_process';
import { release } from 'node:os';
import { promisify } from 'node:util';
import type { Link } from '../native/link.js';
import type { Permission } from '../native/platform.js';

/** The kernel of macOS 26. */
const DARWIN_OF_MACOS_26 = 25;

/** macOS grants a permission to the app that started Node, such as a terminal: the outermost ancestor. */
export function responsibleApp(processList: string, pid: number): string {
  const rows = [...processList.matchAll(/^\s*(\d+)\s+(\d+)\s+(.+)$/gm)];
  const processes = new Map(
    rows.map(([, own, parent, path = '']) => [Number(own), { parent: Number(parent), path }]),
  );
  let outermost = processes.get(pid);
  for (let next = outermost; next; next = next.parent > 1 ? processes.get(next.parent) : undefined)
    outermost = next;
  const path = outermost?.path ?? process.execPath;
  return /^.*?\.app(?=\/)/.exec(path)?.[0] ?? path;
}

async function grantee(): Promise<string> {
  const listing = await promisify(execFile)('/bin/ps', ['-axo', 'pid=,ppid=,comm='], {
    maxBuffer: 2 ** 24,
  }).catch(() => undefined);
  return responsibleApp(listing?.stdout ?? '', process.pid);
}

export async function permissions(link: Link, prompt: boolean): Promise<Permission[]> {
  const [accessibility, capture, posting] = await link.call<[boolean, boolean, boolean]>(
    'permissions',
    prompt,
  );
  const app = accessibility && capture && posting ? '' : await grantee();
  const fix = (name: string, pane: string, anchor: string): string =>
    [
      `${app} lacks the ${name} permission.`,
      `Turn it on in System Settings > Privacy & Security > ${pane}, then quit that app and start it again.`,
      `This opens the page: open "x-apple.systempreferences:com.apple.preference.security?Privacy_${anchor}"`,
    ].join('\n  ');
  return [
    {
      name: 'Accessibility',
      granted: accessibility,
      essential: true,
      fix: fix('Accessibility', 'Accessibility', 'Accessibility'),
    },
    {
      name: 'Screen Recording',
      granted: capture,
      // There, windows are reported to be empty without it.
      essential: parseInt(release()) >= DARWIN_OF_MACOS_26,
      fix: fix('Screen Recording', 'Screen & System Audio Recording', 'ScreenCapture'),
    },
    {
      name: 'Posting input',
      granted: posting,
      essential: false,
      fix: fix('event posting', 'Accessibility', 'Accessibility'),
    },
  ];
}
