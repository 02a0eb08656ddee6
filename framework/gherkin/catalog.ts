/** The built-in steps as data, so that they can be listed and suggested without cucumber. */
import { TARGET_PATTERN } from '../engine/find/target.js';
import { nearest } from '../base/suggestions.js';

export interface StepDefinition {
  keyword: 'Given' | 'When' | 'Then';
  expression: string;
  /** A whole step without its keyword; further lines are its table. */
  example: string;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the expression decides the types, as in cucumber
  body: (...args: any[]) => unknown;
}

export const builtInSteps: StepDefinition[] = [];

function definer(keyword: StepDefinition['keyword']) {
  return (expression: string, example: string, body: StepDefinition['body']): void =>
    void builtInSteps.push({ keyword, expression, example, body });
}

// Named as cucumber's own, which is how editors find the expressions.
export const Given = definer('Given');
export const When = definer('When');
export const Then = definer('Then');

/** A step without its arguments. */
function shapeOf(text: string): string {
  return (text.split('\n')[0] ?? '')
    .replace(new RegExp(TARGET_PATTERN, 'g'), 'the "" knob')
    .replace(/"[^"]*"/g, '""')
    .replace(/ in ""/g, '')
    .replace(/-?\d+(\.\d+)?/g, '0');
}

export function nearestStep(text: string): StepDefinition | undefined {
  return nearest(shapeOf(text), builtInSteps, ({ example }) => shapeOf(example), 1)[0];
}

const OPPOSITE_STATES = new Map([
  ['disabled', 'enabled'],
  ['hidden', 'visible'],
  ['invisible', 'visible'],
  ['unchecked', 'checked'],
  ['unselected', 'selected'],
  ['deselected', 'selected'],
  ['collapsed', 'expanded'],
]);

/** A check of a state such as "disabled", in the words that the built-in steps have. */
export function inBuiltInWords(text: string): string | undefined {
  const [, subject, not, word = ''] = /^(the .+) should (not )?be (\w+)$/.exec(text) ?? [];
  const state = OPPOSITE_STATES.get(word);
  return state && `${subject} should ${not ? '' : 'not '}be ${state}`;
}
