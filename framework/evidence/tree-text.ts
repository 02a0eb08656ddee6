import type { Handle } from '../driver/fields.js';
import { infoOf } from '../engine/find/element-info.js';
import type { Tree, UiNode } from '../engine/find/tree.js';
import { describeValue } from '../engine/values/compare.js';

const isDetailed = ({ fields }: UiNode): boolean => 'frame' in fields;

function describeNode(node: UiNode): string {
  if (!isDetailed(node)) return [node.role, node.name && JSON.stringify(node.name)].join(' ').trim();
  const { role, name, description, identifier, range, state, frame } = infoOf(node);
  const value = state.secret ? undefined : describeValue(node.fields.value ?? {});
  const flags = [
    !state.visible && 'hidden',
    !state.enabled && node.parent && 'disabled',
    state.checked === 'mixed' ? 'mixed' : state.checked && 'checked',
    state.selected && 'selected',
    state.focused && 'focused',
    node.truncated && 'children cut',
  ].filter(Boolean);
  return [
    role,
    name && JSON.stringify(name),
    identifier && `#${identifier}`,
    value && `= ${value.slice(0, 200).replaceAll('\n', '\\n')}`,
    range && `(${range.min} to ${range.max})`,
    description && description !== name && `described as ${JSON.stringify(description)}`,
    flags.length > 0 && `[${flags.join(', ')}]`,
    state.visible && frame && `at ${frame.x},${frame.y} ${frame.width}x${frame.height}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** One line per element, with an arrow before the marked ones. */
export function treeText(tree: Tree, marked: readonly Handle[]): string {
  const note = tree.nodes.every(isDetailed)
    ? ''
    : 'The app is large, so hidden elements are left out, and those far from the failure have only a role and a name.\n';
  return (
    note +
    tree.nodes
      .map(
        (node) =>
          `${marked.includes(node.handle) ? '→' : ' '} ${'  '.repeat(node.depth)}${describeNode(node)}\n`,
      )
      .join('')
  );
}
