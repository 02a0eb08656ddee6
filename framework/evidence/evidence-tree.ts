/** The tree that a failure shows. It is bounded, so that a large app's evidence takes no longer than a small one's. */
import type { Driver } from '../driver/driver.js';
import type { Handle } from '../driver/fields.js';
import { INFO_FIELDS } from '../engine/find/element-info.js';
import { Tree, type UiNode } from '../engine/find/tree.js';
import type { TreeCache } from '../engine/session/tree-cache.js';

const MAX_DETAILED = 800;

/** A copy of the tree in which only the marked elements, what holds them, and those near the first are read anew. */
async function detailedRound(driver: Driver, known: Tree, marked: readonly Handle[]): Promise<Tree> {
  const subjects = marked.slice(0, MAX_DETAILED / 2).flatMap((handle) => known.nodeOf(handle) ?? []);
  const start = Math.max(0, (subjects[0]?.index ?? 0) - MAX_DETAILED / 2);
  const chosen = [
    ...new Set([
      ...known.root.children,
      ...subjects.flatMap((node) => [node, ...node.ancestors()]),
      ...known.nodes.slice(start, start + MAX_DETAILED),
    ]),
  ];
  const readings = await driver.read(
    chosen.map(({ handle }) => handle),
    ['name', 'state', ...INFO_FIELDS],
  );
  const fresh = new Map(chosen.map((node, i) => [node, readings[i]]));
  const copy = (node: UiNode): ConstructorParameters<typeof Tree>[1] => {
    const { role, name, state } = node.fields;
    const { handle, truncated } = node;
    return {
      handle,
      truncated,
      fields: { name, state, ...fresh.get(node), role },
      children: node.children.map(copy),
    };
  };
  return new Tree(driver, copy(known.root));
}

export async function treeForEvidence(
  driver: Driver,
  cache: TreeCache | undefined,
  marked: readonly Handle[],
): Promise<Tree> {
  const about = { texts: [], handles: marked };
  const visible = (await cache?.recent(about))?.tree;
  if (visible && visible.nodes.length > MAX_DETAILED) return detailedRound(driver, visible, marked);
  const maxHidden = MAX_DETAILED - (visible?.nodes.length ?? 0);
  return Tree.read(driver, { hidden: true, maxHidden, about, fields: INFO_FIELDS });
}
