import { defineConfig } from 'vitest/config';
import SlowFirst from './scripts/slow-first.mjs';
import { sanitizerVariables } from './test/sanitized/variables.mjs';

const project = (test) => ({ extends: true, test });

export default defineConfig({
  test: {
    setupFiles: 'test/support/setup.ts',
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // A Mac has one desktop for all tests. Elsewhere they wait so much that it takes three to fill two cores.
    maxWorkers: process.platform === 'darwin' ? 1 : 3,
    sequence: { sequencer: SlowFirst },
    expect: { poll: { timeout: 10_000 } },
    projects: [
      project({ name: 'plain', include: ['test/**/*.test.ts'], exclude: ['test/sanitized/**'] }),
      project({
        name: 'sanitized',
        include: ['test/sanitized/*.test.ts'],
        env: process.platform === 'linux' ? sanitizerVariables() : {},
        globalSetup: 'test/sanitized/build.mjs',
      }),
    ],
  },
});
