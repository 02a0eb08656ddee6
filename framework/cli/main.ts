import { Command, CommanderError } from 'commander';
import { AxspecError } from '../errors.js';
import { examples, wholeNumber } from './arguments.js';
import type { ReportFlags } from './report.js';
import type { RunFlags } from './run.js';

const USAGE_ERROR = 2;

/** Each command's code is loaded only when it runs, which keeps the start quick. */
function defineProgram(finish: (status: number) => void): Command {
  const { version } = require('axspec/package.json') as { version: string }; // eslint-disable-line @typescript-eslint/no-require-imports -- outside dist/
  const program = new Command('axspec')
    .description('UI tests for audio plug-ins and DAWs')
    .version(version)
    .exitOverride()
    .showHelpAfterError('(--help shows the usage)');

  program
    .command('run')
    .description('run features and specs')
    .argument('[paths...]', 'files, file:line or folders; by default the whole project')
    .option('--tags <expression>', 'only tests with these tags, such as "@smoke and not @slow"')
    .option('--grep <pattern>', 'only tests whose name holds this text or regular expression')
    .option('--retries <n>', 'try a failed test again, up to n times', wholeNumber(0))
    .option('--bail', 'stop after the first failure')
    .option('--timeout <ms>', 'how long actions and assertions wait (default: 5000)', wholeNumber(0))
    .option('--dry-run', 'list the tests and check their steps, and run nothing')
    .addHelpText(
      'after',
      examples('axspec run', 'axspec run features/filter.feature:12', 'axspec run --tags @smoke --retries 1'),
    )
    .action(async (paths: string[], flags: RunFlags) =>
      finish(await (await import('./run.js')).run(paths, flags)),
    );

  program
    .command('report')
    .description('build the Allure report')
    .argument('[results...]', 'folders of results to merge; by default reports/allure-results')
    .option('--open', 'show it in the browser')
    .option('--single-file', 'make one HTML file that needs no server')
    .addHelpText('after', examples('axspec report --open', 'axspec report --single-file shard-1 shard-2'))
    .action(async (results: string[], flags: ReportFlags) =>
      (await import('./report.js')).report(results, flags),
    );

  program
    .command('doctor')
    .description('say what this machine lacks, and the exact fix')
    .option('--prompt', 'have macOS ask for the permissions that are missing')
    .addHelpText('after', examples('axspec doctor', 'axspec doctor --prompt'))
    .action(async (flags: { prompt?: boolean }) => finish(await (await import('./doctor.js')).doctor(flags)));

  return program;
}

/** Resolves to the exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  let status = 0;
  try {
    await defineProgram((result) => (status = result)).parseAsync(argv, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : USAGE_ERROR;
    console.error(error instanceof AxspecError ? error.message : error);
    return USAGE_ERROR;
  }
}
