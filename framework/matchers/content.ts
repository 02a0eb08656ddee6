/** Matchers about what a control shows. */
import { textsOf } from '../engine/find/conditions.js';
import { describeMatch, type Comparison, type TextMatch } from '../engine/find/names.js';
import { findUnpublished } from '../engine/absence/blank-areas.js';
import { blindSpot } from '../engine/session/unlisted-elements.js';
import { rolesSeen } from '../engine/query/seen-names.js';
import { cellsInRowOf } from '../engine/find/rows.js';
import { Tree } from '../engine/find/tree.js';
import type { TimeoutOption } from '../engine/wait/deadline.js';
import type { Locator, ValueOptions } from '../ui/locator.js';
import * as compare from '../engine/values/compare.js';
import { readValue } from '../engine/readout/readout.js';
import { quote } from '../base/wording.js';
import { assertControl } from './assertion.js';
import { fieldsToJudge } from '../plug-in/checks/control-values.js';

const MAX_QUOTED = 300;

export function value(
  locator: Locator,
  negated: boolean,
  expected: compare.ExpectedValue | RegExp,
  options: ValueOptions = {},
): Promise<void> {
  if (!(expected instanceof RegExp)) compare.requireValue(expected, options.within);
  const claim = { should: `be ${compare.describeExpected(expected, options.within)}`, negated, options };
  return assertControl(locator, claim, ['name', 'value'], async (control) => {
    const own = {
      ...control.now,
      role: control.node.role,
      value: await readValue(locator.query, control, expected, control.now.value),
    };
    const holdsFor = (fields: compare.Valued): boolean =>
      (fields.role === 'combobox' &&
        typeof expected === 'string' &&
        locator.session.compile(expected)(fields.value.text ?? '')) ||
      compare.valueMatches(fields, expected, options.within);
    const now = await fieldsToJudge(locator.query, control, own, {
      expected,
      within: options.within,
      negated,
      holdsFor,
    });
    const found =
      now.state.secret || locator.query.isRegion ? undefined : compare.describeValue(compare.valueOf(now));
    if (found === undefined) return { holds: false, found: 'no value that can be read', meaningless: true };
    const holds = holdsFor(now);
    const why = holds ? undefined : compare.doubtAbout(compare.valueOf(now), expected, options.within);
    const { text: word = '' } = now.value;
    const hasWord =
      now.state.checked !== undefined && /^\p{L}/u.test(word) && compare.asChecked(word) === undefined;
    return {
      holds,
      found: hasWord ? `${found} (${quote(word)})` : found,
      why,
      meaningless: why !== undefined,
    };
  });
}

/** The text of the control, or of anything in it. */
export function text(
  locator: Locator,
  negated: boolean,
  expected: TextMatch,
  options?: TimeoutOption & Comparison,
): Promise<void> {
  const test = locator.session.compile(expected, options);
  return assertControl(
    locator,
    { should: `have the text ${describeMatch(expected)}`, negated, options },
    [],
    async ({ node, search }) => {
      // What was published before would be published now.
      const wasSeen =
        negated &&
        !search.tree.nodes.some(({ inferred }) => inferred) &&
        rolesSeen(test).some((role) => role !== 'parameter');
      const why =
        negated &&
        ((await blindSpot(search, [...locator.stages, { type: 'find' }])) ??
          (!wasSeen && (await findUnpublished(locator.session.driver, search.tree, [node], 'text'))));
      if (why) return { holds: false, found: 'nothing to go by', meaningless: true, why };
      const standsForRow =
        node.role === 'cell' && locator.stages.findLast((stage) => stage.type === 'find')?.role === 'row';
      const parts = await Promise.all(
        (standsForRow ? await cellsInRowOf(search.tree, node) : [node]).map(({ handle }) =>
          Tree.read(locator.session.driver, {
            root: handle,
            hidden: false,
            fields: ['value'],
            thorough: negated,
          }),
        ),
      );
      const texts = [...new Set(parts.flatMap(({ nodes }) => nodes.flatMap(textsOf)))];
      const whole = texts.join(' ');
      return { holds: [...texts, whole].some(test), found: quote(whole.slice(0, MAX_QUOTED)) };
    },
  );
}
