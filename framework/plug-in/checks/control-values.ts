/** What a check can learn of a control through its parameter. Each gives nothing for a control that has none. */
import { ExpectationError } from '../../base/errors.js';
import type { Control, ElementQuery } from '../../engine/query/element-query.js';
import { shownValue, type ExpectedValue, type Valued } from '../../engine/values/compare.js';
import { readQuantities } from '../../engine/values/quantity.js';
import { refuseVacuous } from '../normalised.js';
import type { Deadline } from '../../engine/wait/deadline.js';
import { DrawnControl } from '../drawn-control.js';
import { choicesOf, parameterOf } from '../host/parameter-values.js';
import { asPlugIn, bindingOf, hostOf } from '../hosted.js';
import { ParameterElement } from '../parameter-element.js';
import { mayShowParameter, meansPublished } from '../published-control.js';

interface Comparison {
  expected: ExpectedValue | RegExp;
  within: number | undefined;
  negated: boolean;
  /** Whether the check would hold for a control with those fields. */
  holdsFor: (fields: Valued) => boolean;
}

const NO_UNIT = "It publishes no unit, and its number is not known to stand for its parameter's value.";

function lacksUnitOf({ value }: Valued, expected: ExpectedValue | RegExp): boolean {
  if (typeof expected !== 'string' || !readQuantities(expected)[0]?.unit) return false;
  return readQuantities(shownValue(value) ?? '')[0]?.unit === '';
}

/**
 * The fields by which to judge a control that has `own`. A published control's are its parameter's where its own don't
 * answer the question, and are known to stand for the parameter's value.
 */
export async function fieldsToJudge<F extends Valued>(
  query: ElementQuery,
  { node }: Control,
  own: F,
  { expected, within, negated, holdsFor }: Comparison,
): Promise<F> {
  const editor = asPlugIn(query)?.editor;
  if (!editor) return own;
  if (node.inferred || node.handle instanceof ParameterElement) {
    refuseVacuous(query.title, expected, within, negated);
    return own;
  }
  const isOpen = mayShowParameter(own) && !meansPublished(own, expected) && !holdsFor(own);
  if (isOpen && !editor.bindingOf(node.handle)) await editor.matchPublished();
  const binding = editor.published.bindingOf(node.handle);
  const stale = await binding?.staleReading();
  const parameter = isOpen && !stale ? await binding?.shown() : undefined;
  if (!parameter) {
    const fields = { ...own, ...stale };
    const isUnanswered = negated && isOpen && binding && !holdsFor(fields) && lacksUnitOf(fields, expected);
    return isUnanswered ? { ...fields, value: { ...fields.value, doubt: NO_UNIT } } : fields;
  }
  const state = parameter.steps === 2 ? { ...own.state, checked: parameter.value >= 0.5 } : own.state;
  return { ...own, state, value: { text: parameter.text } };
}

export async function optionsByParameter(
  query: ElementQuery,
  { node }: Control,
  deadline: Deadline,
): Promise<string[] | undefined> {
  if (!(node.handle instanceof ParameterElement))
    return bindingOf(query, node.handle)?.options(query, deadline);
  const host = hostOf(query);
  const choices = await choicesOf(host, await parameterOf(host, node.handle.index));
  if (choices) return choices;
  throw new ExpectationError('wrong-value', `${query.title} has no options: it is a quantity.`);
}

/** For a control that publishes no state. */
export async function answersToMouse({ node }: Control): Promise<boolean> {
  return node.handle instanceof DrawnControl && node.handle.answersToMouse();
}
