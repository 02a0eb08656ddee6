import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, beforeEach, describe } from 'vitest';
import { launchBench, launchForTest, needsLinuxApps } from '../support/linux-apps.js';
import { REPO } from '../support/project.js';
import { conformance } from './suite.js';

describe.each(['qt', 'qt5', 'gtk'])('the Linux driver on %s', (toolkit) => {
  needsLinuxApps();
  conformance(() => launchBench(toolkit));
});

describe('the macOS driver on a Mac', () => {
  const bench = join(REPO, 'build/bench-appkit');
  beforeEach(({ skip }) => skip(process.platform !== 'darwin', 'it needs a Mac'));
  beforeAll(() => {
    if (process.platform === 'darwin')
      execFileSync('clang', [
        '-fobjc-arc',
        '-framework',
        'Cocoa',
        join(REPO, 'test/apps/bench_appkit.m'),
        '-o',
        bench,
      ]);
  });
  conformance(() => launchForTest(bench));
});
