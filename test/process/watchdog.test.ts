import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { makeTempFolder } from '../../framework/process/temp-folder';
import { ENDINGS, startScript, stillRunning } from './processes';

const CARELESS = `
  const { startChild } = require('./framework/process/child.ts');
  const { makeTempFolder } = require('./framework/process/temp-folder.ts');
  (async () => {
    await makeTempFolder('keep * "$(x)" \\\\n\\n é7', process.env.PARENT);
    const child = await startChild('sh', ['-c', 'sleep 600 & echo $!; ' + process.env.THEN]);
    console.log(JSON.stringify([child.pid, Number(await child.waitForOutput(/\\d+\\n/))]));
  })();
  process.stdin.resume();`;

async function startCareless(source: string, then = 'wait') {
  const parent = await makeTempFolder('axspec-test-');
  onTestFinished(parent.remove);
  writeFileSync(join(parent.path, 'keep'), '');
  const started = await startScript(source, { PARENT: parent.path, THEN: then });
  const left = () => [...stillRunning(started.said), ...readdirSync(parent.path)];
  expect(left()).toHaveLength(4);
  return { ...started, expectNothingLeft: () => expect.poll(left, { timeout: 20_000 }).toEqual(['keep']) };
}

it.each(Object.keys(ENDINGS))('leaves no process or folder when a script %s', async (ending) => {
  const { script, ended, expectNothingLeft } = await startCareless(CARELESS);
  ENDINGS[ending](script);
  await ended;
  await expectNothingLeft();
});

it('kills a child that ignores SIGTERM', async () => {
  const { script, expectNothingLeft } = await startCareless(CARELESS, 'trap "" TERM; exec sleep 600');
  script.kill('SIGKILL');
  await expectNothingLeft();
});

it('cleans up after a worker thread while its process lives on', async () => {
  const { script, expectNothingLeft } = await startCareless(`
    const source = ${JSON.stringify(`require('tsx/cjs'); setInterval(() => {}, 1000); ${CARELESS}`)};
    const worker = new (require('node:worker_threads').Worker)(source, { eval: true, execArgv: [] });
    process.stdin.on('data', () => worker.terminate());`);
  script.stdin.write('\n');
  await expectNothingLeft();
  expect(stillRunning([script.pid])).toHaveLength(1);
});
