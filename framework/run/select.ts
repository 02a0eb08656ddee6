import { AxspecError, causedBy } from '../base/errors.js';
import { isInTestPlan } from '../results/allure/tags.js';
import { fullName, type PlannedTest } from '../results/result.js';
import { plural, quote } from '../base/wording.js';
import { isForThisPlatform } from './platform-tags.js';

export interface TestFilter {
  /** A tag expression, such as `@smoke and not @slow`. */
  tags?: string;
  /** A regular expression, or plain text, that the full name must hold. */
  grep?: string;
  /** As `grep`, and one of them must hold. */
  name?: string[];
  /** The part of the selection for one of several machines, from 1. */
  shard?: { index: number; count: number };
}

async function tagTest(expression: string, origin: string): Promise<(test: PlannedTest) => boolean> {
  const { parse } = await import('@cucumber/tag-expressions');
  try {
    const parsed = parse(expression);
    return ({ tags }) => parsed.evaluate([...tags, ...tags.map((tag) => tag.slice(1))]);
  } catch (error) {
    throw causedBy('usage', origin, error);
  }
}

function nameTest(grep: string): (test: PlannedTest) => boolean {
  const text = grep.normalize();
  let pattern: RegExp | undefined;
  try {
    pattern = new RegExp(text);
  } catch {
    // A name such as "Gain (+6" is still good as plain text.
  }
  return (test) =>
    [fullName(test), test.name].some(
      (name) => name.normalize().includes(text) || pattern?.test(name.normalize()),
    );
}

/** A selection of nothing is an error, since it would pass. */
export async function selectTests(
  tests: readonly PlannedTest[],
  { tags, grep, name = [], shard }: TestFilter,
  featureTags?: { expression: string; file: string },
  configTags?: string,
  warn?: (text: string) => void,
): Promise<PlannedTest[]> {
  const usual = tags === undefined ? configTags : undefined;
  const names = name.map(nameTest);
  const ofFeatures =
    featureTags && (await tagTest(featureTags.expression, `The tags in ${featureTags.file}`));
  const conditions = [
    (test: PlannedTest) => names.length === 0 || names.some((holds) => holds(test)),
    ...(tags === undefined ? [] : [await tagTest(tags, '--tags')]),
    ...(grep === undefined ? [] : [nameTest(grep)]),
  ];
  let matching = tests.filter((test) => conditions.every((holds) => holds(test)));
  // What a file leaves out is easily forgotten.
  const narrow = (origin: string, expression: string, keeps: (test: PlannedTest) => boolean): void => {
    const leftOut = matching.filter((test) => !keeps(test) && isForThisPlatform(test.tags)).length;
    if (leftOut > 0) warn?.(`${origin} ${quote(expression)} leave out ${plural(leftOut, 'scenario')}.`);
    matching = matching.filter(keeps);
  };
  if (usual !== undefined) narrow("The config's tags", usual, await tagTest(usual, "The config's tags"));
  if (featureTags && ofFeatures)
    narrow(
      `${featureTags.file}: its tags`,
      featureTags.expression,
      (test) => test.kind !== 'feature' || ofFeatures(test),
    );
  const planned = matching.filter(isInTestPlan);
  if (planned.length === 0 && matching.length > 0)
    throw new AxspecError(
      'usage',
      'No test was selected: none is in the plan that ALLURE_TESTPLAN_PATH names.',
    );
  const selected = planned.filter((test) => isForThisPlatform(test.tags));
  if (selected.length > 0)
    return shard ? selected.filter((_, i) => i % shard.count === shard.index - 1) : selected;
  if (matching.length > 0)
    throw new AxspecError('usage', 'No test was selected: all are tagged for another platform.');
  const filters = Object.entries({ tags, grep }).flatMap(([flag, value]) =>
    value === undefined ? [] : `--${flag} ${quote(value)}`,
  );
  if (name.length > 0) filters.push(`--name ${name.map(quote).join(' or ')}`);
  if (usual !== undefined) filters.push(`the config's tags ${quote(usual)}`);
  if (featureTags) filters.push(`the tags ${quote(featureTags.expression)} of ${featureTags.file}`);
  const why =
    tests.length === 0
      ? 'no scenario was found'
      : `none of the ${tests.length} matches ${filters.join(' and ')}`;
  throw new AxspecError('usage', `No test was selected: ${why}.`);
}
