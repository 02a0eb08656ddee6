import { EMPTY, NEVER, of, Subject, VirtualTimeScheduler } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import * as flow from '../../framework/flow/index.js';
import { it as scenario } from '../../framework/index.js';
import { launchForTest, needsLinuxApps } from '../support/linux-apps.js';

const { Do, Done, First, Given, If, Last, Require, Retry, Statement, Throw, toObservable, WaitUntil } = flow;
const run = async (statement) => statement;

describe('a statement', () => {
  it("is defined and run as in the manual's example", async () => {
    const { first } = await import('rxjs');
    const Earliest = Statement.named('First')
      .onInit((context, resolvable) => {
        if (resolvable === undefined) throw new Error('It needs a resolvable.');
        context.resolvable = resolvable;
      })
      .onObservable((context) => toObservable(context.resolvable).pipe(first()))
      .define();
    const lines = [];
    Earliest(of(1, 2, 3)).now(
      (value) => lines.push(`Received: ${value}`),
      (error) => lines.push(`Error: ${error}`),
      () => lines.push('Completed'),
    );
    expect(lines).toEqual(['Received: 1', 'Completed']);
    expect(() => Earliest()).toThrow('needs a resolvable');
    expect([Statement.is(Earliest(1)), Statement.is(of(1))]).toEqual([true, false]);
    expect(() => Statement.named('Empty').define()).toThrow('needs onObservable()');
  });

  it('is lazy, and runs anew each time', async () => {
    let count = 0;
    const statement = Do(() => ++count);
    expect([count, await statement, await statement]).toEqual([0, 1, 2]);
  });

  it('has a name, a full name and a label', () => {
    const statement = If(true).Then(1).Otherwise(2);
    expect([statement.name(), statement.fullName(), statement.label()]).toEqual([
      'If',
      'If.Then.Otherwise',
      undefined,
    ]);
    expect(statement.label('Choice').fullName()).toBe('Choice');
  });

  it('starts after a time, unless it is cancelled or taken as an observable', () => {
    const [clock, seen] = [new VirtualTimeScheduler(), []];
    const planned = (value) => {
      const statement = Do(value);
      return [
        statement,
        statement.after(100, { next: (some) => seen.push(`${some} at ${clock.now()}`) }, clock),
      ];
    };
    planned('kept')[0].toObservable(true);
    planned('taken')[0].toObservable();
    planned('cancelled')[1].unsubscribe();
    clock.flush();
    expect(seen).toEqual(['kept at 100']);
  });

  it('uses the default observer', () => {
    const next = vi.fn();
    const before = Statement.defaultObserverFactory(() => ({ next }));
    Do(5).now();
    Statement.defaultObserverFactory(before);
    expect(next.mock.calls).toEqual([[5]]);
  });

  it('catches, and calls finally once however it ends', async () => {
    const last = vi.fn();
    expect(
      await Throw('no')
        .catch((error) => `caught ${error.message}`)
        .finally(last),
    ).toBe('caught no');
    await expect(run(Throw('no').finally(last))).rejects.toThrow('no');
    Do(NEVER).finally(last).now().unsubscribe();
    expect(last).toHaveBeenCalledTimes(3);
  });

  it('times out, delays, yields and prints', async () => {
    await expect(run(Do(NEVER).timeoutAfter(1))).rejects.toThrow('Do timed out after 1 ms.');
    await expect(run(Do(NEVER).timeoutAfter(() => 1, 'Too slow'))).rejects.toThrow('Too slow');
    expect(await Do(NEVER).timeoutAfter(1, () => 7)).toBe(7);
    const order = [];
    const note = (statement) => statement.then((value) => order.push(value));
    await Promise.all([
      note(Do('delayed').thenDelay(30)),
      note(Do('yielded').thenYield()),
      note(Do('plain')),
    ]);
    expect(order).toEqual(['plain', 'yielded', 'delayed']);
    const print = vi.spyOn(console, 'error').mockImplementation(() => {});
    await Do(1).debug('mine');
    expect(print.mock.calls).toEqual([
      ['%s', 'mine: next', 1],
      ['%s', 'mine: complete'],
    ]);
    print.mockRestore();
  });

  it('may be returned by a scenario, whose end cancels it', async () => {
    const source = new Subject();
    expect(await scenario('fails', () => Require(false)).run()).toMatchObject({ failed: 1 });
    expect(
      await scenario('waits', () => WaitUntil(source))
        .timeout(10)
        .run(),
    ).toMatchObject({ aborted: 1 });
    expect(source.observed).toBe(false);
  });
});

describe('the stock statements', () => {
  let tries = 0;
  const third = () => (++tries % 3 === 0 ? 'third' : Throw('not yet'));

  it.each([
    [
      [
        Do(2)
          .Then((n) => n + 1)
          .Then(async (n) => n * 2),
      ],
      6,
    ],
    [[Do(Done()).Then(() => 'on')], 'on'],
    [[Given(1, Promise.resolve(2), () => 3).Then((a, b, c) => a + b + c)], 6],
    [
      [
        If(0)
          .Then('yes')
          .Otherwise('no')
          .Then((word) => `${word}!`),
      ],
      'no!',
    ],
    [
      [
        If(of(2))
          .Is(2)
          .Then((n) => n),
      ],
      2,
    ],
    [[WaitUntil(of(1, 2, 3)).Matches((n) => n > 1)], 2],
    [[Retry(third).UpTo(3).DelayedBy(1)], 'third'],
    [[Require('a').IsNot('b')], 'a'],
    [[First(of(1, 2))], 1],
    [[Last(of(1, 2))], 2],
    [[Do(() => Last(flow.toObservables([(n) => n + 1], [1])[0]))], 2],
  ])('give their value (%#)', async ([statement], value) => expect(await statement).toEqual(value));

  it.each([
    [[Require(1).Is(2).OrThrow('Not two')], 'Not two'],
    [[Require(EMPTY)], 'Require was not met'],
    [[WaitUntil(of(false))], 'before its values ended'],
    [[Retry(Throw('always')).UpTo(2)], 'always'],
    [[Retry(Throw('always')).timeoutAfter(20)], 'timed out'],
    [[First(EMPTY)], 'got no value'],
  ])('fail (%#)', ([statement], message) => expect(run(statement)).rejects.toThrow(message));
});

describe('on synthv1', () => {
  needsLinuxApps();

  it('they take locators and notifications', async () => {
    const app = await launchForTest('synthv1_jack');
    const [cutoff, reset] = [app.locate('the "Cutoff" knob in "DCF1"'), app.getByName('Reset')];
    const changes = await (await cutoff.element()).observe(['object:property-change:accessible-value']);
    const [change, value] = await Given(
      First(changes),
      WaitUntil(cutoff).Is(75),
      Do(cutoff).Then((knob) => knob.setValue(75)),
    );
    expect([change.name, value]).toEqual(['object:property-change:accessible-value', 75]);
    expect((await changes.next()).done).toBe(true);
    expect(
      await If(app.getByName('Nothing'))
        .Then('there')
        .Otherwise(Do(() => reset.press()).Then(WaitUntil(cutoff).Is('50'))),
    ).toBe(50);
    await expect(run(WaitUntil(app.getByName('Nothing'), { timeout: 50 }))).rejects.toThrow(
      'the "Nothing" control: not visible',
    );
  });
});
