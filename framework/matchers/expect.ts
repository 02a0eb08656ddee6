import { expect as jestExpect, type Expect, type MatcherContext } from 'expect';
import { App } from '../ui/app.js';
import type { TimeoutOption } from '../engine/wait/deadline.js';
import type { Comparison, TextMatch } from '../engine/find/names.js';
import type { ValueOptions } from '../ui/locator.js';
import type { ExpectedValue } from '../engine/values/compare.js';
import { requireLocator } from './assertion.js';
import { followsSound, hasAudibleParameters, type AudibleOptions } from './audible.js';
import { clipboard } from './clipboard.js';
import { isAsIn, isBeyond } from './comparisons.js';
import { isFile, isFileContaining } from './files.js';
import * as content from './content.js';
import { matchesControls, type ControlsOptions } from './controls.js';
import { hasOptions, hasRange } from './offer.js';
import { hasOutputLevel, isSilent, type LevelOptions } from './output.js';
import { hasParameters, type ParameterRow } from './parameters.js';
import { count, visibility } from './presence.js';
import { looksLike, type ScreenshotMatchOptions } from './screenshot.js';
import { survivesReload, type ReloadOptions } from './reload.js';
import { seeing } from './seeing.js';
import { softly } from './soft.js';
import { soundsLike } from './sounds-like.js';
import { hasState } from './state.js';
import { reachesWholeRange, type SweepOptions } from './sweep.js';
import { isWired, type WiringOptions } from './wiring.js';

/** Each retries until it holds or its time is up, and has to be awaited. */
export interface UiMatchers {
  toBeVisible(options?: TimeoutOption): Promise<void>;
  toBeHidden(options?: TimeoutOption): Promise<void>;
  toBeEnabled(options?: TimeoutOption): Promise<void>;
  toBeDisabled(options?: TimeoutOption): Promise<void>;
  toBeChecked(options?: TimeoutOption): Promise<void>;
  toBeSelected(options?: TimeoutOption): Promise<void>;
  toBeFocused(options?: TimeoutOption): Promise<void>;
  toBeExpanded(options?: TimeoutOption): Promise<void>;
  toBeEditable(options?: TimeoutOption): Promise<void>;
  toHaveCount(count: number, options?: TimeoutOption): Promise<void>;
  /** A number is compared with the raw value, a text such as "-6 dB" with the shown one. */
  toHaveValue(value: ExpectedValue | RegExp, options?: ValueOptions): Promise<void>;
  /** Strictly more. A text such as "1.2 kHz" is compared with the shown value, in any unit of the same kind. */
  toHaveValueAbove(limit: number | string, options?: TimeoutOption): Promise<void>;
  toHaveValueBelow(limit: number | string, options?: TimeoutOption): Promise<void>;
  /** The value that `remember(name)` kept in this scenario. */
  toBeAsIn(name: string, options?: TimeoutOption): Promise<void>;
  /** For a path, which is relative to the project's folder. */
  toBeAFile(options?: TimeoutOption): Promise<void>;
  toBeAFileContaining(text: string | RegExp, options?: TimeoutOption): Promise<void>;
  toHaveText(text: TextMatch, options?: TimeoutOption & Comparison): Promise<void>;
  /** Also for a whole app: a part of any visible name, text or value. */
  toContainText(text: string | RegExp, options?: TimeoutOption & Comparison): Promise<void>;
  /** For a combo box or a parameter: all its options in their order, or how many it has. */
  toHaveOptions(expected: readonly string[] | number, options?: TimeoutOption): Promise<void>;
  /** The raw range that a slider or a spin button states. */
  toHaveRange(range: { min: number; max: number }, options?: TimeoutOption): Promise<void>;
  /** For a hosted plug-in: all its parameters, in their order. */
  toHaveParameters(parameters: readonly ParameterRow[]): Promise<void>;
  /** Compares an element, a region or a window with the PNG of that name among the baselines. */
  toMatchScreenshot(name: string, options?: ScreenshotMatchOptions): Promise<void>;
  /** For an app or a scope: compares each control's value and state with the baseline of that name. */
  toMatchControls(name: string, options?: ControlsOptions): Promise<void>;
  /** Sets each enabled match to its minimum, middle and maximum, and puts it back. */
  toReachWholeRange(options?: SweepOptions): Promise<void>;
  /** For a hosted plug-in: each control changes its parameter inside one gesture, and follows the host's changes. */
  toBeWired(options?: WiringOptions): Promise<void>;
  /** For a hosted plug-in: moves each parameter off its default, reloads, compares, and puts the values back. */
  toSurviveReload(options?: ReloadOptions): Promise<void>;
  /** For a hosted plug-in: its output stays under -90 dB. */
  toBeSilent(options?: TimeoutOption): Promise<void>;
  /** For a hosted plug-in: the peak of its output, as in `-12` or `"-12 dB"`. */
  toHaveOutputLevel(level: number | string, options?: LevelOptions): Promise<void>;
  /** For a hosted plug-in: renders a probe with the present state, and compares it with the baseline of that name. */
  toSoundLike(name: string): Promise<void>;
  /** For a hosted plug-in: each parameter changes the sound. */
  toHaveAudibleParameters(options?: AudibleOptions): Promise<void>;
  /** For a hosted plug-in: something in its editor moves with the sound, and comes to rest after it. */
  toFollowSound(options?: TimeoutOption): Promise<void>;
  /** For an app: the text on its desktop's clipboard. */
  toHaveClipboard(text: string, options?: TimeoutOption): Promise<void>;
}

declare module 'expect' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- merges into expect's own
  interface Matchers<R extends void | Promise<void>, T = unknown> extends UiMatchers {}
}

/** It throws its own error, with a kind, if the claim does not come to hold. */
type Assertion<Name extends keyof UiMatchers> = (
  received: unknown,
  negated: boolean,
  ...args: Parameters<UiMatchers[Name]>
) => Promise<void>;

const ASSERTIONS: { [Name in keyof UiMatchers]: Assertion<Name> } = {
  toBeVisible: (it, not, options) => visibility(requireLocator(it, 'toBeVisible'), not, options),
  toBeHidden: (it, not, options) => visibility(requireLocator(it, 'toBeHidden'), !not, options),
  toBeEnabled: (it, not, options) => hasState(it, 'enabled', not, options),
  toBeDisabled: (it, not, options) => hasState(it, 'enabled', !not, options),
  toBeChecked: (it, not, options) => hasState(it, 'checked', not, options),
  toBeSelected: (it, not, options) => hasState(it, 'selected', not, options),
  toBeFocused: (it, not, options) => hasState(it, 'focused', not, options),
  toBeExpanded: (it, not, options) => hasState(it, 'expanded', not, options),
  toBeEditable: (it, not, options) => hasState(it, 'editable', not, options),
  toHaveCount: (it, not, expected, options) =>
    count(requireLocator(it, 'toHaveCount'), not, expected, options),
  toHaveValue: (it, not, value, options) =>
    content.value(requireLocator(it, 'toHaveValue'), not, value, options),
  toHaveValueAbove: (it, not, limit, options) =>
    isBeyond(requireLocator(it, 'toHaveValueAbove'), not, 'more', limit, options),
  toHaveValueBelow: (it, not, limit, options) =>
    isBeyond(requireLocator(it, 'toHaveValueBelow'), not, 'less', limit, options),
  toBeAsIn: (it, not, name, options) => isAsIn(requireLocator(it, 'toBeAsIn'), not, name, options),
  toBeAFile: isFile,
  toBeAFileContaining: isFileContaining,
  toHaveText: (it, not, text, options) => content.text(requireLocator(it, 'toHaveText'), not, text, options),
  toContainText: (it, not, text, options) =>
    it instanceof App
      ? seeing(it, not, text, options)
      : content.text(
          requireLocator(it, 'toContainText'),
          not,
          typeof text === 'string' ? { contains: text } : text,
          options,
        ),
  toHaveOptions: (it, not, expected, options) =>
    hasOptions(requireLocator(it, 'toHaveOptions'), not, expected, options),
  toHaveRange: (it, not, range, options) => hasRange(requireLocator(it, 'toHaveRange'), not, range, options),
  toHaveParameters: hasParameters,
  toHaveClipboard: clipboard,
  toMatchScreenshot: (it, not, name, options) =>
    looksLike(requireLocator(it, 'toMatchScreenshot'), not, name, options),
  toMatchControls: matchesControls,
  toBeWired: isWired,
  toSurviveReload: survivesReload,
  toBeSilent: isSilent,
  toHaveOutputLevel: hasOutputLevel,
  toSoundLike: soundsLike,
  toHaveAudibleParameters: hasAudibleParameters,
  toFollowSound: followsSound,
  toReachWholeRange: (it, not, options) =>
    reachesWholeRange(requireLocator(it, 'toReachWholeRange'), not, options),
};

for (const [name, assertion] of Object.entries(ASSERTIONS)) {
  jestExpect.extend({
    async [name](this: MatcherContext, received: unknown, ...args: unknown[]) {
      const negated = this.isNot ?? false;
      await (assertion as (...all: unknown[]) => Promise<void>)(received, negated, ...args);
      return { pass: !negated, message: () => '' };
    },
  });
}

/** Jest's `expect`, with matchers for locators. */
export const expect: Expect & {
  /** A failure is recorded, and fails the scenario at its end. */
  soft: (actual: unknown) => ReturnType<Expect>;
} = Object.assign(jestExpect, { soft: (actual: unknown) => softly(jestExpect(actual)) });
