/**
 * An app that sends no notifications is walked for every search. Such a walk need not read again the controls of other
 * kinds, as long as every container, every label and every control of the sought kind is just as it was.
 */
import { isDeepStrictEqual } from 'node:util';
import type { Subjects } from '../driver.js';
import { areSameHandles, type Fields, type Handle } from '../fields.js';
import { BUTTONS, MENU_ITEMS, roles, ROWS } from '../roles.js';
import type { Reader } from './reader.js';

/** A step's word for one role of a family may mean another. None of these shows another control's value. */
const FAMILIES = [
  roles(...BUTTONS, 'tab'),
  roles(...ROWS, 'cell'),
  MENU_ITEMS,
  roles('slider'),
  roles('combobox'),
];

interface Seen {
  fields: Fields;
  children: readonly Handle[] | undefined;
}

/** A walk changes the fields that it is given. */
const copyOf = (fields: Fields): Fields => ({ ...fields, state: { ...fields.state } });

function isAsBefore(before: Seen | undefined, { fields, children = [] }: Seen): boolean {
  return (
    !!before &&
    isDeepStrictEqual(before.fields.frame, fields.frame) &&
    areSameHandles(before.children ?? [], children)
  );
}

/** The visits of one walk. */
export class Visits {
  hasReused = false;
  private readonly seen = new Map<Handle, Seen>();
  private hasChanged = false;

  constructor(
    private readonly reader: Reader,
    private earlier?: Visits,
    private readonly about?: Subjects,
  ) {}

  /** Something was taken from the earlier walk, although the app has changed since. */
  get isStale(): boolean {
    return this.hasReused && this.hasChanged;
  }

  /** Lets go of the earlier walk. */
  finish(): this {
    this.earlier = undefined;
    return this;
  }

  private isBystander(handle: Handle): boolean {
    const { kinds, handles = [] } = this.about ?? {};
    const before = this.earlier?.seen.get(handle);
    if (!kinds || !before || before.children?.length !== 0 || this.hasChanged || handles.includes(handle))
      return false;
    // A check box such as "Log file:" is the label of the control after it.
    if (/[:：]\s*$/.test(before.fields.name)) return false;
    const family = FAMILIES.find((some) => some.has(before.fields.role));
    return !!family && !kinds.some((kind) => family.has(kind));
  }

  async visit(handles: readonly Handle[]): Promise<(Fields | null)[]> {
    const standing = new Set(handles.filter((handle) => this.isBystander(handle)));
    const asked = handles.filter((handle) => !standing.has(handle));
    const readings = await this.reader.read(asked, true);
    asked.forEach((handle, i) => {
      const now = readings[i] && { fields: readings[i], children: this.reader.about(handle).children };
      this.hasChanged ||= !now || !isAsBefore(this.earlier?.seen.get(handle), now);
      if (now) this.seen.set(handle, now);
    });
    for (const handle of standing) {
      this.seen.set(handle, this.earlier?.seen.get(handle) as Seen);
      this.reader.about(handle).children = [];
      this.hasReused = true;
    }
    return handles.map((handle) => {
      const fields = this.seen.get(handle)?.fields;
      return fields ? copyOf(fields) : null;
    });
  }
}
