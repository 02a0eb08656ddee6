/** JUCE's lists and viewports have no action that scrolls. Their scroll bars take a distance in points, as a text. */
import type { WalkedNode } from '../../driver.js';
import type { Handle, Rect } from '../../fields.js';
import { overlapY } from '../../geometry.js';
import type { Link } from '../../native/link.js';
import { asHandles, asRect, asText } from '../../native/values.js';
import { frameOf, isUpright } from './nesting.js';

/** The content follows its scroll bar on the app's next turn of its message loop. */
const FOLLOWING = 500;
const SAMPLE = 3;
const FRAME = ['AXPosition', 'AXSize'];

interface Bar {
  handle: Handle;
  frame: Rect;
}

interface View {
  bars: Bar[];
  /** The element that lists the content: a list itself, or a viewport's parent. */
  lister: Handle;
  /** How far to go for the next page, as a part of the view. */
  stride: number;
  isList: boolean;
}

const axisOf = ({ frame }: Bar) =>
  isUpright(frame) ? (['y', 'height'] as const) : (['x', 'width'] as const);

/** A list also publishes a row or two on either side of those that it shows. */
function isOutOfView(node: WalkedNode, bars: readonly Bar[]): boolean {
  const track = bars.find(({ frame }) => isUpright(frame))?.frame;
  const isRow = node.fields.role === 'row' || node.fields.role === 'treeitem';
  return isRow && !!track && overlapY(frameOf(node), track) <= 0;
}

export class Scrolling {
  private readonly views = new WeakMap<Handle, View>();
  /** The views round each element, innermost first. */
  private readonly round = new WeakMap<Handle, View[]>();

  constructor(private readonly link: Link) {}

  /** Notes the views in a tree that is nested already. */
  survey(node: WalkedNode, isJuce: (handle: Handle) => boolean, outer: View[] = []): void {
    if (outer.length > 0) this.round.set(node.handle, outer);
    const bars = node.children
      .filter(({ fields, handle }) => fields.role === 'scrollbar' && isJuce(handle))
      .map((bar) => ({ handle: bar.handle, frame: frameOf(bar), lister: bar.fields.parent }));
    const isList = node.fields.role === 'tree';
    const lister = bars[0]?.lister;
    let views = outer;
    if (lister && (isList || node.fields.role === 'group')) {
      // A control and its label have to show together, so a viewport's pages overlap by half.
      const view = { bars, lister, isList, stride: isList ? 1 : 0.5 };
      this.views.set(node.handle, view);
      if (isList) node.children = node.children.filter((child) => !isOutOfView(child, bars));
      node.omits = [...(node.omits ?? []), 'scrolled'];
      views = [view, ...outer];
    }
    for (const child of node.children)
      this.survey(child, isJuce, child.fields.role === 'scrollbar' ? outer : views);
  }

  private async positionOf({ handle }: Bar): Promise<number> {
    return Number(asText((await this.link.readOne(handle, 'AXValue')).AXValue));
  }

  private async layoutOf({ lister, isList }: View): Promise<string> {
    const all = asHandles((await this.link.readOne(lister, 'AXChildren')).AXChildren);
    // A list's rows all move together, and those in the middle are neither its header nor a scroll bar.
    const middle = Math.floor(all.length / 2);
    const children = isList && all.length > 2 * SAMPLE ? all.slice(middle - 1, middle - 1 + SAMPLE) : all;
    const names = ['AXPosition', 'AXTitle'];
    return JSON.stringify(await this.link.read(children.map((handle) => ({ handle, names }))));
  }

  /** False if the bar stayed where it was. */
  private async move(view: View, bar: Bar, to: number): Promise<boolean> {
    const [from, before] = await Promise.all([this.positionOf(bar), this.layoutOf(view)]);
    if (!Number.isFinite(from + to)) return false;
    await this.link.call('set', bar.handle, 'AXValue', String(Math.max(0, Math.round(to))));
    if ((await this.positionOf(bar)) === from) return false;
    await this.link.pollUntil(async () => (await this.layoutOf(view)) !== before, FOLLOWING, 5);
    return true;
  }

  /** False if the element is in no view that scrolls. */
  async reveal(handle: Handle): Promise<boolean> {
    const views = this.round.get(handle) ?? [];
    for (const view of views) {
      for (const bar of view.bars) {
        const [own, track] = (
          await this.link.read([handle, bar.handle].map((some) => ({ handle: some, names: FRAME })))
        ).map(({ AXPosition, AXSize }) => asRect(AXPosition, AXSize));
        if (!own || !track) continue;
        // A bar is as long as what shows of the content. What is longer than that stays where it is.
        const [start, length] = axisOf(bar);
        const [before, after] = [
          own[start] - track[start],
          own[start] + own[length] - track[start] - track[length],
        ];
        const by =
          before < 0 && after < 0
            ? Math.max(before, after)
            : before > 0 && after > 0
              ? Math.min(before, after)
              : 0;
        if (by !== 0) await this.move(view, bar, (await this.positionOf(bar)) + by);
      }
    }
    return views.length > 0;
  }

  async *pages(container: Handle): AsyncGenerator<void> {
    const view = this.views.get(container);
    if (!view) return;
    // A list's rows are there however far it is scrolled sideways.
    yield* this.along(
      view,
      view.lister === container ? view.bars.filter(({ frame }) => isUpright(frame)) : view.bars,
    );
  }

  private async *along(view: View, [bar, ...others]: readonly Bar[]): AsyncGenerator<void> {
    if (!bar) {
      yield;
      return;
    }
    const start = await this.positionOf(bar);
    const stride = Math.max(1, bar.frame[axisOf(bar)[1]] * view.stride);
    await this.move(view, bar, 0);
    do yield* this.along(view, others);
    while (await this.move(view, bar, (await this.positionOf(bar)) + stride));
    await this.move(view, bar, start);
  }
}
