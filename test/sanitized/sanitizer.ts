import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeEach, expect } from 'vitest';
import { REPO } from '../support/project.js';

/** The apps and the desktop run without the sanitizer. */
export const PRELOAD = process.env.LD_PRELOAD;
delete process.env.LD_PRELOAD;

export const sanitizedAddon = (name) =>
  createRequire(__filename)(join(REPO, 'build/sanitized', `${name}.node`));

export function needsSanitizer() {
  beforeEach(({ skip }) => {
    skip(process.platform !== 'linux', 'the sanitized builds are made on Linux');
    expect(readFileSync('/proc/self/maps', 'utf8')).toContain('libasan');
  });
}
