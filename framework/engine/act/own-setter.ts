/** Lets a driver set a control that it knows more about than its fields tell. */
import type { Driver } from '../../driver/driver.js';
import type { Control, ElementQuery } from '../query/element-query.js';
import type { ExpectedValue } from '../values/compare.js';
import type { Deadline } from '../wait/deadline.js';

export interface SetRequest {
  query: ElementQuery;
  control: Control<'value'>;
  wanted: ExpectedValue;
  within: number | undefined;
  deadline: Deadline;
}

export interface OwnSetter {
  /** Sets the control and verifies that, or rejects. False if it leaves the control to the engine. */
  setControl(request: SetRequest): Promise<boolean>;
}

export function ownSetterOf(driver: Driver): OwnSetter | undefined {
  return 'setControl' in driver ? (driver as Driver & OwnSetter) : undefined;
}
