/** Functions that run in the page, with the element as `this`. Each gives false where it doesn't apply. */

/** The events of a real click, since custom controls listen for any of them. */
export const PRESS = `function () {
  const element = this.nodeType === Node.TEXT_NODE ? this.parentElement : this;
  if (!element.getBoundingClientRect) return false;
  const { x, y, width, height } = element.getBoundingClientRect();
  const init = { bubbles: true, cancelable: true, composed: true, clientX: x + width / 2, clientY: y + height / 2, pointerId: 1, isPrimary: true, detail: 1 };
  element.dispatchEvent(new PointerEvent('pointerdown', { ...init, buttons: 1 }));
  if (element.dispatchEvent(new MouseEvent('mousedown', { ...init, buttons: 1 }))) element.focus({ preventScroll: true });
  element.dispatchEvent(new PointerEvent('pointerup', init));
  element.dispatchEvent(new MouseEvent('mouseup', init));
  element.dispatchEvent(new MouseEvent('click', init));
  return true;
}`;

const ANNOUNCE = `for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true, composed: true }));`;

/** Through the prototype's setter, which frameworks such as React don't intercept. */
export const WRITE = `function (value) {
  const field = this;
  if (!['input', 'textarea'].includes(field.localName) || field.readOnly) return false;
  if (['range', 'number'].includes(field.type) !== (typeof value === 'number')) return false;
  const text = field.maxLength >= 0 ? String(value).slice(0, field.maxLength) : String(value);
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(field), 'value').set.call(field, text);
  ${ANNOUNCE}
  return true;
}`;

export const SELECT_OPTION = `function () {
  const field = this.localName === 'option' && this.closest('select');
  if (!field) return false;
  this.selected = true;
  ${ANNOUNCE}
  return true;
}`;

export const FOCUS = `function () {
  this.focus?.();
  return this.getRootNode().activeElement === this;
}`;

export const SCROLL_INTO_VIEW = `function () {
  (this.nodeType === Node.TEXT_NODE ? this.parentElement : this).scrollIntoViewIfNeeded?.();
  return true;
}`;

export const CLOSE_DIALOG = `function () {
  if (this.localName !== 'dialog') return false;
  if (this.dispatchEvent(new Event('cancel', { cancelable: true }))) this.close();
  return true;
}`;

export const SET_ATTRIBUTE = `function (name, value) {
  if (value === null) this.removeAttribute(name);
  else this.setAttribute(name, value);
  return true;
}`;

/** Calls the function of that name after a change of the page, once a turn at most. */
export const watchForChanges = (report: string): string => `(() => {
  let due = false;
  const changed = (name) => {
    if (!due) setTimeout(() => ((due = false), window.${report}?.(name).catch(() => {})));
    due = true;
  };
  new MutationObserver(() => changed('mutation')).observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
  for (const type of ['input', 'change', 'focusin']) addEventListener(type, () => changed(type), true);
})()`;
