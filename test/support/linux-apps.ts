import { beforeEach } from 'vitest';

/** Skips the tests round it, aloud, where Linux's test apps can't run. */
export function needsLinuxApps() {
  beforeEach(({ skip }) => skip(process.platform !== 'linux', 'it drives Linux apps'));
}
