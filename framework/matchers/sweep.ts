import type { Handle, Value } from '../driver/fields.js';
import { AxspecError, ExpectationError, hasKind } from '../base/errors.js';
import { dialOf } from '../engine/act/dial.js';
import { hostOf } from '../engine/act/plug-in.js';
import { DrawnControl } from '../engine/drawn/control.js';
import { puttingBack, resetParameters } from '../engine/drawn/scale.js';
import { Deadline, type TimeoutOption } from '../engine/deadline.js';
import { Addresses, phraseOf } from '../engine/find/address.js';
import { reportLeftOut } from '../engine/left-out.js';
import { Locator } from '../ui/locator.js';
import { describeValue } from '../engine/values/compare.js';
import { visitEnds } from '../engine/values/ends.js';
import { sameValue } from '../engine/values/goal.js';
import { NotYet } from '../engine/waiter.js';
import { indented, quote } from '../base/wording.js';
import { asExpectation } from './assertion.js';

export interface SweepOptions extends TimeoutOption {
  ignore?: readonly Locator[];
}

/** Many plug-ins state no steps for a parameter that has only a few values. */
const ANY_MIDDLE = 0.25;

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

/** The mouse can't hit every value, so the host puts a drawn knob back. */
async function sweepDrawn(knob: Locator, { index }: DrawnControl, deadline: Deadline): Promise<string[]> {
  const { now } = await knob.query.waitForOne(deadline, 'value');
  const host = hostOf(knob);
  const problems: string[] = [];
  const before = await host.parameters();
  for (const [place, value, within] of [
    ['minimum', 0, 0],
    ['middle', 0.5, Math.max(now.value.step ?? 0, ANY_MIDDLE)],
    ['maximum', 1, 0],
  ] as const) {
    await knob.setValue(value, { within }).catch(async (error: unknown) => {
      if (!hasKind(error, 'wrong-value')) throw error;
      const [text = ''] = await host.textsFor(index, [value]);
      // The rest of the error is about a value and a tolerance that the user never wrote.
      const reason = error.message.split('\n').slice(1, 2);
      const fault = `${knob.query.title} does not reach its parameter's ${place}, ${quote(text)}.`;
      problems.push([fault, ...reason].join('\n'));
    });
  }
  await resetParameters(host, before);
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
    const offenders = new Map<(typeof nodes)[number], string[]>();
    const sweepAll = async (): Promise<void> => {
      for (const node of nodes) {
        const target = await addresses.targetOf(node);
        const knob = new Locator(knobs.session, [
          { type: 'element', handle: node.handle, title: target ? phraseOf(target) : String(knobs) },
        ]);
        const problems = await (node.handle instanceof DrawnControl
          ? sweepDrawn(knob, node.handle, new Deadline(options))
          : sweepOne(knob, new Deadline(options)));
        if (problems.length > 0) offenders.set(node, problems);
      }
    };
    const hasDrawn = nodes.some(({ handle }) => handle instanceof DrawnControl);
    await (hasDrawn ? puttingBack(hostOf(knobs), sweepAll) : sweepAll());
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
    knobs.query.setEvidenceTarget([...offenders.keys()].map(({ handle }) => handle));
    throw new ExpectationError(
      'wrong-value',
      `${claim}. ${offenders.size} of ${nodes.length} did not:${indented([...offenders.values()].flat())}`,
    );
  });
}
