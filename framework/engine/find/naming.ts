/** The tiers of a control's name. */
import type { Field } from '../../driver/fields.js';
import { CONTROLS, LABELS, ROWS, VALUE_CONTROLS } from '../../driver/roles.js';
import { guessLabels } from './labels.js';
import type { TextTest } from './names.js';
import type { Tree, UiNode } from './tree.js';

/** A field that a match rests on. It is read again before a remembered match is used. */
export interface Witness {
  node: UiNode;
  field: Field;
}

export interface Named {
  node: UiNode;
  text: string;
  witnesses: Witness[];
  /** Other labels that fit just as well. */
  rivals?: UiNode[];
}

type TextField = 'name' | 'identifier' | 'description' | 'help';

/** Gives those names of the nodes that pass the test. */
export type Tier = (tree: Tree, nodes: readonly UiNode[], test: TextTest) => Promise<Named[]>;

/** A tooltip of several lines also goes by its first, which is its title. */
function readingsOf(field: TextField, text: string): string[] {
  const title = field === 'description' || field === 'help' ? text.trim().split('\n', 1)[0] : undefined;
  return title && title !== text.trim() ? [title, text] : [text];
}

function fieldTier(...fields: TextField[]): Tier {
  return async (tree, nodes, test) => {
    await tree.load(nodes, ...fields);
    return nodes.flatMap((node) =>
      fields.flatMap((field) =>
        readingsOf(field, node.fields[field] ?? '')
          .filter((text) => text !== '' && test(text))
          .map((text) => ({ node, text, witnesses: [{ node, field }] })),
      ),
    );
  };
}

export function namedAfter(node: UiNode, sources: readonly UiNode[], test: TextTest): Named[] {
  return sources
    .filter((source) => source.name !== '' && test(source.name))
    .map((source) => ({ node, text: source.name, witnesses: [{ node: source, field: 'name' }] }));
}

/** It has its container's name, and so has another of its kind in there. */
export function hasBorrowedName(node: UiNode): boolean {
  const { name, role, parent } = node;
  if (name === '' || parent?.name !== name || !VALUE_CONTROLS.has(role)) return false;
  return parent.children.some((other) => other !== node && other.role === role && other.name === name);
}

export const ownName = fieldTier('name');
export const identifier = fieldTier('identifier');
const anyNameOrIdentifier = fieldTier('name', 'identifier');
export const description = fieldTier('description', 'help');

export const nameOrIdentifier: Tier = async (tree, nodes, test) =>
  (await anyNameOrIdentifier(tree, nodes, test)).filter(
    ({ node, text }) => text !== node.name || !hasBorrowedName(node),
  );

function relationTier(accepts: (node: UiNode, label: UiNode) => boolean): Tier {
  return async (tree, nodes, test) => {
    const mustRead = nodes.some(({ fields }) => !fields.labelledBy);
    if (mustRead && !tree.nodes.some(({ name }) => name !== '' && test(name))) return [];
    await tree.load(nodes, 'labelledBy');
    return nodes.flatMap((node) => {
      const labels = (node.fields.labelledBy ?? []).flatMap((handle) => tree.nodeOf(handle) ?? []);
      return namedAfter(
        node,
        labels.filter((label) => accepts(node, label)),
        test,
      ).map((named) => ({
        ...named,
        witnesses: [...named.witnesses, { node, field: 'labelledBy' as const }],
      }));
    });
  };
}

export const labelRelation = relationTier((node, label) => !label.holds(node));

/** Qt gives each control in a group box the box for a label. That says less than any label of its own. */
const groupRelation = relationTier((node, label) => label.holds(node));
const borrowedName: Tier = async (tree, nodes, test) =>
  (await ownName(tree, nodes, test)).filter(({ node }) => hasBorrowedName(node));

/** A row goes by the text of any cell, and a nameless button by the label on it. */
export const content: Tier = (tree, nodes, test) =>
  Promise.resolve(
    nodes.flatMap((node) => {
      const captioned = node.name === '' && CONTROLS.has(node.role) && !VALUE_CONTROLS.has(node.role);
      if (!ROWS.has(node.role) && !captioned) return [];
      const owner = (inner: UiNode): UiNode | undefined =>
        inner.ancestors().find((above) => above === node || ROWS.has(above.role));
      const texts = tree
        .descendants(node)
        .filter((inner) => (LABELS.has(inner.role) || inner.role === 'cell') && owner(inner) === node);
      return ROWS.has(node.role) || texts.length === 1 ? namedAfter(node, texts, test) : [];
    }),
  );

export const visibleLabel: Tier = async (tree, nodes, test) =>
  (await guessLabels(tree, nodes, test)).map(({ control, label, byLayout, rivals }) => ({
    node: control,
    text: label.name,
    rivals,
    witnesses: [
      { node: label, field: 'name' },
      ...(byLayout ? [control, label].map((node) => ({ node, field: 'frame' as const })) : []),
    ],
  }));

export const alias: Tier = (_tree, nodes, test) =>
  Promise.resolve(
    nodes.flatMap((node) =>
      node.alias && test(node.alias.name) ? { node, text: node.alias.name, witnesses: [] } : [],
    ),
  );

export const CONTROL_TIERS = [
  nameOrIdentifier,
  labelRelation,
  description,
  content,
  visibleLabel,
  borrowedName,
  groupRelation,
];

/** The matches of the first tier that has any. Within a tier, the first rank of candidates wins. */
export async function findNamed(
  tree: Tree,
  ranks: readonly (readonly UiNode[])[],
  test: TextTest,
  tiers: readonly Tier[],
): Promise<Named[]> {
  for (const tier of tiers) {
    for (const rank of ranks) {
      const named = (await tier(tree, rank, test)).filter(({ node }) => !node.gone);
      const onePerNode = [...new Map(named.map((one) => [one.node, one])).values()];
      if (named.length > 0) return onePerNode.sort((a, b) => a.node.index - b.node.index);
    }
  }
  return [];
}

/** Every name of each node, best first. */
export async function allNames(
  tree: Tree,
  nodes: readonly UiNode[],
  tiers: readonly Tier[],
): Promise<Map<UiNode, string[]>> {
  const names = new Map(nodes.map((node) => [node, [] as string[]]));
  for (const tier of tiers) {
    for (const { node, text } of await tier(tree, nodes, (text) => text.trim() !== '')) {
      names.get(node)?.push(text);
    }
  }
  return names;
}
