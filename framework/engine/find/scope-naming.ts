/** The tiers of a scope's name. */
import { isReadout } from '../values/quantity.js';
import { bottom, hasArea, SAME_GAP } from '../../driver/geometry.js';
import { CONTROLS, LABELS } from '../../driver/roles.js';
import {
  content,
  description,
  identifier,
  labelRelation,
  namedAfter,
  ownName,
  visibleLabel,
  type Tier,
} from './naming.js';
import type { Tree, UiNode } from './tree.js';

/** The first of these that is alone in the container: a word that stands right in it, a heading, any word, any label. */
function titleOf({ children }: UiNode): UiNode[] {
  const labels = children
    .map((child) => child.unwrapped())
    .filter(({ role, name }) => LABELS.has(role) && name !== '');
  const words = labels.filter(({ name }) => !isReadout(name));
  const choices = [
    words.filter((word) => children.includes(word)),
    words.filter(({ role }) => role === 'heading'),
    words,
    labels,
  ];
  return choices.find((some) => some.length === 1) ?? [];
}

/** A container that takes this part of its window's width is no strip, with its name at its foot. */
const WIDE = 0.6;

/** The containers whose only label is a status line, each with its text. That will change, so it is no name to write down. */
export async function statusLinesOf(tree: Tree, containers: readonly UiNode[]): Promise<Map<UiNode, string>> {
  const titled = containers
    .filter(({ name }) => name === '')
    .flatMap((node) => titleOf(node).map((label) => ({ node, label })));
  const isLast = ({ node, label }: (typeof titled)[number]): boolean => label.end === node.end;
  await tree.load(
    titled
      .filter(isLast)
      .flatMap(({ node, label }) => [node, label, node.window() ?? node, ...node.children]),
    'frame',
  );
  const isAtFoot = ({ node, label }: (typeof titled)[number]): boolean => {
    const [own, line, window] = [node, label, node.window()].map((some) => some?.fields.frame);
    if (!hasArea(own) || !hasArea(line) || !hasArea(window) || own.width < WIDE * window.width) return false;
    const above = node.children
      .slice(0, -1)
      .map(({ fields }) => fields.frame)
      .filter(hasArea);
    return above.length > 1 && above.every((frame) => bottom(frame) <= line.y + SAME_GAP);
  };
  const lines = titled.filter(
    (one) => one.label.ancestors().some(({ role }) => role === 'status') || (isLast(one) && isAtFoot(one)),
  );
  return new Map(lines.map(({ node, label }) => [node, label.name]));
}

/** A nameless container goes by its title, as a mixer's strip does. */
const heading: Tier = (_tree, nodes, test) =>
  Promise.resolve(
    nodes
      .filter(({ name, role, children }) => name === '' && !CONTROLS.has(role) && children.length > 1)
      .flatMap((node) => namedAfter(node, titleOf(node), test)),
  );

/** The selected tab, if the node is a tab bar with its page: side by side in Qt and JUCE, and all in one in AppKit. */
function tabOfPageIn(node: UiNode): UiNode[] {
  const isJuce = node.children.some(({ children }) => children[0]?.fields.state.publishedAsButton);
  const sideBySide = node.name === '' && (isJuce || (node.role === 'generic' && node.children.length === 2));
  const bar = sideBySide ? node.children.find(({ role }) => role === 'tablist') : node;
  if (bar?.role !== 'tablist' || node.children.every(({ role }) => role === 'tab' || role === 'tablist'))
    return [];
  if (node.children.some(({ role }) => role === 'tabpanel')) return [];
  return bar.children.filter(({ role, fields }) => role === 'tab' && fields.state.selected);
}

const nameOrTab: Tier = async (tree, nodes, test) => [
  ...(await ownName(tree, nodes, test)),
  ...nodes.flatMap((node) => namedAfter(node, tabOfPageIn(node), test)),
];

/** Scopes are sought among all containers, so the tier that costs no read stands alone. */
export const SCOPE_TIERS = [
  nameOrTab,
  identifier,
  labelRelation,
  description,
  content,
  heading,
  visibleLabel,
];
