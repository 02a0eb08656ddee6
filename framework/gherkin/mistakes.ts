/** The checks that `axspec run` makes of a feature, for the files that plain cucumber-js has read. */
import type { Envelope } from '@cucumber/messages';
import { hasKind } from '../base/errors.js';
import { blankOutcome, standInResult, type TestResult } from '../results/result.js';
import { parseFeature } from './parse.js';
import { isStepOf, type Library } from './support-library.js';

const NAME = 'A mistake in the feature';

export class MistakeFinder {
  /** The files that have one. */
  readonly files: string[] = [];
  private readonly sources = new Map<string, string>();

  constructor(
    private readonly library: Pick<Library, 'stepDefinitions'>,
    private readonly warn: (text: string) => void,
  ) {}

  /** Gives a broken result for a file that `axspec run` would refuse. */
  take({ source, gherkinDocument }: Envelope): TestResult | undefined {
    if (source) this.sources.set(source.uri, source.data);
    const file = gherkinDocument?.uri;
    if (!file) return undefined;
    try {
      const parsed = parseFeature(this.sources.get(file) ?? '', file, gherkinDocument.feature?.language);
      parsed.checkDescriptions(isStepOf(this.library));
      parsed.warnings.forEach((text) => this.warn(text));
      return undefined;
    } catch (error) {
      if (!hasKind(error, 'usage')) throw error;
      this.files.push(file);
      const { feature } = gherkinDocument;
      const place = { suites: [feature?.name || file], file, line: feature?.location.line ?? 1 };
      return standInResult(
        { id: `${file} ${NAME}`, kind: 'feature', name: NAME, ...place },
        blankOutcome('broken', { status: 'broken', kind: 'usage', message: error.message }),
      );
    }
  }
}
