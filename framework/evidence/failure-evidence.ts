import type { Driver } from '../driver/driver.js';
import { messageOf } from '../base/errors.js';
import type { EvidenceTarget } from '../engine/context/scenario-context.js';
import { Tree } from '../engine/find/tree.js';
import { textAttachment, type Attachment } from '../base/attachment.js';
import type { TreeCache } from '../engine/session/tree-cache.js';
import { treeForEvidence } from './evidence-tree.js';
import { picturesOf } from './pictures.js';
import { treeText } from './tree-text.js';

/** A picture shows the screen, so the app has to be on top. One that is there already keeps its pop-ups. */
async function uncover(driver: Driver): Promise<void> {
  if (!(await driver.isActive())) await driver.activate();
}

/** Pictures, the tree and the output of an app. What can't be had is noted, and never hides the failure itself. */
export async function evidenceOf(
  driver: Driver,
  target: EvidenceTarget | undefined,
  { answering = true, cache }: { answering?: boolean; cache?: TreeCache } = {},
): Promise<Attachment[]> {
  const missing: string[] = [];
  const optional = <T>(what: string, getting: Promise<T>): Promise<T | undefined> =>
    getting.catch((error: unknown) => void missing.push(`No ${what}: ${messageOf(error)}`));

  const attachments: Attachment[] = [];
  if (answering && !driver.ended) {
    await uncover(driver).catch(() => undefined);
    const marked = target?.handles ?? [];
    const tree = await optional('tree or pictures', treeForEvidence(driver, cache, marked));
    if (tree) {
      attachments.push(...((await optional('pictures', picturesOf(driver, tree, target))) ?? []));
      attachments.push(textAttachment('Accessibility tree', treeText(tree, marked)));
    }
  }
  attachments.push(...(driver.evidence?.() ?? []));
  attachments.push(textAttachment('App output', driver.output() || '(none)'));
  if (missing.length > 0) attachments.push(textAttachment('Missing evidence', missing.join('\n')));
  return attachments;
}

export const STEP_PICTURE = 'After the step';

/** The window alone. A picture that can't be had is no reason to fail a step. */
export function pictureAfterStep(driver: Driver, target: EvidenceTarget | undefined): Promise<Attachment[]> {
  return Tree.read(driver, {
    hidden: false,
    fields: ['frame'],
    about: { texts: [], handles: target?.handles },
  })
    .then(async (tree) =>
      (await picturesOf(driver, tree, target))
        .slice(-1)
        .map((picture) => ({ ...picture, name: STEP_PICTURE })),
    )
    .catch(() => []);
}
