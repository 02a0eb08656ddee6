import { ROLES, type Role } from '../driver/fields.js';
import { widen, type NarrowRole } from '../driver/roles.js';
import { AxspecError } from '../base/errors.js';
import type { AppSession } from '../engine/session/session.js';
import { splitPath, type TextMatch } from '../engine/find/names.js';
import type { Conditions, Query, SearchOptions } from '../engine/find/query.js';
import { parseTarget, queryOf, type Target } from '../engine/find/target.js';
import type { Locator } from './locator.js';
import { didYouMean, nearest, noSuch } from '../base/suggestions.js';
import { indented, quote } from '../base/wording.js';
import { asPlugIn } from '../plug-in/hosted.js';

export interface RoleOptions
  extends SearchOptions, Pick<Conditions, 'checked' | 'enabled' | 'selected' | 'expanded' | 'value'> {
  name?: TextMatch;
}

export interface TextOptions extends SearchOptions {
  /** The whole text, where a string otherwise matches any part. */
  exact?: boolean;
}

function requireMatch(match: unknown, method: string): void {
  const part = match instanceof Object && ('contains' in match || 'startsWith' in match);
  if (typeof match === 'string' || match instanceof RegExp || part) return;
  throw new AxspecError(
    'usage',
    `${method}() takes a text, a RegExp, { contains } or { startsWith }, not ${String(match)}.`,
  );
}

/** An app or a part of it, in which controls can be sought. */
export abstract class LocatorFactory {
  /** @internal */
  constructor(
    /** @internal */
    readonly session: AppSession,
    /** @internal */
    readonly stages: Query,
  ) {}

  /** @internal */
  protected abstract derive(query: Query): Locator;

  /** @internal */
  protected plus(...stages: Query): Locator {
    return this.derive([...this.stages, ...stages]);
  }

  /** By ARIA role, and by the name that a person would use. */
  getByRole(ariaRole: Role | NarrowRole, options: RoleOptions = {}): Locator {
    const role = widen(ariaRole);
    if (!ROLES.includes(role)) {
      const near = ['knob', 'fader'].includes(role) ? 'slider' : undefined;
      throw new AxspecError('usage', noSuch('role', role, ROLES, near));
    }
    const {
      name,
      includeHidden,
      depth,
      ignoreCase,
      ignoreAccents,
      checked,
      enabled,
      selected,
      expanded,
      value,
    } = options;
    if (name !== undefined) requireMatch(name, 'getByRole');
    const narrowRole = role === ariaRole ? undefined : (ariaRole as NarrowRole);
    const found = this.plus({
      type: 'find',
      role,
      narrowRole,
      name,
      includeHidden,
      depth,
      ignoreCase,
      ignoreAccents,
    });
    const conditions = { checked, enabled, selected, expanded, value };
    return Object.values(conditions).some((condition) => condition !== undefined)
      ? found.filter(conditions)
      : found;
  }

  /** A control of any role, by the name that a person would use. */
  getByName(name: TextMatch, options?: SearchOptions): Locator {
    requireMatch(name, 'getByName');
    return this.plus({ ...options, type: 'find', name });
  }

  /** A control of any role, by its label alone. */
  getByLabel(label: TextMatch, options?: SearchOptions): Locator {
    requireMatch(label, 'getByLabel');
    return this.plus({ ...options, type: 'find', name: label, by: 'label' });
  }

  /** The innermost elements that show the text, as their name or their value. */
  getByText(text: TextMatch, { exact, ...options }: TextOptions = {}): Locator {
    requireMatch(text, 'getByText');
    const name = typeof text === 'string' && !exact ? { contains: text } : text;
    return this.plus({ ...options, type: 'find', name, by: 'text' });
  }

  /** By the identifier that the app's developer gave. */
  getByTestId(id: TextMatch, options?: SearchOptions): Locator {
    requireMatch(id, 'getByTestId');
    return this.plus({ ...options, type: 'find', name: id, by: 'identifier' });
  }

  /** As a step names it: `the 2nd "Cutoff" knob in "DCF1"`. A region of that name comes before any control. */
  locate(target: string | Target): Locator {
    const parsed = typeof target === 'string' ? parseTarget(target) : target;
    const plain = this.stages.length === 0 && !parsed.scope && parsed.position === undefined;
    const drawn = plain && Object.hasOwn(this.session.settings.regions ?? {}, parsed.name);
    // A region that has a parameter's name is the place of its control, and so more than a rectangle.
    return drawn && !Object.hasOwn(asPlugIn(this)?.editor.options.regions ?? {}, parsed.name)
      ? this.getByRegion(parsed.name)
      : this.plus(...queryOf(parsed));
  }

  /** A control that is only drawn, from the `regions` of the app in the config. */
  getByRegion(name: string): Locator {
    const { regions = {} } = this.session.settings;
    const region = Object.hasOwn(regions, name) ? regions[name] : undefined;
    if (!region) {
      const known = didYouMean(nearest(name, Object.keys(regions)).map(quote));
      throw new AxspecError(
        'usage',
        `The config names no region ${quote(name)} for ${this.session.settings.name}.${indented(known)}`,
      );
    }
    const host: Query =
      region.of === undefined
        ? [{ type: 'find', role: 'window', depth: 1 }]
        : queryOf(parseTarget(region.of));
    return this.plus(...host, { type: 'region', name, region });
  }

  /** Everything inside the elements of that name: `"DCF1"`, `"Mixer > Kick"`, or the parts in an array. */
  within(scope: TextMatch | readonly TextMatch[]): Locator {
    const parts = typeof scope === 'string' ? splitPath(scope) : [scope].flat();
    for (const part of parts) requireMatch(part, 'within');
    return this.plus(...parts.map((name) => ({ type: 'scope' as const, name })));
  }

  children(options?: Pick<SearchOptions, 'includeHidden'>): Locator {
    return this.descendants({ ...options, depth: 1 });
  }

  descendants(options?: Pick<SearchOptions, 'includeHidden' | 'depth'>): Locator {
    return this.plus({ ...options, type: 'find' });
  }
}
