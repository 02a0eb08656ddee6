/** A parameter and its control. Published or drawn, they differ only in how the control is moved and read. */
import type { Handle, Role } from '../driver/fields.js';
import type { SetRequest } from '../engine/act/own-setter.js';
import type { ElementQuery } from '../engine/query/element-query.js';
import type { Deadline } from '../engine/wait/deadline.js';
import type { Parameter } from './host/host.js';

/** With more steps than this, a parameter is a quantity and not a choice. */
const MAX_CHOICES = 16;

export interface Binding {
  readonly handle: Handle;
  /** Its parameter's. */
  readonly index: number;
  /** Its parameter at the value that the control shows. Undefined if it can't be told which value that is. */
  shown(): Promise<Parameter | undefined>;
  /** Moves the control until its parameter has the value. False if the control's own value is meant, which the engine sets. */
  set(request: SetRequest): Promise<boolean>;
  /** Those that can be chosen from it, in its parameter's words. */
  options(query: ElementQuery, deadline: Deadline): Promise<string[]>;
  /** The only levels that it is known to offer, if it may not offer them all. */
  readonly sureLevels?: number[];
}

export function roleOf({ steps }: Parameter, opensMenu: boolean): Role {
  if (steps === 2) return 'checkbox';
  return steps > 2 && (steps <= MAX_CHOICES || opensMenu) ? 'combobox' : 'slider';
}
