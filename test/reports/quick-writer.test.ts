import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { QuickWriter } from '../../framework/results/allure/quick-writer.js';

function writerInNewFolder() {
  const root = mkdtempSync(join(tmpdir(), 'axspec-test-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const folder = join(root, 'results');
  return { folder, writer: new QuickWriter(folder) };
}

it('makes the folder anew if it is cleared during the run', () => {
  const { folder, writer } = writerInNewFolder();
  writer.writeResult({ uuid: 'a' });
  rmSync(folder, { recursive: true });
  writer.writeAttachment('b.txt', Buffer.from('Output'));
  expect(readdirSync(folder)).toEqual(['b.txt']);
  expect(readFileSync(join(folder, 'b.txt'), 'utf8')).toBe('Output');
});

it('keeps the earlier result, and leaves no draft, if the disk is full', (context) => {
  context.skip(process.platform !== 'linux', 'Only Linux has a device that is always full.');
  const { folder, writer } = writerInNewFolder();
  writer.writeResult({ uuid: 'a', name: 'First' });
  symlinkSync('/dev/full', join(folder, 'a-result.json.draft'));
  expect(() => writer.writeResult({ uuid: 'a', name: 'Amended' })).toThrow('ENOSPC');
  expect(readdirSync(folder)).toEqual(['a-result.json']);
  expect(JSON.parse(readFileSync(join(folder, 'a-result.json'), 'utf8')).name).toBe('First');
});
