// Makes and finds elements. Text is only ever put in as text, so a name from a user's file cannot become markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Record<string, string>} attributes
 * @param {Node[]} children
 */
export function makeSvg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

/**
 * @param {Element} element
 * @param {Record<string, string>} attributes
 */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
}

/**
 * @param {string} text
 * @param {() => void} action
 */
export function makeButton(text, action) {
  const button = make('button', { type: 'button' }, text);
  button.addEventListener('click', action);
  return button;
}

/**
 * @param {string} text
 * @param {string[]} items
 */
export const makeList = (text, items) => [make('h3', {}, text), make('ul', {}, ...items.map((i) => make('li', {}, i)))];

/** @type {(id: string) => HTMLElement} */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(id: string) => HTMLInputElement} */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @type {(id: string) => HTMLSelectElement} */
export const selectById = (id) => /** @type {HTMLSelectElement} */ (byId(id));

/** @type {(id: string) => HTMLDialogElement} */
export const dialogById = (id) => /** @type {HTMLDialogElement} */ (byId(id));

/**
 * The elements of a part of the report. Give it only what the library drew, which has escaped the users' text.
 * @param {string} markup
 */
export const fromReport = (markup) => [...new DOMParser().parseFromString(markup, 'text/html').body.childNodes];

/**
 * Gives a menu these entries, and keeps its choice if that is still among them.
 * @param {HTMLSelectElement} menu
 * @param {import('./types.js').MenuEntry[]} entries
 */
export function fillMenu(menu, entries) {
  const chosen = menu.value;
  menu.replaceChildren(...entries.map(({ value, label }) => make('option', { value }, label)));
  if (entries.some(({ value }) => value === chosen)) {
    menu.value = chosen;
  }
}

/**
 * Replaces an element's content. The keyboard stays on the control of the same ID, if there still is one.
 * @param {HTMLElement} parent
 * @param {Node[]} content
 */
export function refill(parent, content) {
  const focused = parent.contains(document.activeElement) ? document.activeElement?.id : '';
  parent.replaceChildren(...content);
  if (focused) {
    document.getElementById(focused)?.focus();
  }
}

/**
 * Says how something went. A failure has a mark as well as a colour.
 * @param {HTMLElement} place
 * @param {string} text
 * @param {boolean} isFailure
 */
export function tell(place, text, isFailure = false) {
  if (place.textContent !== text) {
    place.textContent = text;
  }
  place.classList.toggle('fault', isFailure);
}

/**
 * Hands the browser a file to save.
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const address = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  make('a', { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
