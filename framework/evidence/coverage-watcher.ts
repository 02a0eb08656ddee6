/** Gathers coverage while the tests run. It only reads, and leaves the tree that steps use alone. */
import type { Driver } from '../driver/driver.js';
import type { Handle } from '../driver/fields.js';
import { hasArea, intersection } from '../driver/geometry.js';
import { BUTTONS, roles, VALUE_CONTROLS } from '../driver/roles.js';
import type { Use, UseWatcher } from '../engine/session/control-use.js';
import { Addresses, phraseOf } from '../engine/find/address.js';
import { isInPopUp, kindOf } from '../engine/find/kinds.js';
import { Tree, type UiNode } from '../engine/find/tree.js';
import type { AppSession } from '../engine/session/session.js';
import type { Coverage } from './coverage.js';

/** Rows are data, and menus are closed whenever a step is over. */
const COUNTED = roles(...BUTTONS, ...VALUE_CONTROLS, 'tab', 'link', 'parameter');

const isCounted = (node: UiNode): boolean =>
  COUNTED.has(node.role) && node.parent?.role !== 'combobox' && !isInPopUp(node);

/** A plug-in's parameters lie in no window, and are listed together. */
const holderOf = (node: UiNode): UiNode | undefined =>
  node.role === 'parameter' ? node.parent : node.window();

/** The name of the tab in front, of the nearest row of tabs that shares a container with the node. */
function pageOf(node: UiNode, all: readonly UiNode[]): string {
  const fronts = all.filter(
    ({ role, fields: { state } }) => role === 'tab' && (state.selected || state.checked === true),
  );
  const holders = node.role === 'tab' ? [] : node.ancestors();
  const [front] = holders.flatMap((holder) =>
    fronts.filter(({ parent }) => parent === holder || parent?.parent === holder),
  );
  return front?.name ?? '';
}

/** What is known of one launch. */
interface Known {
  /** The elements at the last look. Only the counted ones have a key. */
  elements: Map<Handle, { name: string; key?: string }>;
  /** Titles change with the preset or the document, so a window keeps its first. */
  titles: Map<Handle, string>;
  /** The tab that was in front when a control was first seen. */
  pages: Map<Handle, string>;
}

export class CoverageWatcher implements UseWatcher {
  private readonly launches = new WeakMap<Driver, Known>();

  constructor(private readonly coverage: Coverage) {}

  async look(session: AppSession): Promise<void> {
    // An app that has quit or hangs is for the next step to report.
    await this.survey(session).catch(() => undefined);
  }

  async identify(
    session: AppSession,
    { handle, name }: { handle: Handle; name?: string },
  ): Promise<(use: Use) => void> {
    const before = this.knownOf(session).elements.get(handle);
    if (!before || (name !== undefined && name !== before.name)) await this.look(session);
    const key = this.knownOf(session).elements.get(handle)?.key;
    return (use) => {
      if (key !== undefined) this.coverage.record(key, use);
    };
  }

  private knownOf({ driver }: AppSession): Known {
    const known = this.launches.get(driver) ?? { elements: new Map(), titles: new Map(), pages: new Map() };
    this.launches.set(driver, known);
    return known;
  }

  private async survey(session: AppSession): Promise<void> {
    const known = this.knownOf(session);
    const tree = await Tree.read(session.driver, { hidden: false });
    const nodes = tree.nodes.filter(isCounted);
    const keys = new Map(nodes.map((node) => [node, known.elements.get(node.handle)?.key]));
    const isNew = ({ handle, name }: UiNode): boolean => known.elements.get(handle)?.name !== name;
    if (nodes.some(isNew)) {
      const addresses = await Addresses.of({ tree, compile: session.compile }, nodes);
      for (const window of new Set(nodes.flatMap((node) => holderOf(node) ?? []))) {
        const title = window === tree.root ? 'Parameters' : (known.titles.get(window.handle) ?? window.name);
        const own = nodes.filter((node) => holderOf(node) === window);
        // Qt gives the handle of a closed dialog to the next.
        if (window.role === 'window') known.titles.set(window.handle, title);
        const place = [...new Set([session.settings.name, title])].filter(Boolean).join(' > ');
        const named = await this.addControls(addresses, place, own, known);
        for (const [node, key] of named) keys.set(node, key);
        await tree.load([window], 'frame');
        await this.addView(session.driver, place, window, named).catch(() => undefined);
      }
    }
    known.elements = new Map(
      tree.nodes.map((node) => [node.handle, { name: node.name, key: keys.get(node) }]),
    );
  }

  private async addControls(
    addresses: Addresses,
    place: string,
    nodes: readonly UiNode[],
    known: Known,
  ): Promise<Map<UiNode, string>> {
    const twins = new Map<string, number>();
    const keys = new Map<UiNode, string>();
    for (const node of nodes) {
      const [scope, name] = [addresses.lastingScopeOf(node), addresses.lastingNameOf(node)];
      // Pages often have no name of their own, and controls of the same names.
      const page = known.pages.get(node.handle) ?? pageOf(node, nodes);
      known.pages.set(node.handle, page);
      const identity = JSON.stringify([place, page, scope, name, node.role]);
      const position = (twins.get(identity) ?? 0) + 1;
      twins.set(identity, position);
      const key = `${identity}${position}`;
      keys.set(node, key);
      if (this.coverage.data.controls.has(key)) continue;
      const target = (await addresses.targetOf(node)) ?? { name, kind: kindOf(node), scope };
      this.coverage.add(key, { place, phrase: phraseOf(target), page });
    }
    return keys;
  }

  private async addView(
    driver: Driver,
    place: string,
    window: UiNode,
    keys: Map<UiNode, string>,
  ): Promise<void> {
    const area = window.fields.frame;
    if (!hasArea(area)) return;
    const frames = new Map(
      [...keys].flatMap(([{ fields }, key]) =>
        hasArea(fields.frame) && intersection(fields.frame, area) ? [[key, fields.frame] as const] : [],
      ),
    );
    if (this.coverage.lacks({ place, frames }))
      this.coverage.addView({ place, frames, capture: await driver.capture(area) });
  }
}
