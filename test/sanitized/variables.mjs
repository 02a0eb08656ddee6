import { execFileSync } from 'node:child_process';

const library = (name) => execFileSync('g++', [`-print-file-name=${name}`], { encoding: 'utf8' }).trim();

/**
 * What puts Node under AddressSanitizer. Node itself leaks at its exit, so the stand-in counts the addon's references
 * instead. To see where the memory in a report was allocated, raise `malloc_context_size`, which is slow. So is
 * the usual quarantine of 256 MB, for each process that starts another.
 */
export const sanitizerVariables = () => ({
  LD_PRELOAD: `${library('libasan.so')} ${library('libstdc++.so')}`,
  ASAN_OPTIONS: 'detect_leaks=0:malloc_context_size=0:quarantine_size_mb=64',
});
