/** Runs features in a process of their own, which on Linux has a desktop of its own. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { AxspecError, messageOf, type ErrorKind } from '../base/errors.js';
import { closeRunResources } from '../launch/run-resources.js';
import { describeExit } from '../process/child.js';
import { whenInterrupted } from '../process/interruption.js';
import type { TestResult } from '../results/result.js';
import { runFeatures, type Callbacks, type FeatureRun } from './run-features.js';

type Options = Omit<FeatureRun, keyof Callbacks>;
type Request = Omit<Options, 'signal' | 'finished'> & { texts: ReadonlyMap<string, string> };
type Answer = { result: TestResult } | { kind: ErrorKind; message: string };

export async function runApart(texts: Request['texts'], options: Options): Promise<void> {
  const { support, baselines, only, signal, finished } = options;
  const child = fork(__filename, { serialization: 'advanced' });
  const interrupt = (): boolean => child.kill('SIGHUP');
  let error: AxspecError | undefined;
  child.on('message', (answer: Answer) => {
    if ('result' in answer) finished(answer.result);
    else error = new AxspecError(answer.kind, answer.message);
  });
  child.send({ texts, support, baselines, only } satisfies Request, () => undefined);
  signal.addEventListener('abort', interrupt);
  const [code, cause] = (await once(child, 'close')) as [number | null, NodeJS.Signals | null];
  signal.removeEventListener('abort', interrupt);
  if (signal.aborted) return;
  if (error) throw error;
  if (code !== 0)
    throw new AxspecError('setup', `A process that ran scenarios ${describeExit({ code, signal: cause })}.`);
}

async function serve({ texts, ...options }: Request): Promise<void> {
  const interruption = new AbortController();
  whenInterrupted(() => interruption.abort(new AxspecError('cancelled', 'It was interrupted.')));
  let sent: Promise<unknown> = Promise.resolve();
  const send = (answer: Answer): void => {
    sent = new Promise((resolve) => process.send?.(answer, undefined, undefined, resolve));
  };
  try {
    await runFeatures(texts, {
      ...options,
      signal: interruption.signal,
      finished: (result) => send({ result }),
    });
    interruption.signal.throwIfAborted();
  } catch (error) {
    send({ kind: error instanceof AxspecError ? error.kind : 'setup', message: messageOf(error) });
  }
  await closeRunResources();
  await sent;
  process.exit(0);
}

if (require.main === module) {
  process.once('message', (request: Request) => void serve(request));
  // The parent has been killed. What this process started ends with it.
  process.on('disconnect', () => process.exit(1));
}
