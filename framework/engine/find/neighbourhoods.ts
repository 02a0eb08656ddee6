/** Which labels and controls may belong together, by the tree alone. */
import { COLLECTIONS, CONTROLS, LABELS, roles, VALUE_CONTROLS, WINDOWS } from '../../driver/roles.js';
import { isReadout } from '../values/quantity.js';
import type { Tree, UiNode } from './tree.js';

/** The smallest container in which controls meet labels. */
export interface Neighbourhood {
  container: UiNode;
  controls: UiNode[];
  labels: UiNode[];
  /** Its labels are like "100 Hz". They may only show values, so they are paired apart from words. */
  ofReadouts: boolean;
  /** The controls for which the container's only label is meant, wherever in it they stand. */
  titled: UiNode[];
}

/** What a node holds that has met nothing yet. */
interface Unmet {
  controls: UiNode[];
  labels: UiNode[];
  /** It has a name or holds a control, which is what its labels are about. */
  occupied: boolean;
}

export const CHECKABLE = roles('checkbox', 'switch', 'radio');

export const isText = ({ role, name }: UiNode): boolean => LABELS.has(role) && name.trim() !== '';
export const endsInColon = ({ name }: UiNode): boolean => /[:：]\s*$/.test(name);

/** A control that shows its own caption takes no other. */
export function takesLabel({ role, name }: Pick<UiNode, 'role' | 'name'>): boolean {
  if (VALUE_CONTROLS.has(role) || COLLECTIONS.has(role)) return true;
  return name === '' && (CHECKABLE.has(role) || role === 'button' || role === 'canvas');
}

/** A check box such as "Log file:" is also the label of the field after it. */
const isLeadIn = (node: UiNode): boolean =>
  CHECKABLE.has(node.role) && node.children.every(isText) && endsInColon(node);

/** Those that have the container to themselves among their role, or share it with no other text. */
function titledIn(container: UiNode, parts: readonly Unmet[], labels: readonly UiNode[]): UiNode[] {
  if (labels.length !== 1 || !labels.every(isText)) return [];
  const hasOtherText = container.children.some((child) => isText(child) && !labels.includes(child));
  return parts
    .flatMap(({ controls }) => controls)
    .filter(({ role }) => {
      const counts = parts.map(({ controls }) => controls.filter((other) => other.role === role).length);
      const isAlone = counts.filter((count) => count > 0).length === 1;
      return counts.every((count) => count <= 1) && (isAlone || (!hasOtherText && !COLLECTIONS.has(role)));
    });
}

function findNeighbourhoods(tree: Tree, ofReadouts: boolean): Neighbourhood[] {
  const found: Neighbourhood[] = [];
  const isLabel = (node: UiNode): boolean =>
    isText(node) && /[\p{L}\p{N}\p{S}]/u.test(node.name) && isReadout(node.name) === ofReadouts;
  const visit = (node: UiNode): Unmet => {
    // What is hidden has no place on the screen, so it meets nothing outside itself.
    const parts = node.children.map(visit).filter((_, i) => node.children[i]?.visible === node.visible);
    let controls = parts.flatMap((part) => part.controls);
    const labels = parts.flatMap((part) => part.labels);
    const offered = ofReadouts ? labels : [...labels, ...node.children.filter(isLeadIn)];
    if (controls.length > 0 && offered.length > 0) {
      const titled = titledIn(node, parts, offered);
      found.push({ container: node, controls, labels: offered, ofReadouts, titled });
      controls = [];
    }
    if (LABELS.has(node.role)) return { controls, labels: isLabel(node) ? [node] : [], occupied: false };
    if (takesLabel(node)) return { controls: [node], labels: [], occupied: true };
    const occupied =
      CONTROLS.has(node.role) ||
      WINDOWS.has(node.role) ||
      node.role === 'status' ||
      node.name !== '' ||
      parts.some((part) => part.occupied);
    return { controls: WINDOWS.has(node.role) ? [] : controls, labels: occupied ? [] : labels, occupied };
  };
  visit(tree.root);
  return found;
}

/** Those of words come first. A control is in at most one of each sort. */
export function neighbourhoodsOf(tree: Tree, control: UiNode): Neighbourhood[] {
  const byControl = tree.once('neighbourhoods', () => {
    const index = new Map<UiNode, Neighbourhood[]>();
    for (const one of [...findNeighbourhoods(tree, false), ...findNeighbourhoods(tree, true)])
      for (const member of one.controls) index.set(member, [...(index.get(member) ?? []), one]);
    return index;
  });
  return byControl.get(control) ?? [];
}
