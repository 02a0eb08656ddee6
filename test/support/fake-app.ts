import { AxspecError } from '../../framework/base/errors.js';
import { PLAIN_STATE } from '../../framework/driver/fields.js';
import { App } from '../../framework/ui/app.js';

/** An element of a made-up tree. It is its own handle. */
export function el(role, name = '', more = {}, ...children) {
  const { at, state, ...fields } = more;
  const frame = at ? { x: at[0], y: at[1], width: at[2], height: at[3] } : null;
  const blank = { identifier: '', description: '', help: '', labelledBy: [], value: {} };
  return { role, name, ...blank, frame, ...fields, state: { ...PLAIN_STATE, ...state }, children };
}

export const box = (...children) => el('generic', '', {}, ...children);
export const group = (name, ...children) => el('group', name, {}, ...children);
export const label = (text, at) => el('label', text, { at });
export const knob = (number, at) => el('slider', '', { at, value: { number, min: 0, max: 100 } });

/** A driver over such a tree, for pure logic and for faults that no real app shows on demand. */
export class FakeDriver {
  platform = 'linux';
  pid = 1;
  ended = undefined;
  listeners = new Set();
  performed = [];
  posted = [];
  walks = 0;

  constructor(...windows) {
    this.root = el('application', 'Fake', {}, ...windows);
  }

  /** The parent of every element that is in the tree. */
  parents() {
    const parents = new Map([[this.root, null]]);
    for (const [node] of parents) for (const child of node.children) parents.set(child, node);
    return parents;
  }

  reading(node, fields, parents) {
    const value = (field) =>
      field === 'parent'
        ? parents.get(node)
        : field === 'labelledBy'
          ? [...node[field]]
          : structuredClone(node[field]);
    return Object.fromEntries(fields.map((field) => [field, value(field)]));
  }

  async walk(root, { fields = [], hidden, depth = Infinity }) {
    if (this.ended) throw this.ended;
    this.walks++;
    const parents = this.parents();
    const visit = (node, level) => ({
      handle: node,
      fields: this.reading(node, ['role', 'name', 'state', ...fields], parents),
      children:
        level >= depth
          ? []
          : node.children
              .filter((child) => hidden || child.state.visible)
              .map((child) => visit(child, level + 1)),
    });
    return visit(root, 0);
  }

  async read(handles, fields) {
    if (this.ended) throw this.ended;
    const parents = this.parents();
    return handles.map((node) => (parents.has(node) ? this.reading(node, fields, parents) : null));
  }

  async perform(node, action) {
    if (!node.actions?.[action]) throw new AxspecError('unsupported', `No ${action}.`);
    this.performed.push([node, action]);
    await node.actions[action](node);
  }

  async write(node, value) {
    if (node.write) return node.write(value, node);
    node.value = { ...node.value, [typeof value === 'number' ? 'number' : 'text']: value };
  }

  emit(kind, handle) {
    for (const listener of this.listeners) listener({ kind, handle });
  }

  listen(listener) {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  async isActive() {
    return true;
  }

  async post(events) {
    this.posted.push(...events);
  }

  async close() {}
}

export function fakeApp(...content) {
  const window = el('window', 'Main', { at: [0, 0, 2000, 2000] }, ...content);
  const driver = new FakeDriver(window);
  return { app: new App(driver, { name: 'Fake' }), driver, window };
}
