import type { Alias, Driver, Omission, WalkedNode, WalkField, WalkOptions } from '../../driver/driver.js';
import type { Field, Fields, Handle, Reading, Role } from '../../driver/fields.js';

/** What is worked out for a tree without a look at any description. */
const BY_NAMES_ALONE = ['neighbourhoods', 'guesses'];

/** One element in a `Tree`. */
export class UiNode {
  readonly children: UiNode[] = [];
  /** It and all its ancestors are visible. */
  readonly visible: boolean;
  readonly depth: number;
  readonly handle: Handle;
  readonly fields: Reading<WalkField>;
  readonly alias: Alias | undefined;
  readonly inferred: boolean;
  readonly truncated: boolean;
  readonly omits: readonly Omission[];
  /** The index after its last descendant. */
  end = 0;
  /** It vanished after the walk. */
  gone = false;

  constructor(
    walked: WalkedNode,
    readonly parent: UiNode | undefined,
    /** Its place in document order. */
    readonly index: number,
  ) {
    this.handle = walked.handle;
    this.fields = walked.fields;
    this.alias = walked.alias;
    this.inferred = walked.inferred ?? false;
    this.truncated = walked.truncated ?? false;
    this.omits = walked.omits ?? [];
    this.visible = !parent || (parent.visible && walked.fields.state.visible);
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get role(): Role {
    return this.fields.role;
  }

  get name(): string {
    return this.fields.name;
  }

  /** Nearest first. */
  ancestors(): UiNode[] {
    const found: UiNode[] = [];
    for (let node = this.parent; node; node = node.parent) found.push(node);
    return found;
  }

  /** What is inside the nameless boxes that hold nothing else. */
  unwrapped(): UiNode {
    const [only, other] = this.children;
    const isBox = this.name === '' && ['generic', 'group', 'status'].includes(this.role);
    return isBox && only && !other ? only.unwrapped() : this;
  }

  holds(other: UiNode): boolean {
    return other.index > this.index && other.index < this.end;
  }

  /** The innermost window or dialog that is or holds it; failing that, its top-level element. */
  window(): UiNode | undefined {
    return [this, ...this.ancestors()].find(
      (node) => node.role === 'window' || node.role === 'dialog' || node.depth === 1,
    );
  }
}

/** An app's elements at one moment. Fields beyond role, name and state are read when somebody needs them. */
export class Tree {
  readonly nodes: UiNode[] = [];
  readonly root: UiNode;
  /** It changes without events. */
  readonly silent: boolean;
  /** Set if it answers one query only, since rows that can't matter to it were left out. It has their texts. */
  readonly unread: readonly string[] | undefined;
  /** Controls of other kinds than the sought one were not read again. */
  readonly abridged: boolean;
  private readonly byHandle = new Map<Handle, UiNode>();
  private readonly derived = new Map<string, unknown>();
  private readonly gathering = new Map<string, { nodes: Set<UiNode>; done: Promise<void> }>();

  static async read(driver: Driver, options: WalkOptions<Field> & { root?: Handle }): Promise<Tree> {
    return new Tree(driver, await driver.walk<Field>(options.root ?? driver.root, options));
  }

  constructor(
    readonly driver: Pick<Driver, 'read' | 'raw' | 'walk' | 'whyNoWindow'>,
    walked: WalkedNode,
  ) {
    this.root = this.add(walked, undefined);
    this.silent = walked.silent ?? false;
    this.unread = walked.unread;
    this.abridged = walked.abridged ?? false;
  }

  private add(walked: WalkedNode, parent: UiNode | undefined): UiNode {
    const node = new UiNode(walked, parent, this.nodes.length);
    this.nodes.push(node);
    this.byHandle.set(node.handle, node);
    for (const child of walked.children) node.children.push(this.add(child, node));
    node.end = this.nodes.length;
    return node;
  }

  /** Whether a very long list was read in part only. */
  get isPartial(): boolean {
    return this.once('partial', () => !this.unread && this.nodes.some((node) => node.truncated));
  }

  nodeOf(handle: Handle): UiNode | undefined {
    return this.byHandle.get(handle);
  }

  /** Whether an element of a later tree is surely not one that this tree had, or left out of a long list. */
  isNew(later: UiNode): boolean {
    const wasCut = ({ handle }: UiNode): boolean => this.nodeOf(handle)?.truncated ?? false;
    return !this.nodeOf(later.handle) && !(this.unread && later.ancestors().some(wasCut));
  }

  descendants(node: UiNode): UiNode[] {
    return this.nodes.slice(node.index + 1, node.end);
  }

  /** Reads those fields that the nodes don't have yet. Calls that come together for the same fields are one batch. */
  async load(nodes: readonly UiNode[], ...fields: Field[]): Promise<void> {
    const lacking = nodes.filter((node) => !node.gone && fields.some((field) => !(field in node.fields)));
    if (lacking.length === 0) return;
    const key = fields.join();
    const batch = this.gathering.get(key) ?? {
      nodes: new Set(),
      done: Promise.resolve().then((): Promise<void> => {
        this.gathering.delete(key);
        return this.readInto([...batch.nodes], fields);
      }),
    };
    this.gathering.set(key, batch);
    for (const node of lacking) batch.nodes.add(node);
    return batch.done;
  }

  private async readInto(lacking: readonly UiNode[], fields: readonly Field[]): Promise<void> {
    const readings = await this.driver.read(
      lacking.map((node) => node.handle),
      fields.filter((field) => lacking.some((node) => !(field in node.fields))),
    );
    lacking.forEach((node, i) => {
      const reading = readings[i];
      if (reading) Object.assign(node.fields, { ...reading, ...node.fields });
      else node.gone = true;
    });
  }

  /** Takes in a node's new names. */
  rename(node: UiNode, names: Pick<Fields, 'name' | 'description' | 'help'>): void {
    const { name, description, help } = names;
    // Many a knob's tooltip holds its value, and changes with every move.
    const kept = name === node.name ? BY_NAMES_ALONE : [];
    Object.assign(node.fields, { name, description, help });
    for (const key of this.derived.keys()) if (!kept.includes(key)) this.derived.delete(key);
  }

  /** Works something out once for this tree. */
  once<T>(key: string, derive: () => T): T {
    if (!this.derived.has(key)) this.derived.set(key, derive());
    return this.derived.get(key) as T;
  }
}
