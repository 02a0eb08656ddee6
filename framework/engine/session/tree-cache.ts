import type { Driver, Probe, Subjects, UiEvent } from '../../driver/driver.js';
import type { Field, Fields, Handle } from '../../driver/fields.js';
import type { Sketch } from '../../driver/sketch.js';
import { AxspecError } from '../../base/errors.js';
import { probeFor, refuseToCountScrolledRows, scrollToMatch } from './unlisted-elements.js';
import { keepsItsNumber, stillHolds } from './recheck.js';
import { needsEveryRow } from '../find/cut-lists.js';
import { resolveExactFirst } from '../find/exact-first.js';
import { countedBefore, findByOwnName, goesByNumber, rolesNamedBy } from '../find/in-sketch.js';
import { isRememberable, needsHidden, rowStage, type Find, type Query } from '../find/query.js';
import { isUnique, type Match, type Search } from '../find/resolve.js';
import { Tree, type UiNode } from '../find/tree.js';
import { mayNeedDiscovery } from '../find/discoverable.js';

/** With more names changed than this, a new walk is cheaper than reading each. */
const MAX_RENAMED = 64;

export interface Found {
  search: Search;
  matches: Match[];
  /** The `fields` of the match, if they were read while it was being checked. */
  now?: Partial<Fields> | null;
}

export interface Effort {
  /** Scrolls the views that publish only what they show, if nothing else matches. */
  scroll?: boolean;
  /** Looks for unlisted matches even if there are listed ones. */
  exact?: boolean;
  /** A miss will be taken for proof that there is no match. */
  certain?: boolean;
  /** The caller needs the matches and what is round them, and not every row of a long list. */
  about?: Subjects;
  /** The caller needs nothing of the tree but the match. */
  alone?: boolean;
  /** What the caller will read of the match. */
  fields?: readonly Field[];
}

interface Reach {
  hidden: boolean;
  fields?: readonly Field[];
  thorough?: Probe;
  about?: Subjects;
}

/**
 * Finds elements, and keeps the last tree until the app's structure changes. A remembered tree answers only
 * with a single match, and only after everything that the match rests on has been read again. A tree that
 * changes without events is never kept, and one that may do so is not trusted.
 */
export class TreeCache {
  private tree: Tree | undefined;
  /** What the tree was made from. If a search needed no more than this, the next one makes the tree. */
  private sketch: Sketch | undefined;
  private generation = 0;
  private readonly renamed = new Set<Handle>();

  constructor(
    private readonly driver: Driver,
    private readonly compile: Search['compile'],
  ) {}

  notice({ kind, handle }: UiEvent): void {
    if (kind === 'change') return;
    if (kind === 'name' && handle && this.renamed.size < MAX_RENAMED) this.renamed.add(handle);
    else this.invalidate();
  }

  invalidate(): void {
    this.generation++;
    this.tree = this.sketch = undefined;
    this.renamed.clear();
  }

  /** For a query that should have one match. */
  async findOne(query: Query, effort: Effort = {}): Promise<Found> {
    const recalled = await this.recall(query, effort.fields);
    if (recalled) return recalled;
    const scrolling = { ...effort, scroll: true };
    const byName = effort.alone ? rolesNamedBy(query) : undefined;
    if (!this.driver.sketch || needsHidden(query)) return this.findAll(query, scrolling);
    this.invalidate();
    const { generation } = this;
    const sketch = await this.driver.sketch(byName);
    if (generation === this.generation) this.sketch = sketch;
    const found = byName
      ? await findByOwnName(this.driver, sketch, this.compile, query, effort.fields)
      : undefined;
    return found ?? this.findIn(await this.complete(sketch), query, scrolling);
  }

  async findAll(query: Query, effort: Effort = {}): Promise<Found> {
    return this.findIn(
      await this.readTree({ hidden: needsHidden(query), about: effort.about }),
      query,
      effort,
    );
  }

  private async findIn(fresh: Search, query: Query, effort: Effort): Promise<Found> {
    const { scroll, exact, certain = false } = effort;
    const hidden = needsHidden(query);
    let search = (await this.discover(fresh, query)) ? await this.readTree({ hidden }) : fresh;
    const rows = rowStage(query);
    if (rows && search.tree.isPartial) search = await this.lookThroughLongLists(rows, hidden);
    await refuseToCountScrolledRows(search, query);
    let matches = await this.resolve(search, query, effort.about);
    if ((matches.length === 0 && search.tree.abridged) || needsEveryRow(search, query, matches))
      return this.findAll(query, { ...effort, about: undefined });
    const probing = async (): Promise<Search | undefined> => {
      const probe = exact || matches.length === 0 ? await probeFor(search, query, certain) : undefined;
      return probe && this.readTree({ hidden, thorough: probe });
    };
    const scrolling = async (): Promise<Search | undefined> =>
      scroll && matches.length === 0
        ? scrollToMatch(this.driver, search, query, () => this.readTree({ hidden }))
        : undefined;
    // A row is more likely out of view than disabled.
    for (const lookFurther of rows ? [scrolling, probing] : [probing, scrolling]) {
      const further = await lookFurther();
      if (further) [search, matches] = [further, await this.resolve(further, query)];
    }
    return { search, matches };
  }

  /** The last tree, unless the structure is known to have changed. What is found in it needs checking. */
  async recent(about?: Subjects): Promise<Search> {
    const tree = await this.remembered();
    if (!tree?.nodes.some((node) => this.isAnnounced(node))) this.invalidate();
    if (this.tree) await this.takeNewNames(this.tree);
    return this.tree ? { tree: this.tree, compile: this.compile } : this.readTree({ hidden: false, about });
  }

  /** Reads the app afresh. */
  async readTree(options: Reach): Promise<Search> {
    if (!options.hidden) this.invalidate();
    const { generation } = this;
    const tree = await Tree.read(this.driver, options);
    if (!options.hidden && !tree.silent && generation === this.generation) this.tree = tree;
    return { tree, compile: this.compile };
  }

  private async complete(sketch: Sketch): Promise<Search> {
    const tree = new Tree(this.driver, await sketch.treeOf());
    if (this.sketch === sketch) this.tree = tree;
    return { tree, compile: this.compile };
  }

  private async remembered(): Promise<Tree | undefined> {
    if (this.sketch && !this.tree) await this.complete(this.sketch);
    return this.tree;
  }

  private async discover(search: Search, query: Query): Promise<boolean> {
    if (!this.driver.discover || !mayNeedDiscovery(query)) return false;
    const last = query.at(-1);
    if (last?.type !== 'find' || last.name === undefined) return this.driver.discover();
    const found = (await this.resolve(search, query)).map(({ node }) => node.handle);
    // A pattern may fit further names.
    const hasName = typeof last.name === 'string' ? this.compile(last.name, last) : () => false;
    return this.driver.discover({ found, hasName });
  }

  private resolve(search: Search, query: Query, about?: Subjects): Promise<Match[]> {
    return resolveExactFirst(search, query, () => this.readTree({ hidden: true, about }));
  }

  private async lookThroughLongLists(rows: Find, hidden: boolean): Promise<Search> {
    if (rows.name === undefined) {
      throw new AxspecError(
        'unsupported',
        'The rows of a very long list can be found by name, but not counted or numbered.',
      );
    }
    const seek = this.compile(rows.name, rows);
    return { tree: await Tree.read(this.driver, { hidden, seek }), compile: this.compile };
  }

  private async recall(query: Query, fields?: readonly Field[]): Promise<Found | undefined> {
    const byNumber = goesByNumber(query) ? this.sketch : undefined;
    const tree = byNumber || isRememberable(query) ? await this.remembered() : undefined;
    if (!tree || (tree.isPartial && rowStage(query))) return undefined;
    const search = { tree, compile: this.compile };
    // The app's events arrive before its answers, so a name that changed is known once the check is done.
    for (let round = 0; round < 3; round++) {
      await this.takeNewNames(tree);
      const matches = await this.resolve(search, query);
      if (!isUnique(matches) || !this.isAnnounced(matches[0].node)) return undefined;
      const [match] = matches;
      const [holds, readings] = await Promise.all([
        byNumber
          ? keepsItsNumber(this.driver, byNumber, match, countedBefore(search, query, match))
          : stillHolds(this.driver, match),
        fields && this.driver.read([match.node.handle], fields),
      ]);
      if (!holds || this.tree !== tree) return undefined;
      if (![...this.renamed].some((handle) => tree.nodeOf(handle)))
        return { search, matches, now: readings?.[0] };
    }
    return undefined;
  }

  private isAnnounced({ handle }: UiNode): boolean {
    return this.driver.announces?.(handle) ?? true;
  }

  private async takeNewNames(tree: Tree): Promise<void> {
    const nodes = [...this.renamed].flatMap((handle) => tree.nodeOf(handle) ?? []);
    this.renamed.clear();
    if (nodes.length === 0) return;
    const handles = nodes.map((node) => node.handle);
    const readings = await this.driver
      .read(handles, ['name', 'description', 'help'])
      .catch((error: unknown) => {
        this.invalidate();
        throw error;
      });
    nodes.forEach((node, i) => {
      const reading = readings[i];
      if (reading) tree.rename(node, reading);
      else this.invalidate();
    });
  }
}
