// A probe that writes down what a live one answers, and one that answers from that.

const placeOf = ({ x, y }) => `${Math.round(x)},${Math.round(y)}`;
const nameOf = ({ name, nth }) => (nth ? `${name} ${nth}` : name);

/** What tells one experiment from another. The other arguments only make it quicker or safer. */
const KEYS = {
  toursOf: (_, groups) => groups.map((group) => group.map(nameOf).join()).join(' / '),
  oddnessOf: nameOf,
  changesOverRange: (knobs) => knobs.map(({ parameter }) => parameter).join(),
  followsHost: (subject, frame) => `${nameOf(subject)} ${placeOf(frame)}`,
  followsPointer: (subject, { at }) => `${nameOf(subject)} ${placeOf(at)}`,
  trial: (method, subject, { at }) => `${method} ${nameOf(subject)} ${placeOf(at)}`,
  shapes: () => '',
  pull: placeOf,
  roll: (points) => `${points.length} from ${placeOf(points[0])}`,
  footprintsOf: (subjects) => subjects.map(nameOf).join(),
};
const keyOf = (method, args) => `${method}: ${KEYS[method](...args)}`;

/** Cells are kept as runs: a length, and after a colon the count if that is not 0. */
function packed(_, value) {
  if (!value?.counts) return value;
  const runs = [];
  for (const count of value.counts) {
    if (runs.at(-1)?.count !== count) runs.push({ count, length: 0 });
    runs.at(-1).length++;
  }
  return { runs: runs.map(({ length, count }) => (count ? `${length}:${count}` : length)).join(' ') };
}

export function recorder(live) {
  const answers = {};
  const methods = Object.keys(KEYS).map((method) => [
    method,
    async (...args) => {
      const answer = await live[method](...args);
      answers[keyOf(method, args)] = JSON.stringify(answer, packed);
      return answer;
    },
  ]);
  const text = (subjects) =>
    [
      JSON.stringify({ size: live.size, subjects }),
      ...Object.entries(answers).map(([key, answer]) => `[${JSON.stringify(key)},${answer}]`),
      '',
    ].join('\n');
  return { probe: { size: live.size, ...Object.fromEntries(methods) }, text };
}

/** `asked` lists the experiments that the detectors have asked for. */
export function replayer(text, Cells) {
  const [head, ...lines] = text.trim().split('\n');
  const { size, subjects } = JSON.parse(head);
  const unpacked = (_, value) => {
    if (!value?.runs) return value;
    const cells = new Cells(size);
    let at = 0;
    for (const run of value.runs.split(' ')) {
      const [length, count = 0] = run.split(':').map(Number);
      cells.counts.fill(count, at, (at += length));
    }
    return cells;
  };
  const answers = new Map(lines.map((line) => JSON.parse(line, unpacked)));
  const asked = [];
  const methods = Object.keys(KEYS).map((method) => [
    method,
    async (...args) => {
      const key = keyOf(method, args);
      asked.push(key);
      if (answers.has(key)) return answers.get(key);
      throw new Error(
        `"${key}" is not in the recording. If it is meant, run: node scripts/record-searches.mjs`,
      );
    },
  ]);
  return { probe: { size, ...Object.fromEntries(methods) }, subjects, asked };
}
