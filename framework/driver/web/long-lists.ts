/**
 * Chromium takes seconds to send the tree of a page with thousands of rows. Such a page is read node by node instead,
 * without the rows that can't matter.
 */
import { randomUUID } from 'node:crypto';
import type { CDPSession } from 'playwright-core';
import { HAS_LONG_LIST, LONG_LIST, SIFT, STILL_HOLD } from './sift-in-page.js';
import type { AxNode } from './snapshot.js';

/** With more nodes than this, the whole tree comes sooner. */
const MAX_NODES = 3000;
const MAX_HOLDERS = 200;
const HEAD = 3;
/** Where only known elements are read, any list longer than this is cut. */
const SHORT_LIST = 8;

export interface Focus {
  /** Without texts, nothing is needed but the nodes themselves. */
  texts?: readonly string[];
  /** Backend ids. */
  nodes: readonly number[];
}

export interface PartialTree {
  /** The root comes first. */
  nodes: AxNode[];
  /** The ids of the nodes that lack some of their children. */
  cut: Set<string>;
  /** Every text of the page, if any was sought. */
  texts: string[];
}

interface Sifted {
  /** Ids of remote objects. */
  holders: string[];
  texts: string[];
  stillHold?: () => Promise<boolean>;
}

export async function hasLongList(session: CDPSession): Promise<boolean> {
  const { result } = await session.send('Runtime.evaluate', { expression: HAS_LONG_LIST });
  return result.value === true;
}

/** The innermost elements that hold all words of one of the texts. Undefined if there are too many. */
async function sift(
  session: CDPSession,
  sought: readonly string[],
  objectGroup: string,
): Promise<Sifted | undefined> {
  const expression = `(${SIFT})(${JSON.stringify(sought)}, ${MAX_HOLDERS})`;
  const { objectId } = (await session.send('Runtime.evaluate', { expression, objectGroup })).result;
  if (!objectId) return undefined;
  const { result } = await session.send('Runtime.getProperties', { objectId, ownProperties: true });
  const texts = String(result.find(({ name }) => name === 'texts')?.value?.value);
  return {
    holders: result.flatMap(({ value }) => value?.objectId ?? []),
    texts: JSON.parse(texts) as string[],
    stillHold: async () =>
      (await session.send('Runtime.callFunctionOn', { objectId, functionDeclaration: STILL_HOLD })).result
        .value === true,
  };
}

/** The ids of the nodes and of all their ancestors. */
async function linesOf(
  session: CDPSession,
  targets: readonly ({ objectId: string } | { backendNodeId: number })[],
): Promise<Set<string>> {
  const lines = targets.map((target) =>
    session.send('Accessibility.getAXNodeAndAncestors', target).then(
      ({ nodes }) => nodes.map(({ nodeId }) => nodeId),
      // It has been removed since.
      () => [],
    ),
  );
  return new Set((await Promise.all(lines)).flat());
}

/** A label may stand in the row before or after that of its control. */
function keptOf(ids: readonly string[], wanted: ReadonlySet<string>, withNeighbours: boolean): string[] {
  const isWanted = (at: number): boolean => wanted.has(ids[at] ?? '');
  return ids.filter(
    (_, i) => isWanted(i) || (withNeighbours && (i < HEAD || [-2, -1, 1, 2].some((by) => isWanted(i + by)))),
  );
}

/** A node of the DOM has its backend id for an id. Others, such as a style sheet's texts, are had only through their parent. */
async function fetchChildren(session: CDPSession, parent: AxNode, ids: readonly string[]): Promise<AxNode[]> {
  if (ids.some((id) => !(Number(id) > 0))) {
    const { nodes } = await session.send('Accessibility.getChildAXNodes', { id: parent.nodeId });
    const asked = new Set(ids);
    return nodes.filter(({ nodeId }) => asked.has(nodeId));
  }
  const one = async (id: string): Promise<AxNode[]> =>
    (
      await session.send('Accessibility.getPartialAXTree', {
        backendNodeId: Number(id),
        fetchRelatives: false,
      })
    ).nodes;
  return (await Promise.all(ids.map(one))).flat();
}

async function readRound(
  session: CDPSession,
  focus: Focus,
  sifted: Sifted,
): Promise<PartialTree | undefined> {
  const [wanted, { node: root }] = await Promise.all([
    linesOf(session, [
      ...sifted.holders.map((objectId) => ({ objectId })),
      ...focus.nodes.map((backendNodeId) => ({ backendNodeId })),
    ]),
    session.send('Accessibility.getRootAXNode'),
  ]);
  // Older versions number their nodes in another way.
  if (root.nodeId !== String(root.backendDOMNodeId)) return undefined;

  const tree: PartialTree = { nodes: [root], cut: new Set(), texts: sifted.texts };
  const descend = async (parent: AxNode): Promise<void> => {
    const all = parent.role?.value === 'StaticText' ? [] : (parent.childIds ?? []);
    const ids =
      all.length > (focus.texts ? LONG_LIST : SHORT_LIST) ? keptOf(all, wanted, !!focus.texts) : all;
    if (ids.length < all.length) tree.cut.add(parent.nodeId);
    if (ids.length === 0 || tree.nodes.length > MAX_NODES) return;
    const children = await fetchChildren(session, parent, ids);
    tree.nodes.push(...children);
    await Promise.all(children.map(descend));
  };
  await descend(root);
  return tree.nodes.length > MAX_NODES ? undefined : tree;
}

/** Undefined if only the whole tree will do. */
export async function readPart(session: CDPSession, focus: Focus): Promise<PartialTree | undefined> {
  await session.send('Accessibility.enable');
  if (!focus.texts?.length) return readRound(session, focus, { holders: [], texts: [] });
  const objectGroup = randomUUID();
  try {
    const sifted = await sift(session, focus.texts, objectGroup);
    const tree = sifted && (await readRound(session, focus, sifted));
    // In a list that was drawn anew meanwhile, the words are in other rows than those that were read.
    return tree && (await sifted.stillHold?.()) ? tree : undefined;
  } finally {
    session.send('Runtime.releaseObjectGroup', { objectGroup }).catch(() => undefined);
  }
}
