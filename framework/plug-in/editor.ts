/** A plug-in's editor: its pages, and the bindings of its controls, which are found when a step first needs them. */
import { hasKind, ignoring, type AxspecError } from '../base/errors.js';
import { plural } from '../base/wording.js';
import type { Driver, Sought } from '../driver/driver.js';
import type { Handle } from '../driver/fields.js';
import { currentScenario } from '../engine/context/scenario-context.js';
import { regionIn, type Region } from '../engine/find/regions.js';
import type { Binding } from './binding.js';
import type { Layout, Placement } from './discover/layout.js';
import { DrawnControl, type Surroundings } from './drawn-control.js';
import type { HostProcess } from './host/host-process.js';
import type { Parameter } from './host/host.js';
import { namesOf } from './host/parameter-names.js';
import { LayoutCache } from './layout-cache.js';
import { Mouse } from './operate/mouse.js';
import { haveFaultsStayed, searchForOne, searchPage, type Situation } from './page-search.js';
import { Page } from './page.js';
import { PublishedControls } from './published-controls.js';
import type { Match } from './published-search.js';
import { Redraws } from './redraws.js';
import { EditorView, type Patience } from './view/editor-view.js';
import { tooLargeError } from './view/screen-size.js';
import type { Screen } from './view/screen.js';
import { waitOutLogo } from './view/splash.js';

/** The editor may still be drawing itself, or taking a highlight away. */
const TO_COME_TO_REST: Patience = { turns: 5, ms: 300 };

export interface EditorOptions {
  /** Those that have a parameter's name place its control. */
  regions: Readonly<Record<string, Region>>;
  /** What the plug-in was started with, which may change its editor. */
  env: unknown;
}

/** The tree that shows the editor to the engine. */
export interface EditorTree extends Driver {
  readonly host: HostProcess;
  readonly screen: Screen;
  readonly window: Handle;
  announceStructure(): void;
}

export class Editor implements Surroundings {
  readonly redraws = new Redraws();
  readonly published: PublishedControls;
  private readonly host: HostProcess;
  private readonly drawn = new Map<number, DrawnControl>();
  private readonly pages: Page[] = [];
  private page: Page | undefined;
  /** The parameters whose controls are on the page, but hidden by a mode. */
  private hidden: readonly number[] = [];
  private turn: Promise<unknown> = Promise.resolve();
  private experiments = 0;
  private used = false;

  constructor(
    private readonly tree: EditorTree,
    readonly options: EditorOptions,
  ) {
    const { host, screen } = tree;
    this.host = host;
    this.published = new PublishedControls(host, tree, tree.window);
    host.listen(({ type }) => (this.used &&= type !== 'open' || this.experiments > 0));
    host.listen(({ parameter }) => {
      if (this.layout?.modes.some((mode) => mode.parameter === parameter)) tree.announceStructure();
    });
    screen.onInput = (events) => this.noteUse(events.some(({ type }) => type !== 'move'));
    host.beforeChange = async (what) => {
      const view = this.experiments === 0 ? await this.view() : undefined;
      if (!view) return;
      const looking =
        what === 'close' ? this.redraws.beforeClosing(view) : this.redraws.beforeChange(view, what);
      // Parameters work without the permission for pictures. Drawn controls are not found then.
      await looking.catch(ignoring('permission'));
    };
  }

  /** Of the page that it shows, as far as that has been searched. */
  get layout(): Layout | undefined {
    return this.page?.layout;
  }

  /** Of the drawn controls that show. */
  get placements(): Placement[] {
    return this.layout?.controls.filter(({ parameter }) => !this.hidden.includes(parameter)) ?? [];
  }

  /** No step has clicked or typed in it, so a new one would show the same page. */
  get isUntouched(): boolean {
    return !this.used;
  }

  noteUse(isUse = true): void {
    this.used ||= isUse && this.experiments === 0;
  }

  /** Undefined while it is closed. */
  async view(): Promise<EditorView | undefined> {
    const view = await EditorView.of(this.host, this.tree.screen);
    if (view && this.layout) view.noise = this.layout.noise;
    return view;
  }

  /** Those that are known so far. */
  drawnControls(): DrawnControl[] {
    return this.placements.map(({ parameter }) => {
      const control = this.drawn.get(parameter) ?? new DrawnControl(this, parameter);
      this.drawn.set(parameter, control);
      return control;
    });
  }

  /** Among those that are known so far. */
  bindingOf(handle: Handle): Binding | undefined {
    return handle instanceof DrawnControl ? handle : this.published.bindingOf(handle);
  }

  /** The published controls that show now, with the parameters that they show. */
  matchPublished(): Promise<Match[]> {
    return this.inTurn(async (view) => (view ? (await this.match(view)).all : []));
  }

  /** See `Driver.discover`. */
  async discover(sought?: Sought): Promise<boolean> {
    // A published control comes first.
    if (sought?.found.some((handle) => !(handle instanceof DrawnControl))) return false;
    return this.inTurn(async (view) => {
      if (!view) return false;
      const { all, isNew } = await this.match(view);
      const isSought = ({ handle }: Match): boolean => {
        const alias = this.published.bindingOf(handle)?.alias;
        return !!alias && !!sought?.hasName(alias.name);
      };
      if (isNew && all.some(isSought)) return true;
      const tooLarge = await this.mayLoseControls(view, all);
      if (tooLarge && !sought) throw tooLarge;
      const hasTurned = await this.turnToPage(view, all, sought);
      if (tooLarge && !(await this.isAboutSoundControl(sought))) throw tooLarge;
      return hasTurned || isNew;
    });
  }

  searchAgainFor(index: number): Promise<boolean> {
    return this.inTurn(async (view) => {
      const { page } = this;
      if (!view || !page?.mayBeOutdatedFor(index)) return false;
      const situation = await this.situation(view, (await this.match(view)).all);
      const found = await searchForOne(view, page.layout, index, situation);
      // One that is not found may only be disabled or hidden just now.
      await page.noteSearchFor(index, found);
      return !!found;
    });
  }

  /** Those that have neither a published control nor a drawn one on this page. */
  async parametersWithoutControl(): Promise<Parameter[]> {
    const published = (await this.matchPublished()).flatMap(({ links }) => links.map(({ index }) => index));
    const covered = [...published, ...this.placements.map(({ parameter }) => parameter)];
    return (await this.host.parameters()).filter(({ index }) => !covered.includes(index));
  }

  placementOf(index: number): Placement | undefined {
    return this.placements.find(({ parameter }) => parameter === index);
  }

  isDeaf(index: number): boolean {
    return this.layout?.deaf.includes(index) ?? false;
  }

  async experimenting<T>(body: () => Promise<T>): Promise<T> {
    this.experiments++;
    return body().finally(() => this.experiments--);
  }

  /** There is one mouse, so experiments wait for each other. */
  private inTurn<T>(body: (view: EditorView | undefined) => Promise<T>): Promise<T> {
    const result = this.turn.then(() => this.experimenting(async () => body(await this.view())));
    this.turn = result.catch(() => undefined);
    return result;
  }

  private async match(view: EditorView): ReturnType<PublishedControls['match']> {
    const matched = await this.published.match(view);
    if (matched.isNew) this.tree.announceStructure();
    return matched;
  }

  /** A published control is listed wherever it lies. */
  private async mayLoseControls(
    view: EditorView,
    published: readonly Match[],
  ): Promise<AxspecError | undefined> {
    const error = await tooLargeError(view);
    const bound = new Set(published.flatMap(({ links }) => links.map(({ index }) => index)));
    return error && (await this.host.parameters()).some(({ index }) => !bound.has(index)) ? error : undefined;
  }

  private async situation(view: EditorView, published: readonly Match[]): Promise<Situation> {
    const { regions } = this.options;
    const placed = (await this.host.parameters()).flatMap((parameter) => {
      const region = regions[namesOf(parameter).findLast((name) => Object.hasOwn(regions, name)) ?? ''];
      return region ? [[parameter.index, regionIn(view.bounds, region)] as const] : [];
    });
    return {
      published: new Set(published.flatMap(({ links }) => links.map(({ index }) => index))),
      taken: published.map(({ frame }) => frame),
      placed: new Map(placed),
      isUntouched: this.isUntouched,
      atOtherSize: this.page?.fits(view) ? undefined : this.layout,
    };
  }

  /** Whether it has other controls than before. */
  private async turnToPage(view: EditorView, published: readonly Match[], sought?: Sought): Promise<boolean> {
    const before = [this.layout, this.hidden.join()];
    try {
      const page = (await this.recognise(view, this.pages)) ?? (await this.learn(view, published));
      this.page = page;
      if (page.hasOldDoubts && !(await this.isAboutSoundControl(sought)))
        await this.lookAtDoubts(view, page, published);
      view.noise = page.layout.noise;
      this.hidden = await page.hiddenNow(view);
    } catch (error) {
      if (!hasKind(error, 'permission') || published.length === 0) throw error;
      currentScenario().log(`No drawn controls were looked for. ${error.message}`);
    }
    if (this.layout === before[0] && this.hidden.join() === before[1]) return false;
    this.tree.announceStructure();
    return true;
  }

  private async isAboutSoundControl(sought: Sought | undefined): Promise<boolean> {
    const named = (await this.host.parameters()).filter(({ name }) => sought?.hasName(name));
    return (
      named.some(({ index }) => this.placementOf(index)) && !named.some(({ index }) => this.isDeaf(index))
    );
  }

  private async lookAtDoubts(view: EditorView, page: Page, published: readonly Match[]): Promise<void> {
    view.noise = page.layout.noise;
    await waitOutLogo(view);
    const hasStayed = await haveFaultsStayed(view, page.layout, this.isUntouched);
    await page.noteLook(hasStayed ? undefined : await this.search(view, published));
  }

  private async recognise(view: EditorView, pages: readonly Page[]): Promise<Page | undefined> {
    const fitting = pages.filter((page) => page.fits(view));
    if (fitting.length === 0) return undefined;
    const [picture, parameters] = [await view.picture(), await this.host.parameters()];
    const alike = fitting.filter(
      (page) => page.looksLike(picture) && (page === this.page || page.suits(parameters)),
    );
    return alike.find((page) => page === this.page) ?? alike[0];
  }

  private async learn(view: EditorView, published: readonly Match[]): Promise<Page> {
    const { host } = this;
    await view.bringToFront();
    await new Mouse(view).park();
    await this.redraws.begin(view);
    const cache = new LayoutCache([
      await host.fingerprint(),
      host.plugIn.id,
      this.tree.platform,
      view.size,
      this.options,
      published.length,
    ]);
    const pages = [
      ...this.pages,
      ...(await cache.read()).map((layout) => Page.kept(layout, view.size, cache)),
    ];
    const waitToRecognise = async (): Promise<Page | undefined> => {
      if (pages.length === 0) return undefined;
      await waitOutLogo(view);
      return view.waitFor(() => this.recognise(view, pages), TO_COME_TO_REST);
    };
    const page =
      (await this.recognise(view, pages)) ??
      (await waitToRecognise()) ??
      (await this.withNewLook(view, pages)) ??
      (await Page.found(await this.search(view, published), view.size, cache));
    if (!this.pages.includes(page)) this.pages.push(page);
    return page;
  }

  /** The present page, or else the likeliest of an earlier launch, if it only looks different. */
  private async withNewLook(view: EditorView, pages: readonly Page[]): Promise<Page | undefined> {
    const parameters = await this.host.parameters();
    return (this.page ?? pages.findLast((page) => page.suits(parameters)))?.withNewLook(view);
  }

  private search(view: EditorView, published: readonly Match[]): Promise<Layout> {
    return currentScenario().step('Find the drawn controls', async () => {
      const layout = await searchPage(view, await this.situation(view, published));
      const places = layout.sideEffects.map(({ at }) => `(${Math.round(at.x)}, ${Math.round(at.y)})`);
      if (places.length > 0)
        currentScenario().log(
          `A press at ${plural(places.length, 'place')} changed the page, so the editor was opened anew: ${places.join(', ')}.`,
        );
      return layout;
    });
  }
}
