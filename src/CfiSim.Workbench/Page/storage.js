// Keeps the user's work in the browser, so that neither a reload nor a stopped server loses it.

/** Of what is stored. Work in another format is left where it is. */
const FORMAT = 1;

/**
 * Each tab has its own copy, which a reload finds. A new tab finds that of the tab which was edited last.
 * @type {(() => Storage)[]}
 */
const STORES = [() => sessionStorage, () => localStorage];

/** @type {(key: string) => string} */
const nameOf = (key) => `cfisim-workbench/${FORMAT}/${key}`;

/**
 * Returns whether the browser took it. One whose storage is full or switched off does not.
 * @param {string} key
 * @param {object} value
 */
export function keep(key, value) {
  const text = JSON.stringify({ format: FORMAT, ...value });
  let isKept = true;
  for (const store of STORES) {
    try {
      store().setItem(nameOf(key), text);
    } catch {
      isKept = false;
    }
  }
  return isKept;
}

/**
 * What was kept, or null.
 * @param {string} key
 */
export function recall(key) {
  try {
    const text = STORES.map((store) => store().getItem(nameOf(key))).find((each) => each !== null);
    return text ? JSON.parse(text) : null;
  } catch {
    return null;
  }
}
