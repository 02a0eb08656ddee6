/** Reads again all that a remembered match rests on. */
import { isDeepStrictEqual } from 'node:util';
import { ignoring } from '../../base/errors.js';
import type { Driver } from '../../driver/driver.js';
import { areSameHandles, type Field, type Fields } from '../../driver/fields.js';
import type { Sketch } from '../../driver/sketch.js';
import type { Match } from '../find/resolve.js';
import type { UiNode } from '../find/tree.js';

function unchanged(node: UiNode, field: Field, now: Partial<Fields>): boolean {
  if (field === 'state') return now.state?.visible === true;
  // Apps disagree about what the parent of a window is.
  if (field === 'parent') return node.depth === 1 || now.parent === node.parent?.handle;
  if (field === 'labelledBy')
    return !!now.labelledBy && areSameHandles(now.labelledBy, node.fields.labelledBy ?? []);
  return isDeepStrictEqual(now[field], node.fields[field]);
}

/** A view that another process hosts, such as a plug-in's, doesn't name the element that lists it as its parent. */
async function isStillListed(driver: Driver, { handle, parent }: UiNode): Promise<boolean> {
  if (!parent) return false;
  const now = await driver.walk(parent.handle, { hidden: false, depth: 1 }).catch(ignoring('gone'));
  return !!now?.children.some((child) => child.handle === handle);
}

async function areUnchanged(driver: Driver, nodes: UiNode[], fields: readonly Field[]): Promise<boolean> {
  const readings = await driver.read(
    nodes.map(({ handle }) => handle),
    fields,
  );
  for (const [i, node] of nodes.entries()) {
    const now = readings[i];
    if (!now) return false;
    const [changed, other] = fields.filter((field) => !unchanged(node, field, now));
    if (changed && !(changed === 'parent' && !other && (await isStillListed(driver, node)))) return false;
  }
  return true;
}

/** `links` is what must hold of each element on the way down to a witness. */
export async function stillHolds(
  driver: Driver,
  match: Match,
  links: readonly Field[] = ['state', 'parent'],
): Promise<boolean> {
  const checks = new Map<UiNode, Set<Field>>();
  const need = (node: UiNode, field: Field): unknown =>
    checks.set(node, (checks.get(node) ?? new Set()).add(field));
  for (const { node, field } of [{ node: match.node, field: 'role' as const }, ...match.witnesses]) {
    need(node, field);
    for (const link of [node, ...node.ancestors()].filter(({ parent }) => parent))
      for (const some of links) need(link, some);
  }
  // Only the match needs its role, so it is read by itself, and that answer is in order with the app's events.
  const batches = new Map<string, { fields: Field[]; nodes: UiNode[] }>();
  for (const [node, needed] of checks) {
    const fields = [...needed];
    const batch = batches.get(fields.join()) ?? { fields, nodes: [] };
    batches.set(fields.join(), batch);
    batch.nodes.push(node);
  }
  const verdicts = await Promise.all(
    [...batches.values()].map(({ nodes, fields }) => areUnchanged(driver, nodes, fields)),
  );
  return verdicts.every(Boolean);
}

/** For a match that is the last of the `counted`. Their names tell which of them count. */
export async function keepsItsNumber(
  driver: Driver,
  sketch: Sketch,
  match: Match,
  counted: readonly UiNode[],
): Promise<boolean> {
  const witnesses = counted.map((node) => ({ node, field: 'name' as const }));
  const verdicts = await Promise.all([
    sketch.keepsOrder(counted.map(({ handle }) => handle)),
    stillHolds(driver, { ...match, witnesses }, []),
  ]);
  return verdicts.every(Boolean);
}
