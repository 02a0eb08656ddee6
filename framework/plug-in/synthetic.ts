/** Elements that no accessibility system has, and that the plug-in driver shows beside the published ones. */
import type { Action, Field, Fields } from '../driver/fields.js';

/** The object is its own handle, so keep one object for one element. */
export interface SyntheticElement {
  /** At least those fields, where it has them; the driver fills in the rest. `null` if it is gone. */
  read(fields: readonly Field[]): Promise<Partial<Fields> | null>;
  perform?(action: Action): Promise<void>;
  write?(value: number | string): Promise<void>;
}
