import { quote } from '../../base/wording.js';
import type { Value } from '../../driver/fields.js';
import { LABELS, VALUE_CONTROLS } from '../../driver/roles.js';
import { allNames, CONTROL_TIERS, hasBorrowedName } from '../find/naming.js';
import { foldName } from '../find/names.js';
import { kindOf } from '../find/kinds.js';
import type { Search } from '../find/resolve.js';
import type { Tree, UiNode } from '../find/tree.js';
import { distance, hasArea, overlapX, overlapY, SAME_GAP } from '../../driver/geometry.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import { hasManySteps, isUnit, marksAnEnd, WordHistory, type WordKind } from './fixed-words.js';
import { perControl } from '../session/per-control.js';
import { doubtAboutThumbs } from './range-sliders.js';
import { shownValue, valueOf, type ExpectedValue } from '../values/compare.js';
import { readNoteLength } from '../values/musical.js';
import { isClose, isReadout, readQuantities } from '../values/quantity.js';
import { learnFormat, readingsOf, type NumberFormat, type ShownValue } from '../values/separators.js';

/** A longer text is a sentence, and no value. */
const MAX_WORD = 24;

const formatOf = perControl<NumberFormat>(() => ({}));
const historyOf = perControl(() => new WordHistory());

const isValueText = (text = ''): boolean => readQuantities(text).length > 0 || !!readNoteLength(text);

/** Beside a flat slider, or above or below any other, and clearly nearer to it than to the other sliders. */
function belongsTo(readout: UiNode, slider: UiNode, others: readonly UiNode[]): boolean {
  const [place, own] = [readout.fields.frame, slider.fields.frame];
  if (!hasArea(place) || !hasArea(own)) return false;
  const aligned = (kindOf(slider) === 'slider' ? overlapY : overlapX)(place, own) > 0;
  const isFarther = ({ fields: { frame } }: UiNode): boolean =>
    !hasArea(frame) || distance(place, frame) > distance(place, own) + SAME_GAP;
  return aligned && others.every(isFarther);
}

/** Logic titles the field beside its "volume fader" as "volume fader level, 0.0 dB". */
function isTitledAfter(slider: UiNode, { name }: UiNode): boolean {
  const [, subject, shown = ''] = /^(.+?)(?: (?:level|value|display|readout))?, (.+)$/.exec(name) ?? [];
  return !!subject && [slider.name, slider.fields.description].includes(subject) && isReadout(shown);
}

/** Of the labels that hold a word, those that may be the slider's value, such as "Saw", and are nobody's caption. */
async function wordReadouts(
  tree: Tree,
  slider: UiNode,
  words: UiNode[],
  beside: UiNode[],
): Promise<UiNode[]> {
  const controls = [slider, ...beside.filter(({ role }) => VALUE_CONTROLS.has(role))];
  const names = await allNames(tree, controls, CONTROL_TIERS);
  const key = (name: string): string => ` ${foldName(name).toLowerCase()} `;
  // A control that has a name of its own needs no label, so the one beside it may be its value.
  const captionsOf = (control: UiNode): string[] =>
    (control.name && !hasBorrowedName(control) ? [control.name] : (names.get(control) ?? [])).map(key);
  const isCaptionOf = (control: UiNode, { name }: UiNode): boolean =>
    captionsOf(control).some(
      (caption) => caption === key(name) || (!control.name && caption.includes(key(name))),
    );
  const free = words.filter(
    (word) =>
      word.name.length <= MAX_WORD &&
      !/[:：]\s*$/.test(word.name) &&
      !isUnit(word.name) &&
      !isCaptionOf(slider, word) &&
      !marksAnEnd(word, slider, beside) &&
      !controls.some((control) => captionsOf(control).includes(key(word.name))),
  );
  const isCaption = (word: UiNode): boolean => isCaptionOf(slider, word);
  // Where the slider's name is not on show, a word that comes before it is its caption in other words.
  return words.some(isCaption) ? free : free.filter(({ index }) => index > slider.index);
}

/** The outermost element that holds nothing but the node. */
const boxOf = (node: UiNode): UiNode => (node.parent?.children.length === 1 ? boxOf(node.parent) : node);

function neighboursOf(node: UiNode): UiNode[] {
  const inner = boxOf(node);
  return (inner.parent?.children ?? [])
    .filter((sibling) => sibling !== inner)
    .map((sibling) => sibling.unwrapped());
}

/** The one element in a slider's container that shows its value. Where the slider has company, frames decide. */
async function readoutOf(tree: Tree, node: UiNode): Promise<UiNode | undefined> {
  const beside = neighboursOf(node);
  const captioned = beside.filter(({ role, name }) => role === 'textbox' && name.includes(', '));
  if (captioned.length > 0) {
    await tree.load([node, ...captioned], 'description', 'frame');
    const [own, other] = captioned.filter(
      (field) => isTitledAfter(node, field) && belongsTo(field, node, []),
    );
    if (own && !other) return own;
  }
  const others = beside.filter(({ role }) => role === 'slider');
  const labels = beside.filter(({ role, name }) => LABELS.has(role) && name.trim() !== '');
  const words = labels.filter(({ name }) => !isValueText(name) && !isReadout(name));
  const fields = beside.filter(({ role, name }) => role === 'textbox' && ['', node.name].includes(name));
  await tree.load(fields, 'value');
  const own = async (candidates: UiNode[]): Promise<UiNode[]> => {
    if (candidates.length === 0 || (others.length === 0 && words.length <= 1)) return candidates;
    await tree.load([node, ...others, ...candidates], 'frame');
    return candidates.filter((readout) => belongsTo(readout, node, others));
  };
  const numbers = await own([
    ...beside.filter(({ role }) => role === 'spinbutton'),
    ...labels.filter(({ name }) => isReadout(name) && isValueText(name)),
    ...fields.filter((field) => isValueText(field.fields.value?.text)),
  ]);
  if (numbers.length > 0) return numbers.length === 1 ? numbers[0] : undefined;
  // "A2" and "L1" may also be captions.
  const rest = await own(labels.filter(({ name }) => !isReadout(name)));
  const free =
    rest.length > 0 ? await wordReadouts(tree, node, [...new Set([...rest, ...words])], beside) : [];
  const found = rest.filter((label) => free.includes(label));
  const [first, second] = found.length > 1 ? found.filter(({ name }) => isValueText(name)) : found;
  return second ? undefined : first;
}

/** GTK 3 describes a slider by the value that it draws beside it. Elsewhere, a description in words is a tooltip. */
async function drawsDescription(
  { session: { driver } }: ElementQuery,
  { search }: Control,
): Promise<boolean> {
  if (driver.platform !== 'linux') return false;
  const toolkit = await search.tree.once('toolkit', () => driver.raw(driver.root).attribute('ToolkitName'));
  return toolkit === 'gtk' || toolkit === 'GAIL';
}

/** What a slider's readout shows, if it has one. */
async function readoutText(
  query: ElementQuery,
  control: Control,
  value: Value,
): Promise<{ text?: string; kind: WordKind }> {
  const { session } = query;
  const readIn = async ({ tree }: Search) => {
    const slider = tree.nodeOf(control.node.handle);
    const find = () => (slider ? readoutOf(tree, slider) : undefined);
    const readout = await tree.once(`readout of ${slider?.index}`, find);
    return readout && session.peek(readout.handle, 'role', 'name', 'state', 'value');
  };
  const lacksNeighbours = control.search.tree.unread && boxOf(control.node).parent?.truncated;
  let reading = lacksNeighbours ? null : await readIn(control.search);
  // A page makes a new text for each value.
  if (reading === null) reading = await readIn(await session.cache.readTree({ hidden: false }));
  const text = reading ? shownValue(valueOf(reading)) : undefined;
  const kind = text ? historyOf(session, control.node).judge(text, value) : 'fixed';
  if (isValueText(text)) return { text, kind: 'readout' };
  const { description } = await query.reread(control, 'description');
  const isDrawn =
    isValueText(description) || (description !== '' && (await drawsDescription(query, control)));
  return isDrawn ? { text: description, kind: 'readout' } : { text, kind };
}

/** Whether the slider's own text is no more than its raw number, or lacks the unit that the test names. */
function needsReadout({ text, number }: Value, expected: string | RegExp): boolean {
  if (!text) return true;
  const [own] = readQuantities(text);
  if (own?.unit !== '') return false;
  const isBare = typeof expected !== 'string' || readQuantities(expected)[0]?.unit === '';
  return !isBare || isClose(own.written, number ?? NaN);
}

/** The value, with how the control writes numbers. One that has no raw number to go by is taken to write as its app does. */
async function withFormat(
  { session }: ElementQuery,
  { node, search: { tree } }: Control,
  value: Value,
): Promise<ShownValue> {
  if (!/\d/.test(value.text ?? '')) return value;
  const format = formatOf(session, node);
  learnFormat(format, value.text ?? '');
  if (value.number === undefined && readingsOf({ ...value, format }).length > 1) {
    const peers = tree.nodes.filter(({ role }) => role === node.role);
    await tree.load(peers, 'value');
    const marks = peers.flatMap(({ fields }) => {
      const theirs: NumberFormat = {};
      learnFormat(theirs, fields.value?.text ?? '');
      return theirs.decimalMark ?? [];
    });
    if (new Set(marks).size === 1) format.decimalMark = marks[0];
  }
  return { ...value, format };
}

/**
 * Reads a control's value. Where a test names a text and the slider shows none of its own, its readout's text stands
 * in. `own` is the control's value, if that was read just now.
 */
export async function readValue(
  query: ElementQuery,
  control: Control,
  expected: ExpectedValue | RegExp,
  own?: Value,
): Promise<ShownValue> {
  const { node } = control;
  const value = own ?? (await query.reread(control, 'value')).value;
  if (node.role !== 'slider') return withFormat(query, control, value);
  const doubt = doubtAboutThumbs(query, control, value);
  if (doubt) return { ...value, doubt };
  const isText = typeof expected === 'string' || expected instanceof RegExp;
  // A later step can then tell whether a word has followed the slider.
  if (!isText) historyOf(query.session, node).begin(() => neighboursOf(node).map(({ name }) => name), value);
  if (!isText || !needsReadout(value, expected)) return withFormat(query, control, value);
  const isNumber = typeof expected === 'string' && readQuantities(expected)[0]?.unit === '';
  const { text, kind } = await readoutText(query, control, value);
  // A word beside a slider that has a text, and nothing but a text, is more likely a caption.
  const counts = !!text && (value.number !== undefined || !value.text || isValueText(text));
  const meansRaw = isNumber && (kind === 'far-end' || (kind === 'unknown' && hasManySteps(value)));
  if (!counts || kind === 'fixed' || meansRaw) return withFormat(query, control, value);
  if (kind === 'readout') return withFormat(query, control, { ...value, text });
  const unsure = `${quote(text)} has not been seen to change, so it may be the value or a fixed label.`;
  return { ...value, text, doubt: `${unsure} A number without quotes is compared with the raw value.` };
}
