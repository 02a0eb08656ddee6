/** The field `value`, from whichever interfaces an element has. */
import type { Handle, Value } from '../fields.js';
import type { Attributes, Link, ReadRequest } from '../native/link.js';
import { asHandle, asHandles, asList, asNumber, asText } from '../native/values.js';
import { roles, VALUE_CONTROLS } from '../roles.js';
import { choiceOfRow, isComboRow } from './combo-row.js';
import { labelIn } from './gtk4.js';
import type { Reader } from './reader.js';
import { LABELLED_BY, NATIVE_ROLE } from './vocabulary.js';

const VALUED = roles(...VALUE_CONTROLS, 'scrollbar');
const RANGE = ['CurrentValue', 'MinimumValue', 'MaximumValue', 'MinimumIncrement'];
const CHILDREN = ['Children'];

export class Values {
  constructor(
    private readonly link: Link,
    private readonly reader: Reader,
  ) {}

  async read(handles: readonly Handle[]): Promise<Value[]> {
    const requests = await this.requestsFor(handles);
    return this.decode(handles, requests, await this.link.read(requests));
  }

  /** What to ask of those that can have a value. Their roles must be known. */
  async requestsFor(handles: readonly Handle[]): Promise<ReadRequest[]> {
    const valued = handles.filter(
      (handle) =>
        VALUED.has(this.reader.roleOf(handle)) &&
        this.reader.about(handle).nativeRole !== NATIVE_ROLE.passwordText,
    );
    const unasked = valued.filter((handle) => !this.reader.about(handle).interfaces);
    const lists = await this.link.read(unasked.map((handle) => ({ handle, names: ['Interfaces'] })));
    unasked.forEach(
      (handle, i) => (this.reader.about(handle).interfaces = asList(lists[i]?.Interfaces) as string[]),
    );

    // GTK prints a warning for each question about an interface that the element lacks.
    return valued.map((handle) => {
      const has = (name: string): boolean =>
        this.reader.about(handle).interfaces?.includes(`org.a11y.atspi.${name}`) ?? false;
      const choice =
        this.reader.roleOf(handle) === 'combobox'
          ? [
              'Name',
              ...(this.reader.toolkit.name === 'Qt' ? ['Relations'] : []),
              ...(has('Selection') ? ['SelectedChild'] : []),
            ]
          : [];
      return { handle, names: [...(has('Value') ? RANGE : []), ...(has('Text') ? ['Text'] : []), ...choice] };
    });
  }

  /** `rows` are the answers to the requests. */
  async decode(
    handles: readonly Handle[],
    requests: readonly ReadRequest[],
    rows: readonly Attributes[],
  ): Promise<Value[]> {
    const values = await Promise.all(requests.map(({ handle }, i) => this.valueOf(handle, rows[i] ?? {})));
    const byHandle = new Map(requests.map(({ handle }, i) => [handle, values[i]]));
    return handles.map((handle) => byHandle.get(handle) ?? {});
  }

  private async valueOf(handle: Handle, row: Attributes): Promise<Value> {
    const role = this.reader.roleOf(handle);
    if (isComboRow(this.reader, handle)) return { text: await choiceOfRow(this.link, this.reader, handle) };
    if (role === 'combobox') return { text: await this.choiceOf(handle, row) };
    const drawn = role === 'slider' && this.reader.toolkit.isGtk4;
    const text = drawn ? await labelIn(this.link, this.reader, handle) : asText(row.Text);
    if (role === 'textbox') return { text };
    const [number, min, max, step] = RANGE.map((name) => asNumber(row[name]));
    // Qt says 0 for what it doesn't know: a Qt Quick control's range, and the number of a spin box of the app's making.
    if (min === 0 && max === 0)
      return text && number === 0 ? { text } : { number, step, text: text || undefined };
    return { number, min, max, step, text: text || undefined };
  }

  /** What a combo box shows: the text in it, else its selected item, else its name, which Qt sets to that. */
  private async choiceOf(handle: Handle, row: Attributes): Promise<string> {
    for (let level = [handle], depth = 0; level.length > 0 && depth < 6; depth++) {
      const lists = await this.link.read(level.map((some) => ({ handle: some, names: CHILDREN })));
      const children = level.flatMap((parent, i) => this.reader.adopt(parent, asHandles(lists[i]?.Children)));
      const readings = await this.reader.read(children, ['role', 'name', 'state']);
      const shown = children.flatMap((child, i) =>
        readings[i]?.state?.visible ? [{ child, ...readings[i] }] : [],
      );
      const field = shown.find(({ role }) => role === 'textbox');
      if (field) return (await this.read([field.child]))[0]?.text ?? '';
      const label = shown.find(({ role, name }) => role === 'label' && name);
      if (label?.name) return label.name;
      level = shown.filter(({ role }) => role === 'generic' || role === 'button').map(({ child }) => child);
    }
    const selected = asHandle(row.SelectedChild);
    if (!selected && (await this.isNamedForLackOfChoice(handle, row))) return '';
    return this.reader.nameOf(selected ? await this.link.readOne(selected, 'Name') : row);
  }

  /** Qt names a combo box that shows nothing after its label. */
  private async isNamedForLackOfChoice(handle: Handle, { Name, Relations }: Attributes): Promise<boolean> {
    const hasTheName = async (handles: Handle[]): Promise<boolean> =>
      handles.length > 0 &&
      (await this.link.read(handles.map((some) => ({ handle: some, names: ['Name'] })))).some(
        (row) => row.Name === Name,
      );
    const childrenOf = async (parent?: Handle): Promise<Handle[]> =>
      parent ? asHandles((await this.link.readOne(parent, 'Children')).Children) : [];
    const labels = asList(Relations).flatMap((relation) =>
      asList(relation)[0] === LABELLED_BY ? asHandles(asList(relation)[1]) : [],
    );
    if (!(await hasTheName(labels))) return false;
    const [list] = await childrenOf(handle);
    return !(await hasTheName(await childrenOf(list)));
  }
}
