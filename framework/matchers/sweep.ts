import type { Handle, Value } from '../driver/fields.js';
import { AxspecError, ExpectationError, hasKind } from '../base/errors.js';
import { dialOf } from '../engine/act/dial.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import { Addresses, phraseOf } from '../engine/find/address.js';
import { reportLeftOut } from '../engine/absence/unchecked-controls.js';
import { Locator } from '../ui/locator.js';
import { describeValue } from '../engine/values/compare.js';
import { visitEnds } from '../engine/values/ends.js';
import { sameValue } from '../engine/values/goal.js';
import { NotYet } from '../engine/wait/waiter.js';
import { indented } from '../base/wording.js';
import { asExpectation } from './assertion.js';
import { sweepByParameter, type Knob } from '../plug-in/checks/sweep.js';

export interface SweepOptions extends TimeoutOption {
  ignore?: readonly Locator[];
}

/** A control with no stated range, as in JUCE, is taken to both ends. They must differ. */
async function probeEnds(knob: Locator, start: Value, deadline: Deadline): Promise<void> {
  const { query } = knob;
  const control = await query.waitForOne(deadline);
  const read = async (): Promise<Value> => (await query.reread(control, 'value')).value;
  const [low, high] = await visitEnds(dialOf(query, control, start, read, deadline), start);
  if (sameValue(low, high))
    throw new AxspecError(
      'wrong-value',
      `${query.title} states no range, and stays at ${describeValue(low) ?? 'no value'}.`,
    );
}

/** The problems of one knob. It is put back whatever happens. */
async function sweepOne(knob: Locator, deadline: Deadline): Promise<string[]> {
  const problems: string[] = [];
  const note = (error: unknown): void => {
    if (!hasKind(error, 'wrong-value', 'unsupported', 'disabled', 'gone', 'not-found')) throw error;
    problems.push(error.message);
  };
  const options = { timeout: deadline.total };
  const { value } = (await knob.query.waitForOne(deadline, 'value')).now;
  const { min, max, step = 0 } = value;
  const start = value.number ?? value.text;
  if (start === undefined || start === '')
    return [`${knob.query.title} has no value that can be read, so it was not moved.`];
  if (min === undefined || max === undefined) await probeEnds(knob, value, deadline).catch(note);
  else if (min >= max) problems.push(`${knob.query.title} has an empty range, ${min} to ${max}.`);
  else {
    // The middle may lie between two steps.
    const within = Math.max(
      Math.min(step, (max - min) / 2),
      Number.isInteger(max - min) ? 0.5 : 0,
      (max - min) / 100,
    );
    await knob.setValue(min, options).catch(note);
    await knob.setValue((min + max) / 2, { ...options, within }).catch(note);
    await knob.setValue(max, options).catch(note);
  }
  await knob.setValue(start, options).catch(note);
  return problems;
}

export function reachesWholeRange(knobs: Locator, negated: boolean, options?: SweepOptions): Promise<void> {
  if (negated) throw new AxspecError('usage', 'toReachWholeRange() has no opposite.');
  const claim = `${String(knobs).replace(/^the /, 'Every ')} should reach its whole range`;
  return knobs.session.step(claim, async () => {
    const deadline = new Deadline(options);
    const some = async (): Promise<NotYet | undefined> => knobs.query.appearance(deadline);
    await knobs.session.until(some, deadline.left).catch(asExpectation);
    const ignored = new Set<Handle>();
    for (const { query } of options?.ignore ?? [])
      for (const { node } of (await query.all()).matches) ignored.add(node.handle);
    const { search, matches } = await knobs.query.all();
    const wanted = matches.map(({ node }) => node).filter(({ handle }) => !ignored.has(handle));
    const nodes = wanted.filter((node) => node.fields.state.enabled);
    if (nodes.length === 0)
      throw new ExpectationError(
        'disabled',
        `${claim}, but none is ${wanted.length > 0 ? 'enabled' : 'left'}.`,
      );
    const addresses = await Addresses.of(search, nodes);
    const all: (Knob & { knob: Locator })[] = [];
    for (const node of nodes) {
      const [{ handle }, target] = [node, await addresses.targetOf(node)];
      const knob = new Locator(knobs.session, [
        { type: 'element', handle, title: target ? phraseOf(target) : String(knobs) },
      ]);
      all.push({ handle, knob, query: knob.query });
    }
    const swept = await sweepByParameter(all, () => new Deadline(options));
    const offenders = new Map<Handle, string[]>();
    for (const { handle, knob } of all) {
      const problems = swept.get(handle) ?? (await sweepOne(knob, new Deadline(options)));
      if (problems.length > 0) offenders.set(handle, problems);
    }
    const last = knobs.stages.findLast(({ type }) => type === 'find');
    await reportLeftOut(knobs.session, 'The sweep', {
      search,
      scope: last ? knobs.stages.slice(0, knobs.stages.indexOf(last)) : knobs.stages,
      matching: knobs.stages.map((stage) => (stage === last ? { ...stage, includeHidden: true } : stage)),
      wants: ({ role }) => role === 'slider',
      probe: 'quick',
      passedOver: { ignored: matches.length - wanted.length, disabled: wanted.length - nodes.length },
    });
    if (offenders.size === 0) return;
    knobs.query.setEvidenceTarget([...offenders.keys()]);
    throw new ExpectationError(
      'wrong-value',
      `${claim}. ${offenders.size} of ${nodes.length} did not:${indented([...offenders.values()].flat())}`,
    );
  });
}
