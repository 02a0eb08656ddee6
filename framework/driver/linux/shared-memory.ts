import { readFile } from 'node:fs/promises';
import { runChild } from '../../process/child.js';

/**
 * Removes the System V segments that those processes made and nobody uses. A killed app leaves them behind, and Qt
 * apps that allow one instance take such a segment for a twin that is running.
 */
export async function removeSegmentsOf(pids: ReadonlySet<number>): Promise<void> {
  const table = await readFile('/proc/sysvipc/shm', 'utf8').catch(() => '');
  const [header = [], ...rows] = table.split('\n').map((line) => line.trim().split(/\s+/));
  const column = (row: string[], name: string): string => row[header.indexOf(name)] ?? '';
  const args = rows
    .filter((row) => pids.has(Number(column(row, 'cpid'))) && column(row, 'nattch') === '0')
    .flatMap((row) => ['-m', column(row, 'shmid')]);
  if (args.length > 0) await runChild('ipcrm', args).catch(() => undefined);
}
