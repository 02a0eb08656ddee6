/** The drawn controls of one hosted plug-in: when to search for them, and what is known of them. */
import { hasKind } from '../../base/errors.js';
import type { Driver } from '../../driver/driver.js';
import type { Handle } from '../../driver/fields.js';
import type { Parameter } from '../../driver/plug-in/host.js';
import type { PlugInDriver } from '../../driver/plug-in/plug-in-driver.js';
import type { ControlSource } from '../../driver/plug-in/synthetic.js';
import { controlSourceOf } from '../find/drawn-roles.js';
import { regionIn, type Region } from '../find/regions.js';
import { currentScenario } from '../scenario-context.js';
import { thumbnailOf } from './cells.js';
import { DrawnControl, type Surroundings } from './control.js';
import { Editor } from './editor.js';
import { LayoutCache } from './layout-cache.js';
import type { Layout, Placement } from './layout.js';
import { behavesLike, looksLike } from './pages.js';
import { matchToParameters, publishedControls, type PublishedControl } from './published.js';
import { Redraws } from './redraws.js';
import { searchEditor } from './search.js';
import { waitOutSplash } from './splash.js';

export interface DrawnOptions {
  /** Those that have a parameter's name. */
  regions: Readonly<Record<string, Region>>;
  /** What the plug-in was started with, which may change its editor. */
  env: unknown;
}

interface Page {
  layout: Layout;
  size: string;
  /** Set if it is from an earlier run. */
  cache?: LayoutCache;
}

const sizeOf = ({ size }: Editor): string => `${size.width}x${size.height}`;

export class DrawnControls implements ControlSource, Surroundings {
  readonly redraws = new Redraws();
  private readonly elements = new Map<number, DrawnControl>();
  private readonly pages: Page[] = [];
  private page: Page | undefined;
  private discovering: Promise<boolean> | undefined;
  private experiments = 0;
  private used = false;

  static async of(
    driver: PlugInDriver,
    { regions = {}, env }: Partial<DrawnOptions>,
  ): Promise<DrawnControls> {
    const names = (await driver.host.parameters()).map(({ name }) => name);
    const placed = Object.entries(regions).filter(([name]) => names.includes(name));
    return new DrawnControls(driver, { regions: Object.fromEntries(placed), env });
  }

  /** Undefined for any app but a hosted plug-in. */
  static in(driver: Driver): DrawnControls | undefined {
    const source = controlSourceOf(driver);
    return source instanceof DrawnControls ? source : undefined;
  }

  private constructor(
    private readonly driver: PlugInDriver,
    readonly options: DrawnOptions,
  ) {
    Editor.watchOpenings(driver.host);
    driver.host.listen(({ type }) => (this.used &&= type !== 'open'));
    driver.onInput = (events) => {
      this.used ||= this.experiments === 0 && events.some(({ type }) => type !== 'move');
    };
    driver.host.beforeChange = async (what) => {
      const editor = this.experiments === 0 ? await this.editor() : undefined;
      if (!editor) return;
      const looking =
        what === 'close' ? this.redraws.beforeClosing(editor) : this.redraws.beforeChange(editor, what);
      // Parameters work without the permission for pictures. Drawn controls are not found then.
      await looking.catch((error: unknown) => {
        if (!hasKind(error, 'permission')) throw error;
      });
    };
  }

  get layout(): Layout | undefined {
    return this.page?.layout;
  }

  /** No step has clicked or typed in this editor, so a new one would show the same page. */
  get isUntouched(): boolean {
    return !this.used;
  }

  controls(): DrawnControl[] {
    return (this.layout?.controls ?? []).map(({ parameter }) => this.controlOf(parameter));
  }

  controlOf(index: number): DrawnControl {
    const control = this.elements.get(index) ?? new DrawnControl(this, index);
    this.elements.set(index, control);
    return control;
  }

  async discover(found: readonly Handle[]): Promise<boolean> {
    // A published control comes first.
    if (found.some((handle) => !(handle instanceof DrawnControl))) return false;
    return (this.discovering ??= this.experimenting(() => this.turnToPage()).finally(
      () => (this.discovering = undefined),
    ));
  }

  /** For a control that did not answer. False if the layout is this run's own, and so a search would find the same. */
  async searchAgain(): Promise<boolean> {
    if (!this.page?.cache) return false;
    await this.page.cache.clear();
    this.pages.length = 0;
    this.page = undefined;
    return this.discover([]);
  }

  /** Those that have neither a published control nor a drawn one on this page. */
  async parametersWithoutControl(): Promise<Parameter[]> {
    const { controls = [], published = [] } = this.layout ?? {};
    const covered = [...published, ...controls.map(({ parameter }) => parameter)];
    return (await this.driver.host.parameters()).filter(({ index }) => !covered.includes(index));
  }

  async editor(): Promise<Editor | undefined> {
    const editor = await Editor.of(this.driver);
    if (editor && this.layout) editor.noise = this.layout.noise;
    return editor;
  }

  published(editor: Editor): Promise<PublishedControl[]> {
    return publishedControls(editor, (handle) => handle instanceof DrawnControl);
  }

  placementOf(index: number): Placement | undefined {
    return this.layout?.controls.find(({ parameter }) => parameter === index);
  }

  isDeaf(index: number): boolean {
    return this.layout?.deaf.includes(index) ?? false;
  }

  async experimenting<T>(body: () => Promise<T>): Promise<T> {
    this.experiments++;
    return body().finally(() => this.experiments--);
  }

  /** Whether it is another one than before. */
  private async turnToPage(): Promise<boolean> {
    const editor = await this.editor();
    if (!editor) return false;
    const before = this.page;
    try {
      this.page = (await this.recognise(editor, this.pages)) ?? (await this.learn(editor));
    } catch (error) {
      if (!hasKind(error, 'permission') || (await this.published(editor)).length === 0) throw error;
      currentScenario().log(`No drawn controls were looked for. ${error.message}`);
    }
    if (this.page === before) return false;
    this.driver.announce({ kind: 'structure' });
    return true;
  }

  private async recognise(editor: Editor, pages: readonly Page[]): Promise<Page | undefined> {
    const fitting = pages.filter(({ size }) => size === sizeOf(editor));
    if (fitting.length === 0) return undefined;
    const picture = await editor.picture();
    const alike = fitting.filter(({ layout }) => looksLike(editor, picture, layout));
    return alike.find((page) => page === this.page) ?? alike[0];
  }

  private async learn(editor: Editor): Promise<Page> {
    const { host } = editor;
    const size = sizeOf(editor);
    await editor.bringToFront();
    await editor.park();
    await this.redraws.begin(editor);
    const published = await this.published(editor);
    const cache = new LayoutCache([
      await host.fingerprint(),
      host.plugIn.id,
      size,
      this.options,
      published.length,
    ]);
    const pages = [...this.pages, ...(await cache.read()).map((layout) => ({ layout, size, cache }))];
    // The editor may still be drawing itself, or taking a highlight or a logo away.
    const waitToRecognise = async (): Promise<Page | undefined> => {
      if (pages.length === 0) return undefined;
      await waitOutSplash(this.driver);
      return editor.waitFor(() => this.recognise(editor, pages), { turns: 5, ms: 300 });
    };
    const page =
      (await this.recognise(editor, pages)) ??
      (await waitToRecognise()) ??
      (await this.sameWithNewLook(editor)) ??
      (await this.search(editor, published, cache));
    if (!this.pages.includes(page)) this.pages.push(page);
    return page;
  }

  private async sameWithNewLook(editor: Editor): Promise<Page | undefined> {
    const { page } = this;
    if (page?.size !== sizeOf(editor) || !(await behavesLike(editor, page.layout))) return undefined;
    const thumbnail = Buffer.from(thumbnailOf(editor.size, await editor.picture())).toString('base64');
    return { ...page, layout: { ...page.layout, thumbnail } };
  }

  private search(editor: Editor, published: readonly PublishedControl[], cache: LayoutCache): Promise<Page> {
    return currentScenario().step('Find the drawn controls', async () => {
      const { regions } = this.options;
      const placed = (await editor.host.parameters()).flatMap(({ index, name }) => {
        const region = Object.hasOwn(regions, name) ? regions[name] : undefined;
        return region ? [[index, regionIn(editor.bounds, region)] as const] : [];
      });
      const shows = await matchToParameters(
        editor,
        published.map(({ handle }) => handle),
      );
      editor.noise = [];
      const layout = await searchEditor(editor, {
        published: new Set([...shows.values()].flat()),
        taken: published.map(({ frame }) => frame),
        placed: new Map(placed),
      });
      // A fault may come from a file or a variable that the key knows nothing of, and must not outlast its cure.
      if (layout.suspects.length + layout.deaf.length === 0) await cache.add(layout);
      return { layout, size: sizeOf(editor) };
    });
  }
}

/** Whether the region of that name is the place of a parameter's control, and so more than a rectangle. */
export function placesControl(driver: Driver, name: string): boolean {
  return Object.hasOwn(DrawnControls.in(driver)?.options.regions ?? {}, name);
}
