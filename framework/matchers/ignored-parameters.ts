import { AxspecError } from '../base/errors.js';
import { didYouMean, nearest } from '../base/suggestions.js';
import { indented, quote } from '../base/wording.js';
import { describeMatch, type TextMatch } from '../engine/find/names.js';
import type { Parameter } from '../plug-in/host/host.js';
import { namesOf } from '../plug-in/host/parameter-names.js';
import type { App } from '../ui/app.js';

/** A name that no parameter has is an error. */
export function notIgnored(app: App, all: readonly Parameter[], ignore: readonly TextMatch[]): Parameter[] {
  const ignored = ignore.flatMap((match) => {
    const test = app.session.compile(match);
    const found = all.filter((one) => namesOf(one).some((name) => test(name)));
    if (found.length > 0) return found;
    const near =
      typeof match === 'string'
        ? nearest(
            match,
            all.map(({ name }) => name),
          )
        : [];
    throw new AxspecError(
      'usage',
      `${app.name} has no parameter ${describeMatch(match)} to ignore.${indented(didYouMean(near.map(quote)))}`,
    );
  });
  return all.filter((parameter) => !ignored.includes(parameter));
}
