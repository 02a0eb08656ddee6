import assert from 'node:assert';
import { describe as group, expect, it as test } from 'vitest';
import {
  afterAll,
  afterEach,
  attempt,
  beforeAll,
  beforeEach,
  context,
  describe,
  expect as check,
  it,
  Scenario,
} from '../../framework/index.js';

const COLOURS = ['red', 'orange', 'yellow', 'green', 'blue', 'indigo', 'violet'];
const outcomes = ({ scenarios }) => scenarios.map(({ name, status }) => `${name}: ${status}`);
const only = async (body) => (await it('it', body).run()).scenarios[0];

group("the manual's rainbow", () => {
  test('has seven colours', async () => {
    const spec = describe('a rainbow', [it('has seven colors').doing(() => assert(COLOURS.length === 7))]);
    expect(await spec.run()).toMatchObject({ passed: 1, failed: 0, aborted: 0, ok: true });
  });

  test('has a pot of gold at its end', async () => {
    const seen = [];
    const scenario = new Scenario('has a pot of gold at the end', function () {
      this.wait();
      setTimeout(() => {
        seen.push('gold');
        this.done();
      }, 20);
    });
    expect([(await scenario.run()).passed, seen]).toEqual([1, ['gold']]);
  });

  test('has each colour at its index', async () => {
    const spec = it('has ${color} at index ${index}')
      .doing(function () {
        assert(COLOURS[this.index] === this.color);
      })
      .where([
        ['index', 'color'],
        [0, 'red'],
        [3, 'blue'],
      ]);
    expect(outcomes(await spec.run())).toEqual(['has red at index 0: passed', 'has blue at index 3: failed']);
  });
});

group('run()', () => {
  const pass = () => {};
  const spec = describe('synth', () => {
    context('filter', () => void [it('opens', pass), it('has ${n} poles', pass).where([{ n: 2 }, { n: 4 }])]);
    it('opens', pass);
  });

  test.each([
    [[], 4],
    [['synth', 'filter'], 3],
    [[/^s/, true, 'opens'], 2],
    [['synth', 'filter', '4 poles'], 1],
    [['filter'], 0],
  ])('with the filters %j runs %i', async (filters, passed) =>
    expect(await spec.run(...filters)).toMatchObject({ passed, ok: passed > 0 }),
  );

  test('refuses no body, and two', async () => {
    await expect(it('empty').run()).rejects.toThrow('"empty" has no body');
    expect(() => it('twice', pass).doing(pass)).toThrow("can't have two");
    expect(() => describe('late', async () => {})).toThrow("can't be async");
  });
});

group('a table', () => {
  test.each([
    [[['a', 'b'], [1, 2], [3]], 'row 2, [ 3 ], has 1 value for 2 columns'],
    [
      [
        ['a', 'a'],
        [1, 2],
      ],
      'the header row has the column "a" twice',
    ],
    [[{ a: 1, b: 2 }, { a: 3 }], 'row 2, { a: 3 }, has no "b"'],
    [[['a']], 'it is empty'],
    [[], 'it is empty'],
    [[['aa'], [1]], 'row 1 has no column for ${a}; the nearest is "aa"'],
  ])('%j is refused', (table, message) => expect(() => it('${a}').where(table)).toThrow(message));

  test('never replaces a built-in', async () => {
    const spec = it('row')
      .where([
        ['done', 'wait'],
        [1, 2],
      ])
      .doing((t) => {
        t.wait(1000);
        check(t.row).toEqual({ done: 1, wait: 2 });
        t.done();
      });
    expect((await spec.run()).passed).toBe(1);
  });
});

group('a scenario', () => {
  const caught = (t) => {
    try {
      t.fail('hidden');
    } catch {
      // It fails all the same.
    }
  };

  test.each([
    ['failed', 'hidden', caught],
    ['aborted', 'stop', (t) => t.abort('stop')],
    ['aborted', 'TypeError', () => null.x],
    ['aborted', 'done() was not called within 10 ms', (t) => t.wait(10)],
    ['failed', 'Expected: 2', async (t) => (t.wait(), t.done(), await null, check(1).toBe(2))],
    ['skipped', undefined, (t) => t.skip('not today')],
    ['passed', undefined, (t) => (t.expectFail(/Expected: 2/), check(1).toBe(2))],
    ['passed', undefined, (t) => (t.expectAbort('timed out'), t.wait(1))],
    ['failed', 'expected to fail, but it passed', (t) => t.expectFail()],
    ['failed', 'expected to fail with other', (t) => (t.expectFail('other'), t.fail('this'))],
    ['aborted', 'expected to fail, but it aborted', (t) => (t.expectFail(), t.abort())],
    ['failed', '2 soft assertions failed', () => (check.soft(1).toBe(2), check.soft(1).not.toBe(1))],
    [
      'passed',
      undefined,
      async () =>
        check(await attempt(() => assert.fail('no'))).toMatchObject({ ok: false, error: { message: 'no' } }),
    ],
  ])('is %s (%s)', async (status, message, body) => {
    expect(await only(body)).toEqual({
      name: 'it',
      status,
      ...(message && { message: expect.stringContaining(message) }),
    });
  });

  test('has a time limit even without wait()', async () => {
    const { scenarios } = await it('slow', () => new Promise(() => {}))
      .timeout(10)
      .run();
    expect(scenarios[0]).toMatchObject({
      status: 'aborted',
      message: expect.stringContaining('timed out after 10 ms'),
    });
  });
});

group('hooks', () => {
  test('run outside in before, and inside out after a failure too', async () => {
    const order = [];
    const hooks = (level) =>
      Object.entries({ beforeAll, beforeEach, afterEach, afterAll }).forEach(([name, hook]) =>
        hook(() => order.push(`${level} ${name}`)),
      );
    await describe('outer', () => {
      hooks(1);
      context('inner', () => {
        hooks(2);
        it('fails', (t) => t.fail());
        it.skip('is skipped', () => order.push('never'));
      });
    }).run();
    expect(order.join()).toBe(
      '1 beforeAll,2 beforeAll,1 beforeEach,2 beforeEach,2 afterEach,1 afterEach,2 afterAll,1 afterAll',
    );
  });

  test('that fail before all abort each scenario, and after all fail the run', async () => {
    const withHook = (hook) =>
      describe('g', () =>
        void [hook((t) => t.abort('no licence')), it('a', () => {}), it('b', () => {})]).run();
    expect(outcomes(await withHook(beforeAll))).toEqual(['g > a: aborted', 'g > b: aborted']);
    expect(await withHook(afterAll)).toMatchObject({ passed: 2, aborted: 1, ok: false });
  });
});
