/** From AT-SPI's attributes to fields. Each attribute is a message, so only those are sent that a field needs. */
import type { Field, Fields, Handle, Rect, Role, State } from '../fields.js';
import type { Attributes, Link, ReadRequest } from '../native/link.js';
import { asHandle, asHandles, asList, asNumber, asRect, asText } from '../native/values.js';
import { roles } from '../roles.js';
import { MAX_LEVELS } from '../walk.js';
import type { AttributeSource } from './bulk.js';
import { drawsChoice } from './combo-row.js';
import { findGone } from './gone.js';
import { correctNames, correctStates, isMisplaced } from './gtk4.js';
import { correctViews, ITEMS } from './qt-views.js';
import { withoutMarkup } from './rich-text.js';
import { Values } from './values.js';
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

const CHECKABLE = roles('checkbox', 'switch', 'radio', 'menuitemcheckbox', 'menuitemradio');
const ATTRIBUTE_SET = ['Attributes'];

/** What is known of an element and doesn't change. */
interface Known {
  nativeRole?: number;
  /** The top-level element that it is in, or is. */
  top?: Handle;
  parent?: Handle;
  interfaces?: string[];
  /** GTK 4 tells a toggle button from a plain one only while it is down. */
  staysDown?: boolean;
}

/** All have one shape, since a walk looks at thousands. */
const nothingKnown = (): Known => ({
  nativeRole: undefined,
  top: undefined,
  parent: undefined,
  interfaces: undefined,
  staysDown: undefined,
});

export interface Toolkit {
  name: string;
  /** GTK 4 has neither `showing` nor `enabled` in every version, and doesn't know where its windows are. */
  isGtk4: boolean;
  /** Before GTK 4.10, a widget that is asked what is at a point answers for itself too. */
  hitsItself: boolean;
  /** Older versions of Qt have none, and asking would cost a message for each element. */
  hasIdentifiers: boolean;
}

export class Reader {
  toolkit: Toolkit = { name: '', isGtk4: false, hitsItself: false, hasIdentifiers: true };
  private readonly values: Values;
  private readonly known = new WeakMap<Handle, Known>();

  constructor(
    private readonly link: Link,
    private readonly root: Handle,
    /** Where the content of a GTK 4 window starts on the screen. */
    private readonly originOf: (top: Handle) => Promise<Rect | undefined>,
  ) {
    this.values = new Values(link, this);
  }

  /** The attribute that has an element's frame. */
  get extents(): string {
    return this.toolkit.isGtk4 ? 'WindowExtents' : 'Extents';
  }

  about(handle: Handle): Known {
    let known = this.known.get(handle);
    if (!known) this.known.set(handle, (known = nothingKnown()));
    return known;
  }

  /** Nearest first, up to its top-level element. */
  ancestorsOf(handle: Handle): Handle[] {
    const found: Handle[] = [];
    let { parent } = this.about(handle);
    for (; parent && parent !== this.root && !found.includes(parent); { parent } = this.about(parent))
      found.push(parent);
    return found;
  }

  /** Finds the window of an element that no walk has come to, such as one from an event or a relation. */
  async place(handle: Handle, levels = MAX_LEVELS): Promise<void> {
    if (handle === this.root || this.about(handle).parent || levels === 0) return;
    const parent = asHandle((await this.link.readOne(handle, 'Parent')).Parent);
    if (!parent) return;
    await this.place(parent, levels - 1);
    this.adopt(parent, [handle]);
  }

  roleOf(handle: Handle): Role {
    const { nativeRole = 0, top } = this.about(handle);
    const role = roleOf(nativeRole);
    if (drawsChoice(this, handle)) return 'generic';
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

  async read(
    handles: readonly Handle[],
    fields: readonly Field[],
    source: AttributeSource = this.link,
  ): Promise<(Partial<Fields> | null)[]> {
    if (!this.toolkit.hasIdentifiers && fields.join() === 'identifier')
      return handles.map(() => ({ identifier: '' }));
    const unplaced = handles.filter((handle) => !this.about(handle).parent);
    if (unplaced.length > 0) await Promise.all(unplaced.map((handle) => this.place(handle)));
    const requests = this.requestsFor(handles, fields);
    const needsValue = fields.includes('value');
    const rolesKnown = handles.every((handle) => this.about(handle).nativeRole !== undefined);
    const forValues = needsValue && rolesKnown ? await this.values.requestsFor(handles) : undefined;
    const rows = await source.read(forValues ? [...requests, ...forValues] : requests);
    const early = forValues && (await this.values.decode(handles, forValues, rows.splice(handles.length)));
    handles.forEach(
      (handle, i) =>
        (this.about(handle).nativeRole = asNumber(rows[i]?.Role) ?? this.about(handle).nativeRole),
    );
    const values = early ?? (needsValue ? await this.values.read(handles) : []);
    const frames = fields.includes('frame') ? await this.frames(handles, rows) : [];
    if (fields.includes('help')) await this.addPlaceholders(handles, rows);
    const gone = await findGone(this.link, handles, rows);
    const readings = this.readingsOf(handles, fields, rows, { value: values, frame: frames, gone });
    if (this.toolkit.isGtk4) {
      const elements = handles.flatMap((handle, i) =>
        readings[i] ? [{ handle, row: rows[i] ?? {}, reading: readings[i] }] : [],
      );
      await Promise.all([correctStates(this.link, this, elements), correctNames(this.link, this, elements)]);
    }
    if (this.toolkit.name === 'Qt' && fields.includes('state'))
      await correctViews(source, this, handles, rows, readings);
    return readings;
  }

  private requestsFor(handles: readonly Handle[], fields: readonly Field[]): ReadRequest[] {
    const wanted = new Set(fields.flatMap((field) => ATTRIBUTES[field]));
    if (!this.toolkit.hasIdentifiers) wanted.delete('AccessibleId');
    if (wanted.delete('Extents') || (this.toolkit.isGtk4 && wanted.has('State'))) wanted.add(this.extents);
    const [usual, withRole] = [[...wanted], [...wanted.add('Role')]];
    return handles.map((handle) => {
      // An app has no frame, and GTK 3 prints a warning if it is asked for one.
      if (handle === this.root) return { handle, names: withRole.filter((name) => name !== this.extents) };
      const lacksRole = this.about(handle).nativeRole === undefined || usual.length === 0;
      return { handle, names: lacksRole ? withRole : usual };
    });
  }

  private async addPlaceholders(handles: readonly Handle[], rows: Attributes[]): Promise<void> {
    const fields = handles.flatMap((handle, i) =>
      this.roleOf(handle) === 'textbox' ? [{ handle, names: ATTRIBUTE_SET, row: rows[i] ?? {} }] : [],
    );
    const sets = await this.link.read(fields);
    fields.forEach(({ row }, i) => Object.assign(row, sets[i]));
  }

  /** `read` has the fields that don't come from the rows. */
  private readingsOf(
    handles: readonly Handle[],
    fields: readonly Field[],
    rows: readonly Attributes[],
    read: { value: readonly unknown[]; frame: readonly unknown[]; gone: ReadonlySet<Handle> },
  ): (Partial<Fields> | null)[] {
    const readings: (Partial<Fields> | null)[] = [];
    for (const handle of handles) {
      const i = readings.length;
      const reading: Record<string, unknown> | null = read.gone.has(handle) ? null : {};
      readings.push(reading);
      if (!reading) continue;
      for (const field of fields)
        reading[field] =
          field === 'value' || field === 'frame' ? read[field][i] : this.decode(field, handle, rows[i] ?? {});
    }
    return readings;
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
      case 'help':
        return (
          asText(asList(asList(row.Attributes).find((pair) => asList(pair)[0] === 'placeholder-text'))[1]) ??
          ''
        );
      case 'name':
        return this.nameOf(row);
      case 'description': {
        const text = asText(row.Description) ?? '';
        return this.toolkit.name === 'Qt' ? withoutMarkup(text) : text;
      }
      case 'parent':
        return handle === this.root ? null : (asHandle(row.Parent) ?? null);
      case 'identifier':
        return asText(row.AccessibleId) ?? '';
    }
  }

  /** GTK 4 gives an element that has no name that of its class. */
  nameOf(row: Attributes): string {
    const name = asText(row.Name) ?? '';
    return this.toolkit.isGtk4 && /^(Gtk|Adw)[A-Z]\w+$/.test(name) ? '' : name;
  }

  private stateOf(handle: Handle, states: ReadonlySet<string>): State {
    const role = this.roleOf(handle);
    const known = this.about(handle);
    const { nativeRole } = known;
    const has = (state: string): boolean => states.has(state);
    known.staysDown ||= this.toolkit.isGtk4 && role === 'button' && has('pressed');
    const toggle = nativeRole === NATIVE_ROLE.toggleButton || known.staysDown;
    const checkable = CHECKABLE.has(role) || toggle || has('checkable') || has('checked');
    // A row that is scrolled out of view can still be asked for. Only its size tells it from a hidden one of Qt.
    const scrolledOut = ITEMS.has(role) && (has('visible') || this.toolkit.name === 'Qt');
    // GTK 3's viewport stops showing once it has been scrolled by more than a page, though what it holds does show.
    const showing = has('showing') || this.toolkit.isGtk4 || nativeRole === NATIVE_ROLE.viewport;
    return {
      visible: handle === this.root || scrolledOut || (has('visible') && showing),
      enabled: handle === this.root || has('enabled') || has('sensitive'),
      focused: has('focused'),
      selected: has('selected') || (role === 'tab' && this.toolkit.name === 'Qt' && has('focused')),
      checked: checkable
        ? has('indeterminate')
          ? 'mixed'
          : has('checked') || (toggle && has('pressed'))
        : undefined,
      expanded: has('expandable') || has('expanded') ? has('expanded') : undefined,
      editable:
        (has('editable') || (role === 'spinbutton' && this.toolkit.name === 'Qt')) && !has('read-only'),
      secret: nativeRole === NATIVE_ROLE.passwordText,
      modal: has('modal'),
      ...(this.isSubWindow(handle, states) && { subWindow: true }),
    };
  }

  /** Among Qt's frames, a dock hangs from the main window, and a window of an MDI area can be resized or focused. */
  private isSubWindow(handle: Handle, states: ReadonlySet<string>): boolean {
    const { nativeRole, parent, top } = this.about(handle);
    if (this.toolkit.name !== 'Qt' || nativeRole !== NATIVE_ROLE.frame || !parent || top === handle)
      return false;
    const outer = this.about(parent).nativeRole;
    return outer === NATIVE_ROLE.layeredPane
      ? states.has('resizable') || states.has('focusable')
      : outer === NATIVE_ROLE.frame && parent === top;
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
      if (isMisplaced(this, handle)) return null;
      const { top } = this.about(handle);
      const origin = top && origins.get(top);
      return origin ? { ...frame, x: frame.x + origin.x, y: frame.y + origin.y } : frame;
    });
  }

  adopt(parent: Handle, children: Handle[]): Handle[] {
    const { top } = this.about(parent);
    for (const child of children) {
      const known = this.about(child);
      known.parent = parent;
      known.top = parent === this.root ? child : top;
    }
    return children;
  }
}
