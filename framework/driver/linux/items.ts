/** GTK 2 and 3 can tell the role, name, state and place of all their elements in one message, read at that moment. */
import type { Handle } from '../fields.js';
import type { NativeValue } from '../native/addon.js';
import type { Attributes, Link } from '../native/link.js';
import { asHandle, asList, asNumber } from '../native/values.js';

/** Where each part stands in an item, as the addon gives it. */
const PART = { own: 0, parent: 1, index: 2, count: 3, name: 4, role: 5, description: 6, state: 7 };

interface Family {
  /** By their index, as far as they have told it. */
  children: Handle[];
  size: number;
}

function attributesOf(item: readonly NativeValue[]): Attributes {
  const count = asNumber(item[PART.count]) ?? -1;
  return {
    // A table gives -1.
    ChildCount: count < 0 ? undefined : count,
    Children: count === 0 ? [] : undefined,
    Name: item[PART.name],
    Role: item[PART.role],
    Description: item[PART.description],
    State: item[PART.state],
  };
}

function join(families: Map<Handle, Family>, child: Handle, item: readonly NativeValue[]): void {
  const parent = asHandle(item[PART.parent]);
  if (!parent) return;
  let family = families.get(parent);
  if (!family) families.set(parent, (family = { children: [], size: 0 }));
  const index = asNumber(item[PART.index]) ?? -1;
  if (index >= 0) family.children[index] = child;
  family.size++;
}

/** Whether that many have named the parent, and each has a place of its own among them. */
const isComplete = ({ children, size }: Family, count: unknown): boolean =>
  size === count && children.length === count && children.filter(Boolean).length === count;

/** The answer may lack some elements, so one has its `Children` only where the answer proves them. */
export async function readItems(link: Link, root: Handle): Promise<Map<Handle, Attributes>> {
  // A batch of two takes the app's own socket, and so spares the long answer the way through the bus.
  const [answer] = await link.read([['Items'], ['Role']].map((names) => ({ handle: root, names })));
  const known = new Map<Handle, Attributes>();
  const families = new Map<Handle, Family>();
  asList(answer?.Items).forEach((entry) => {
    const item = asList(entry);
    const own = asHandle(item[PART.own]);
    if (!own) return;
    known.set(own, attributesOf(item));
    join(families, own, item);
  });
  families.forEach((family, parent) => {
    const attributes = known.get(parent);
    if (attributes)
      attributes.Children = isComplete(family, attributes.ChildCount) ? family.children : undefined;
  });
  return known;
}
