import type { Attachment } from '../../base/attachment.js';
import type { Field, Handle, Reading, Rect } from '../../driver/fields.js';
import { AxspecError } from '../../base/errors.js';
import { noteMatch } from '../session/control-use.js';
import { currentScenario } from '../context/scenario-context.js';
import type { Deadline } from '../wait/deadline.js';
import type { AppSession } from '../session/session.js';
import { noteAbsence } from './explain-absence.js';
import { explainAmbiguity } from '../find/explain.js';
import { WINDOWS } from '../../driver/roles.js';
import type { Effort, Found } from '../session/tree-cache.js';
import { blockedByModal } from '../session/modal.js';
import { blindSpot } from '../session/unlisted-elements.js';
import { describeQuery, type Query } from '../find/query.js';
import { AmbiguousAnchor, isUnique, type Match, type Search } from '../find/resolve.js';
import type { UiNode } from '../find/tree.js';
import { regionIn } from '../find/regions.js';
import { noteSeen } from './seen-names.js';
import { NotYet } from '../wait/waiter.js';
import { capitalised, duration, indented } from '../../base/wording.js';

/** The one element that a query matched, with fields that were read just now. */
export interface Control<F extends Field = never> {
  node: UiNode;
  search: Search;
  now: Reading<F | 'state'>;
}

/** A query on one app. Strictness, and the errors for want of a match, exist here alone. */
export class ElementQuery {
  constructor(
    readonly session: AppSession,
    readonly stages: Query,
  ) {}

  toString(): string {
    return describeQuery(this.stages);
  }

  /** For the start of a sentence. */
  get title(): string {
    return capitalised(this.toString());
  }

  get isRegion(): boolean {
    return this.stages.at(-1)?.type === 'region';
  }

  /** The part of its element's frame that the query means. */
  area(frame: Rect): Rect {
    return this.stages.reduce(
      (area, stage) => (stage.type === 'region' ? regionIn(area, stage.region) : area),
      frame,
    );
  }

  /** Makes these elements the subject of a failure's pictures. */
  setEvidenceTarget(handles: readonly Handle[], evidence?: Attachment[]): void {
    const { driver } = this.session;
    currentScenario().setEvidenceTarget({
      driver,
      handles,
      evidence,
      title: this.toString(),
      area: (frame) => this.area(frame),
    });
  }

  /** Every match, read afresh. */
  async all(effort?: Effort): Promise<Found> {
    const found = await this.orAmbiguousAnchor(this.session.cache.findAll(this.stages, effort));
    if (found instanceof NotYet) throw await found.explain();
    noteSeen(found.search.tree, found.matches.length > 0 ? this.stages : []);
    this.setEvidenceTarget(found.matches.map(({ node }) => node.handle));
    return found;
  }

  /** Every match, for a claim that there are no others. An app that shows nothing at all proves no such claim. */
  async allForCertain({ exact }: Pick<Effort, 'exact'> = {}): Promise<Match[] | NotYet> {
    const { search, matches } = await this.all({ scroll: true, exact, certain: true });
    return (
      (exact || matches.length === 0 ? await this.doubt(search) : undefined) ??
      this.ifReadable(search, matches)
    );
  }

  /** One attempt at a claim that there is a match: nothing if there is one, else why not. */
  async appearance(deadline: Deadline): Promise<NotYet | undefined> {
    const about = this.session.subjectsOf(this.stages);
    const { search, matches } = await this.all({ scroll: true, certain: deadline.left === 0, about });
    if (matches.length > 0) return undefined;
    const doubt = (await this.doubt(search)) ?? this.ifReadable(search, matches);
    return doubt instanceof NotYet ? doubt : this.absence(deadline, search);
  }

  private ifReadable(search: Search, matches: Match[]): Match[] | NotYet {
    const { root } = search.tree;
    const aboutTopLevel = this.stages.some(
      (stage) =>
        stage.type === 'find' && stage.role && (WINDOWS.has(stage.role) || stage.role === 'parameter'),
    );
    const readable = root.children.some((top) => top.children.length > 0) || aboutTopLevel;
    if (readable || matches.length > 0) return matches;
    const { driver, settings } = this.session;
    const cause = driver.drawsUnlisted
      ? 'publishes no content, and axspec reads nothing that is only drawn'
      : 'shows no content';
    const message = `${settings.name} ${cause}, so nothing can be said about ${this.toString()}.`;
    return new NotYet(() => new AxspecError('platform', message));
  }

  /** Why it proves nothing that the tree lacks a match, if so. */
  async doubt(search: Search): Promise<NotYet | undefined> {
    const why = await blindSpot(search, this.stages);
    const message = `Nothing can be said about ${this.toString()}.${indented([why ?? ''])}`;
    return why ? new NotYet(() => new AxspecError('platform', message)) : undefined;
  }

  /** One attempt: the only match, or why there is none. `alone` is for a caller that needs nothing else of the tree. */
  async attempt<F extends Field>(
    deadline: Deadline,
    fields: readonly F[],
    { alone }: Pick<Effort, 'alone'> = {},
  ): Promise<{ control: Control<F> } | { control?: undefined; why: NotYet }> {
    const about = this.session.subjectsOf(this.stages);
    const wanted = ['state' as const, ...fields];
    const found = await this.orAmbiguousAnchor(
      this.session.cache.findOne(this.stages, { alone, about, fields: wanted }),
    );
    if (found instanceof NotYet) return { why: found };
    const { search, matches } = found;
    noteSeen(search.tree, matches.length > 0 ? this.stages : []);
    const setEvidenceTarget = (): void => this.setEvidenceTarget(matches.map(({ node }) => node.handle));
    setEvidenceTarget();
    if (matches.length === 0) return { why: this.absence(deadline, search) };
    if (!isUnique(matches)) {
      const explain = (): Promise<Error> =>
        explainAmbiguity(search, this.stages, matches).finally(setEvidenceTarget);
      return { why: new NotYet(explain, true) };
    }
    const [{ node }] = matches;
    await noteMatch(this, node);
    const now =
      (found.now as Reading<F | 'state'> | undefined) ?? (await this.session.peek(node.handle, ...wanted));
    if (now) return { control: { node, search, now } };
    this.session.cache.invalidate();
    return { why: new NotYet(() => this.vanished()) };
  }

  /** Waits until there is exactly one match. */
  waitForOne<F extends Field = never>(deadline: Deadline, ...fields: F[]): Promise<Control<F>> {
    return this.session.until(async () => {
      const outcome = await this.attempt(deadline, fields);
      return outcome.control ?? outcome.why;
    }, deadline.left);
  }

  /** Likewise, for a caller that reads the control and nothing round it. */
  waitToRead<F extends Field = never>(
    deadline: Deadline,
    ...fields: F[]
  ): Promise<Omit<Control<F>, 'search'>> {
    return this.session.until(async () => {
      const outcome = await this.attempt(deadline, fields, { alone: true });
      return outcome.control ?? outcome.why;
    }, deadline.left);
  }

  /** Waits until there is exactly one match, and no modal dialog is in its way. */
  waitForUnblocked<F extends Field = never>(deadline: Deadline, ...fields: F[]): Promise<Control<F>> {
    return this.session.until(async () => {
      const outcome = await this.attempt(deadline, fields);
      if (!outcome.control) return outcome.why;
      return (await this.blocked(outcome.control, deadline)) ?? outcome.control;
    }, deadline.left);
  }

  private blocked({ node, search: { tree } }: Control, deadline: Deadline): Promise<NotYet | undefined> {
    return blockedByModal(this.session, { tree, node }, this.title, deadline);
  }

  /** Likewise, until it is also enabled. */
  waitForEnabled<F extends Field = never>(deadline: Deadline, ...fields: F[]): Promise<Control<F>> {
    return this.session.until(async () => {
      const outcome = await this.attempt(deadline, fields);
      if (!outcome.control) return outcome.why;
      const blocked = await this.blocked(outcome.control, deadline);
      if (blocked) return blocked;
      if (outcome.control.now.state.enabled) return outcome.control;
      return new NotYet(() => {
        this.setEvidenceTarget([outcome.control.node.handle]);
        return new AxspecError(
          'disabled',
          `${this.title} is still disabled after ${duration(deadline.total)}.`,
        );
      });
    }, deadline.left);
  }

  /** Reads the control again in the middle of an action. */
  async reread<F extends Field>({ node }: Pick<Control, 'node'>, ...fields: F[]): Promise<Reading<F>> {
    const now = await this.session.peek(node.handle, ...fields);
    if (!now) throw this.vanished();
    return now;
  }

  /** `seen` is the tree that had no match. */
  absence(deadline: Deadline, seen: Search): NotYet {
    const { explain, drafting } = noteAbsence(this.session, this.stages, seen, deadline);
    const explainHere = async (): Promise<Error> => {
      const { error, reached } = await explain();
      new ElementQuery(this.session, reached.query).setEvidenceTarget(
        reached.nodes.map((node) => node.handle),
      );
      return error;
    };
    return new NotYet(explainHere, false, drafting);
  }

  vanished(): AxspecError {
    return new AxspecError('gone', `${this.title} vanished while it was being used.`);
  }

  /** Runs an action as a step. The driver's own errors get the control's name. */
  act<T>(title: string, body: () => Promise<T>): Promise<T> {
    return this.session.step(title, () =>
      body().catch((error: unknown) => {
        throw error instanceof AxspecError && error.kind === 'gone' ? this.vanished() : error;
      }),
    );
  }

  private async orAmbiguousAnchor(finding: Promise<Found>): Promise<Found | NotYet> {
    return finding.catch((error: unknown) => {
      if (!(error instanceof AmbiguousAnchor)) throw error;
      return new NotYet(() => explainAmbiguity(error.search, error.anchor, error.matches), true);
    });
  }
}
