/** JUCE's tabs are plain buttons, and none says that it is in front. */
import type { WalkedNode } from '../../driver.js';
import type { Handle, HintedState, Rect } from '../../fields.js';
import type { Link } from '../../native/link.js';
import { asHandles } from '../../native/values.js';
import { frameOf, near, shareIn } from './nesting.js';

/** A pressed button acts a moment later, on the app's next turn of its message loop. */
const PAGE_TURN = 300;

/** A wider space between two tabs holds one that is not listed. */
const MAX_GAP = 16;

interface Bar {
  handle: Handle;
  tabs: Handle[];
  /** The tab at the bar's start. JUCE 7 doesn't list it if it is disabled. */
  first: Handle | undefined;
  /** The only other tab, if the bar shows no sign of a third. */
  second: Handle | undefined;
  /** What the bar draws behind its front tab. */
  backdrop: Handle;
  /** The tabbed component, and the element that lists it, its bar and its page side by side. */
  owner?: { handle: Handle; parent: Handle };
  /** The tab that brought each page up; `null` if several did. */
  pages: Map<Handle, Handle | null>;
}

interface View {
  firstInFront: boolean;
  page: Handle | undefined;
}

/** What was seen of each bar in one reading, which serves all its tabs. */
export type Looks = Map<Handle, View>;

export class Tabs {
  /** Held strongly: a handle that nobody holds is collected, and what was learnt of it would go too. */
  private readonly bars = new Map<Handle, Bar>();
  /** Whether the app has shown a tab bar. */
  seen = false;

  constructor(private readonly link: Link) {}

  isTab(handle: Handle): boolean {
    return this.bars.get(handle)?.tabs.includes(handle) ?? false;
  }

  /** A tab bar holds buttons, and one blank group of its own size. */
  recognise(node: WalkedNode, parent: WalkedNode): boolean {
    const place = frameOf(node);
    const buttons = node.children.filter(({ fields }) => fields.role === 'button');
    const [backdrop, other] = node.children.filter((child) => !buttons.includes(child));
    const isBlank = backdrop?.fields.role === 'group' && backdrop.fields.name === '';
    if (!isBlank || other || buttons.length === 0 || shareIn(place, frameOf(backdrop)) < 1) return false;

    const owner = parent.children.slice(0, parent.children.indexOf(node)).findLast((some) => {
      const outer = frameOf(some);
      const spans = near(outer.width, place.width) || near(outer.height, place.height);
      return some.fields.role === 'group' && spans && shareIn(place, outer) === 1;
    });
    // The button that lists the tabs without room is square and drawn, and has this name in every language.
    const tabs = buttons.filter(({ fields }) => fields.name !== 'Additional Items');
    const [first, second, third] = tabs;
    const startsAt = (tab: WalkedNode, x: number, y: number): boolean =>
      near(frameOf(tab).x, x) && near(frameOf(tab).y, y);
    const follows = (tab: WalkedNode, { x, y, width, height }: Rect): boolean =>
      frameOf(tab).x <= x + width + MAX_GAP && frameOf(tab).y <= y + height + MAX_GAP;
    const isPair = first && second && !third && buttons.length === 2 && follows(second, frameOf(first));
    const leads = first && startsAt(first, place.x, place.y);
    const bar: Bar = {
      first: leads ? first.handle : undefined,
      second: leads && isPair ? second.handle : undefined,
      handle: node.handle,
      tabs: tabs.map(({ handle }) => handle),
      backdrop: backdrop.handle,
      owner: owner && { handle: owner.handle, parent: parent.handle },
      pages: this.bars.get(node.handle)?.pages ?? new Map<Handle, Handle | null>(),
    };
    for (const handle of [node.handle, ...bar.tabs]) this.bars.set(handle, bar);
    node.fields.role = 'tablist';
    node.children = buttons;
    return (this.seen = true);
  }

  /** Siblings in one place are listed from back to front, so the backdrop leads only while the first tab is in front. */
  private async look({ handle, first, backdrop, owner }: Bar): Promise<View> {
    const lists = await this.link.read(
      [handle, ...(owner ? [owner.parent] : [])].map((some) => ({ handle: some, names: ['AXChildren'] })),
    );
    const [own = [], outer = []] = lists.map(({ AXChildren }) => asHandles(AXChildren));
    const at = owner ? outer.indexOf(owner.handle) : -1;
    const page = at < 0 ? undefined : outer.slice(at + 1).find((some) => some !== handle);
    return { firstInFront: !!first && own[0] === backdrop, page };
  }

  private learn({ pages }: Bar, { page }: View, tab: Handle | undefined): void {
    if (page && tab) pages.set(page, pages.has(page) && pages.get(page) !== tab ? null : tab);
  }

  async stateOf(tab: Handle, looks: Looks): Promise<Pick<HintedState, 'selected' | 'selectionUnknown'>> {
    const bar = this.bars.get(tab) as Bar;
    const { first, second } = bar;
    const view = looks.get(bar.handle) ?? (await this.look(bar));
    looks.set(bar.handle, view);
    if (view.firstInFront) this.learn(bar, view, first);
    if (view.firstInFront || tab === first) return { selected: view.firstInFront && tab === first };
    const front = second ?? (view.page && bar.pages.get(view.page));
    return front && front !== first
      ? { selected: front === tab }
      : { selected: false, selectionUnknown: true };
  }

  /** Notes which page a press or a click on the tab brings up. */
  async watch(tab: Handle, send: () => Promise<void>): Promise<void> {
    const bar = this.bars.get(tab) as Bar;
    const before = await this.look(bar);
    await send();
    let now = before;
    const hasTurned = async (): Promise<boolean> => {
      now = await this.look(bar);
      return now.page !== before.page || now.firstInFront !== before.firstInFront;
    };
    await this.link.pollUntil(hasTurned, PAGE_TURN, 10);
    // A page that stays proves nothing: the tab may be in front already, or be slow, or be refused by the app.
    if (now.firstInFront) this.learn(bar, now, bar.first);
    else if (now.page !== before.page) this.learn(bar, now, tab);
  }
}
