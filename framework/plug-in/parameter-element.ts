import { PLAIN_STATE, type Fields, type Value } from '../driver/fields.js';
import { AxspecError } from '../base/errors.js';
import type { Host, Parameter } from './host/host.js';
import type { SyntheticElement } from './synthetic.js';

export function valueOfParameter({ value, text, steps }: Parameter): Value {
  return { number: value, text, min: 0, max: 1, ...(steps > 1 && { step: 1 / (steps - 1) }) };
}

export function fieldsOfParameter(parameter: Parameter): Partial<Fields> {
  return { role: 'parameter', name: parameter.name, state: PLAIN_STATE, value: valueOfParameter(parameter) };
}

/** A parameter in the tree. */
export class ParameterElement implements SyntheticElement {
  constructor(
    private readonly host: Host,
    readonly index: number,
  ) {}

  async read(): Promise<Partial<Fields> | null> {
    const [parameter] = await this.host.parameters([this.index]);
    return parameter ? fieldsOfParameter(parameter) : null;
  }

  write(value: number | string): Promise<void> {
    if (typeof value === 'number') return this.host.set(this.index, value);
    return Promise.reject(new AxspecError('unsupported', 'A parameter takes a number from 0 to 1.'));
  }
}
