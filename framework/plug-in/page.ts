/** One page of an editor: where its drawn controls are, and how it is known again. */
import type { Capture } from '../driver/driver.js';
import type { Size } from '../driver/fields.js';
import { CELL, Cells, grown, thumbnailOf, unlike } from '../vision/cells.js';
import type { Layout, Placement } from './discover/layout.js';
import type { Parameter } from './host/host.js';
import { automate, SAME } from './host/parameter-values.js';
import { puttingBack, resetParameters } from './host/putting-back.js';
import type { LayoutCache } from './layout-cache.js';
import { FOR_CERTAIN, FOR_REDRAW, type EditorView } from './view/editor-view.js';

/** A word of a caption is more than this many cells. */
const MAX_UNLIKE = 10;

/** Of these controls, the parameters of those that stay as they are when the host changes them all. */
async function notRedrawn(
  view: EditorView,
  controls: readonly Placement[],
  parameters: readonly Parameter[],
): Promise<number[]> {
  const { host } = view;
  let still = controls;
  const before = await view.waitUntilStill();
  await Promise.all(
    parameters
      .filter(({ index }) => controls.some(({ parameter }) => parameter === index))
      .map((one) => automate(host, one)),
  );
  const areAllRedrawn = async (): Promise<boolean> => {
    const cells = await view.changesSince(before);
    still = still.filter(({ frame, lamp = frame }) => cells.totalIn(lamp) === 0);
    return still.length === 0;
  };
  await view.waitFor(areAllRedrawn, FOR_CERTAIN).finally(() => resetParameters(host, parameters));
  await view.waitUntilStill();
  return still.map(({ parameter }) => parameter);
}

export class Page {
  /** The parameters whose controls have been sought again in this launch. */
  private readonly sought = new Set<number>();
  /** By the values of the modes, the parameters whose controls they hide. */
  private readonly hidden = new Map<string, number[]>();
  private hasLookedAtDoubts = false;

  private constructor(
    public layout: Layout,
    private readonly size: Size,
    private readonly cache: LayoutCache,
    /** It is from an earlier launch. */
    private isKept: boolean,
  ) {}

  static kept(layout: Layout, size: Size, cache: LayoutCache): Page {
    return new Page(layout, size, cache, true);
  }

  static async found(layout: Layout, size: Size, cache: LayoutCache): Promise<Page> {
    await cache.add(layout);
    return new Page(layout, size, cache, false);
  }

  /** An earlier launch saw a fault, which this one has not looked at yet. */
  get hasOldDoubts(): boolean {
    return (
      this.isKept && !this.hasLookedAtDoubts && this.layout.suspects.length + this.layout.deaf.length > 0
    );
  }

  /** `layout` is that of a new search, if the faults have changed. */
  async noteLook(layout: Layout | undefined): Promise<void> {
    this.hasLookedAtDoubts = true;
    this.isKept &&= !layout;
    if (layout) await this.replace(layout);
  }

  /** If not, a search for that control would find the same. */
  mayBeOutdatedFor(index: number): boolean {
    return this.isKept && !this.sought.has(index);
  }

  async noteSearchFor(index: number, found: Placement | undefined): Promise<void> {
    this.sought.add(index);
    const controls = this.layout.controls.map((control) => (control.parameter === index && found) || control);
    if (found) await this.replace({ ...this.layout, controls });
  }

  fits({ size }: EditorView): boolean {
    return size.width === this.size.width && size.height === this.size.height;
  }

  /** A search in another mode than the default one lacks controls, and so serves only that mode. */
  suits(parameters: readonly Parameter[]): boolean {
    const areAt = (key: 'value' | 'default'): boolean =>
      this.layout.modes.every(({ parameter, value }) =>
        parameters.some((one) => one.index === parameter && Math.abs(one[key] - value) <= SAME),
      );
    return areAt('value') || areAt('default');
  }

  /** The parameters whose controls the present modes hide. One that is only dimmed is still redrawn. */
  async hiddenNow(view: EditorView): Promise<number[]> {
    const { modes, controls, deaf } = this.layout;
    const parameters = modes.length > 0 ? await view.host.parameters() : [];
    const valueOf = (index: number): number => parameters.find((one) => one.index === index)?.value ?? 0;
    const changed = modes.filter(({ parameter, value }) => Math.abs(valueOf(parameter) - value) > SAME);
    const key = JSON.stringify(changed.map(({ parameter }) => [parameter, valueOf(parameter)]));
    const known = changed.length === 0 ? [] : this.hidden.get(key);
    if (known) return known;
    const isMode = (index: number): boolean => modes.some(({ parameter }) => parameter === index);
    const doubtful = controls.filter(
      ({ parameter }) =>
        !deaf.includes(parameter) && changed.some(({ covers }) => covers.includes(parameter)),
    );
    // A mode would redraw the others, so each of those is moved by itself.
    const batches = [
      doubtful.filter(({ parameter }) => !isMode(parameter)),
      ...doubtful.filter(({ parameter }) => isMode(parameter)).map((one) => [one]),
    ];
    const hidden: number[] = [];
    for (const batch of batches.filter(({ length }) => length > 0))
      hidden.push(...(await notRedrawn(view, batch, parameters)));
    this.hidden.set(key, hidden);
    return hidden;
  }

  /** By the parts of the picture that neither time nor a parameter changes. */
  looksLike(picture: Capture): boolean {
    const [now, then] = [thumbnailOf(this.size, picture), Buffer.from(this.layout.thumbnail, 'base64')];
    return unlike(this.size, now, then).without(this.restless()).total <= MAX_UNLIKE;
  }

  /** This page, if the same parameters show in the same places. That tells a preset's new name from a new page. */
  async withNewLook(view: EditorView): Promise<Page | undefined> {
    if (!this.fits(view) || !(await this.behavesAlike(view))) return undefined;
    const thumbnail = Buffer.from(thumbnailOf(this.size, await view.picture())).toString('base64');
    return new Page({ ...this.layout, thumbnail }, this.size, this.cache, this.isKept);
  }

  private async replace(layout: Layout): Promise<void> {
    await this.cache.add(layout, this.layout);
    this.layout = layout;
  }

  private restless(): Cells {
    const { noise, changing } = this.layout;
    return Cells.of(
      this.size,
      [...noise, ...changing].map((frame) => grown(frame, 2 * CELL)),
    );
  }

  private async behavesAlike(view: EditorView): Promise<boolean> {
    const { host } = view;
    const { layout } = this;
    const parameters = await host.parameters();
    const change = (some: Parameter[]): Promise<unknown> =>
      Promise.all(some.map((one) => automate(host, one)));
    const controls = layout.controls.filter(({ parameter }) => !layout.deaf.includes(parameter));
    const same = await puttingBack(host, async () => {
      const before = await view.waitUntilStill();
      await change(parameters.filter(({ index }) => ![...layout.shown, ...layout.published].includes(index)));
      const known = this.restless();
      const showsOthers = async (): Promise<boolean> =>
        (await view.changesSince(before)).without(known).total > 0;
      if (await view.waitFor(showsOthers, FOR_REDRAW)) return false;
      await change(parameters.filter(({ index }) => controls.some(({ parameter }) => parameter === index)));
      return view.waitFor(async () => {
        const cells = await view.changesSince(before);
        return controls.every(({ frame, lamp = frame }) => cells.totalIn(lamp) > 0);
      }, FOR_REDRAW);
    });
    await view.waitUntilStill();
    return same;
  }
}
