/** Reads elements with one round trip each, which in a walk brings their children too. */
import type { AxspecError } from '../../base/errors.js';
import type { WalkedNode } from '../driver.js';
import type { Fields, Handle, Role } from '../fields.js';
import { isNativeError, toError, type NativeError } from '../native/addon.js';
import type { Attributes, Link } from '../native/link.js';
import { asHandles, asNumber, asText } from '../native/values.js';
import { MAX_CHILDREN, type Children, type Parent } from '../walk.js';
import { ATTRIBUTES, fieldsOf, type Context } from './mapping.js';

const WITH_CHILDREN = [...ATTRIBUTES, 'AXChildren'];
/** Logic Pro fails a read now and then, and answers the next. */
const READ_TRIES = 4;
const HEAD = 50;

interface Known {
  axRole?: string;
  axSubrole?: string;
  role?: Role;
  pid?: number;
  /** The top-level element that it is in, or is. */
  top?: Handle;
  /** It is what a scroll area scrolls, and so may have a huge list of children. */
  scrolled?: boolean;
  hasChildren?: boolean;
  hasValue?: boolean;
  /** From its last visit, until the walk takes them. */
  children?: Handle[];
}

export interface ReaderHooks extends Pick<Context, 'on' | 'off'> {
  /** Gives the error to throw; the app may have ended. */
  interpret(error: AxspecError): Promise<AxspecError>;
  sawProcess(pid: number, element: Handle): void;
}

function faultOf({ AXRole, AXValue, AXChildren }: Attributes): NativeError | undefined {
  // Apps answer "failure" for attributes that they merely lack, but an element always has a role.
  const lost = [AXValue, AXChildren]
    .filter(isNativeError)
    .find(({ code }) => code === 'kAXErrorCannotComplete');
  return isNativeError(AXRole) && AXRole.kind !== 'unsupported' ? AXRole : lost;
}

export class Reader {
  private readonly known = new WeakMap<Handle, Known>();

  constructor(
    private readonly link: Link,
    private readonly root: Handle,
    private readonly hooks: ReaderHooks,
  ) {}

  about(handle: Handle): Known {
    const known = this.known.get(handle) ?? {};
    this.known.set(handle, known);
    return known;
  }

  /** `null` for an element that is gone. What can't be read never counts as gone. */
  private async rows(handles: readonly Handle[], walking: boolean): Promise<(Attributes | null)[]> {
    const request = (handle: Handle) => ({
      handle,
      names: walking && !this.about(handle).scrolled ? WITH_CHILDREN : ATTRIBUTES,
    });
    const rows = await this.link.read(handles.map(request));
    const found: (Attributes | null)[] = [];
    for (const [i, handle] of handles.entries()) {
      let row = rows[i] ?? {};
      for (let tries = 1; faultOf(row)?.kind === 'platform' && tries < READ_TRIES; tries++) {
        [row = {}] = await this.link.read([request(handle)]);
      }
      const fault = faultOf(row);
      if (fault && (fault.kind !== 'gone' || handle === this.root))
        throw await this.hooks.interpret(toError(fault));
      found.push(fault ? null : row);
    }
    // The elements of an app that has died are gone too.
    if (found.includes(null)) await this.rows([this.root], false);
    return found;
  }

  async read(handles: readonly Handle[], walking: boolean): Promise<(Fields | null)[]> {
    const rows = await this.rows(handles, walking);
    const readings: (Fields | null)[] = [];
    for (const [i, handle] of handles.entries()) {
      const row = rows[i];
      readings.push(row ? await this.decode(handle, row) : null);
    }
    return readings;
  }

  private async decode(handle: Handle, row: Attributes): Promise<Fields> {
    const known = this.about(handle);
    known.axRole = asText(row.AXRole);
    known.axSubrole = asText(row.AXSubrole);
    if ('AXChildren' in row) {
      known.children = asHandles(row.AXChildren);
      known.hasChildren = known.children.length > 0;
    }
    known.pid = asNumber(row.pid);
    this.hooks.sawProcess(known.pid ?? 0, handle);
    const isText = ['AXTextField', 'AXTextArea', 'AXComboBox'].includes(known.axRole ?? '');
    const settable = isText && (await this.link.call<boolean>('isSettable', handle, 'AXValue'));
    const values = Object.fromEntries(
      Object.entries(row).filter(([, value]) => value !== null && !isNativeError(value)),
    );
    known.hasValue = 'AXValue' in values;
    return fieldsOf(values, {
      ...this.hooks,
      settable,
      hasChildren: known.hasChildren ?? true,
      role: known.role,
    });
  }

  async childrenOf(nodes: readonly Parent[]): Promise<Children[]> {
    const lists: Children[] = [];
    for (const { handle } of nodes) {
      const known = this.about(handle);
      const { children } = known;
      known.children = undefined;
      // A table's columns hold the cells of its rows once more.
      const list =
        known.axRole === 'AXColumn'
          ? { handles: [] }
          : children
            ? { handles: children }
            : await this.itemsOf(handle);
      lists.push({ ...list, handles: this.adopt(handle, list.handles) });
    }
    return lists;
  }

  adopt(parent: Handle, children: Handle[]): Handle[] {
    const { top, axRole } = this.about(parent);
    for (const child of children) {
      Object.assign(this.about(child), {
        top: parent === this.root ? child : top,
        scrolled: axRole === 'AXScrollArea',
      });
    }
    return children;
  }

  private async itemsOf(list: Handle): Promise<Children> {
    const total = await this.link.call<number>('childCount', list);
    if (total === 0) return { handles: [] };
    const first = await this.link.call<Handle[]>('children', list, 0, total <= MAX_CHILDREN ? total : HEAD);
    if (total <= MAX_CHILDREN) return { handles: first };
    const { AXVisibleRows, AXVisibleChildren } = await this.link.readOne(
      list,
      'AXVisibleRows',
      'AXVisibleChildren',
    );
    return { handles: [...first, ...asHandles(AXVisibleRows), ...asHandles(AXVisibleChildren)], total };
  }

  /** JUCE's pop-up menus are windows, and its menu bars are menus. Only their items give them away. */
  recogniseMenus(node: WalkedNode): void {
    const items = node.children
      .filter(({ fields }) => fields.role === 'menuitem')
      .map(({ fields }) => fields.frame);
    const [first, second] = items;
    const sideBySide =
      !!first && !!second && first.height > 0 && first.y === second.y && first.x !== second.x;
    const { role, state } = node.fields;
    const { axSubrole, hasChildren } = this.about(node.handle);
    // A menu whose items are all disabled lists none. A real window may list the items of its menu bar.
    const isEmptyMenu = axSubrole === 'AXUnknown' && state.modal && hasChildren === false;
    const isMenu = role === 'window' && axSubrole !== 'AXStandardWindow' && (items.length > 0 || isEmptyMenu);
    const real = isMenu ? 'menu' : role === 'menu' && sideBySide ? 'menubar' : undefined;
    if (real) this.about(node.handle).role = node.fields.role = real;
    for (const child of node.children) this.recogniseMenus(child);
  }
}
