/** Our actions in AT-SPI's terms. */
import { AxspecError } from '../../errors.js';
import type { Action, Handle } from '../fields.js';
import type { Link } from '../native/link.js';
import { asNumber } from '../native/values.js';
import type { Reader } from './reader.js';
import { statesOf } from './vocabulary.js';

/** Each toolkit has its own names, here in lower case and best first. */
const NAMES: Partial<Record<Action, string[]>> = {
  press: ['press', 'click', 'jump', 'activate', 'default.activate'],
  toggle: ['toggle'],
  increment: ['increase'],
  decrement: ['decrease'],
  confirm: ['activate'],
  showMenu: ['showmenu', 'show menu', 'popup', 'menu.popup'],
  expand: ['expand or contract', 'listitem.expand'],
  collapse: ['expand or contract', 'listitem.collapse'],
};

/** Qt and GTK 4 show a button as pressed for a moment, click it after that, and drop a press in between. */
const MOST_ANIMATION = 1000;

const unsupported = (action: Action): AxspecError =>
  new AxspecError('unsupported', `The element has no action "${action}".`);

export class Actions {
  constructor(
    private readonly link: Link,
    private readonly reader: Reader,
  ) {}

  async send(handle: Handle, action: Action): Promise<void> {
    if (action === 'select') return this.select(handle);
    if (action === 'focus') return this.link.call('set', handle, 'Focused', true);
    if (action === 'scrollIntoView' && this.reader.toolkit.name !== 'Qt')
      return this.link.call('set', handle, 'ScrolledIntoView', true);
    return this.performNamed(handle, action, NAMES[action] ?? []);
  }

  private async isPressed(handle: Handle): Promise<boolean> {
    return statesOf((await this.link.readOne(handle, 'State')).State).has('pressed');
  }

  private async performNamed(handle: Handle, action: Action, wanted: readonly string[]): Promise<void> {
    const names = wanted.length > 0 ? await this.link.call<string[]>('actionNames', handle) : [];
    const name = wanted.map((some) => names.find((own) => own.toLowerCase() === some)).find(Boolean);
    if (name === undefined) throw unsupported(action);
    const wasPressed = await this.isPressed(handle);
    await this.link.call('perform', handle, name);
    if (wasPressed || this.reader.toolkit.name !== 'Qt' || name !== 'Press') return;
    for (
      const deadline = performance.now() + MOST_ANIMATION;
      performance.now() < deadline && (await this.isPressed(handle));
    ) {
      await this.link.nextNotification(10);
    }
  }

  private async select(handle: Handle): Promise<void> {
    const role = this.reader.roleOf(handle);
    const { parent } = this.reader.about(handle);
    // Qt's "Toggle" on a radio button changes its state without a click, which the app may never hear of.
    if (role === 'radio') return this.performNamed(handle, 'select', ['press', 'click', 'toggle']);
    if (role === 'tab' && this.reader.toolkit.name === 'Qt')
      return this.performNamed(handle, 'select', ['press']);
    if (parent && role !== 'cell' && (await this.reader.implements(parent, 'Selection'))) {
      const index = asNumber((await this.link.readOne(handle, 'IndexInParent')).IndexInParent) ?? -1;
      if (index >= 0) return this.link.call('set', parent, 'SelectedIndex', index);
    }
    throw unsupported('select');
  }
}
