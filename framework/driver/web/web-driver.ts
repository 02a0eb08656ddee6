import type { Page } from 'playwright-core';
import { AxspecError } from '../../base/errors.js';
import type { Capture, Cover, Driver, InputEvent, UiEvent, WalkedNode, WalkOptions } from '../driver.js';
import {
  PLAIN_STATE,
  type Action,
  type Field,
  type Fields,
  type Handle,
  type Point,
  type Reading,
  type Rect,
} from '../fields.js';
import type { RawElement } from '../raw-element.js';
import { bottom, intersection, right } from '../geometry.js';
import { walk, type Children, type Parent, type Walkable } from '../walk.js';
import { CONTROLS, LABELS } from '../roles.js';
import * as inPage from './in-page.js';
import { childrenOf, fieldsOf, roleOf } from './mapping.js';
import { isIframe, type WebNode } from './snapshot.js';
import type { Tab, View } from './tab.js';
import { WebElement } from './web-element.js';

const PIXELS_PER_NOTCH = 100;

const IN_PAGE: Partial<Record<Action, string>> = {
  press: inPage.PRESS,
  select: inPage.SELECT_OPTION,
  focus: inPage.FOCUS,
  scrollIntoView: inPage.SCROLL_INTO_VIEW,
  close: inPage.CLOSE_DIALOG,
};

const APPLICATION: Fields = {
  ...{
    role: 'application',
    name: '',
    identifier: '',
    description: '',
    help: '',
    labelledBy: [],
    value: {},
    frame: null,
    parent: null,
  },
  state: PLAIN_STATE,
};

/** A modal <dialog> takes all that is behind it out of the tree, and many a page's own dialogs do the same. */
function markHidingDialog(page: WalkedNode): void {
  const partsOf = (node: WalkedNode): WalkedNode[] =>
    node.fields.state.modal ? [node] : [node, ...node.children.flatMap(partsOf)];
  const parts = partsOf(page);
  if (parts.some(({ fields }) => CONTROLS.has(fields.role) || LABELS.has(fields.role))) return;
  for (const part of parts) if (part.fields.state.modal) part.omits = ['behind'];
}

/** A page, as an app with one window. */
export class WebDriver implements Driver {
  readonly platform = 'web';
  readonly pid = undefined;
  readonly root = {} as Handle;
  /** A native `<select>` draws its list outside the page, so it is only taken to be open. */
  private openSelect: Handle | undefined;

  constructor(
    private readonly tab: Tab,
    private readonly release: () => Promise<void>,
  ) {}

  get page(): Page {
    return this.tab.page;
  }

  get ended(): AxspecError | undefined {
    return this.tab.ended;
  }

  /** All its levels come from one snapshot. Unless `about` allows less, that holds even a long list whole. */
  async walk<F extends Field = never>(root: Handle, options: WalkOptions<F>): Promise<WalkedNode<F>> {
    const view = await (root === this.root ? this.tab.look(options.about) : this.tab.lookInto(root));
    const below = ({ handle }: Parent): Children => {
      const node = view.nodes.get(handle);
      const handles = (node ? childrenOf(node) : [view.top]).map((child) => child.handle);
      return { handles, total: node?.cut ? node.ax.childIds?.length : undefined };
    };
    const source: Walkable = {
      visit: (handles, fields) => this.readIn(view, handles, fields),
      childrenOf: (nodes) => Promise.resolve(nodes.map(below)),
    };
    const walked = await walk(source, root, options);
    if (root !== this.root) return walked;
    markHidingDialog(walked);
    // A read of a long page sees too little of it to tell that its structure has changed.
    return view.isLong ? { ...walked, silent: true, unread: view.unread } : walked;
  }

  async read<F extends Field>(
    handles: readonly Handle[],
    fields: readonly F[],
  ): Promise<(Reading<F> | null)[]> {
    return this.readIn(await this.tab.look({ handles }), handles, fields);
  }

  private readIn(
    { nodes }: View,
    handles: readonly Handle[],
    fields: readonly Field[],
  ): Promise<(Reading<Field> | null)[]> {
    return Promise.all(
      handles.map(async (handle) => {
        const node = nodes.get(handle);
        if (!node) return handle === this.root ? { ...APPLICATION } : null;
        const parent = node.parent?.handle ?? this.root;
        const frame = fields.includes('frame') && { frame: await this.tab.frameOf(node) };
        return { ...fieldsOf(node, parent === this.openSelect), parent, ...frame } as Reading<Field>;
      }),
    );
  }

  async perform(handle: Handle, action: Action): Promise<void> {
    const node = await this.tab.nodeOf(handle);
    this.openSelect = action === 'showMenu' && node.tag === 'select' ? handle : undefined;
    if (this.openSelect) return;
    const key = { increment: 'ArrowUp', decrement: 'ArrowDown' }[action as string];
    const script = key ? inPage.FOCUS : IN_PAGE[action];
    if (!script || !(await this.tab.call(node, script)))
      throw new AxspecError('unsupported', `The element has no action "${action}".`);
    if (key) await this.tab.guard(() => this.page.keyboard.press(key));
  }

  async write(handle: Handle, value: number | string): Promise<void> {
    if (!(await this.tab.call(await this.tab.nodeOf(handle), inPage.WRITE, value))) {
      throw new AxspecError('unsupported', `The element takes no ${typeof value}.`);
    }
  }

  async commit(field: Handle): Promise<void> {
    await this.tab.call(await this.tab.knownNodeOf(field), inPage.COMMIT);
  }

  /** The element, and the iframes that it is in. A cover may be in the document of any of them. */
  private async withIframes(handle: Handle): Promise<WebNode[]> {
    const node = await this.tab.knownNodeOf(handle);
    const nodes = [node];
    for (let above = node.parent; above; above = above.parent) if (isIframe(above.tag)) nodes.push(above);
    return nodes;
  }

  async coverAt(point: Point, target: Handle): Promise<Cover | undefined> {
    for (const node of await this.withIframes(target)) {
      const frame = await this.tab.frameOf(node);
      const found =
        frame && (await this.tab.ask(node, inPage.COVER_AT, point.x - frame.x, point.y - frame.y));
      if (typeof found === 'string') return { description: found, frame: { ...point, width: 1, height: 1 } };
    }
    return undefined;
  }

  /** Many pages make a dialog modal by nothing but a backdrop. */
  async modalOver(target: Handle): Promise<string | undefined> {
    for (const node of await this.withIframes(target)) {
      if (!(await this.tab.call(node, inPage.IS_BEHIND_BACKDROP))) continue;
      const dialog = [...(await this.tab.look()).nodes.values()].findLast(
        (some) => roleOf(some) === 'dialog',
      );
      return dialog ? fieldsOf(dialog, false).name : '';
    }
    return undefined;
  }

  setFrame(_window: Handle, { width, height }: Rect): Promise<void> {
    return this.tab.guard(() => this.page.setViewportSize({ width, height }));
  }

  listen(listener: (event: UiEvent) => void): () => void {
    return this.tab.listen(listener);
  }

  activate(): Promise<void> {
    return this.tab.guard(() => this.page.bringToFront());
  }

  /** Input goes straight to the page, wherever its window is. */
  isActive(): Promise<boolean> {
    return this.tab.guard(() => Promise.resolve(true));
  }

  async post(events: readonly InputEvent[]): Promise<void> {
    this.openSelect = undefined;
    for (const event of events) {
      for (const part of event.type === 'text'
        ? Array.from(event.text, (text) => ({ ...event, text }))
        : [event])
        await this.tab.guard(() => this.send(part));
    }
  }

  private send(event: InputEvent): Promise<void> {
    const { mouse, keyboard } = this.page;
    switch (event.type) {
      case 'move':
        return mouse.move(event.to.x, event.to.y);
      case 'button':
        return mouse[event.down ? 'down' : 'up']({ button: event.button, clickCount: event.clicks });
      case 'wheel':
        return mouse.wheel(event.x * PIXELS_PER_NOTCH, event.y * PIXELS_PER_NOTCH);
      case 'key':
        return keyboard[event.down ? 'down' : 'up'](event.key);
      case 'text':
        return event.text === '\t' ? keyboard.press('Tab') : keyboard.type(event.text);
    }
  }

  private clipboard(call: string): Promise<unknown> {
    return this.tab.guard(async () => {
      await this.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
      return this.page.evaluate(`navigator.clipboard.${call}`);
    });
  }

  async readClipboard(): Promise<string> {
    return String(await this.clipboard('readText()'));
  }

  async writeClipboard(text: string): Promise<void> {
    await this.clipboard(`writeText(${JSON.stringify(text)})`);
  }

  async capture(wanted: Rect): Promise<Capture> {
    const [x, y] = [Math.round(wanted.x), Math.round(wanted.y)];
    const whole = { x, y, width: Math.round(right(wanted)) - x, height: Math.round(bottom(wanted)) - y };
    const area = intersection(whole, await this.tab.viewport());
    if (!area) throw new AxspecError('platform', 'The area is not on the screen.');
    const png = (await import('pngjs')).PNG.sync.read(
      await this.tab.guard(() => this.page.screenshot({ clip: area, timeout: 0 })),
    );
    return { area, width: png.width, height: png.height, data: png.data };
  }

  output(): string {
    return this.tab.output;
  }

  raw(handle: Handle): RawElement {
    return new WebElement(this.tab, this, handle);
  }

  async close(): Promise<void> {
    this.tab.end(new AxspecError('crashed', 'The page has been closed by the test.', { code: 'exited' }));
    await this.release().catch(() => undefined);
  }
}
