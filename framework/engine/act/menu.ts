/** Menus by path. Items are read while their menus are closed, and a menu is opened only when that is needed. */
import type { Handle, Reading } from '../../driver/fields.js';
import { AxspecError } from '../../base/errors.js';
import { currentScenario, currentSignal } from '../context/scenario-context.js';
import type { Deadline } from '../wait/deadline.js';
import type { AppSession } from '../session/session.js';
import { MENU_ITEMS, WINDOWS } from '../../driver/roles.js';
import { foldName, joinPath } from '../find/names.js';
import { blockedByModal, modalDialog, modalOver } from '../session/modal.js';
import { blindSpot } from '../session/unlisted-elements.js';
import { Tree, type UiNode } from '../find/tree.js';
import { didYouMean, nearest } from '../../base/suggestions.js';
import { ElementQuery } from '../query/element-query.js';
import { NotYet } from '../wait/waiter.js';
import { duration, indented, quote } from '../../base/wording.js';
import { hasHoverMenus, leaveHoverMenus, openByHovering } from './hover-menu.js';
import { bringToFront } from './input.js';
import { postKeys } from './keyboard.js';
import { click } from './mouse.js';

/** How far below its menu an item is. GTK 4 puts many boxes in between. */
const [USUAL_DEPTH, MAX_DEPTH] = [3, 14];

const isEntry = (node: UiNode): boolean =>
  MENU_ITEMS.has(node.role) || (node.role === 'menu' && node.name !== '');

const isBox = ({ role }: UiNode): boolean => role === 'generic' || role === 'group';

const unboxedChildrenOf = (node: UiNode): UiNode[] =>
  node.children.flatMap((child) => (isBox(child) ? unboxedChildrenOf(child) : child));

/** A page may put a menu beside the item that opens it. */
function followsItsItem({ role, name, parent, index }: UiNode): boolean {
  const before = role === 'menu' ? parent?.children.findLast((some) => some.index < index) : undefined;
  return before?.role === 'menuitem' && (before.name === name || parent?.role === 'generic');
}

/** The entries under a menu bar, a menu or an item. Toolkits put a menu in between, often of the item's name. */
function entriesOf(node: UiNode): UiNode[] {
  return unboxedChildrenOf(node).flatMap((child) => {
    const wrapper =
      child.role === 'menu' &&
      (child.name === '' || (child.name === node.name && node.children.length === 1));
    if (wrapper) return entriesOf(child);
    return isEntry(child) && !followsItsItem(child) ? [child] : [];
  });
}

/** The pop-up menus that are showing, outermost first. GTK 3's menu button holds the items itself. */
export function openMenus(tree: Tree): UiNode[] {
  const itemsOf = (node: UiNode): UiNode[] => {
    if (node.role === 'button') return node.children.filter(({ role }) => MENU_ITEMS.has(role));
    return node.role === 'menu' ? unboxedChildrenOf(node).filter(isEntry) : [];
  };
  return tree.nodes.filter(
    (node) => node.omits.includes('items') || itemsOf(node).some((item) => item.visible),
  );
}

/** Chooses an item of an open menu with the keyboard. False if the item takes no focus. */
async function enterItem(session: AppSession, item: UiNode, deadline: Deadline): Promise<boolean> {
  if (!item.fields.state.visible || !(await session.performAny(item.handle, 'focus'))) return false;
  await bringToFront(session, deadline);
  await postKeys(session, 'Enter');
  await session.watchFor(
    async () => !(await session.peek(item.handle, 'state'))?.state.visible || undefined,
    deadline.patience,
  );
  return true;
}

/** One way down a menu, which remembers what it opened. */
export class MenuWalk {
  private readonly opened: Handle[] = [];
  /** The item that was last found at each level. */
  private readonly passed: UiNode[] = [];
  private readonly title: string;
  /** The tree that the menu bars were last found in. */
  private tree: Tree | undefined;

  constructor(
    private readonly session: AppSession,
    private readonly path: readonly string[],
    private readonly deadline: Deadline,
    /** A pop-up menu that is open already; by default, the menu bars. */
    private readonly popUp?: Handle,
  ) {
    this.title = `menu ${quote(joinPath(path))}`;
  }

  private async entriesUnder(handle: Handle): Promise<UiNode[]> {
    const read = (depth: number): Promise<Tree> =>
      Tree.read(this.session.driver, { root: handle, hidden: true, depth });
    const near = await read(USUAL_DEPTH);
    const entries = entriesOf(near.root);
    const goesOn =
      entries.length === 0 && near.nodes.some((node) => node.depth === USUAL_DEPTH && isBox(node));
    return goesOn ? entriesOf((await read(MAX_DEPTH)).root) : entries;
  }

  /** The entries of the pop-up, or of each menu bar, the active window's first. */
  private async tops(): Promise<UiNode[][]> {
    if (this.popUp) return [await this.entriesUnder(this.popUp)];
    const { tree } = await this.session.cache.readTree({ hidden: false });
    this.tree = tree;
    const bars = tree.nodes.filter((node) => node.role === 'menubar');
    const active = await Promise.all(
      bars.map(
        async (bar) => bars.length > 1 && bar.depth > 1 && this.session.driver.isActive(bar.window()?.handle),
      ),
    );
    const inFront = bars.filter((_, i) => active[i]).flatMap(entriesOf);
    // JUCE lists the items of a window's menu bar, and not the bar.
    const loose = tree.nodes.filter(
      (node) =>
        MENU_ITEMS.has(node.role) &&
        node.ancestors().every((above) => isBox(above) || WINDOWS.has(above.role) || !above.parent),
    );
    return [inFront, bars.flatMap(entriesOf), loose];
  }

  /** The entries of an item's menu, which some toolkits show as a window of its own. */
  private async below(parent: UiNode): Promise<UiNode[]> {
    const own = await this.entriesUnder(parent.handle);
    if (own.length > 0 || !this.opened.includes(parent.handle)) return own;
    const last = openMenus((await this.session.cache.readTree({ hidden: false })).tree).at(-1);
    const entries = last ? entriesOf(last) : [];
    return entries.some(({ handle }) => this.opened.includes(handle)) ? [] : entries;
  }

  private async open(chain: readonly UiNode[]): Promise<void> {
    const { session, deadline } = this;
    for (const node of chain) {
      const { handle, fields } = node;
      if (this.opened.includes(handle) || !fields.state.enabled) continue;
      if (this.opened.length === 0 && !this.popUp) await bringToFront(session, deadline);
      this.opened.push(handle);
      const title = `the ${quote(fields.name)} menu item`;
      const item = new ElementQuery(session, [{ type: 'element', handle, title }]);
      const isOpen = async (): Promise<boolean> => (await this.below(node)).length > 0;
      if (hasHoverMenus(session) && (await openByHovering(item, isOpen, deadline))) continue;
      // The items of GTK 4's menu bar have no action.
      if (!(await session.performAny(handle, 'showMenu', 'press', 'select'))) await click(item, {}, deadline);
    }
  }

  /** Why an item may be on the screen although it was not found, if so. */
  async blindSpot(): Promise<string | undefined> {
    const search = await this.session.cache.readTree({ hidden: false });
    const [top] = this.passed;
    const modal = top && this.tree && (await modalOver(this.session, this.tree, top));
    if (modal !== undefined) return `The menu can't be opened behind ${modalDialog(modal)}.`;
    const menu = openMenus(search.tree).at(-1);
    if (!menu) return blindSpot(search, []);
    return menu.omits.includes('items')
      ? 'The menu has disabled items, which the app does not publish. It may be one of those.'
      : undefined;
  }

  private async missing(level: number, entries: readonly UiNode[]): Promise<AxspecError> {
    const why = await this.blindSpot();
    const sought = this.path[level] ?? '';
    const names = new Set(entries.map(({ name }) => foldName(name)).filter(Boolean));
    const near = nearest(foldName(sought), names).map((name) => joinPath(this.path.with(level, name)));
    const advice = didYouMean(near.map((path) => `the menu ${quote(path)}`));
    if (near.length === 0 && names.size > 0) advice.push(`It has: ${[...names].map(quote).join(', ')}`);
    const empty =
      level === 0
        ? 'The app shows no menu bar.'
        : `${quote(joinPath(this.path.slice(0, level)))} has no items.`;
    return new AxspecError(
      'not-found',
      `No ${this.title} after ${duration(this.deadline.total)}.${indented(why ? [why, ...advice] : advice.length > 0 ? advice : [empty])}`,
    );
  }

  /** One attempt to reach the item. With `opening`, every menu on the way is opened, as a person would. */
  async attempt(opening: boolean): Promise<{ item: UiNode; now: Reading<'state'> } | NotYet> {
    const chain: UiNode[] = [];
    for (const [level, name] of this.path.entries()) {
      const test = this.session.compile(name);
      const parent = chain.at(-1);
      if (opening) await this.open(chain);
      const lists = parent ? [await this.below(parent)] : await this.tops();
      const entries = lists.find((list) => list.some((entry) => test(entry.name))) ?? lists.flat();
      const named = entries.filter((entry) => test(entry.name));
      // An app may keep a hidden or disabled twin of an item.
      const shown = [
        named.filter((n) => n.fields.state.visible),
        named.filter((n) => n.fields.state.enabled),
        named,
      ];
      // JUCE leaves out a menu's items while one of them is open.
      const open = this.passed.slice(level, level + 1).filter(({ handle }) => this.opened.includes(handle));
      const [item, twin] = shown.find((some) => some.length > 0) ?? open;
      if (!item)
        return parent && !opening ? this.attempt(true) : new NotYet(() => this.missing(level, entries));
      if (twin) {
        const message = `The ${this.title} is ambiguous: several items are named ${quote(name)}. Address one as the 2nd ${quote(name)} menu item, with its menu open.`;
        return new NotYet(() => new AxspecError('ambiguous', message), true);
      }
      chain.push((this.passed[level] = item));
      const tree = level === 0 && this.opened.length === 0 ? this.tree : undefined;
      const blocked =
        tree &&
        (await blockedByModal(this.session, { tree, node: item }, `The ${this.title}`, this.deadline));
      if (blocked) return blocked;
    }
    const item = chain.at(-1) as UiNode;
    const subject = chain.findLast(({ fields }) => fields.state.visible) ?? item;
    currentScenario().setEvidenceTarget({
      driver: this.session.driver,
      handles: [subject.handle],
      title: `the ${this.title}`,
    });
    const state = { ...item.fields.state, enabled: chain.every(({ fields }) => fields.state.enabled) };
    return { item, now: { state } };
  }

  /** Presses the item once it is enabled. */
  async choose(): Promise<void> {
    const { session, deadline } = this;
    const disabled = (): Error =>
      new AxspecError('disabled', `The ${this.title} is still disabled after ${duration(deadline.total)}.`);
    // An app in the background has no document for its commands, and may disable them.
    if (!this.popUp) await bringToFront(session, deadline);
    try {
      const item = await this.until(async () => {
        let found = await this.attempt(this.opened.length > 0);
        // Apps bring an item's state up to date when its menu opens.
        if (!(found instanceof NotYet) && !found.now.state.enabled) found = await this.attempt(true);
        if (found instanceof NotYet) return found;
        return found.now.state.enabled ? found.item : new NotYet(disabled);
      });
      if (await session.performAny(item.handle, 'press', 'toggle', 'select', 'showMenu')) return;
      if (!(await enterItem(session, item, deadline)))
        throw new AxspecError('unsupported', `The ${this.title} has no action to press it with.`);
    } finally {
      await this.close();
    }
  }

  /** Retries. A menu is built as it opens, so each attempt that comes after a pause opens it anew. */
  until<T>(attempt: () => Promise<T | NotYet>): Promise<T> {
    let openedAt = performance.now();
    return this.session.until(async () => {
      if (
        !this.popUp &&
        performance.now() - openedAt > this.deadline.patience &&
        this.deadline.left > this.deadline.patience
      ) {
        await this.close();
        openedAt = performance.now();
      }
      return attempt();
    }, this.deadline.left);
  }

  /** Closes what is still open of the menus on the way. */
  async close(): Promise<void> {
    if (this.opened.length === 0 && !this.popUp) return;
    this.opened.length = 0;
    if (!this.session.driver.ended && !currentSignal().aborted)
      await dismissMenus(this.session, this.deadline);
  }
}

/** Closes every open menu, innermost first. A menu that is already fading gets time to go by itself. */
async function dismissMenus(session: AppSession, deadline: Deadline): Promise<void> {
  const showing = async (): Promise<UiNode[]> =>
    openMenus((await session.cache.readTree({ hidden: false })).tree);
  if (hasHoverMenus(session)) await leaveHoverMenus(session);
  for (let menus = await showing(); menus.length > 0;) {
    const count = menus.length;
    if (!(await session.performAny((menus.at(-1) as UiNode).handle, 'cancel'))) {
      await bringToFront(session, deadline);
      await postKeys(session, 'Escape');
    }
    const fewer = await session.watchFor(
      async () => (menus = await showing()).length < count || undefined,
      deadline.patience,
    );
    if (!fewer) return;
  }
}
