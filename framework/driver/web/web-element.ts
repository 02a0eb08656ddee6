import { elementIsGone } from '../../base/errors.js';
import type { Driver } from '../driver.js';
import type { Action, Handle, Point } from '../fields.js';
import { containsPoint } from '../geometry.js';
import { NotificationStream } from '../notification-stream.js';
import type { RawElement, RawNotification, RawValue } from '../raw-element.js';
import { SET_ATTRIBUTE } from './in-page.js';
import { childrenOf, propertiesOf } from './mapping.js';
import type { Tab } from './tab.js';

const ACTIONS: Action[] = ['press', 'focus', 'scrollIntoView', 'increment', 'decrement'];

/** Its attributes are those of its DOM element, and over them `role`, `name`, `value` and Chromium's properties. */
export class WebElement implements RawElement {
  constructor(
    private readonly tab: Tab,
    private readonly driver: Driver,
    private readonly handle: Handle,
  ) {}

  private get isRoot(): boolean {
    return this.handle === this.driver.root;
  }

  private async all(): Promise<Record<string, unknown>> {
    if (this.isRoot) return { role: 'application', url: new URL(this.tab.page.url()) };
    const node = await this.tab.nodeOf(this.handle);
    const { role, name, value } = node.ax;
    return {
      ...node.attributes,
      ...propertiesOf(node),
      tag: node.tag,
      role: role?.value,
      name: name?.value,
      value: value?.value,
    };
  }

  async attributeNames(): Promise<string[]> {
    return Object.keys(await this.all());
  }

  async attribute(name: string): Promise<RawValue> {
    return (await this.attributes(name))[name] ?? null;
  }

  async attributes<Name extends string>(...names: Name[]): Promise<Record<Name, RawValue>> {
    const all = await this.all();
    return Object.fromEntries(
      names.map((name) => [name, Object.hasOwn(all, name) ? (all[name] ?? null) : null]),
    ) as Record<Name, RawValue>;
  }

  async isSettable(name: string): Promise<boolean> {
    return !this.isRoot && (name === 'value' || name in (await this.tab.nodeOf(this.handle)).attributes);
  }

  async setAttribute(name: string, value: RawValue): Promise<void> {
    if (name === 'value' && (typeof value === 'string' || typeof value === 'number'))
      return this.driver.write(this.handle, value);
    await this.tab.call(await this.tab.nodeOf(this.handle), SET_ATTRIBUTE, name, value);
  }

  actionNames(): Promise<string[]> {
    return Promise.resolve(this.isRoot ? [] : [...ACTIONS]);
  }

  perform(action: string): Promise<void> {
    return this.driver.perform(this.handle, action as Action);
  }

  async parent(): Promise<RawElement | null> {
    return this.isRoot
      ? null
      : this.driver.raw((await this.tab.nodeOf(this.handle)).parent?.handle ?? this.driver.root);
  }

  async childCount(): Promise<number> {
    return (await this.children()).length;
  }

  async children({ start, count } = { start: 0, count: Infinity }): Promise<RawElement[]> {
    const { top, nodes: all } = await this.tab.lookInto(this.handle);
    const own = all.get(this.handle);
    if (!own && !this.isRoot) throw elementIsGone();
    const nodes = own ? childrenOf(own) : [top];
    return nodes.slice(start, start + count).map(({ handle }) => this.driver.raw(handle));
  }

  async elementAt(point: Point): Promise<RawElement | null> {
    const nodes = [...(await this.tab.look()).nodes.values()];
    const frames = await Promise.all(nodes.map((node) => this.tab.frameOf(node)));
    const found = nodes.findLast((_, i) => frames[i] && containsPoint(frames[i], point));
    return found ? this.driver.raw(found.handle) : null;
  }

  async isValid(): Promise<boolean> {
    return (
      !this.tab.ended &&
      (this.isRoot || (await this.tab.look({ handles: [this.handle] })).nodes.has(this.handle))
    );
  }

  equals(other: RawElement): boolean {
    return other instanceof WebElement && other.handle === this.handle;
  }

  /** The names are `mutation`, `input`, `change`, `focusin` and `structure`, each for the page as a whole. */
  observe(
    names: readonly string[] = [],
    { signal }: { signal?: AbortSignal } = {},
  ): Promise<AsyncIterableIterator<RawNotification>> {
    const subscribe = (stream: NotificationStream): (() => void) =>
      this.tab.listen((_, name) => {
        if (this.tab.ended) stream.end();
        else if (names.length === 0 || names.includes(name))
          stream.push({ name, element: this.driver.raw(this.driver.root), time: Date.now() });
      });
    return Promise.resolve(new NotificationStream(subscribe, signal));
  }
}
