/** Whether each control of a hosted plug-in is wired to its parameter. */
import type { Attachment } from '../base/attachment.js';
import { AxspecError, ExpectationError, ignoring } from '../base/errors.js';
import { encodePng } from '../base/png.js';
import { capitalised, indented, plural } from '../base/wording.js';
import type { Handle } from '../driver/fields.js';
import type { Parameter } from '../plug-in/host/host.js';
import { NO_REDRAW, wiresOf, type Wire } from '../plug-in/checks/wiring.js';
import { noteUse } from '../engine/session/control-use.js';
import { Deadline, type TimeoutOption } from '../engine/wait/deadline.js';
import type { EditorView } from '../plug-in/view/editor-view.js';
import { findDeaf } from '../plug-in/checks/reopening.js';
import type { TextMatch } from '../engine/find/names.js';
import { currentScenario } from '../engine/context/scenario-context.js';
import { outline, toPixels } from '../evidence/bitmap.js';
import { App } from '../ui/app.js';
import { Locator } from '../ui/locator.js';
import { editorOf } from '../plug-in/hosted.js';
import { puttingBack } from '../plug-in/host/putting-back.js';
import { mentionOf, namesOf, titleOf } from '../plug-in/host/parameter-names.js';

export interface WiringOptions extends TimeoutOption {
  /** Locators, or names of controls or parameters. */
  ignore?: readonly (Locator | TextMatch)[];
}

const CLAIM = 'Every control should be wired to its parameter';
const OUTLINE = 3;

type Named = Pick<Wire, 'handle' | 'names'>;

/** A miswired control is not in the tree, so a locator also counts by its name. */
async function ignoredBy(app: App, { ignore = [] }: WiringOptions): Promise<(wire: Named) => boolean> {
  const handles: Handle[] = [];
  const names = ignore.flatMap((some) => (some instanceof Locator ? [] : [some]));
  for (const { query, stages } of ignore.filter((some) => some instanceof Locator)) {
    handles.push(...(await query.all()).matches.map(({ node }) => node.handle));
    const [stage, further] = stages;
    if (stage?.type === 'find' && stage.name !== undefined && !further) names.push(stage.name);
  }
  const tests = names.map((name) => app.session.compile(name));
  return ({ handle, names: own }) =>
    (!!handle && handles.includes(handle)) || tests.some((test) => own.some((name) => test(name)));
}

async function pictureOf(
  view: EditorView,
  { title, frame }: Pick<Wire, 'title' | 'frame'>,
): Promise<Attachment> {
  const picture = await view.waitUntilStill(frame);
  outline(picture, toPixels(picture, frame), OUTLINE);
  return { name: capitalised(title), mediaType: 'image/png', body: await encodePng(picture) };
}

const listOf = (parameters: readonly Parameter[]): string => parameters.map(mentionOf).join(', ');

async function check(app: App, options: WiringOptions): Promise<void> {
  const { session } = app;
  const editor = editorOf(app);
  const isIgnored = await ignoredBy(app, options);
  // A fade would pass for a redraw.
  await session.driver.waitOutSplash?.();
  await editor.discover();
  const view = await editor.view();
  if (!view) throw new AxspecError('not-found', `${CLAIM}, but ${session.settings.name} has no editor open.`);
  await view.bringToFront();
  // Published controls can be checked without the permission for pictures.
  await editor.redraws.begin(view).catch(ignoring('permission'));

  let offenders = 0;
  const faults: string[] = [];
  const pictures: Attachment[] = [];
  const blame = async (wire: Pick<Wire, 'title' | 'frame'>, found: readonly string[]): Promise<void> => {
    faults.push(...found.map((fault) => `${capitalised(wire.title)} ${fault}.`));
    offenders++;
    const picture = await pictureOf(view, wire).catch(ignoring('permission'));
    if (picture) pictures.push(picture);
  };
  const { wires, leftOut } = await editor.experimenting(() =>
    wiresOf(session, view, () => new Deadline(options)),
  );
  const checked = wires.filter((wire) => !isIgnored(wire));
  for (const wire of checked) {
    const found = await editor.experimenting(() => puttingBack(view.host, () => wire.check()));
    if (wire.handle && found.length === 0) await noteUse(session, [wire.handle], 'operated');
    if (found.length > 0) await blame(wire, found);
  }
  await view.waitUntilStill().catch(ignoring('permission'));

  const unwired = (await view.host.parameters()).filter(
    (one) => !wires.some((wire) => wire.index === one.index) && !isIgnored({ names: namesOf(one) }),
  );
  // Opening the editor anew would lose a page that the scenario has turned to.
  const mayReopen = editor.isUntouched && (await editor.matchPublished()).length === 0;
  // One that the search has seen to redraw anything does not ignore the host, though a new editor may show more of it.
  const unseen = unwired.filter(({ index }) => !editor.layout?.shown.includes(index));
  const deaf = mayReopen ? await editor.experimenting(() => findDeaf(view, unseen)) : [];
  for (const { parameter, frame } of deaf)
    await blame({ title: `the ${titleOf(parameter)} control`, frame }, [NO_REDRAW]);
  const bare = unwired.filter(({ index }) => !deaf.some(({ parameter }) => parameter.index === index));
  const total = checked.length + deaf.length;
  const notes = [
    bare.length > 0 && `No control was found for: ${listOf(bare)}.`,
    leftOut.length > 0 && `Not checked: ${leftOut.join('; ')}.`,
  ].filter((note) => typeof note === 'string');
  if (total === 0) {
    const why = wires.length === 0 ? 'none was found' : 'all that were found are ignored';
    throw new ExpectationError('not-found', `${CLAIM}, but ${why}.${indented(notes)}`);
  }
  if (faults.length === 0) {
    currentScenario().log([`${plural(checked.length, 'control')} checked.`, ...notes].join(' '));
    if (bare.length > 0)
      currentScenario().warn(
        `The wiring check did not cover ${listOf(bare)}, for which no control was found.` +
          indented(['If there is one, place it with "regions" in the config. If not, ignore the parameter.']),
      );
    return;
  }
  currentScenario().setEvidenceTarget({
    driver: session.driver,
    handles: [],
    title: CLAIM,
    evidence: pictures,
  });
  const count = `${offenders} of ${total} ${offenders === 1 ? 'is' : 'are'} not`;
  throw new ExpectationError('wrong-value', `${CLAIM}. ${count}:${indented([...faults, ...notes])}`);
}

export function isWired(app: unknown, negated: boolean, options: WiringOptions = {}): Promise<void> {
  if (!(app instanceof App)) throw new AxspecError('usage', 'toBeWired() takes an app.');
  if (negated) throw new AxspecError('usage', 'toBeWired() has no opposite.');
  return app.session.step(CLAIM, () => check(app, options));
}
