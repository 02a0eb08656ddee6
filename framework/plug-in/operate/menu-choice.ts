/** Chooses a value from a drawn menu, whose rows may be in any order, and fewer or more than the values. */
import { levelAt } from '../host/parameter-values.js';
import { FOR_FRAME, type Patience } from '../view/editor-view.js';
import type { MenuGrip } from './grip.js';
import type { Hand } from './hand.js';
import { Menu } from './menu.js';

/** It has opened before, so it gets long. */
const TO_OPEN: Patience = { turns: 30, ms: 1000 };
/** How many other values are tried to learn whether a menu shows ticks at all. */
const TICK_TRIALS = 3;

/** Undefined if the menu does not open. It is closed afterwards, whatever happens. */
export async function withMenu<T>(
  hand: Hand,
  grip: MenuGrip,
  body: (menu: Menu) => T | Promise<T>,
): Promise<T | undefined> {
  const { mouse } = hand;
  await mouse.waitOutDoubleClick(grip.at);
  const [menu, heard] = [await Menu.expect(hand, grip.at, grip.levels), hand.heard.length];
  await mouse.click(grip.at);
  if (!(await menu.waitUntilOpen(TO_OPEN))) return undefined;
  try {
    if (menu.rows.length !== grip.rows.length) grip.rows = menu.rows.map(() => null);
    return await body(menu);
  } finally {
    await menu.close({ isChosen: hand.heard.length > heard });
  }
}

/** Clicks the row, and notes what it chooses. */
export async function learnRow(
  hand: Hand,
  menu: Menu,
  grip: MenuGrip,
  levels: number[],
  row: number,
): Promise<void> {
  // The row of the present value changes nothing, and neither does a heading.
  grip.rows[row] = (await menu.clickRow(row)) ? levelAt(levels, hand.value) : null;
}

/** The rows that are not known yet, the likeliest first. The last may well open a dialog, so it comes last. */
function guessesFor({ rows, levels }: MenuGrip, level: number): number[] {
  const known = rows.flatMap((its, row) => (its === null ? [] : { its, row }));
  const [nearest] = known.toSorted((a, b) => Math.abs(a.its - level) - Math.abs(b.its - level));
  const likely = nearest ? nearest.row + level - nearest.its : level;
  const cost = (row: number): number =>
    row === rows.length - 1 && rows.length !== levels ? Infinity : Math.abs(row - likely);
  return rows.flatMap((its, row) => (its === null ? row : [])).sort((a, b) => cost(a) - cost(b));
}

const isInOrder = ({ rows, levels }: MenuGrip): boolean =>
  rows.length === levels && rows.every((its, row) => its === null || its === row);

/**
 * Finds a level's row without a click on any: the host takes the parameter there for a moment, and the row gets the
 * tick. `none` if it gets none in a menu with ticks, and undefined if the menu shows no ticks.
 */
async function rowByTick(
  hand: Hand,
  grip: MenuGrip,
  levels: number[],
  level: number,
): Promise<number | 'none' | undefined> {
  const { view, index, value } = hand;
  const looksAt = async (shown: number): Promise<string[]> => {
    await view.host.set(index, shown);
    await hand.mouse.park();
    await view.letPass(FOR_FRAME);
    return (await withMenu(hand, grip, ({ rows }) => rows.map(({ look }) => look))) ?? [];
  };
  const there = await looksAt(levels[level] ?? 0);
  const here = await looksAt(value);
  if (there.length !== here.length) return undefined;
  const changed = here.flatMap((look, row) => (look === there[row] ? [] : row));
  if (changed.length === 0) {
    const others = levels.filter((_, one) => one !== level && one !== levelAt(levels, value));
    let hasTicks = false;
    for (const other of others.slice(0, TICK_TRIALS))
      hasTicks ||= (await looksAt(other)).some((look, row) => look !== here[row]);
    await looksAt(value);
    return hasTicks ? 'none' : undefined;
  }
  const present = grip.rows.indexOf(levelAt(levels, value));
  const ticked = changed.filter((row) =>
    present < 0 ? parseInt(there[row] ?? '') > parseInt(here[row] ?? '') : row !== present,
  );
  return ticked.length === 1 ? ticked[0] : changed.length === 1 ? 'none' : undefined;
}

/** Without a level, it takes any other value that the menu offers. */
export async function chooseFromMenu(
  hand: Hand,
  grip: MenuGrip,
  levels: number[],
  level: number | undefined,
): Promise<void> {
  const start = levelAt(levels, hand.value);
  const suits = (its: number | null): boolean =>
    level === undefined ? its !== null && its !== start : its === level;
  const tried = new Set<number>();
  let hasAsked = level === undefined;
  for (let tries = 0; tries <= grip.rows.length && !suits(levelAt(levels, hand.value)); tries++) {
    const known = grip.rows.findIndex(suits);
    const guesses = guessesFor(grip, level ?? Number(start === 0));
    let row = known < 0 ? guesses.find((one) => !tried.has(one)) : known;
    if (level !== undefined && known < 0 && !hasAsked && !isInOrder(grip)) {
      hasAsked = true;
      const ticked = await rowByTick(hand, grip, levels, level);
      if (ticked === 'none') return;
      row = ticked ?? row;
    }
    if (row === undefined) return;
    tried.add(row);
    const click = async (menu: Menu): Promise<true> => {
      await learnRow(hand, menu, grip, levels, row);
      return true;
    };
    if (!(await withMenu(hand, grip, click))) return;
  }
}
