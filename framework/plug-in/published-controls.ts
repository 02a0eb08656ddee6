/** The published controls of one editor, each bound to its parameter when that is first needed. */
import type { Driver } from '../driver/driver.js';
import type { Handle, Role } from '../driver/fields.js';
import type { Host } from './host/host.js';
import { PublishedControl } from './published-control.js';
import { matchToParameters, publishedElements, type Match } from './published-search.js';
import type { EditorView } from './view/editor-view.js';

/** Of several controls for one parameter, the one that a person would call by its name comes first. */
const RANKS: readonly Role[] = ['slider', 'combobox', 'checkbox', 'switch', 'spinbutton', 'button'];

export class PublishedControls {
  private readonly matches = new Map<Handle, Match>();
  private readonly bindings = new Map<Handle, PublishedControl>();

  constructor(
    private readonly host: Host,
    private readonly driver: Driver,
    private readonly window: Handle,
  ) {}

  bindingOf(handle: Handle): PublishedControl | undefined {
    return this.bindings.get(handle);
  }

  /** Those that show now. `isNew` is set if any of them has only now been matched to the parameters. */
  async match(view: EditorView): Promise<{ all: Match[]; isNew: boolean }> {
    const elements = view.screen.published ? await publishedElements(view, this.driver, this.window) : [];
    const fresh = elements.filter(({ handle }) => !this.matches.has(handle));
    for (const match of await matchToParameters(view, this.driver, fresh))
      this.matches.set(match.handle, match);
    const all = elements.flatMap((element) => {
      const match = this.matches.get(element.handle);
      return match ? Object.assign(match, element) : [];
    });
    if (fresh.length > 0) await this.bind(all);
    return {
      all: all.filter(({ isPlain, links }) => !isPlain || links.some(({ scale }) => scale)),
      isNew: fresh.length > 0,
    };
  }

  private async bind(matches: readonly Match[]): Promise<void> {
    const parameters = await this.host.parameters();
    const ranked = matches.filter(({ role }) => RANKS.includes(role));
    const bound = new Set<number>();
    for (const match of ranked.sort((a, b) => RANKS.indexOf(a.role) - RANKS.indexOf(b.role))) {
      const { handle, role, links } = match;
      // A check mark that is on while its parameter is off would give the parameter's name the opposite meaning.
      const mayLackScale = role === 'slider' || role === 'spinbutton';
      const link =
        links.find(({ scale }) => scale) ?? (mayLackScale && links.length === 1 ? links[0] : undefined);
      const parameter = parameters.find(({ index }) => index === link?.index);
      if (!link || !parameter || bound.has(link.index)) continue;
      bound.add(link.index);
      if (!this.bindings.has(handle))
        this.bindings.set(handle, new PublishedControl(this.host, this.driver, match, parameter, link.scale));
    }
  }
}
