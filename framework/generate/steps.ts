/** The steps of generated features, in the words that a person would choose. */
import { quote } from '../base/wording.js';
import { phraseOf } from '../engine/find/address.js';
import type { Target } from '../engine/find/target.js';
import { formatNumber } from '../engine/values/compare.js';
import type { Setting } from './controls.js';
import { cellsOf, tableOf, valueCell, type Step } from './feature-text.js';
import type { Mask } from './moving.js';
import type { Picture } from './survey.js';
import type { Change } from './trial.js';

/** A longer list is only counted. */
const MAX_OPTIONS = 128;
const MAX_LINE = 90;

export const whenStep = (text: string, table?: string[][]): Step => ({ keyword: 'When', text, table });
export const thenStep = (text: string, table?: string[][]): Step => ({ keyword: 'Then', text, table });

function settingsTable(settings: readonly Setting[]): string[][] {
  return tableOf(
    ['control', 'in', 'value', 'within'],
    settings.map(({ target, value, within }) => [
      ...cellsOf(target),
      valueCell(value),
      within === undefined ? '' : formatNumber(within),
    ]),
  );
}

/** A value that a step can't hold needs a table, even for one control. */
function inWords(settings: readonly Setting[]): string | undefined {
  const [only, other] = settings;
  if (!only || other || /[\\\r\n“”„«]/.test(String(only.value))) return undefined;
  const value = typeof only.value === 'number' ? formatNumber(only.value) : quote(only.value);
  return only.within === undefined ? value : `${value} within ${formatNumber(only.within)}`;
}

export function setStep(settings: readonly Setting[]): Step {
  const [[first], value] = [settings, inWords(settings)];
  if (!first || value === undefined) return whenStep('I set these controls:', settingsTable(settings));
  const [phrase, { kind }] = [phraseOf(first.target), first.target];
  if (kind === 'radio button') return whenStep(`I select ${phrase}`);
  if (kind === 'checkbox') return whenStep(`I ${first.value === 'on' ? 'check' : 'uncheck'} ${phrase}`);
  if (kind === 'combo box' && /^".*"$/.test(value)) return whenStep(`I choose ${value} from ${phrase}`);
  return whenStep(`I set ${phrase} to ${value}`);
}

/** Each control must still be as it was when its turn comes, so none can disturb a later one unseen. */
export function changeStep(changes: readonly Change[]): Step {
  if (changes.length < 2) return setStep(changes.map(({ to }) => to));
  const rows = changes.map(({ from, to: { target, value, within } }) => [
    ...cellsOf(target),
    valueCell(from),
    valueCell(value),
    within === undefined ? '' : formatNumber(within),
  ]);
  return whenStep('I change these controls:', tableOf(['control', 'in', 'from', 'to', 'within'], rows));
}

export function checkStep(settings: readonly Setting[]): Step {
  const [[first], value] = [settings, inWords(settings)];
  if (!first || value === undefined) return thenStep('these controls should be:', settingsTable(settings));
  const isSwitch = ['checkbox', 'radio button'].includes(first.target.kind);
  const claim = isSwitch ? `${first.value === 'on' ? '' : 'not '}be checked` : `be ${value}`;
  return thenStep(`${phraseOf(first.target)} should ${claim}`);
}

export function ignoringStep(text: string, masks: readonly Mask[]): Step {
  if (masks.length === 0) return thenStep(text);
  const rows = masks.map((mask) =>
    'kind' in mask ? cellsOf(mask) : ['', '', ...[mask.x, mask.y, mask.width, mask.height].map(String)],
  );
  return thenStep(`${text} ignoring:`, tableOf(['control', 'in', 'x', 'y', 'width', 'height'], rows));
}

export function pictureStep({ target, masks }: Picture, name: string): Step {
  return ignoringStep(`${target ? phraseOf(target) : 'the window'} should look like ${quote(name)}`, masks);
}

export function offerStep(target: Target, options: readonly string[]): Step {
  const claim = `${phraseOf(target)} should offer`;
  if (options.length > MAX_OPTIONS) return thenStep(`${claim} ${options.length} options`);
  const fitsLine = options.join(' | ').length <= MAX_LINE;
  const longest = Math.max(...options.map(({ length }) => length));
  const width = fitsLine ? options.length : Math.max(1, Math.floor(MAX_LINE / (longest + 3)));
  const rows = Array.from({ length: Math.ceil(options.length / width) }, (_, row) =>
    Array.from({ length: width }, (__, column) => options[row * width + column] ?? ''),
  );
  return thenStep(`${claim}:`, rows);
}
