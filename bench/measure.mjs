export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

export async function timed(work) {
  const start = performance.now();
  const answer = await work();
  return { ms: performance.now() - start, answer };
}

export async function medianTime(work, rounds = 3) {
  const times = [];
  for (let round = 0; round < rounds; round++) times.push((await timed(() => work(round))).ms);
  return median(times);
}

export const milliseconds = (ms) => `${ms < 10 ? ms.toFixed(1) : Math.round(ms)} ms`;

export function printTable(header, rows) {
  console.log(
    `\n${[header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')}`,
  );
}

export const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;
