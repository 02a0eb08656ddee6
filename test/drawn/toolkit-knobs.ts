import { expect } from 'vitest';

/** For the case `toolkits` of the test plug-in. No plain drag of Fine reaches a value with tenths. */
export async function setsEachKnob(app) {
  for (const [name, text, within] of [
    ['Locked', '83.3'],
    ['Round', '71', 0.3],
    ['Fine', '47.3'],
    ['Locked', '5.0'],
    ['Round', '0.0'],
    ['Locked', '100.0'],
  ]) {
    await app.getByRole('slider', { name }).setValue(text, { within });
    const { value } = (await app.plugIn.parameters()).find((one) => one.name === name);
    expect(Math.abs(100 * value - text), name).toBeLessThan((within ?? 0) + 0.051);
  }
}
