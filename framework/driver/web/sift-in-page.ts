/** Scripts that tell, inside the page, which parts of it are worth reading. */

export const LONG_LIST = 500;

/** An element costs about this many times more when it is read by itself than as a part of the whole tree. */
const COST_ALONE = 4;

/** Whether so much of the page is in long lists that it pays to read the rest node by node. */
export const HAS_LONG_LIST = `(() => {
  let [listed, others] = [0, 0];
  const isShown = (element) => element.checkVisibility?.() !== false || getComputedStyle(element).display === 'contents';
  const pending = [document];
  for (let parent; (parent = pending.pop()); ) {
    if (parent.shadowRoot) pending.push(parent.shadowRoot);
    const count = parent.childElementCount;
    if (count <= ${LONG_LIST}) {
      others += count;
      for (let child = parent.firstElementChild; child; child = child.nextElementSibling) pending.push(child);
    } else if (!(parent instanceof SVGElement) && isShown(parent.host ?? parent))
      listed += parent.querySelectorAll('*').length;
  }
  return listed > others * ${COST_ALONE};
})()`;

/**
 * Gives an array of the innermost elements that may have one of the texts in a name or a value, with all the page's
 * texts as JSON in `texts`. It may give too many, but never too few: an element whose words it can't see is always
 * among them, and so is an open dialog. It gives null for more than `most`.
 */
export const SIFT = String.raw`function (sought, most) {
  const plain = (text) =>
    /^[ -~\n]*$/.test(text)
      ? text.toLowerCase()
      : text.normalize('NFKD').toUpperCase().toLowerCase().replace(/[\p{M}\p{Cf}]/gu, '').replaceAll('ς', 'σ');
  const squeezed = (text) => plain(text).replace(/[^\p{L}\p{N}]/gu, '');
  const queries = sought.map((text) => plain(text).match(/[\p{L}\p{N}]+/gu) ?? []);
  const mayWrite = (sheet) => {
    try {
      return [...sheet.cssRules].some((rule) =>
        rule.styleSheet ? mayWrite(rule.styleSheet) : /[{; ]content: (?!""|none|normal)/.test(rule.cssText));
    } catch {
      return true;
    }
  };
  const hasWritingStyles = (root) => [...root.styleSheets, ...root.adoptedStyleSheets].some(mayWrite);
  let stylesWrite = hasWritingStyles(document);
  const OPAQUE = 'iframe, frame, object, embed, video, audio, details, input[type=submit], input[type=reset], ' +
    'input[type=file], input[type=image], input[type^=date], input[type=time], input[type=month], input[type=week]';
  const DIALOG = 'dialog, [role=dialog], [role=alertdialog]';
  const [holders, texts, read] = [[], [], new Map()];

  // The element's text, what else may name it, and for each query whether something in it was taken.
  const visit = (element) => {
    let [text, extra, taken] = ['', '', []];
    if (element.localName === 'script' || element.localName === 'style') return { text, extra, taken };
    const { shadowRoot } = element;
    if (shadowRoot) stylesWrite ||= hasWritingStyles(shadowRoot);
    let opaque = element.matches(OPAQUE) || (element.localName.includes('-') && !shadowRoot);
    // Its internals may name it.
    opaque ||= element.constructor.formAssociated === true;
    // A dialog may keep any control from input.
    opaque ||= element.matches(DIALOG) && element.checkVisibility?.() !== false;
    const slotted = element.assignedNodes?.({ flatten: true });
    for (const child of slotted?.length ? slotted : (shadowRoot ?? element).childNodes) {
      if (child.nodeType === Node.TEXT_NODE && child.data.trim() !== '') {
        texts.push(child.data.trim());
        text += squeezed(child.data);
      } else if (child.nodeType === Node.ELEMENT_NODE) {
        const inner = visit(child);
        // A name runs on over what is hidden.
        if (child.hidden || child.ariaHidden === 'true') extra += inner.text;
        else text += inner.text;
        extra += inner.extra;
        inner.taken.forEach((is, i) => (taken[i] ||= is));
      }
    }
    const own = [element.value ?? '', ...[...(element.labels ?? [])].map((label) => label.textContent)];
    for (const { name, value } of element.attributes) {
      if (name === 'aria-labelledby' || name === 'aria-describedby') {
        for (const source of value.split(/\s+/).map((id) => element.getRootNode().getElementById(id)))
          own.push(source?.outerHTML ?? '', source?.textContent ?? '', source?.value ?? '');
      } else if (/^(aria-(label|desc|value|placeholder)|title|alt|placeholder|id|data-testid|label)/.test(name)) {
        own.push(value);
        if (name === 'aria-label') texts.push(value);
      }
    }
    if (stylesWrite) {
      for (const part of ['::before', '::after']) {
        const { content } = getComputedStyle(element, part);
        if (content.includes('counter')) opaque = true;
        else if (content !== 'none') own.push(content);
      }
    }
    if (element.localName === 'li' && element.parentElement?.localName === 'ol')
      opaque ||= queries.some((words) => words.every((word) => /^\d+$/.test(word)));
    extra += squeezed(own.join(''));
    const all = text + ' ' + extra;
    const holds = queries.map((words, i) => !taken[i] && words.every((word) => all.includes(word)));
    if (opaque || holds.includes(true)) holders.push(element);
    if (holds.includes(true)) read.set(element, element.textContent);
    return { text, extra, taken: holds.map((is, i) => is || taken[i]) };
  };
  visit(document.documentElement);
  if (holders.length > most) return null;
  const stillHold = () =>
    holders.every((element) => element.isConnected) && [...read].every(([element, text]) => element.textContent === text);
  // Its own properties are taken for elements.
  Object.setPrototypeOf(holders, { __proto__: Array.prototype, stillHold });
  return Object.assign(holders, { texts: JSON.stringify(texts) });
}`;

/** For what SIFT gave: whether those elements are still on the page, with the texts that they were taken for. */
export const STILL_HOLD = 'function () { return this.stillHold(); }';
