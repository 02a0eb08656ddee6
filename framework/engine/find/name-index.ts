/** Lets each of many searches look at the few elements that have its name, and not at the whole tree. */
import { ranksOf } from './kinds.js';
import { foldName } from './names.js';
import { allNames, CONTROL_TIERS } from './naming.js';
import type { Find, Scope } from './query.js';
import type { Search } from './resolve.js';
import { SCOPE_TIERS } from './scope-naming.js';
import type { Tree, UiNode } from './tree.js';

async function indexFor(tree: Tree, stage: Find | Scope): Promise<Map<string, UiNode[]>> {
  const [nodes, tiers] =
    stage.type === 'scope'
      ? [tree.nodes.filter(({ role, children }) => children.length > 0 || role === 'group'), SCOPE_TIERS]
      : [ranksOf(tree.nodes, stage.role).flat(), CONTROL_TIERS];
  const index = new Map<string, UiNode[]>();
  for (const [node, names] of await allNames(tree, nodes, tiers)) {
    for (const key of new Set(names.map(foldName))) {
      const bearers = index.get(key) ?? [];
      index.set(key, bearers);
      bearers.push(node);
    }
  }
  return index;
}

/** For names that were taken from the tree itself. One that nothing has exactly is sought as usual. */
export function withNameIndex(search: Search): Search {
  const indexes = new Map<string, Promise<Map<string, UiNode[]>>>();
  const bearersOf: Search['bearersOf'] = async (stage) => {
    const kind = stage.type === 'scope' ? 'scope' : stage.role;
    if (typeof stage.name !== 'string' || !kind || kind === 'group' || kind === 'table') return undefined;
    const index = indexes.get(kind) ?? indexFor(search.tree, stage);
    indexes.set(kind, index);
    return (await index).get(foldName(stage.name));
  };
  return { ...search, bearersOf };
}
