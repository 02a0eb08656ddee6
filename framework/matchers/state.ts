/** Matchers about a control's state. */
import type { HintedState, State } from '../driver/fields.js';
import { isSelected, UNKNOWN_TAB } from '../engine/act/press.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import { MenuItem } from '../ui/menu-item.js';
import {
  asExpectation,
  assertControl,
  objection,
  requireLocator,
  sentence,
  type Claim,
  type Verdict,
} from './assertion.js';
import { answersToMouse } from '../plug-in/checks/control-values.js';
import type { Control } from '../engine/query/element-query.js';

const either = (holds: boolean, yes: string, no: string): Verdict => ({
  holds,
  found: `it ${holds ? yes : no}`,
});
const stateless = (what: string): Verdict => ({
  holds: false,
  found: `that it can't be ${what}`,
  meaningless: true,
});

const STATES = {
  enabled: ({ enabled }) => either(enabled, 'enabled', 'disabled'),
  focused: ({ focused }) => either(focused, 'focused', 'without the focus'),
  editable: ({ editable }) => either(editable, 'editable', 'read-only'),
  selected: (state) =>
    state.selectionUnknown
      ? {
          holds: false,
          found: 'no sign either way',
          meaningless: true,
          why: UNKNOWN_TAB,
        }
      : either(isSelected(state), 'selected', 'not selected'),
  checked: ({ checked }) =>
    checked === undefined
      ? stateless('checked')
      : either(checked === true, 'checked', checked ? 'mixed' : 'unchecked'),
  expanded: ({ expanded }) =>
    expanded === undefined ? stateless('expanded') : either(expanded, 'expanded', 'collapsed'),
} satisfies Record<string, (state: HintedState) => Verdict>;

export type StateName = keyof typeof STATES;

/** A drawn control publishes no state. Only an answer to the mouse shows that it is enabled. */
async function judgeDrawn(control: Control, name: StateName): Promise<Verdict> {
  if (name === 'enabled' && (await answersToMouse(control))) return either(true, 'enabled', 'disabled');
  return {
    holds: false,
    found: name === 'enabled' ? 'that it does not answer to the mouse' : 'no sign either way',
    meaningless: true,
    why: "It is only drawn, so axspec can't read its state. To check how it looks, compare a picture.",
  };
}

export function hasState(
  received: unknown,
  name: StateName,
  negated: boolean,
  options?: TimeoutOption,
): Promise<void> {
  const claim: Claim = { should: `be ${name}`, negated, options };
  if (!(received instanceof MenuItem)) {
    const locator = requireLocator(received, `toBe${name.charAt(0).toUpperCase()}${name.slice(1)}`);
    return assertControl(locator, claim, [], (control) =>
      control.node.inferred && name !== 'checked'
        ? judgeDrawn(control, name)
        : STATES[name](control.now.state),
    );
  }
  return received.session.step(sentence(received, claim), () => {
    const deadline = new Deadline(options);
    // A menu item without a mark looks the same whether or not it could have one.
    const judge = (state: State): Verdict => STATES[name]({ ...state, checked: state.checked ?? false });
    return received
      .judge(deadline, (state) => objection(received, claim, judge(state), deadline))
      .catch(asExpectation);
  });
}
