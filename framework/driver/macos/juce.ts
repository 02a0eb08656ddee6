/** Makes what JUCE publishes on a Mac look and act like the tree of any other toolkit. */
import { AxspecError, ignoring } from '../../base/errors.js';
import type { InputEvent, Omission, Probe, WalkedNode } from '../driver.js';
import type { Action, Fields, Handle } from '../fields.js';
import type { NativeValue } from '../native/addon.js';
import type { Link } from '../native/link.js';
import { asNumber, asText } from '../native/values.js';
import type { Reader } from './reader.js';
import { elementAt, flatten, hasGaps, unlistedIn } from './juce/disabled.js';
import { nest } from './juce/nesting.js';
import { Rows } from './juce/rows.js';
import { Scrolling } from './juce/scrolling.js';
import { Tabs, type Looks } from './juce/tabs.js';

function omit(node: WalkedNode, omission: Omission): void {
  node.omits = [...(node.omits ?? []), omission];
}

const ignoreGone = ignoring('gone');

export class Juce {
  readonly scrolling: Scrolling;
  private readonly tabs: Tabs;
  private readonly rows: Rows;
  /** The elements that have listed JUCE's elements as their children. */
  private readonly listers = new Set<Handle>();
  /** The real parent of each frame that was given its siblings for children. */
  private readonly frames = new WeakMap<Handle, Handle>();
  /** The hosts that have listed a disabled control, and so list them all. */
  private readonly complete = new Set<Handle>();
  /** The dialogs that were seen inside each host, and still exist. */
  private readonly dialogs = new Map<Handle, Handle[]>();

  constructor(
    private readonly link: Link,
    private readonly root: Handle,
    private readonly reader: Reader,
  ) {
    this.tabs = new Tabs(link);
    this.rows = new Rows(link);
    this.scrolling = new Scrolling(link);
  }

  /** Where other toolkits give no subrole, JUCE gives "unknown". Only it has windows inside of windows. */
  private readonly isJuce = (handle: Handle): boolean => {
    const { axRole, axSubrole, top = handle } = this.reader.about(handle);
    return axRole === 'AXWindow' ? top !== handle : axSubrole === 'AXUnknown';
  };

  /** Walks from the root, or if that is only a drawn frame, from the element that lists what is in it. */
  async walk(
    root: Handle,
    walk: (root: Handle) => Promise<WalkedNode>,
    thorough: Probe | boolean,
  ): Promise<WalkedNode> {
    const start = this.frames.get(root) ?? root;
    const tree = await walk(start);
    const hosts = this.hostsIn(tree);
    if (hosts.length === 0) return tree;
    tree.silent = true;
    for (const host of hosts) {
      this.noteOmissions(host);
      await this.noteBlockedDialogs(host);
      if (thorough && host.omits?.includes('disabled'))
        await this.addDisabled(host, walk, thorough === true ? 'fine' : thorough);
      await this.arrange(host);
    }
    this.scrolling.survey(tree, this.isJuce);
    return flatten(tree).find(({ handle }) => handle === root) ?? walk(root);
  }

  /** The outermost elements that hold JUCE's: its own windows, or a DAW's view of a plug-in. */
  private hostsIn(node: WalkedNode): WalkedNode[] {
    const { role } = node.fields;
    // All else has left a window that is blocked, but the system's buttons in its title bar stay.
    const emptied =
      this.listers.has(node.handle) &&
      node.children.every(({ fields }) => fields.role === 'button' || fields.role === 'label');
    const isPopUp = role === 'menu' && this.reader.about(node.handle).axRole === 'AXWindow';
    const holds =
      isPopUp || this.isJuce(node.handle) || node.children.some(({ handle }) => this.isJuce(handle));
    if (role === 'application' || !(holds || emptied))
      return node.children.flatMap((child) => this.hostsIn(child));
    this.listers.add(node.handle);
    return [node];
  }

  private noteOmissions(host: WalkedNode): void {
    const nodes = flatten(host);
    const own = nodes.filter(({ handle }) => this.isJuce(handle));
    // A label that is being edited is modal too, and is left out itself.
    const isBlank = own.length < 2 && own.every(({ fields }) => fields.role === 'group');
    if (isBlank && host.fields.role !== 'menu' && !nodes.some(({ fields }) => fields.role === 'checkbox'))
      omit(host, 'blocked');
    for (const node of nodes) {
      if (node.fields.state.modal) omit(node, 'behind');
      // A menu is emptied, and no longer modal, while its submenu is open.
      const shows = node.fields.state.modal || node.children.length > 0;
      if (node.fields.role === 'menu' && shows && hasGaps(node)) omit(node, 'items');
    }
    if (own.some(({ fields }) => !fields.state.enabled && fields.role !== 'menuitem'))
      this.complete.add(host.handle);
    const isMenu = [host, ...host.children].some(({ fields }) => fields.role === 'menu');
    if (!isMenu && !host.omits?.includes('blocked') && !this.complete.has(host.handle))
      omit(host, 'disabled');
  }

  /** A call-out that a second modal blocks leaves the tree. Unlike one that was closed, it can still be read. */
  private async noteBlockedDialogs(host: WalkedNode): Promise<void> {
    const listed = flatten(host)
      .slice(1)
      .flatMap(({ handle, fields }) => (fields.role === 'dialog' ? [handle] : []));
    const unlisted = (this.dialogs.get(host.handle) ?? []).filter((handle) => !listed.includes(handle));
    const readings = unlisted.length > 0 ? await this.reader.read(unlisted, false) : [];
    const blocked = unlisted.filter((_, i) => readings[i]);
    this.dialogs.set(host.handle, [...listed, ...blocked]);
    if (blocked.length > 0) omit(host, 'dialogs');
  }

  private async addDisabled(
    host: WalkedNode,
    walk: (root: Handle) => Promise<WalkedNode>,
    probe: Probe,
  ): Promise<void> {
    const nodes = new Map(flatten(host).map((node) => [node.handle, node]));
    const found: WalkedNode[] = [];
    for (const handle of await unlistedIn(this.link, this.root, host, probe)) {
      const node = await walk(handle).catch(ignoreGone);
      if (node && !node.fields.state.enabled) found.push(node);
    }
    const inner = new Set(found.flatMap((node) => flatten(node).slice(1)).map(({ handle }) => handle));
    for (const node of found.filter(({ handle }) => !inner.has(handle))) {
      const { parent } = node.fields;
      this.reader.adopt(host.handle, [node.handle]);
      ((parent && nodes.get(parent)) ?? host).children.push(node);
    }
  }

  private async arrange(host: WalkedNode): Promise<void> {
    for (const node of flatten(host))
      if (node.fields.role === 'tree' && this.isJuce(node.handle)) this.rows.survey(node);
    const nodes = flatten(host);
    for (const node of nodes) {
      for (const child of node.children) {
        if (child.fields.role === 'group') this.tabs.recognise(child, node);
      }
    }
    await this.refine(
      nodes.map(({ handle }) => handle),
      nodes.map(({ fields }) => fields),
    );
    for (const node of nodes.filter(
      ({ fields, children }) => fields.role !== 'tablist' && children.length > 1,
    )) {
      const frames = node.children.filter(
        ({ handle, fields }) =>
          (fields.role === 'group' || fields.role === 'dialog') &&
          this.reader.about(handle).hasChildren === false,
      );
      for (const { handle } of frames) this.frames.set(handle, node.handle);
      node.children = nest(node.children, new Set(frames));
    }
  }

  /** Adds what an element doesn't say of itself. */
  async refine(handles: readonly Handle[], readings: readonly (Partial<Fields> | null)[]): Promise<void> {
    const selections = new Map<Handle, Handle[]>();
    const looks: Looks = new Map();
    for (const [i, handle] of handles.entries()) {
      const fields = readings[i];
      if (!fields?.state) continue;
      const { state } = fields;
      const list = this.rows.listOf(handle);
      if (this.tabs.isTab(handle)) {
        fields.role = 'tab';
        state.publishedAsButton = true;
        // An app may make its tabs toggle buttons, which do say it.
        const told =
          state.checked === undefined ? undefined : { selected: state.checked, checked: undefined };
        Object.assign(state, told ?? (await this.tabs.stateOf(handle, looks)));
      } else if (list) {
        selections.set(list, selections.get(list) ?? (await this.rows.selectedIn(list)));
        state.selected = selections.get(list)?.includes(handle) ?? false;
      } else if (fields.role === 'textbox' && !state.editable && this.isJuce(handle)) {
        // A text editor that is read-only is static text, so this is an editable label.
        state.editable = state.editsWhenPressed = true;
      } else if (fields.role === 'label' && this.isJuce(handle) && !this.reader.about(handle).hasValue) {
        const text = await this.textOf(handle);
        if (text !== undefined) Object.assign(fields, { role: 'textbox', value: { text } });
      }
    }
  }

  /** A read-only text editor has no value, and gives its text only by range. */
  private async textOf(handle: Handle): Promise<string | undefined> {
    const length = asNumber((await this.link.readOne(handle, 'AXNumberOfCharacters')).AXNumberOfCharacters);
    if (!length) return length === 0 ? '' : undefined;
    const range = { location: 0, length };
    return asText(
      await this.link.call<NativeValue>('parameterized', handle, 'AXStringForRange', range).catch(ignoreGone),
    );
  }

  /** Sends the action in JUCE's way where it has one, and else in the usual way. */
  async send(handle: Handle, action: Action, usual: () => Promise<void>): Promise<void> {
    if (action === 'scrollIntoView' && (await this.scrolling.reveal(handle))) return;
    if (action === 'press' && this.tabs.isTab(handle)) return this.tabs.watch(handle, usual);
    const { axRole } = this.reader.about(handle);
    if (axRole === 'AXMenuItem' && action === 'press' && this.isJuce(handle))
      return this.pressItem(handle, usual);
    const list = this.rows.listOf(handle);
    if (!list) return usual();
    if (action === 'select') return this.scrolling.reveal(handle).then(() => this.rows.select(handle, list));
    // A press also sends the list Return, and nothing that can be written opens a row.
    if (['press', 'expand', 'collapse'].includes(action))
      throw new AxspecError('unsupported', `A row of JUCE takes no ${action}.`);
    return usual();
  }

  /** Before 8.0.9, a press on a ticked menu item only moves the highlight. */
  private async pressItem(item: Handle, usual: () => Promise<void>): Promise<void> {
    const [fields] = await this.reader.read([item], false);
    if (!fields?.state.checked) return usual();
    if (fields.state.expanded !== undefined) return this.link.call('perform', item, 'AXShowMenu');
    throw new AxspecError('unsupported', 'A ticked menu item of JUCE takes no press.');
  }

  /** Posts input, and notes what a click on a tab brings up. */
  async post(events: readonly InputEvent[], usual: () => Promise<void>): Promise<void> {
    const click = events.findIndex(
      (event) => event.type === 'button' && event.button === 'left' && event.down,
    );
    const move = events.slice(0, Math.max(0, click)).findLast((event) => event.type === 'move');
    const target = move && this.tabs.seen ? await elementAt(this.link, this.root, move.to) : null;
    return target && this.tabs.isTab(target) ? this.tabs.watch(target, usual) : usual();
  }
}
