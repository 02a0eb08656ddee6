import { writeFileSync } from 'node:fs';

/** A vitest reporter that saves the counts for test.mjs. Vitest's own JSON lacks the reasons for skips. */
export default class TallyReporter {
  onTestRunEnd(modules, unhandledErrors) {
    const tests = modules.flatMap((module) => [...module.children.allTests()]);
    const inState = (...states) => tests.filter((test) => states.includes(test.result().state));
    // A file that doesn't load, or a hook that throws, fails without a failed test.
    const brokenSuites = modules
      .flatMap((module) => [module, ...module.children.allSuites()])
      .filter((suite) => suite.errors().length > 0);
    const tally = {
      passed: inState('passed').length,
      failed: inState('failed').length + brokenSuites.length + unhandledErrors.length,
      skipped: inState('skipped', 'pending').map((test) => ({
        name: `${test.module.relativeModuleId} > ${test.fullName}`,
        reason: test.result().note ?? 'no reason given',
      })),
    };
    writeFileSync(process.env.AXSPEC_TALLY_FILE, JSON.stringify(tally));
  }
}
