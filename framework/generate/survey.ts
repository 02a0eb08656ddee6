/** Goes through every page of an app, and notes what its features need. */
import { AxspecError } from '../base/errors.js';
import { capitalised, plural } from '../base/wording.js';
import type { Handle } from '../driver/fields.js';
import { hasArea, intersection } from '../driver/geometry.js';
import { COLLECTIONS, CONTROLS, MENU_ITEMS, ROWS, WINDOWS } from '../driver/roles.js';
import { phraseOf } from '../engine/find/address.js';
import { foldName } from '../engine/find/names.js';
import type { Target } from '../engine/find/target.js';
import type { Tree, UiNode } from '../engine/find/tree.js';
import { inventoryOf, type InventoryItem } from '../engine/query/inventory.js';
import { formatNumber } from '../engine/values/compare.js';
import type { App } from '../ui/app.js';
import { departures, isSettable, settingsOf, standsAlone, whyNotOperate } from './controls.js';
import { groupsOf } from './groups.js';
import { keepsMarks, leaveMarks, marksFor, type Mark } from './keeping.js';
import { masksOf, type Masking } from './moving.js';
import { isFront, isTab, onOtherPages, rowOf, statesOfPages, type PageState, type Route } from './pages.js';
import { plugInFacts, type PlugInFacts } from './plug-in-facts.js';
import { Spoilt, Trial, type Stage, type TrialResult } from './trial.js';
import { refuseIfBlocked, visit, type Visit } from './visit.js';
import { asPlugIn, bindingOf } from '../plug-in/hosted.js';
import { roughly, timeToSearch, type Pace } from './estimate.js';

export interface Picture extends Masking {
  /** None if the app has just that window. */
  target?: Target;
}

/** How a page looks before anything is touched. */
interface Look {
  pictures: Picture[];
  /** The controls whose value changes by itself. */
  restless: Target[];
}

export interface Page extends Look, PageState {
  /** Empty for an app that has just one. */
  title: string;
  /** The tab that shows it, if that is all it takes. */
  tab?: Target;
  /** Those that no earlier page has, each with the reason if it was not to be operated. */
  controls: { target: Target; passedOver?: string }[];
  groups: (TrialResult & { title: string })[];
  /** How many of them have to be scrolled to. */
  outOfSight: number;
  ranges: { target: Target; min: string; max: string }[];
  /** The sliders on the screen, if it has any of its own and they can be swept. */
  sweep: Target[];
}

export interface Findings {
  /** What the app calls itself. */
  name: string;
  pages: Page[];
  plugIn?: PlugInFacts;
  /** Whether what is changed may outlast the app's process, or this command. */
  keepsChanges: boolean;
  /** How many controls no feature has, by reason. */
  leftOut: Record<string, number>;
  bugs: string[];
  pace: Pace;
}

/** After so many, an app is taken to have no end of them. */
const MAX_RESTARTS = 12;

const PAGE_FILE = /^(?!https?:).*\.html?($|[?#])/i;
/** Chromium's roles for them. */
const PICKERS = ['ColorWell', 'Date', 'DateTime', 'InputTime'];

const isControl = ({ node }: InventoryItem): boolean =>
  CONTROLS.has(node.role) &&
  standsAlone(node) &&
  !MENU_ITEMS.has(node.role) &&
  !ROWS.has(node.role) &&
  !['cell', 'columnheader', 'link'].includes(node.role);

function isOutOfSight({ node, frame }: InventoryItem): boolean {
  const window = node.window()?.fields.frame;
  return hasArea(frame) && hasArea(window) && !intersection(frame, window);
}

/** An app that can't be put back is launched again, and what is known by then is not done twice. */
export class Survey {
  /** For an app that is running: its pages before anything was touched. */
  asFound: PageState[] = [];
  private readonly known = new Map<string, unknown>();
  private readonly avoided = new Map<string, string>();
  private readonly bugs = new Set<string>();
  private pages: Page[] = [];
  private seen = new Set<Handle>();
  private place = '';
  private marks: Mark[] = [];
  private hasKeptMarks = false;
  private readonly pace: Pace = { launch: 0, move: 0 };

  constructor(
    private readonly how: Visit,
    private readonly progress: (line: string) => void,
  ) {}

  async run(): Promise<Findings> {
    const findings = await this.untilUnspoilt().finally(async () => {
      if (this.marks.length > 0) this.hasKeptMarks = await keepsMarks(this.how, this.marks);
    });
    if (this.hasKeptMarks)
      this.progress('It keeps its settings from launch to launch, so the scenarios will set them back.');
    return { ...findings, keepsChanges: findings.keepsChanges || this.hasKeptMarks };
  }

  private async untilUnspoilt(): Promise<Findings> {
    for (let restarts = 0; ; restarts++) {
      try {
        const start = performance.now();
        return await visit(this.how, (app) => {
          this.pace.launch = performance.now() - start;
          return this.survey(app);
        });
      } catch (error) {
        if (!(error instanceof Spoilt)) throw error;
        const sentence = `${capitalised(error.message)}.`;
        if (restarts === MAX_RESTARTS)
          throw new AxspecError('unsupported', `The app had to be opened anew too often. ${sentence}`);
        if (error.isBug) this.bugs.add(sentence);
        this.avoided.set(`${this.place}${error.culprit}`, `where each ${error.effect}`);
        this.progress(`${sentence} Starting again without it.`);
      }
    }
  }

  private async once<T>(key: string, find: () => Promise<T>): Promise<T> {
    if (!this.known.has(key)) this.known.set(key, await find());
    return this.known.get(key) as T;
  }

  private async survey(app: App): Promise<Findings> {
    [this.pages, this.seen] = [[], new Set()];
    const parameters = this.known.size === 0 ? (await asPlugIn(app)?.host.parameters())?.length : 0;
    if (parameters)
      this.progress(
        `It has ${plural(parameters, 'parameter')}. Finding their controls takes ${roughly(timeToSearch(parameters))} for a new build.`,
      );
    const start = await inventoryOf(app.session);
    await refuseIfBlocked(app, start.search.tree, start.items);
    if (this.how.opening.attached && this.asFound.length === 0 && start.items.some(isTab))
      this.asFound = await statesOfPages(app);
    await this.explore(app, { path: [], back: [] });
    const { tree } = await app.session.cache.readTree({ hidden: true });
    const count = (test: (node: UiNode) => boolean): number => tree.nodes.filter(test).length;
    const isKept = (node: UiNode): boolean => isSettable(node) || node.role === 'button';
    const plugIn = await plugInFacts(app);
    const keepsChanges = this.how.opening.attached || (app.platform === 'macos' && !plugIn);
    const hasNoStore = !!plugIn || (app.platform === 'web' && PAGE_FILE.test(this.how.opening.app));
    if (!keepsChanges && !hasNoStore) await leaveMarks(app, (this.marks = marksFor(this.pages)));
    return {
      name: plugIn?.name ?? tree.root.name,
      pages: this.pages,
      plugIn,
      keepsChanges,
      bugs: [...this.bugs],
      pace: this.pace,
      leftOut: {
        'hidden, in closed panels and dialogs': count(
          (node) => !node.visible && isKept(node) && standsAlone(node) && !this.seen.has(node.handle),
        ),
        'menu items, which may do anything': count(
          (node) => MENU_ITEMS.has(node.role) && node.ancestors().some(({ role }) => role === 'menubar'),
        ),
        'pickers of colours and dates, which only the pictures check': count(
          ({ visible, fields }) => visible && PICKERS.includes(fields.state.ariaRole ?? ''),
        ),
        'out of sight, and so in no picture': this.pages.reduce((sum, page) => sum + page.outOfSight, 0),
        'lists, tables and links, which only the pictures check': count(
          (node) => node.visible && standsAlone(node) && (COLLECTIONS.has(node.role) || node.role === 'link'),
        ),
      },
    };
  }

  private async explore(app: App, { path, back }: Route): Promise<void> {
    const { search, items } = await inventoryOf(app.session);
    const own = items.filter((item) => isControl(item) && !this.seen.has(item.handle));
    if (own.length === 0 && path.length > 0) return;
    for (const { handle } of items) this.seen.add(handle);
    const page = await this.describe(app, search.tree, items, own, { path, back });

    // Radio buttons that show other controls are tabs by another name.
    const switched = page.groups.flatMap(({ switches }) => switches.map(({ to }) => phraseOf(to.target)));
    const radios = own.filter(({ role, phrase }) => role === 'radio' && switched.includes(phrase));
    const tabs = own.filter(
      (item) => isTab(item) || radios.some(({ node }) => rowOf(node).includes(item.node)),
    );
    const isFresh = !this.how.opening.attached;
    await onOtherPages(app, tabs, { path, back, isFresh }, (route) => this.explore(app, route));
  }

  private async look(app: App, tree: Tree, items: InventoryItem[], start: Stage['start']): Promise<Look> {
    const windows = items.filter(
      ({ node, frame }) => node.depth === 1 && WINDOWS.has(node.role) && hasArea(frame),
    );
    const targetOf = (node: UiNode): Target | undefined =>
      items.find((item) => item.node === node && item.lasting && isControl(item) && !item.target.position)
        ?.target;
    const pictures: Look['pictures'] = [];
    for (const { node, role, target } of windows) {
      const masking = await masksOf(app.locate(target), { tree, node }, targetOf);
      pictures.push({ target: windows.length === 1 && role === 'window' ? undefined : target, ...masking });
    }
    return { pictures, restless: (await departures(app, items, start)).map(({ target }) => target) };
  }

  private async describe(
    app: App,
    tree: Tree,
    items: InventoryItem[],
    own: InventoryItem[],
    { path, back }: Route,
  ): Promise<Page> {
    const place = (this.place = JSON.stringify(path));
    const fronts = items.filter((item) => isTab(item) && isFront(item)).map(({ target }) => target);
    const named = path.length > 0 ? path : fronts.length === 1 ? fronts : [];
    const title = named.map(({ name }) => foldName(name)).join(', ');
    if (!this.known.has(place)) this.progress(`${title || 'The window'}: ${plural(own.length, 'control')}`);

    const start = settingsOf(items);
    const look = await this.once(place, () => this.look(app, tree, items, start));
    for (const target of look.restless) start.delete(phraseOf(target));
    const reasonFor = (item: InventoryItem): string | undefined =>
      this.avoided.get(`${place}${item.phrase}`) ??
      whyNotOperate(item) ??
      // Where the editor publishes nothing, no step could name it.
      (asPlugIn(app) && item.target.name === '' ? 'without a name or a parameter' : undefined) ??
      (start.has(item.phrase) ? undefined : 'changing by themselves');
    const controls = own.filter((item) => !isTab(item));
    const operable = controls.filter((item) => reasonFor(item) === undefined);

    const groups: Page['groups'] = [];
    for (const [name, members] of groupsOf(controls, named)) {
      const key = `${place}${JSON.stringify(name)}`;
      const isNew = !this.known.has(key);
      const group = members.filter((item) => operable.includes(item));
      const began = performance.now();
      const result = await this.once(key, () => new Trial({ app, items, start }, group).run());
      if (isNew && group.length > 0) this.pace.move = (performance.now() - began) / group.length;
      groups.push({ ...result, title: name });
      for (const { target } of result.stuck)
        this.bugs.add(`${capitalised(phraseOf(target))} could not be put back.`);
      const [stuck] = result.stuck;
      if (isNew && stuck) throw new Spoilt(phraseOf(stuck.target), 'could not be put back');
    }

    const sliders = items.filter(({ role, state }) => role === 'slider' && state.enabled);
    const isRisky = sliders.some(({ phrase }) => this.avoided.has(`${place}${phrase}`));
    const page: Page = {
      ...look,
      title,
      tab: named.length === 1 ? named[0] : undefined,
      // An app that stays open may have been left on any tab.
      path: this.how.opening.attached ? [...path.filter(({ kind }) => kind !== 'tab'), ...fronts] : path,
      back,
      start,
      groups,
      controls: own.map((item) => ({
        target: item.target,
        passedOver: isTab(item) ? undefined : reasonFor(item),
      })),
      outOfSight: own.filter(isOutOfSight).length,
      ranges: controls.flatMap(({ role, range, lasting, target, handle }) =>
        (role === 'slider' || role === 'spinbutton') && range && lasting && !bindingOf(app, handle)
          ? { target, min: formatNumber(range.min), max: formatNumber(range.max) }
          : [],
      ),
      sweep:
        isRisky || !sliders.some((item) => own.includes(item)) ? [] : sliders.map(({ target }) => target),
    };
    this.pages.push(page);
    return page;
  }
}
