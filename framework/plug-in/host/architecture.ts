import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readSync } from 'node:fs';

const ELF_MACHINES: Record<number, string> = {
  3: 'ia32',
  40: 'arm',
  62: 'x64',
  183: 'arm64',
  243: 'riscv64',
};
const MACH_CPUS: Record<number, string> = { 7: 'ia32', 0x1000007: 'x64', 0x100000c: 'arm64' };
const FAT_ENTRY = 20;

/** The systems and processors that a binary runs on, in Node's words: `linux x64`. None if it is no binary. */
export function targetsOf(binary: string): string[] {
  const header = Buffer.alloc(256);
  const file = openSync(binary, 'r');
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  const onMac = (cpu: number): string => `darwin ${MACH_CPUS[cpu] ?? 'unknown'}`;
  switch (header.readUInt32BE(0)) {
    case 0x7f454c46:
      return [`linux ${ELF_MACHINES[header.readUInt16LE(18)] ?? 'unknown'}`];
    case 0xcffaedfe:
    case 0xcefaedfe:
      return [onMac(header.readUInt32LE(4))];
    case 0xcafebabe:
      return Array.from({ length: Math.min(8, header.readUInt32BE(4)) }, (_, i) =>
        onMac(header.readUInt32BE(8 + i * FAT_ENTRY)),
      );
    default:
      return header.toString('latin1', 0, 2) === 'MZ' ? ['win32'] : [];
  }
}

/** Apple's names for the processors that a host can be built for. */
export const MAC_PROCESSORS: Readonly<Record<string, string>> = { arm64: 'arm64', x64: 'x86_64' };

/** Whether this machine runs programs for that target. A Mac with Rosetta runs both kinds, whichever Node is. */
export function canRun(target: string): boolean {
  const [platform, arch = ''] = target.split(' ');
  if (platform !== process.platform || arch === process.arch) return platform === process.platform;
  const processor = platform === 'darwin' && MAC_PROCESSORS[arch];
  return !!processor && spawnSync('arch', [`-${processor}`, '/usr/bin/true']).status === 0;
}

export function describeTarget(target: string): string {
  return target
    .replace('linux', 'Linux')
    .replace('darwin', 'macOS')
    .replace('win32', 'Windows')
    .replace(' ', ' on ');
}
