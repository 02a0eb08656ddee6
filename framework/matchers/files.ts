/** Matchers about the files that an app writes. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { findDataFile } from '../base/data-file.js';
import { AxspecError, causedBy, hasKind } from '../base/errors.js';
import { quote } from '../base/wording.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import { currentScenario, currentSignal } from '../engine/context/scenario-context.js';
import { Waiter } from '../engine/wait/waiter.js';
import { textOf } from '../text/read-text.js';
import { objection, sentence, type Claim, type Verdict } from './assertion.js';

const MAX_QUOTED = 300;

function requirePath(path: unknown): string {
  if (typeof path !== 'string' || path.trim() === '')
    throw new AxspecError('usage', 'A check of a file takes its path, as a text that is not empty.');
  // Taken as it is, such a path would never exist, and so every negative check would pass.
  if (/[*?]/.test(path) && !existsSync(path))
    throw new AxspecError(
      'usage',
      `A check of a file takes one path, and no pattern such as ${quote(path)}.`,
    );
  const [unexpanded] = /^(~\w*|\$?\{\w+\}|\$\w+|%\w+%|<\w+>|file:)(?=\/)/.exec(path) ?? [];
  if (unexpanded === undefined) return path;
  throw new AxspecError(
    'usage',
    `${unexpanded} stands for nothing in the path ${quote(path)}. For the scenario's folder, write {tmp} in a step, or call tempFolder().`,
  );
}

/** By the time of its last change of any kind, since a copy may keep the time of its content. */
const isOlderThanRun = (path: string): boolean =>
  (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) < performance.timeOrigin;

function assertFile(
  name: string,
  claim: Claim,
  ifNone: Verdict,
  judge: (path: string) => Verdict,
): Promise<void> {
  const subject = `the file ${quote(name)}`;
  const look = (): Verdict => {
    const path = findDataFile(name, resolve());
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats) return ifNone;
      if (stats.isFile()) return judge(path);
      return { holds: false, found: stats.isDirectory() ? 'a folder' : 'no plain file', meaningless: true };
    } catch (error) {
      throw causedBy('usage', `${path} can't be read`, error);
    }
  };
  return currentScenario().step(sentence(subject, claim), async () => {
    const deadline = new Deadline(claim.options);
    await new Waiter().until(() => Promise.resolve(objection(subject, claim, look(), deadline)), {
      timeout: deadline.left,
      signal: currentSignal(),
    });
    if (!claim.negated && isOlderThanRun(findDataFile(name, resolve())))
      currentScenario().warn(
        `The file ${quote(name)} is older than this run, so no step has written it. For a fresh one, use {tmp}.`,
      );
  });
}

export function isFile(path: unknown, negated: boolean, options?: TimeoutOption): Promise<void> {
  const claim = { should: 'be there', negated, options };
  return assertFile(requirePath(path), claim, { holds: false, found: 'no such file' }, () => ({
    holds: true,
    found: 'it',
  }));
}

function searchIn(path: string, sought: string | RegExp): Verdict {
  const bytes = readFileSync(path);
  const holdsIn = (text: string): boolean =>
    typeof sought === 'string'
      ? text.includes(sought.normalize().replace(/[\u00A0\u202F]/g, ' '))
      : text.search(sought) >= 0;
  try {
    const text = textOf(bytes, path);
    return { holds: holdsIn(text), found: quote(text.slice(0, MAX_QUOTED)) };
  } catch (error) {
    if (!hasKind(error, 'usage')) throw error;
    // A preset may have text among its bytes. If that is compressed, a miss proves nothing.
    const holds = holdsIn(bytes.toString());
    return { holds, found: `${bytes.length} bytes that are not all text`, meaningless: !holds };
  }
}

export function isFileContaining(
  path: unknown,
  negated: boolean,
  text: string | RegExp,
  options?: TimeoutOption,
): Promise<void> {
  if (!(text instanceof RegExp) && (typeof text !== 'string' || text === ''))
    throw new AxspecError('usage', 'The text to look for in a file must not be empty.');
  const claim = {
    should: `have the text ${typeof text === 'string' ? quote(text) : String(text)}`,
    negated,
    options,
  };
  const ifNone = { holds: false, found: 'no such file', meaningless: true };
  return assertFile(requirePath(path), claim, ifNone, (found) => searchIn(found, text));
}
