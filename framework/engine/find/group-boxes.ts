import { centre, containsPoint, hasArea } from '../../driver/geometry.js';
import type { TextTest } from './names.js';
import { ownName, type Named } from './naming.js';
import type { Tree, UiNode } from './tree.js';

/** The groups of that name that have no children, each with the siblings that it is drawn round and all in them. */
export async function groupBoxes(
  tree: Tree,
  nodes: readonly UiNode[],
  test: TextTest,
): Promise<(Named & { framed: UiNode[] })[]> {
  const empty = nodes.filter(({ role, children }) => role === 'group' && children.length === 0);
  const named = await ownName(tree, empty, test);
  await tree.load(
    named.flatMap(({ node }) => node.parent?.children ?? []),
    'frame',
  );
  return named.flatMap((match) => {
    const { frame } = match.node.fields;
    if (!hasArea(frame)) return [];
    const siblings = match.node.parent?.children ?? [];
    const inside = siblings.filter(
      ({ fields: { frame: own } }) =>
        hasArea(own) &&
        own.width * own.height < frame.width * frame.height &&
        containsPoint(frame, centre(own)),
    );
    return {
      ...match,
      framed: inside.flatMap((node) => [node, ...tree.descendants(node)]),
      witnesses: [...match.witnesses, ...siblings.map((node) => ({ node, field: 'frame' as const }))],
    };
  });
}
