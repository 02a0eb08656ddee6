/** From AT-SPI's attributes to fields. Each attribute is a message, so only those are sent that a field needs. */
import type { WalkedNode } from '../driver.js';
import type { Field, Fields, Handle, Rect, Role, State, Value } from '../fields.js';
import { isNativeError, toError } from '../native/addon.js';
import type { Attributes, Link } from '../native/link.js';
import { asHandle, asHandles, asList, asNumber, asRect, asText } from '../native/values.js';
import { MOST_CHILDREN, type Children } from '../native/walk.js';
import { LABELLED_BY, NATIVE_ROLE, roleOf, statesOf } from './vocabulary.js';

const ATTRIBUTES: Record<Field, string[]> = {
  role: ['Role'],
  name: ['Name'],
  identifier: ['AccessibleId'],
  description: ['Description'],
  help: [],
  labelledBy: ['Relations'],
  state: ['State'],
  value: [],
  frame: ['Extents'],
  parent: ['Parent'],
};

const among = (...roles: Role[]): ReadonlySet<Role> => new Set(roles);
const VALUED = among('slider', 'spinbutton', 'scrollbar', 'progressbar', 'meter', 'textbox', 'combobox');
const CHECKABLE = among('checkbox', 'switch', 'radio', 'menuitemcheckbox', 'menuitemradio');
const LISTS = among('table', 'tree', 'list', 'listbox');
const ITEMS = among('cell', 'listitem', 'treeitem', 'row');
/** Nothing that a test wants is inside these. */
const LEAVES = among('slider', 'separator', 'scrollbar', 'img');
const RANGE = ['CurrentValue', 'MinimumValue', 'MaximumValue', 'MinimumIncrement'];
const [CHILDREN, CHILD_COUNT, STATE] = [['Children'], ['ChildCount'], ['State']];
/** Of a very long list, these first children are read for its headers. */
const HEAD = 50;

/** What is known of an element and doesn't change. */
interface Known {
  nativeRole?: number;
  /** The top-level element that it is in, or is. */
  top?: Handle;
  parent?: Handle;
  interfaces?: string[];
}

export interface Toolkit {
  name: string;
  /** GTK 4 has neither `showing` nor `enabled` in every version, and doesn't know where its windows are. */
  isGtk4: boolean;
}

export class Reader {
  toolkit: Toolkit = { name: '', isGtk4: false };
  private readonly known = new WeakMap<Handle, Known>();

  constructor(
    private readonly link: Link,
    private readonly root: Handle,
    /** Where the content of a GTK 4 window starts on the screen. */
    private readonly originOf: (top: Handle) => Promise<Rect | undefined>,
  ) {}

  /** The attribute that has an element's frame. */
  get extents(): string {
    return this.toolkit.isGtk4 ? 'WindowExtents' : 'Extents';
  }

  about(handle: Handle): Known {
    const known = this.known.get(handle) ?? {};
    this.known.set(handle, known);
    return known;
  }

  roleOf(handle: Handle): Role {
    const { nativeRole = 0, top } = this.about(handle);
    const role = roleOf(nativeRole);
    // Qt calls every QFrame a frame.
    if (top !== handle)
      return role === 'window' && nativeRole !== NATIVE_ROLE.internalFrame ? 'generic' : role;
    // Qt calls a plain top-level widget a filler, and a message box an alert.
    if (role === 'alert') return 'dialog';
    return role === 'generic' || role === 'group' ? 'window' : role;
  }

  async implements(handle: Handle, name: string): Promise<boolean> {
    const known = this.about(handle);
    known.interfaces ??= asList((await this.link.readOne(handle, 'Interfaces')).Interfaces) as string[];
    return known.interfaces.includes(`org.a11y.atspi.${name}`);
  }

  async read(handles: readonly Handle[], fields: readonly Field[]): Promise<(Partial<Fields> | null)[]> {
    const wanted = new Set(fields.flatMap((field) => ATTRIBUTES[field]));
    if (wanted.delete('Extents')) wanted.add(this.extents);
    const [usual, withRole] = [[...wanted], [...wanted.add('Role')]];
    const requests = handles.map((handle) => {
      const lacksRole = this.about(handle).nativeRole === undefined || usual.length === 0;
      return { handle, names: lacksRole ? withRole : usual };
    });
    const needsValue = fields.includes('value');
    const rolesKnown = handles.every((handle) => this.about(handle).nativeRole !== undefined);
    const [rows, early] = await Promise.all([
      this.link.read(requests),
      needsValue && rolesKnown ? this.values(handles) : undefined,
    ]);
    handles.forEach(
      (handle, i) =>
        (this.about(handle).nativeRole = asNumber(rows[i]?.Role) ?? this.about(handle).nativeRole),
    );
    const values = early ?? (needsValue ? await this.values(handles) : []);
    const frames = fields.includes('frame') ? await this.frames(handles, rows) : [];
    const gone = await this.findGone(handles, rows);
    return handles.map((handle, i) => {
      if (gone.has(handle)) return null;
      const reading: Record<string, unknown> = {};
      for (const field of fields) {
        reading[field] =
          field === 'value'
            ? values[i]
            : field === 'frame'
              ? frames[i]
              : this.decode(field, handle, rows[i] ?? {});
      }
      return reading;
    });
  }

  /** Toolkits give the same errors for an attribute that they lack and for an element that is gone. */
  private async findGone(handles: readonly Handle[], rows: readonly Attributes[]): Promise<Set<Handle>> {
    const doubtful = handles.filter(
      (_, i) => !rows[i]?.State && Object.values(rows[i] ?? {}).every(isNativeError),
    );
    const states = await this.link.read(doubtful.map((handle) => ({ handle, names: STATE })));
    const isGone = ({ State }: Attributes = {}): boolean => {
      if (isNativeError(State) && State.kind === 'platform') throw toError(State);
      return isNativeError(State) || (State !== undefined && statesOf(State).has('defunct'));
    };
    return new Set([
      ...handles.filter((_, i) => isGone(rows[i])),
      ...doubtful.filter((_, i) => isGone(states[i])),
    ]);
  }

  private decode(field: Exclude<Field, 'value' | 'frame'>, handle: Handle, row: Attributes): Fields[Field] {
    switch (field) {
      case 'role':
        return this.roleOf(handle);
      case 'state':
        return this.stateOf(handle, statesOf(row.State));
      case 'labelledBy':
        return asList(row.Relations).flatMap((relation) =>
          asList(relation)[0] === LABELLED_BY ? asHandles(asList(relation)[1]) : [],
        );
      case 'name':
        return this.nameOf(row);
      case 'parent':
        return asHandle(row.Parent) ?? null;
      default:
        return asText(row[ATTRIBUTES[field][0] ?? '']) ?? '';
    }
  }

  /** GTK 4 gives an element that has no name that of its class. */
  private nameOf(row: Attributes): string {
    const name = asText(row.Name) ?? '';
    return this.toolkit.isGtk4 && /^(Gtk|Adw)[A-Z]\w+$/.test(name) ? '' : name;
  }

  private stateOf(handle: Handle, states: ReadonlySet<string>): State {
    const role = this.roleOf(handle);
    const { nativeRole } = this.about(handle);
    const has = (state: string): boolean => states.has(state);
    const toggle = nativeRole === NATIVE_ROLE.toggleButton;
    const checkable = CHECKABLE.has(role) || toggle || has('checkable') || has('checked');
    // A row that is scrolled out of view can still be asked for. Qt reports no difference from a hidden one.
    const scrolledOut = ITEMS.has(role) && (has('visible') || this.toolkit.name === 'Qt');
    return {
      visible:
        handle === this.root || scrolledOut || (has('visible') && (has('showing') || this.toolkit.isGtk4)),
      enabled: has('enabled') || has('sensitive'),
      focused: has('focused'),
      selected: has('selected') || (role === 'tab' && this.toolkit.name === 'Qt' && has('focused')),
      checked: checkable
        ? has('indeterminate')
          ? 'mixed'
          : has('checked') || (toggle && has('pressed'))
        : undefined,
      expanded: has('expandable') || has('expanded') ? has('expanded') : undefined,
      editable: has('editable') && !has('read-only'),
      secret: nativeRole === NATIVE_ROLE.passwordText,
      modal: has('modal'),
    };
  }

  private async values(handles: readonly Handle[]): Promise<Value[]> {
    const valued = handles.filter(
      (handle) =>
        VALUED.has(this.roleOf(handle)) && this.about(handle).nativeRole !== NATIVE_ROLE.passwordText,
    );
    const unasked = valued.filter((handle) => !this.about(handle).interfaces);
    const lists = await this.link.read(unasked.map((handle) => ({ handle, names: ['Interfaces'] })));
    unasked.forEach(
      (handle, i) => (this.about(handle).interfaces = asList(lists[i]?.Interfaces) as string[]),
    );

    // GTK prints a warning for each question about an interface that the element lacks.
    const requests = valued.map((handle) => {
      const has = (name: string): boolean =>
        this.about(handle).interfaces?.includes(`org.a11y.atspi.${name}`) ?? false;
      const choice =
        this.roleOf(handle) === 'combobox' ? ['Name', ...(has('Selection') ? ['SelectedChild'] : [])] : [];
      return { handle, names: [...(has('Value') ? RANGE : []), ...(has('Text') ? ['Text'] : []), ...choice] };
    });
    const rows = await this.link.read(requests);
    const values = await Promise.all(valued.map((handle, i) => this.valueOf(handle, rows[i] ?? {})));
    const byHandle = new Map(valued.map((handle, i) => [handle, values[i]]));
    return handles.map((handle) => byHandle.get(handle) ?? {});
  }

  private async valueOf(handle: Handle, row: Attributes): Promise<Value> {
    const role = this.roleOf(handle);
    if (role === 'combobox') return { text: await this.choiceOf(handle, row) };
    const text = asText(row.Text);
    if (role === 'textbox') return { text };
    const [number, min, max, step] = RANGE.map((name) => asNumber(row[name]));
    return { number, min, max, step, text: text || undefined };
  }

  /** What a combo box shows: the text in it, else its selected item, else its name, which Qt sets to that. */
  private async choiceOf(handle: Handle, row: Attributes): Promise<string> {
    for (let level = [handle], depth = 0; level.length > 0 && depth < 6; depth++) {
      const lists = await this.link.read(level.map((some) => ({ handle: some, names: CHILDREN })));
      const children = lists.flatMap((list) => asHandles(list.Children));
      const readings = await this.read(children, ['role', 'name', 'state']);
      const shown = children.flatMap((child, i) =>
        readings[i]?.state?.visible ? [{ child, ...readings[i] }] : [],
      );
      const field = shown.find(({ role }) => role === 'textbox');
      if (field) return (await this.values([field.child]))[0]?.text ?? '';
      const label = shown.find(({ role, name }) => role === 'label' && name);
      if (label?.name) return label.name;
      level = shown.filter(({ role }) => role === 'generic' || role === 'button').map(({ child }) => child);
    }
    const selected = asHandle(row.SelectedChild);
    return this.nameOf(selected ? await this.link.readOne(selected, 'Name') : row);
  }

  private async frames(handles: readonly Handle[], rows: readonly Attributes[]): Promise<(Rect | null)[]> {
    const tops = this.toolkit.isGtk4
      ? [...new Set(handles.flatMap((handle) => this.about(handle).top ?? []))]
      : [];
    const origins = new Map(
      await Promise.all(tops.map(async (top) => [top, await this.originOf(top)] as const)),
    );
    return handles.map((handle, i) => {
      const frame = asRect(rows[i]?.[this.extents]);
      // GTK 3 puts what is off the screen at the smallest integer.
      if (!frame || frame.x < -(2 ** 30) || frame.width < 0) return null;
      const { top } = this.about(handle);
      const origin = top && origins.get(top);
      return origin ? { ...frame, x: frame.x + origin.x, y: frame.y + origin.y } : frame;
    });
  }

  async childrenOf(nodes: readonly WalkedNode[], hidden: boolean): Promise<Children[]> {
    const parents = nodes.filter(
      ({ fields }) => hidden || (!LEAVES.has(fields.role) && !this.isBareInQt(fields.role)),
    );
    const rows = await this.link.read(
      parents.map(({ handle, fields }) => ({
        handle,
        names: LISTS.has(fields.role) ? CHILD_COUNT : CHILDREN,
      })),
    );
    const lists = new Map<Handle, Children>();
    await Promise.all(
      parents.map(async ({ handle }, i) => {
        const { ChildCount, Children } = rows[i] ?? {};
        const list =
          ChildCount === undefined
            ? { handles: asHandles(Children) }
            : await this.itemsOf(handle, asNumber(ChildCount) ?? 0);
        this.adopt(handle, list.handles);
        lists.set(handle, list);
      }),
    );
    return nodes.map(({ handle }) => lists.get(handle) ?? { handles: [] });
  }

  adopt(parent: Handle, children: Handle[]): Handle[] {
    const { top } = this.about(parent);
    for (const child of children)
      Object.assign(this.about(child), { parent, top: parent === this.root ? child : top });
    return children;
  }

  private isBareInQt(role: Role): boolean {
    return (
      this.toolkit.name === 'Qt' &&
      (role === 'label' || role === 'spinbutton' || role === 'radio' || role === 'cell')
    );
  }

  private async itemsOf(list: Handle, total: number): Promise<Children> {
    const page = (start: number, count: number): Promise<Handle[]> =>
      this.link.call('children', list, start, count);
    if (total <= MOST_CHILDREN)
      return { handles: total === 0 ? [] : asHandles((await this.link.readOne(list, 'Children')).Children) };
    const frame = asRect((await this.link.readOne(list, 'Extents')).Extents);
    const point = frame && { x: frame.x + Math.min(20, frame.width / 2), y: frame.y + frame.height / 2 };
    const middle = point && (await this.link.call<Handle | null>('elementAt', list, point));
    const index = middle
      ? (asNumber((await this.link.readOne(middle, 'IndexInParent')).IndexInParent) ?? 0)
      : 0;
    const span = MOST_CHILDREN / 4;
    return {
      handles: [...(await page(0, HEAD)), ...(await page(Math.max(HEAD, index - span / 2), span))],
      total,
    };
  }
}
